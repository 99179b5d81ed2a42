//! Finds the row to show for a class that breaks a rule. No verdict and no count depends on it.
//!
//! `each ltl φ` is broken at the first row of a class, which tells a reader little. So the violation is followed to
//! where it shows: for `G (close -> !F read)` that is first the `close`, and from there the `read`.

use datalasso_certificates::formula::{Formula, Operator, Order};
use datalasso_certificates::index::Set;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Form, Statement};
use datalasso_verifier::log::Direction::{Backward, Forward};
use datalasso_verifier::log::{Bits, Evaluation, UPPER, Word};

/// The most subformulas that are followed, as each may take an evaluation.
const STEPS: usize = 64;

/// The places to show, given those at which the verifier found the rule broken. A rule about values gets one in each
/// class that has one of those.
pub fn offenders(evaluation: &Evaluation, rule: &Statement, broken: Bits, budget: &mut Budget) -> Result<Bits, Limit> {
    let (word, problem) = (evaluation.word, evaluation.problem);
    match rule.form {
        Form::Automaton(position) if problem.automata[position].is_each => Ok(first_in_class(word, broken)),
        Form::Automaton(_) => {
            let earliest = broken.ones().map(|place| place as u32).min_by_key(|&place| word.rows[place as usize]);
            Ok(word.column(earliest.as_slice()))
        }
        Form::Each(formula) => follow(evaluation, !formula, broken, budget),
        Form::Invariant(formula) => {
            // A `key` is broken at the first of two rows too, but the second is the one to show.
            let first = first_in_class(word, broken.clone());
            let moved = follow(evaluation, !formula, first.clone(), budget)? & &broken;
            let has_moved = word.classes.chain(Bits::filled(word.length(), true), moved.clone(), Backward, false);
            Ok(first & &!&has_moved | &moved)
        }
        Form::Other => {
            let parts = problem.formulas.conjuncts(rule.formula.as_slice());
            let invariants = Vec::from_iter(parts.into_iter().filter_map(|part| problem.formulas.invariant(part)));
            let nowhere = Bits::filled(word.length(), false);
            let truths = evaluation.truths(&invariants, budget)?;
            Ok(first_in_class(word, truths.iter().fold(nowhere, |any, truth| any | &!&truth[UPPER])))
        }
    }
}

/// The first place of each class that the column has.
fn first_in_class(word: &Word, column: Bits) -> Bits {
    let so_far = word.classes.chain(Bits::filled(word.length(), true), column.clone(), Forward, false);
    column & &!&word.classes.step(&so_far, Forward, false)
}

/// Moves each place, at which the violation certainly holds, within its class to where the violation shows.
fn follow(evaluation: &Evaluation, violation: Formula, places: Bits, budget: &mut Budget) -> Result<Bits, Limit> {
    let (word, formulas) = (evaluation.word, &evaluation.problem.formulas);
    // The formulas that rest on a later row, which they can point to.
    let mut leading = Set::default();
    for node in formulas.subformulas(&[violation]) {
        match formulas.operator(node) {
            Operator::Order(Order::Next(_) | Order::Until(..)) | Operator::Count(..) => _ = leading.insert(node),
            Operator::And(a, b) => {
                for sign in [true, false] {
                    if leading.contains(&a.signed(sign)) || leading.contains(&b.signed(sign)) {
                        leading.insert(node.signed(sign));
                    }
                }
            }
            _ => {}
        }
    }
    let mut certain =
        |formula| evaluation.truths(&[formula], budget).map(|mut truths| truths.remove(0)).map(|[c, _]| c);
    let from = |places| word.classes.chain(Bits::filled(word.length(), true), places, Forward, false);
    let (mut open, mut shown, mut steps) = (vec![(violation, places)], Bits::filled(word.length(), false), 0..STEPS);
    while let Some((formula, places)) = open.pop() {
        let goes_on = leading.contains(&formula) && places.ones().next().is_some() && steps.next().is_some();
        match formulas.operator(formula) {
            Operator::And(a, b) if goes_on && formula.is_positive() => {
                open.push((if leading.contains(&a) { a } else { b }, places));
            }
            Operator::And(a, b) if goes_on => {
                let first = certain(!a)?;
                open.extend([(!b, !&first & &places), (!a, first & &places)]);
            }
            Operator::Order(Order::Next(a)) if goes_on => open.push((a, word.classes.step(&places, Forward, false))),
            Operator::Order(Order::Until(_, b)) if goes_on => {
                open.push((b, first_in_class(word, from(places) & &certain(b)?)));
            }
            Operator::Count(a, k) if goes_on => shown = shown | &kth(word, &certain(a)?, k, &places),
            _ => shown = shown | &places,
        }
    }
    Ok(shown)
}

/// The k-th place of the column in each class that has one of the `places`.
fn kth(word: &Word, column: &Bits, k: u32, places: &Bits) -> Bits {
    let mut left: Vec<u32> = word.counts(places).into_iter().map(|count| count.min(1) * k).collect();
    let mut found = Bits::filled(word.length(), false);
    for place in column.ones() {
        let left = &mut left[word.values[place] as usize];
        if *left == 1 {
            found.put(place, true);
        }
        *left = left.saturating_sub(1);
    }
    found
}

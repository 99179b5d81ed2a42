//! Finds the first position at which a counterexample breaks its claim.
//!
//! The negation of the claim holds at the first position. Following its top operators gives a formula that holds
//! just where the fault shows, and the verifier's evaluation of the witness says where that is. For `G (a -> X b)`
//! the negation is `F (a & !X b)`, which shows where `a & !X b` holds. `F a` fails at no one position. With
//! `each ltl` the same is done from the first position of each class, and that position is the last resort.

use datalasso_certificates::format::Witness;
use datalasso_certificates::formula::{Formula, Formulas, Operator, Order};
use datalasso_certificates::index::Map;
use datalasso_certificates::limits::Budget;
use datalasso_certificates::problem::{Form, Problem};

use crate::values::Values;

/// So many rounds are searched for the position that completes a count.
const ROUNDS: usize = 16;
/// Top operators are followed this deep, and each choice among them halves it.
const DEPTH: u32 = 32;

/// The index in the unrolled word. `problem` has the claim that the witness violates.
pub(crate) fn first_position(mut problem: Problem, witness: &Witness) -> Option<usize> {
    let (claim, formulas) = (problem.claim.as_ref()?, &mut problem.formulas);
    let alive = problem.alive.map_or(Formula::TRUE, |name| formulas.build(Operator::Name(name)));
    let mut finder = Finder { formulas, alive };
    let places = if let Form::Each(required) = claim.form {
        let first = !finder.before(Formula::TRUE, true);
        [finder.shows(!required, first, DEPTH), formulas.and(first, !required)]
    } else {
        let first = !finder.before(Formula::TRUE, false);
        [finder.shows(!claim.formula?, first, DEPTH), Formula::FALSE]
    };
    let [shows, last_resort] = places.map(|place| formulas.and(place, alive));
    let (counted, k) = too_many(formulas, claim.form).unwrap_or((Formula::TRUE, 0));
    let unlimited = &mut Budget::new(u64::MAX, &|_| false);
    let truths = datalasso_verifier::truths(&problem, witness, &[shows, last_resort, counted], unlimited).ok()?;
    let first = truths[..2].iter().find_map(|column| column.iter().position(|&truth| truth == Some(true)));
    (k > 0).then(|| completed(witness, [&truths[0], &truths[2]], k)).flatten().or(first)
}

/// The `a` and the `k` of a claim that breaks where `count(a) >= k`, as `key` and `deny` do.
fn too_many(formulas: &Formulas, form: Form) -> Option<(Formula, u32)> {
    let Form::Invariant(rule) = form else { return None };
    formulas.conjuncts(&[!rule]).into_iter().find_map(|part| match formulas.operator(part) {
        Operator::Count(counted, k) if part.is_positive() => Some((counted, k)),
        _ => None,
    })
}

/// The first position by which a class has both a fault and `k` counted positions: for a key, its second use.
fn completed(witness: &Witness, columns: [&[Option<bool>]; 2], k: u32) -> Option<usize> {
    let (length, values) = (witness.holds.len(), Values::new(witness));
    let (start, mut classes) = (witness.loop_start.unwrap_or(length), Map::<u64, (bool, u32)>::default());
    let period = length - start;
    // The last round of a column stands for all later ones.
    let last_round = if period == 0 { length } else { columns[0].len() - period };
    (0..last_round + period * ROUNDS).find(|&index| {
        let folded = |start: usize| if index < start { index } else { start + (index - start) % period };
        let [is_fault, is_counted] = columns.map(|column| column[folded(last_round)] == Some(true));
        let round = index.saturating_sub(start).checked_div(period).unwrap_or(0);
        let (has_fault, count) = classes.entry(values.at(folded(start), round as u64)).or_default();
        (*has_fault, *count) = (*has_fault || is_fault, *count + u32::from(is_counted));
        *has_fault && *count >= k
    })
}

struct Finder<'a> {
    formulas: &'a mut Formulas,
    alive: Formula,
}

impl Finder<'_> {
    /// Where a violation shows, if it holds at a position that `start` marks.
    fn shows(&mut self, violation: Formula, start: Formula, depth: u32) -> Formula {
        let Some(depth) = depth.checked_sub(1) else { return Formula::FALSE };
        let (start, operator) = (self.formulas.and(start, violation), self.formulas.operator(violation));
        let is_own = matches!(operator, Operator::Order(_));
        match (operator, violation.is_positive()) {
            (Operator::Until(keep, goal) | Operator::Order(Order::Until(keep, goal)), is_positive) => {
                let reached = self.reached(start, keep, is_own);
                self.formulas.and(reached, if is_positive { goal } else { !keep })
            }
            // If there is no next position, the fault shows at the last one.
            (Operator::Next(later) | Operator::Order(Order::Next(later)), is_positive) => {
                let next = self.before(start, is_own);
                let shows = self.shows(later.signed(is_positive), next, depth);
                let goes_on = if is_own {
                    self.formulas.order(Order::Next(Formula::TRUE))
                } else {
                    self.formulas.next(self.alive)
                };
                let ends = self.formulas.and(start, !goes_on);
                self.formulas.or(shows, ends)
            }
            (Operator::And(..), false) => {
                let mut parts = self.formulas.conjuncts(&[!violation]);
                parts.retain(|&part| part != self.alive);
                let depth = if parts.len() > 1 { depth / 2 } else { depth };
                parts.into_iter().fold(Formula::FALSE, |any, part| {
                    let shows = self.shows(!part, start, depth);
                    self.formulas.or(any, shows)
                })
            }
            // In `p -> G q`, the part that looks ahead is the one that breaks. In `G p -> G q`, it is not `G p`.
            (Operator::And(..), true) => {
                let mut parts = self.formulas.conjuncts(&[violation]);
                parts.retain(|&part| self.looks_ahead(part));
                if parts.is_empty() {
                    return start;
                }
                if parts.len() > 1 {
                    parts.retain(|&part| !self.is_invariant(part));
                }
                if let [part] = parts[..] { self.shows(part, start, depth) } else { Formula::FALSE }
            }
            _ => start,
        }
    }

    /// Holds from `start` on, for as long as `keep` held at all positions before.
    fn reached(&mut self, start: Formula, keep: Formula, is_own: bool) -> Formula {
        let kept = self.formulas.and(start, keep);
        let since = if is_own { Operator::Order(Order::Since(keep, kept)) } else { Operator::Since(keep, kept) };
        let kept = self.formulas.build(since);
        let before = self.before(kept, is_own);
        self.formulas.or(start, before)
    }

    fn before(&mut self, a: Formula, is_own: bool) -> Formula {
        self.formulas.build(if is_own { Operator::Order(Order::Yesterday(a)) } else { Operator::Yesterday(a) })
    }

    fn is_invariant(&self, formula: Formula) -> bool {
        let operator = self.formulas.operator(formula);
        let is_eventuality =
            matches!(operator, Operator::Until(Formula::TRUE, _) | Operator::Order(Order::Until(Formula::TRUE, _)));
        is_eventuality && !formula.is_positive()
    }

    fn looks_ahead(&self, formula: Formula) -> bool {
        self.formulas.subformulas(&[formula]).into_iter().any(|node| {
            let operator = self.formulas.operator(node);
            matches!(
                operator,
                Operator::Next(_) | Operator::Until(..) | Operator::Order(Order::Next(_) | Order::Until(..))
            )
        })
    }
}

//! Counterexample-guided refinement. A plan that fails lets a word through, on which the values cannot be threaded.
//! Each mark or place that rules out this very word gives a larger plan, and those are tried breadth first.

use std::collections::VecDeque;

use datalasso_certificates::format::{Evidence, Lemma, Witness};
use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::index::{Index, Set, range};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Automaton, Name, NameKind, Problem, StateId, Transition};

use super::plan::{Plan, attempt};
use super::survey::Survey;
use crate::engine::work::within;
use crate::engine::{Decision, Monitor, decide_within};
use crate::order::tried::Tried;
use crate::order::variant::{all, show_tail};

const MOST_MARKS: usize = 4;
/// A place that is added is counted exactly up to the problem's greatest threshold, within these bounds.
const THRESHOLDS: [u32; 2] = [3, 8];
/// The work for the question whether a plan rules out one word.
const PROBE: u64 = 10_000_000;
/// The work for a larger plan, beyond twice the work so far.
const ATTEMPT: u64 = 50_000_000;

pub(in crate::order) fn refine(
    survey: &Survey,
    monitor: &Monitor,
    tried: &Tried,
    budget: &mut Budget,
) -> Result<Option<Decision>, Limit> {
    let plan = Plan::full(survey);
    let mut open = match attempt(survey, &plan, monitor, tried, budget)? {
        Ok(refutation) => return Ok(Some(refutation)),
        Err(word) => VecDeque::from([(plan, word)]),
    };
    let mut seen = Set::default();
    while let Some((plan, word)) = open.pop_front() {
        for larger in extensions(survey, &plan) {
            if seen.contains(&larger)
                || within(PROBE, budget, |budget| rules_out(survey, &larger, &word, monitor, budget))? != Some(true)
            {
                continue;
            }
            seen.insert(larger.clone());
            match within(ATTEMPT + 2 * budget.spent(), budget, |budget| {
                attempt(survey, &larger, monitor, tried, budget)
            })? {
                Some(Ok(refutation)) => return Ok(Some(refutation)),
                Some(Err(word)) => open.push_back((larger, word)),
                None => {}
            }
        }
    }
    Ok(None)
}

/// The plans with one more mark, or one more place that is counted, or counted further.
fn extensions(survey: &Survey, plan: &Plan) -> impl Iterator<Item = Plan> + use<> {
    let marks = survey.focus.others.iter().filter(|_| plan.marks.len() < MOST_MARKS);
    let marked = marks.map(|&at| Plan { marks: [&plan.marks[..], &[at]].concat(), ..plan.clone() });
    let threshold = survey.counted.values().fold(THRESHOLDS[0], |most, &(k, _)| most.max(k)).min(THRESHOLDS[1]);
    let counts =
        |lemma: &Lemma<Formula>, a| matches!(*lemma, Lemma::Place(placed, k) if placed == a && k + 1 >= threshold);
    let places = survey.counted.keys().chain(survey.places.iter().filter(|a| !survey.counted.contains_key(*a)));
    let placed = places.filter(|&&a| !plan.lemmas.iter().any(|lemma| counts(lemma, a))).map(move |&a| {
        let lemmas = [plan.lemmas.clone(), vec![Lemma::Place(a, threshold - 1)], survey.duties(a)].concat();
        Plan { lemmas, ..plan.clone() }
    });
    // A problem that counts values itself is more likely to need a place.
    let [first, second]: [Vec<Plan>; 2] = [marked.collect(), placed.collect()];
    if survey.counted.is_empty() { first.into_iter().chain(second) } else { second.into_iter().chain(first) }
}

fn rules_out(
    survey: &Survey,
    plan: &Plan,
    word: &Witness,
    monitor: &Monitor,
    budget: &mut Budget,
) -> Result<bool, Limit> {
    let mut problem = plan.reduce(survey, budget)?.1.problem;
    show_tail(&mut problem);
    budget.spend(20 * word.holds.len() * survey.problem.names.len())?;
    problem.automaton = only(word, survey.problem, &mut problem.formulas);
    Ok(matches!(decide_within(&problem, monitor, budget)?.evidence, Evidence::Refutation(_)))
}

/// The automaton that accepts just the labels and propositions of this word and its tail, under the guards of its run.
fn only(word: &Witness, problem: &Problem, formulas: &mut Formulas) -> Automaton {
    let (length, universal) = (word.holds.len(), Automaton::universal());
    let names = range(problem.names.len()).zip(&problem.names);
    let fixed =
        names.filter(|(_, name)| matches!(name.kind, NameKind::Label | NameKind::Proposition | NameKind::Alive));
    let transition = |position: usize| {
        let holding = &word.valuations[word.holds[position] as usize];
        let literal = |(id, name): (_, &Name)| formulas.build(Operator::Name(id)).signed(holding.contains(&name.text));
        let mut parts: Vec<Formula> = fixed.clone().map(literal).collect();
        parts.extend(word.transitions.get(position).map(|id| problem.automaton.transitions[id.index()].guard));
        let next = word.loop_start.filter(|_| position + 1 == length).unwrap_or(position + 1);
        let (source, target) = (StateId::new(position), StateId::new(next));
        Transition { source, target, guard: all(formulas, parts), ..universal.transitions[0] }
    };
    let transitions = (0..length).map(transition).collect();
    Automaton { states: vec![String::new(); length], transitions, is_given: true, ..universal }
}

//! Replays a witness on the problem. Nothing that refutations use is involved.

mod lasso;
mod queues;
mod three;
mod truth;

use datalasso_certificates::format::Witness;
use datalasso_certificates::formula::{Formula, Operator};
use datalasso_certificates::index::{Map, Set};
use datalasso_certificates::limits::Budget;
use datalasso_certificates::problem::{Condition, Problem, Transition, occurring};
use datalasso_certificates::source::quoted;
use lasso::Lasso;
use three::{TRUE, Truth, UNKNOWN, certain, signed};
use truth::Evaluation;

use crate::error::{At, Reason, Rejection, ensure, entry};

/// For each formula, its truth at each position of the prefix and of one or more rounds of the loop, the last of which
/// stands for all later ones. A finite word is followed by one position of its tail. `None` is "not certain".
pub fn truths(
    problem: &Problem,
    witness: &Witness,
    formulas: &[Formula],
    budget: &mut Budget,
) -> Result<Vec<Vec<Option<bool>>>, Rejection> {
    let lasso = Lasso::new(problem, witness)?;
    let evaluation = Evaluation::new(&problem.formulas, &lasso, formulas, budget).at(format_args!("the witness"))?;
    let column = |&formula: &Formula| {
        let column = (0..evaluation.positions.len()).map(|position| evaluation.truth(formula, position));
        column.map(|truth| (truth != UNKNOWN).then_some(truth == TRUE)).collect()
    };
    Ok(formulas.iter().map(column).collect())
}

pub(crate) fn check(problem: &Problem, witness: &Witness, budget: &mut Budget) -> Result<(), Rejection> {
    let lasso = Lasso::new(problem, witness)?;
    let run = run(problem, witness)?;
    // Guards are Boolean combinations of names and a few profile formulas, which are evaluated with the rest.
    let guards: Vec<Formula> = run.iter().map(|step| step.guard).collect::<Set<_>>().into_iter().collect();
    let mut profile = problem.formulas.subformulas(&guards);
    profile.retain(|&formula| !matches!(problem.formulas.operator(formula), Operator::And(..) | Operator::Name(_)));
    let roots = [problem.requirements(), profile.clone()].concat();
    let evaluation = Evaluation::new(&problem.formulas, &lasso, &roots, budget).at(format_args!("the witness"))?;

    let holds = |formula| ensure(evaluation.truth(formula, 0) == TRUE, Reason::NotSatisfied);
    holds(problem.background).at(format_args!("the rule of one label at each position"))?;
    for (number, statement) in (1..).zip(&problem.statements) {
        let name = statement.name.as_deref().map_or(format!("{number} of {}", problem.statements.len()), quoted);
        statement.formula.map_or(Ok(()), holds).at(format_args!("statement {name}"))?;
    }
    if let Some(claim) = problem.claim.as_ref().and_then(|claim| claim.formula) {
        holds(!claim).at(format_args!("the negation of the claim"))?;
    }

    let mut checked = Set::default();
    for (unrolled, &position) in evaluation.positions.iter().enumerate() {
        let Some(step) = run.get(position as usize) else { continue };
        let valuation = lasso.holds[position as usize];
        let context =
            profile.iter().fold(0, |digits, &formula| 3 * digits + i64::from(evaluation.truth(formula, unrolled)));
        if checked.insert((step.guard, valuation, context)) {
            let mut truth = Map::<_, Truth>::default();
            for formula in problem.formulas.subformulas(&[step.guard]) {
                let operator = problem.formulas.operator(formula);
                let value = if let Operator::And(a, b) = operator {
                    signed(a, truth[&a.id()]).min(signed(b, truth[&b.id()]))
                } else if let Operator::Name(name) = operator {
                    certain(lasso.valuations[valuation as usize].contains(&name))
                } else {
                    evaluation.truth(formula, unrolled)
                };
                truth.insert(formula.id(), value);
            }
            budget.spend(16 * truth.len()).at(format_args!("the guards"))?;
            let is_met = signed(step.guard, truth[&step.guard.id()]) == TRUE;
            ensure(is_met, Reason::GuardFails).at(format_args!("position {}", position + 1))?;
        }
    }
    Ok(())
}

/// The transitions of the witness, if they form an accepting run. Their guards are still to be checked.
fn run<'p>(problem: &'p Problem, witness: &Witness) -> Result<Vec<&'p Transition>, Rejection> {
    let automaton = &problem.automaton;
    let length = if automaton.is_given { witness.holds.len() } else { 0 };
    let wrong_length = Reason::Malformed(
        "there must be a transition for each position if the problem has an automaton, and else none",
    );
    ensure(witness.transitions.len() == length, wrong_length).at(format_args!("the witness"))?;
    let mut run: Vec<&Transition> = Vec::with_capacity(length);
    for (position, &id) in (1..).zip(&witness.transitions) {
        let step = entry(&automaton.transitions, id, "transition").at(format_args!("position {position}"))?;
        let follows =
            run.last().map_or_else(|| automaton.initial.contains(&step.source), |last| last.target == step.source);
        ensure(follows, Reason::BrokenRun).at(format_args!("position {position}"))?;
        run.push(step);
    }
    let Some(last) = run.last() else { return Ok(run) };
    let is_accepting = if let Some(start) = witness.loop_start {
        ensure(run[start].source == last.target, Reason::BrokenRun)
            .at(format_args!("position {}, in the second round", start + 1))?;
        let lists: Set<_> = run[start..].iter().map(|step| step.marks).collect();
        let recurs = occurring(lists.iter().map(|&list| &automaton.marks[list]));
        Condition::holds(&automaton.acceptance, &recurs, |mark, is_marked| !recurs(mark, is_marked))
    } else {
        automaton.transitions.iter().any(|step| step.source == last.target && Some(step.target) == automaton.sink)
    };
    ensure(is_accepting, Reason::NotAccepting).at(format_args!("the witness")).map(|()| run)
}

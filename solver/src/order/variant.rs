//! Builds a problem that speaks of the same words as another, in other terms.

use datalasso_certificates::formula::{Formula, FormulaId, Formulas, Operator};
use datalasso_certificates::index::{Index, Map, push};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::order::without_counts;
use datalasso_certificates::problem::{Form, Name, NameKind, Problem, Statement};
use datalasso_certificates::source::Span;

use crate::engine::work::within;

/// The work that writing out the counts may take. It bounds their size.
const LARGEST_READING: u64 = 100_000_000;

/// Adds a name that no input can have.
pub(super) fn fresh(problem: &mut Problem) -> Formula {
    let name = Name { text: format!("\0{}", problem.names.len()), kind: NameKind::State, span: None };
    problem.formulas.build(Operator::Name(push(&mut problem.names, name)))
}

/// Holds on the word and not on its tail.
pub(super) fn alive(problem: &Problem, formulas: &mut Formulas) -> Formula {
    problem.alive.map_or(Formula::TRUE, |name| formulas.build(Operator::Name(name)))
}

/// Lets a witness show the tail of a finite word too. The engine takes it that nothing depends on a hidden tail, which
/// is true of what users write, but not of lemmas and slots.
pub(super) fn show_tail(problem: &mut Problem) {
    if let Some(alive) = problem.alive.take() {
        problem.names[alive.index()].kind = NameKind::State;
    }
}

pub(super) fn any(formulas: &mut Formulas, parts: impl IntoIterator<Item = Formula>) -> Formula {
    parts.into_iter().fold(Formula::FALSE, |any, part| formulas.or(any, part))
}

pub(super) fn all(formulas: &mut Formulas, parts: impl IntoIterator<Item = Formula>) -> Formula {
    !any(formulas, parts.into_iter().map(|part| !part))
}

/// Reads the counts along the class, and then rebuilds the requirements and the guards from the bottom up. `convert`
/// gets each operator over its new operands. The statements are returned, and are no longer part of the problem.
pub(super) fn translate(
    problem: &mut Problem,
    budget: &mut Budget,
    mut convert: impl FnMut(&mut Problem, Operator, &mut Budget) -> Result<Formula, Limit>,
) -> Result<Vec<Formula>, Limit> {
    let required = problem.requirements();
    let guards = problem.automaton.transitions.iter().map(|transition| transition.guard);
    let roots: Vec<Formula> = required.iter().copied().chain(guards).collect();
    budget.spend(40 * (problem.formulas.size() + roots.len()))?;
    let roots = within(LARGEST_READING, budget, |budget| without_counts(&mut problem.formulas, &roots, budget))?;
    let roots = roots.ok_or(Limit::GraphSize)?;

    let mut images = Map::<FormulaId, Formula>::default();
    let image = |images: &Map<FormulaId, Formula>, old: Formula| images[&old.id()].signed(old.is_positive());
    for node in problem.formulas.subformulas(&roots) {
        let operator = problem.formulas.operator(node).map(|operand| image(&images, operand));
        images.insert(node.id(), convert(problem, operator, budget)?);
    }
    let (required, guards) = roots.split_at(required.len());
    for (transition, &guard) in problem.automaton.transitions.iter_mut().zip(guards) {
        transition.guard = image(&images, guard);
    }
    // The declarations come last among the requirements.
    let (&background, required) = required.split_last().expect("there is always a background");
    (problem.statements, problem.claim, problem.background) = (Vec::new(), None, image(&images, background));
    Ok(required.iter().map(|&root| image(&images, root)).collect())
}

/// Adds a statement for each formula.
pub(super) fn require(problem: &mut Problem, formulas: impl IntoIterator<Item = Formula>) {
    let statement = |formula| Statement {
        name: None,
        span: Span::default(),
        formula: Some(formula),
        form: Form::Other,
        trigger: None,
    };
    problem.statements.extend(formulas.into_iter().map(statement));
}

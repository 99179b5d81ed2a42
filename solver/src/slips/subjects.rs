//! What a sound problem shows in some model: the premises of its claims, the labels that it asks for, and its states.

use datalasso_certificates::formula::{Formula, Formulas, NameId, Operator, Order};
use datalasso_certificates::index::{Index, OrderedMap, Set};
use datalasso_certificates::problem::{Form, NameKind, Problem, StateId, Statement};
use datalasso_certificates::source::Span;

/// Something that may occur at a position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Holds(Formula),
    /// The automaton at this position enters the state.
    Enters(usize, StateId),
}

/// Each label that occurs unnegated in a guard or a rule, with the first such place, and whether that is a guard.
pub(super) fn asked_labels(problem: &Problem) -> OrderedMap<NameId, (Span, bool)> {
    let steps = problem.automata.iter().flat_map(|automaton| &automaton.transitions);
    let rules = problem.statements.iter().filter(|statement| !matches!(statement.form, Form::Automaton(_)));
    let guards = steps.map(|step| (step.guard, step.span, true));
    let (mut seen, mut labels) = (Set::default(), OrderedMap::default());
    for (root, span, is_guard) in guards.chain(rules.filter_map(|rule| Some((rule.formula?, rule.span, false)))) {
        let mut open = vec![root];
        while let Some(formula) = open.pop() {
            match problem.formulas.operator(formula) {
                _ if !seen.insert(formula) => {}
                Operator::Name(name)
                    if formula.is_positive() && problem.names[name.index()].kind == NameKind::Label =>
                {
                    labels.insert(name, (span, is_guard));
                }
                operator => open.extend(operator.operands().map(|operand| operand.signed(formula.is_positive()))),
            }
        }
    }
    labels
}

/// The names of which a claim or a statement says in so many words that they never hold, as `G !@error` does. A
/// `possible` that asks for just such a name has its own answer too.
pub(super) fn denied_names(problem: &Problem, asked: &[&Statement]) -> Set<NameId> {
    let formulas = &problem.formulas;
    let stated = problem.statements.iter().chain(asked.iter().copied()).map(|statement| (statement, true));
    let claimed = problem.claims.iter().map(|claim| (&claim.statement, !claim.is_possible));
    let required = |(statement, is_positive): (&Statement, bool)| match statement.form {
        Form::Automaton(_) => None,
        Form::Each(formula) if is_positive => Some(formula),
        _ => statement.formula.map(|formula| formula.signed(is_positive)),
    };
    let required: Vec<Formula> = stated.chain(claimed).filter_map(required).collect();
    let events = formulas.conjuncts(&required).into_iter().filter_map(|part| excluded(formulas, part, problem.alive));
    let denials = formulas.conjuncts(&events.map(|event| !event).collect::<Vec<_>>());
    let name = |denial: Formula| match formulas.operator(denial) {
        Operator::Name(name) if !denial.is_positive() => Some(name),
        _ => None,
    };
    denials.into_iter().filter_map(name).collect()
}

/// The `p` of `!F p`.
fn excluded(formulas: &Formulas, formula: Formula, alive: Option<NameId>) -> Option<Formula> {
    let (Operator::Until(Formula::TRUE, event) | Operator::Order(Order::Until(Formula::TRUE, event))) =
        formulas.operator(formula)
    else {
        return None;
    };
    let mut parts = formulas.conjuncts(&[event]);
    parts.retain(|&part| Some(formulas.operator(part)) != alive.map(Operator::Name));
    let [event] = parts[..] else { return None };
    (!formula.is_positive()).then_some(event)
}

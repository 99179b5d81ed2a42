//! Which rules a log is checked against, and how the verdict of one bears on the others.

use datalasso_certificates::formula::{FormulaId, NameId, Operator};
use datalasso_certificates::index::Set;
use datalasso_certificates::problem::{self as lowered, Form, Statement};
use datalasso_certificates::source::quoted;

use super::names::list;
use super::report::{Finding, Verdict};
use crate::{ClaimKind, Claims, Diagnostic, Problem};

const NO_POSSIBLE: &str = "a `possible` is about all models, so it is not checked on a log";
/// The most automata that get a note on their states.
const NOTED: usize = 5;

/// The statements, and all claims or the chosen ones, in the order of the input.
pub fn choose(problem: &Problem, chosen: Option<&Claims>) -> Result<Vec<Statement>, Diagnostic> {
    let (lowered, refusal) = (problem.lowered(), |message, help| Diagnostic::new(message, help, None, problem.input()));
    if chosen.is_some_and(|claims| claims.iter().any(|claim| claim.kind == ClaimKind::Possible)) {
        return Err(refusal(NO_POSSIBLE, None));
    }
    let claims = match chosen {
        Some(claims) => Vec::from_iter(claims.iter().map(|claim| &lowered.claims[claim.number])),
        None => Vec::from_iter(lowered.claims.iter().filter(|claim| !claim.is_possible)),
    };
    let claims = claims.into_iter().map(|claim| &claim.statement);
    let mut rules = Vec::from_iter(lowered.statements.iter().chain(claims).chain(&lowered.claim).cloned());
    rules.sort_by_key(|rule| (rule.span.source, rule.span.start));
    if rules.is_empty() {
        let help = chosen.is_none().then(|| NO_POSSIBLE.into());
        return Err(refusal("the input has no rule to check a log against", help));
    }
    Ok(rules)
}

/// A note for each automaton that fails while other rules ask for its states, since they may hold or fail for want of
/// a run.
pub fn lost_states(problem: &lowered::Problem, rules: &[Statement], findings: &[Finding]) -> Vec<String> {
    let judged = || rules.iter().zip(findings);
    let failed = judged().filter_map(|(rule, finding)| match (rule.form, finding.verdict) {
        (Form::Automaton(position), Verdict::Fails) => Some((position, finding)),
        _ => None,
    });
    let note = |(position, finding): (usize, &Finding)| {
        let states = problem.automata[position].states.iter().filter_map(|state| state.entered).collect();
        let asking = asking_for(problem, &states, rules);
        let asks = |rule: &Statement| match rule.form {
            Form::Automaton(other) => {
                let mut steps = problem.automata[other].transitions.iter();
                other != position && steps.any(|step| asking.contains(&step.guard.id()))
            }
            _ => rule.formula.is_some_and(|formula| asking.contains(&formula.id())),
        };
        let titles = Vec::from_iter(judged().filter(|(rule, _)| asks(rule)).map(|(_, it)| quoted(&it.title())));
        (!titles.is_empty()).then(|| {
            let (name, titles) = (quoted(&finding.title()), list(titles.into_iter()));
            format!("{name} loses its state at a row that it cannot read, which may change the verdict of {titles}")
        })
    };
    failed.filter_map(note).take(NOTED).collect()
}

/// The parts of the rules and of the guards that depend on one of the names.
fn asking_for(problem: &lowered::Problem, names: &Set<NameId>, rules: &[Statement]) -> Set<FormulaId> {
    let guards = problem.automata.iter().flat_map(|automaton| &automaton.transitions).map(|step| step.guard);
    let roots = Vec::from_iter(rules.iter().filter_map(|rule| rule.formula).chain(guards));
    let mut asking = Set::default();
    for part in problem.formulas.subformulas(&roots) {
        let operator = problem.formulas.operator(part);
        let is_name = matches!(operator, Operator::Name(name) if names.contains(&name));
        if is_name || operator.operands().any(|operand| asking.contains(&operand.id())) {
            asking.insert(part.id());
        }
    }
    asking
}

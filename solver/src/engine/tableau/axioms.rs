//! Chooses the axioms that take the place of some required formulas.
//!
//! Two uses lose nothing. `G (a -> !elsewhere a)` says that `a` is a *constant*, in one class only; a pool of one
//! says the same with two nodes, where a marking takes a dozen. And several `F G` are one. The other two uses are
//! pigeonhole arguments. They forget which constant or which goal is which, so they can only refute.

use datalasso_certificates::format::Axiom;
use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::index::{Index, OrderedMap, Set};
use datalasso_certificates::problem::{NameKind, Problem};

/// With fewer goals than this, a node for each subset costs little.
const MANY_GOALS: usize = 5;

/// What a tableau forgets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relaxation {
    /// Nothing: each path describes a model.
    Exact,
    /// Which constant a class is. Only their number is kept.
    Pool,
    /// That, and which goals are still to be visited. Only their number is kept.
    Visits,
}

impl Relaxation {
    /// Whether the tableau for these formulas would differ from the exact one.
    pub fn applies(self, problem: &Problem, required: &[Formula]) -> bool {
        let conjuncts = problem.formulas.conjuncts(required);
        match self {
            Self::Exact => false,
            Self::Pool => conjuncts.iter().filter_map(|&conjunct| constant(&problem.formulas, conjunct)).count() > 1,
            Self::Visits => !visits(problem, &conjuncts).is_empty(),
        }
    }
}

pub(super) struct Rewritten {
    pub axioms: Vec<Axiom<Formula>>,
    /// The conjuncts that are left, and the conclusions of the axioms.
    pub required: Vec<Formula>,
    /// The formulas under which an `Outside` still needs its marking.
    pub marked: Vec<Formula>,
}

/// `formulas` is a copy of the problem's arena.
pub(super) fn rewrite(
    problem: &Problem,
    required: &[Formula],
    relaxation: Relaxation,
    formulas: &mut Formulas,
) -> Rewritten {
    let (mut required, mut axioms) = (formulas.conjuncts(required), Vec::new());
    let is_lasting = |&until: &Formula| goal(formulas, until).is_some_and(|goal| formulas.invariant(goal).is_some());
    let is_eventual = |&until: &Formula| matches!(formulas.operator(until), Operator::Until(Formula::TRUE, _));
    let (lasting, others): (Vec<_>, Vec<_>) =
        required.iter().partition(|until| is_eventual(until) && is_lasting(until));
    if lasting.len() > 1 {
        axioms.push(Axiom::Persistence(lasting));
        required = others;
    }
    if relaxation == Relaxation::Visits {
        let untils = visits(problem, &required);
        let goals: Set<Formula> = untils.iter().filter_map(|&until| goal(formulas, until)).collect();
        required.retain(|&conjunct| goal(formulas, conjunct).is_none_or(|goal| !goals.contains(&goal)));
        axioms.push(Axiom::Visits(untils));
    }
    let (mut marked, mut constants) = (Vec::new(), Vec::new());
    for &conjunct in &required {
        let constant = constant(formulas, conjunct);
        marked.push(constant.map_or(conjunct, |(_, psi)| !psi));
        constants.extend(constant.map(|(outside, _)| outside).filter(|outside| !constants.contains(outside)));
    }
    let pool_size = if relaxation == Relaxation::Exact { 1 } else { usize::MAX };
    axioms.extend(constants.chunks(pool_size).map(|pool| Axiom::Pool(pool.to_vec())));
    for (place, axiom) in (0..).zip(&axioms) {
        let conclusion = axiom.conclusion(place, formulas).expect("its formulas were chosen by their form");
        required.push(conclusion);
        marked.extend((!matches!(axiom, Axiom::Pool(_))).then_some(conclusion));
    }
    Rewritten { axioms, required, marked }
}

fn goal(formulas: &Formulas, until: Formula) -> Option<Formula> {
    let Operator::Until(_, goal) = formulas.operator(until) else { return None };
    until.is_positive().then_some(goal)
}

/// For `G !(ψ & outside(ψ, 1))`, with the conjunction grouped in any way: the `Outside`, and ψ.
fn constant(formulas: &Formulas, conjunct: Formula) -> Option<(Formula, Formula)> {
    let mut parts = formulas.conjuncts(&[!formulas.invariant(conjunct)?]);
    let (place, psi) = parts.iter().enumerate().rev().find_map(|(place, &part)| {
        let Operator::Outside(psi, 1) = formulas.operator(part) else { return None };
        part.is_positive().then_some((place, psi))
    })?;
    let outside = parts.remove(place);
    (Set::from_iter(parts) == Set::from_iter(formulas.conjuncts(&[psi]))).then_some((outside, psi))
}

/// One eventuality for each label that is a goal, or else for each name that is, if there are many.
fn visits(problem: &Problem, conjuncts: &[Formula]) -> Vec<Formula> {
    let (formulas, mut by_name) = (&problem.formulas, OrderedMap::default());
    let name = |formula: Formula| {
        let Operator::Name(name) = formulas.operator(formula) else { return None };
        formula.is_positive().then_some(name)
    };
    for &until in conjuncts {
        let parts = formulas.conjuncts(goal(formulas, until).as_slice());
        if let Some(name) = parts.into_iter().filter_map(name).find(|&name| Some(name) != problem.alive) {
            by_name.entry(name).or_insert(until);
        }
    }
    let mut labelled = by_name.clone();
    labelled.retain(|name, _| problem.names[name.index()].kind == NameKind::Label);
    let many = [labelled, by_name].into_iter().find(|untils| untils.len() >= MANY_GOALS);
    many.map(|untils| untils.into_values().collect()).unwrap_or_default()
}

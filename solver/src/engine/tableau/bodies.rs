//! Sorts what every position must satisfy by how much attention it needs. A specification has many rules, and few
//! of them concern any one position.

use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::index::Index;

/// The conjuncts of the invariants' bodies.
#[derive(Default)]
pub(super) struct Bodies {
    /// Rules `a -> φ`, each after its `!a`. Where that holds, there is nothing to justify.
    pub triggered: Vec<[Formula; 2]>,
    /// The names in the propositional ones. Those add nothing to a cube, and hold once their names have values.
    pub names: Vec<Formula>,
    pub others: Vec<Formula>,
}

impl Bodies {
    pub fn new(formulas: &Formulas, bodies: &[Formula]) -> Self {
        let is_name = |formula: Formula| matches!(formulas.operator(formula), Operator::Name(_));
        let mut is_propositional = vec![false; formulas.size()];
        for formula in formulas.subformulas(bodies) {
            is_propositional[formula.id().index()] = match formulas.operator(formula) {
                Operator::And(a, b) => is_propositional[a.id().index()] && is_propositional[b.id().index()],
                _ => is_name(formula),
            };
        }
        let (propositional, temporal): (Vec<_>, Vec<_>) =
            formulas.conjuncts(bodies).into_iter().partition(|body| is_propositional[body.id().index()]);
        let mut sorted = Self { names: formulas.subformulas(&propositional), ..Self::default() };
        sorted.names.retain(|&formula| is_name(formula));
        sorted.names.reverse();
        for body in temporal {
            match formulas.conjuncts(&[!body]).into_iter().find(|&part| part.is_positive() && is_name(part)) {
                Some(trigger) => sorted.triggered.push([!trigger, body]),
                None => sorted.others.push(body),
            }
        }
        sorted.triggered.reverse();
        sorted
    }
}

//! The table of variables through which a certificate's tableau names its formulas.

use datalasso_certificates::format::{Literal, Variable, VariableId};
use datalasso_certificates::formula::{Formula, Formulas, NameId, Operator};
use datalasso_certificates::index::Index;

/// The names from here on are no formulas of the problem.
const FIRST_SELECTOR: u32 = 1 << 31;

/// A variable of the search's own. In a certificate it is a `stuck`.
pub(super) fn selector(formulas: &mut Formulas, number: usize) -> Formula {
    formulas.build(Operator::Name(NameId(FIRST_SELECTOR + number as u32)))
}

/// A table with the formulas and their subformulas, and the way from a formula to its literal.
pub(super) fn table<M: Iterator<Item = Formula>>(
    formulas: &Formulas,
    mentioned: M,
) -> (Vec<Variable>, impl Fn(Formula) -> Literal + use<M>) {
    let mut is_mentioned = vec![false; formulas.size()];
    let roots: Vec<Formula> =
        mentioned.filter(|formula| !std::mem::replace(&mut is_mentioned[formula.id().index()], true)).collect();
    let (listed, mut places) = (formulas.subformulas(&roots), vec![VariableId(0); formulas.size()]);
    listed.iter().enumerate().for_each(|(place, formula)| places[formula.id().index()] = VariableId::new(place));
    let literal = move |formula: Formula| Literal::new(places[formula.id().index()], formula.is_positive());
    let variable = |&formula: &Formula| match formulas.operator(formula) {
        Operator::Name(name) if name.0 >= FIRST_SELECTOR => Variable::Stuck,
        operator => {
            let Ok(operator) = operator.try_map(|operand| Ok::<_, std::convert::Infallible>(literal(operand)));
            Variable::Formula(operator)
        }
    };
    (listed.iter().map(variable).collect(), literal)
}

//! Which subformulas may have to hold, and which may have to fail.

use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::index::{Index, range};

/// A set of formulas that is closed under taking operands, with their signs. Every core operator is monotone, so
/// an operand inherits the sign of its operator.
pub(crate) struct Polarity(Vec<bool>);

impl Polarity {
    pub fn of(formulas: &Formulas, roots: impl IntoIterator<Item = Formula>) -> Self {
        Self::closure(formulas, roots, true)
    }

    /// For roots that include markings, which leave nothing to look for under an `Outside`.
    pub fn of_marked(formulas: &Formulas, roots: impl IntoIterator<Item = Formula>) -> Self {
        Self::closure(formulas, roots, false)
    }

    fn closure(formulas: &Formulas, roots: impl IntoIterator<Item = Formula>, enters_outside: bool) -> Self {
        let (mut members, mut open) = (vec![false; 2 * formulas.size()], Vec::from_iter(roots));
        while let Some(formula) = open.pop() {
            let is_entered = enters_outside || !matches!(formulas.operator(formula), Operator::Outside(..));
            if !std::mem::replace(&mut members[formula.index()], true) && is_entered {
                open.extend(operands(formulas, formula));
            }
        }
        Self(members)
    }

    pub fn contains(&self, formula: Formula) -> bool {
        self.0.get(formula.index()) == Some(&true)
    }

    /// The members, operands first.
    pub fn iter(&self) -> impl Iterator<Item = Formula> + Clone {
        range(self.0.len()).filter(|&formula| self.contains(formula))
    }

    /// Whether some member looks at data values.
    pub fn has_data(&self, formulas: &Formulas) -> bool {
        self.iter().any(|formula| {
            matches!(formulas.operator(formula), Operator::SameNext | Operator::Count(..) | Operator::Outside(..))
        })
    }
}

/// The operands of a formula, negated if it is.
pub(crate) fn operands(formulas: &Formulas, formula: Formula) -> impl Iterator<Item = Formula> + Clone + use<> {
    formulas.operator(formula).operands().map(move |operand| operand.signed(formula.is_positive()))
}

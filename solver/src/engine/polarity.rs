//! Which subformulas may have to hold, and which may have to fail.

use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::index::{Index, range};

/// A set of formulas that is closed under taking operands, with their signs. Every core operator is monotone, so
/// an operand inherits the sign of its operator.
#[derive(Default)]
pub(crate) struct Polarity(Vec<bool>);

impl Polarity {
    pub fn of(formulas: &Formulas, roots: impl IntoIterator<Item = Formula>) -> Self {
        let mut polarity = Self::default();
        polarity.extend(formulas, roots);
        polarity
    }

    pub fn extend(&mut self, formulas: &Formulas, roots: impl IntoIterator<Item = Formula>) {
        self.0.resize(2 * formulas.size(), false);
        let mut open: Vec<Formula> = roots.into_iter().collect();
        while let Some(formula) = open.pop() {
            if !std::mem::replace(&mut self.0[formula.index()], true) {
                open.extend(operands(formulas, formula));
            }
        }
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
pub(crate) fn operands(formulas: &Formulas, formula: Formula) -> impl Iterator<Item = Formula> + use<> {
    formulas.operator(formula).operands().map(move |operand| operand.signed(formula.is_positive()))
}

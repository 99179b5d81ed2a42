//! Truth with a third value, for "not the same in every round, or not known".

use datalasso_certificates::formula::Formula;

/// Ordered so that "and" is the minimum, "or" the maximum, and "not" the negation.
pub(super) type Truth = i8;
pub(super) const TRUE: Truth = 1;
pub(super) const UNKNOWN: Truth = 0;
pub(super) const FALSE: Truth = -1;

pub(super) fn certain(value: bool) -> Truth {
    if value { TRUE } else { FALSE }
}

/// The truth of what certainly holds, or else may hold.
pub(super) fn between(is_certain: bool, is_possible: bool) -> Truth {
    if is_certain || !is_possible { certain(is_certain) } else { UNKNOWN }
}

/// The truth of a formula, from that of its node.
pub(super) fn signed(formula: Formula, truth: Truth) -> Truth {
    truth * certain(formula.is_positive())
}

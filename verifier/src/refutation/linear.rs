//! Inequalities over the natural numbers, and the `farkas` rule. All arithmetic is exact.

use std::hash::Hash;

use datalasso_certificates::format::{Inequality, Literal, Number};
use datalasso_certificates::index::Map;
use datalasso_certificates::limits::{Budget, Limit, SUM_SIZE};
use malachite::Integer;

use crate::error::{Checked, Reason, ensure};

/// `Σ coefficient × variable >= bound`, from terms over distinct variables. Zero terms are left out.
pub(super) fn inequality<V: Ord + Copy, N: Into<Integer>>(
    terms: impl IntoIterator<Item = (V, N)>,
    bound: impl Into<Integer>,
) -> Inequality<V> {
    let mut terms: Vec<(V, Number)> =
        terms.into_iter().map(|(variable, coefficient)| (variable, Number(coefficient.into()))).collect();
    terms.retain(|(_, coefficient)| coefficient.0 != 0);
    terms.sort_by_key(|&(variable, _)| variable);
    Inequality(terms, Number(bound.into()))
}

/// `variable >= 1`.
pub(super) fn occurs<V: Ord + Copy>(variable: V) -> Inequality<V> {
    inequality([(variable, 1)], 1)
}

/// The variable and the bound of `variable >= bound`.
pub(super) fn threshold<V: Copy>(Inequality(terms, bound): &Inequality<V>) -> Option<(V, &Integer)> {
    let [(variable, coefficient)] = &terms[..] else { return None };
    (coefficient.0 == 1).then_some((*variable, &bound.0))
}

/// The variable of `variable >= 1`.
pub(super) fn occurring<V: Copy>(inequality: &Inequality<V>) -> Option<V> {
    threshold(inequality).filter(|(_, bound)| **bound == 1).map(|(variable, _)| variable)
}

/// The inequality itself if `positive`. Over the integers, the negation of `s >= k` is `-s >= 1 - k`.
pub(super) fn signed<V: Ord + Copy>(original: &Inequality<V>, positive: bool) -> Inequality<V> {
    let Inequality(terms, bound) = original;
    if positive {
        return original.clone();
    }
    inequality(terms.iter().map(|(variable, coefficient)| (*variable, -&coefficient.0)), Integer::from(1) - &bound.0)
}

/// The work of one pass over a number.
pub(super) fn width(number: &Integer) -> usize {
    number.unsigned_abs_ref().limb_count() as usize + 1
}

/// The work of one pass over an inequality.
pub(super) fn size<V>(Inequality(terms, bound): &Inequality<V>) -> usize {
    terms.iter().map(|(_, coefficient)| width(&coefficient.0)).sum::<usize>() + width(&bound.0)
}

pub(super) fn check_form<V: Ord>(Inequality(terms, _): &Inequality<V>) -> Checked {
    let is_canonical = terms.is_sorted_by(|a, b| a.0 < b.0) && terms.iter().all(|(_, coefficient)| coefficient.0 != 0);
    ensure(is_canonical, Reason::Malformed("an inequality needs strictly sorted variables and no zero coefficient"))
}

/// The negated literals, times the multipliers, must add up to `s >= k` with `k > 0` and no positive
/// coefficient in `s`. No natural numbers satisfy that.
pub(super) fn farkas<'a, V: Copy + Eq + Hash + 'a>(
    clause: &[Literal],
    multipliers: &[Number],
    atom: impl Fn(Literal) -> Option<&'a Inequality<V>>,
    budget: &mut Budget,
) -> Checked {
    ensure(multipliers.len() == clause.len(), Reason::Malformed("there must be one multiplier for each literal"))?;
    let (mut sum, mut total) = (Map::<V, Integer>::default(), Integer::from(0));
    for (&literal, Number(multiplier)) in clause.iter().zip(multipliers) {
        ensure(*multiplier > 0, Reason::BadMultiplier)?;
        let atom = atom(literal).ok_or(Reason::Malformed("every literal must be an inequality"))?;
        budget.spend(4 * size(atom) * width(multiplier))?;
        let Inequality(terms, Number(bound)) = atom;
        ensure((sum.len() + terms.len()) * width(multiplier) <= SUM_SIZE, Limit::SumSize.into())?;
        let factor = if literal.is_positive() { -multiplier } else { multiplier.clone() };
        terms.iter().for_each(|(variable, coefficient)| *sum.entry(*variable).or_default() += &factor * &coefficient.0);
        total += factor * (bound - Integer::from(literal.is_positive()));
    }
    ensure(total > 0 && sum.values().all(|coefficient| *coefficient <= 0), Reason::NoContradiction)
}

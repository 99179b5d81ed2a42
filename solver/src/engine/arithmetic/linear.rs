//! Sparse sums and inequalities.

use datalasso_certificates::format::Inequality;

use super::int::Int;

/// Variables with their coefficients: strictly sorted, and none zero.
pub(crate) type Sum<V> = Vec<(V, Int)>;

/// Constraints, by their number, with multipliers that make them add up to a contradiction.
pub(crate) type Lemma = Vec<(usize, Int)>;

/// Sorts terms and adds up those of one variable.
pub(crate) fn collect<V: Ord + Copy>(terms: impl IntoIterator<Item = (V, Int)>) -> Sum<V> {
    let mut sum: Sum<V> = terms.into_iter().collect();
    sum.sort_by_key(|&(variable, _)| variable);
    sum.dedup_by(|later, kept| {
        if later.0 == kept.0 {
            kept.1 += &later.1;
        }
        later.0 == kept.0
    });
    sum.retain(|(_, coefficient)| !coefficient.is_zero());
    sum
}

pub(crate) fn coefficient<V: Ord + Copy>(sum: &Sum<V>, variable: V) -> Option<&Int> {
    sum.binary_search_by_key(&variable, |&(variable, _)| variable).ok().map(|place| &sum[place].1)
}

/// `p × a + q × b`.
pub(super) fn combine<V: Ord + Copy>(p: &Int, a: &Sum<V>, q: &Int, b: &Sum<V>) -> Sum<V> {
    let (mut sum, mut rest) = (Vec::with_capacity(a.len() + b.len()), b.iter().peekable());
    for (variable, value) in a {
        while let Some((earlier, value)) = rest.next_if(|(other, _)| other < variable) {
            sum.push((*earlier, q * value));
        }
        let mut value = p * value;
        if let Some((_, other)) = rest.next_if(|(other, _)| other == variable) {
            value += &(q * other);
        }
        if !value.is_zero() {
            sum.push((*variable, value));
        }
    }
    sum.extend(rest.map(|(variable, value)| (*variable, q * value)));
    sum
}

pub(crate) fn evaluate<V: Copy>(sum: &Sum<V>, value: impl Fn(V) -> Int) -> Int {
    let values = sum.iter().map(|(variable, coefficient)| (value(*variable), coefficient));
    values.filter(|(value, _)| !value.is_zero()).map(|(value, coefficient)| coefficient * &value).sum()
}

/// `sum >= bound`, over the natural numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Linear<V> {
    pub sum: Sum<V>,
    pub bound: Int,
}

impl<V: Ord + Copy> Linear<V> {
    pub fn new<N: Into<Int>>(terms: impl IntoIterator<Item = (V, N)>, bound: impl Into<Int>) -> Self {
        Self {
            sum: collect(terms.into_iter().map(|(variable, coefficient)| (variable, coefficient.into()))),
            bound: bound.into(),
        }
    }

    /// `variable >= 1`.
    pub fn occurs(variable: V) -> Self {
        Self::new([(variable, 1)], 1)
    }

    /// The variable of `variable >= 1`.
    pub fn occurring(&self) -> Option<V> {
        if let ([(variable, Int::Small(1))], Int::Small(1)) = (&self.sum[..], &self.bound) {
            Some(*variable)
        } else {
            None
        }
    }

    /// Whether it says just that one of its variables is not zero.
    pub fn is_any(&self) -> bool {
        self.bound == Int::ONE && self.sum.iter().all(|(_, coefficient)| *coefficient == Int::ONE)
    }

    /// `sum <= bound`.
    pub fn reversed(&self) -> Self {
        Self {
            sum: self.sum.iter().map(|(variable, coefficient)| (*variable, -coefficient)).collect(),
            bound: -&self.bound,
        }
    }

    /// This inequality if `positive`, else `sum < bound`.
    pub fn signed(&self, positive: bool) -> Self {
        if positive { self.clone() } else { Self { bound: &Int::ONE - &self.bound, ..self.reversed() } }
    }

    /// Of an inequality and its negation, the one that is listed as an atom: its first coefficient is positive.
    pub fn is_canonical(&self) -> bool {
        self.sum.first().map_or(&self.bound, |(_, coefficient)| coefficient).is_positive()
    }

    pub fn holds(&self, value: impl Fn(V) -> Int) -> bool {
        evaluate(&self.sum, value) >= self.bound
    }

    pub fn export(&self) -> Inequality<V> {
        Inequality(
            self.sum.iter().map(|(variable, coefficient)| (*variable, coefficient.into())).collect(),
            (&self.bound).into(),
        )
    }
}

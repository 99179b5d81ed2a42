//! Exact integers that stay in a machine word while they fit, and fall back to malachite.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use datalasso_certificates::format::Number;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivMod, Gcd, Sign};

/// `Big` is only for values that `Small` cannot hold, so equal values have equal forms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Int {
    Small(i64),
    Big(Box<Integer>),
}

impl Int {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    fn wide(&self) -> Cow<'_, Integer> {
        match self {
            Self::Small(small) => Cow::Owned(Integer::from(*small)),
            Self::Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    fn apply(&self, other: &Self, small: fn(i64, i64) -> Option<i64>, big: fn(&Integer, &Integer) -> Integer) -> Self {
        if let (Self::Small(a), Self::Small(b)) = (self, other)
            && let Some(result) = small(*a, *b)
        {
            return Self::Small(result);
        }
        self.apply_wide(other, big)
    }

    #[inline(never)]
    fn apply_wide(&self, other: &Self, big: fn(&Integer, &Integer) -> Integer) -> Self {
        let result = big(&self.wide(), &other.wide());
        i64::try_from(&result).map_or_else(|_| Self::Big(Box::new(result)), Self::Small)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        match self {
            Self::Small(small) => *small > 0,
            Self::Big(big) => **big > 0,
        }
    }

    pub fn abs(&self) -> Self {
        if self.is_positive() { self.clone() } else { -self }
    }

    /// The quotient, rounded down.
    #[inline]
    pub fn div_floor(&self, divisor: &Self) -> Self {
        let small =
            |a: i64, b: i64| a.checked_div(b).map(|quotient| quotient - i64::from(a % b != 0 && (a < 0) != (b < 0)));
        self.apply(divisor, small, |a, b| a.div_mod(b).0)
    }

    pub fn div_ceil(&self, divisor: &Self) -> Self {
        -&(-self).div_floor(divisor)
    }

    pub fn gcd(&self, other: &Self) -> Self {
        let small = |a: i64, b: i64| i64::try_from(a.unsigned_abs().gcd(b.unsigned_abs())).ok();
        self.apply(other, small, |a, b| Integer::from(a.unsigned_abs_ref().gcd(b.unsigned_abs_ref())))
    }

    /// The value within the range of a machine word, as a guide for heuristics.
    pub fn roughly(&self) -> f64 {
        match self {
            Self::Small(small) => *small as f64,
            Self::Big(_) => (if self.is_positive() { i64::MAX } else { i64::MIN }) as f64,
        }
    }

    /// The value as a count, or `usize::MAX` if it is larger.
    pub fn to_count(&self) -> usize {
        match self {
            Self::Small(small) => usize::try_from(*small).unwrap_or(0),
            Self::Big(_) => {
                if self.is_positive() {
                    usize::MAX
                } else {
                    0
                }
            }
        }
    }
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i32> for Int {
    fn from(value: i32) -> Self {
        Self::Small(value.into())
    }
}

impl From<u32> for Int {
    fn from(value: u32) -> Self {
        Self::Small(value.into())
    }
}

impl From<&Int> for Number {
    fn from(value: &Int) -> Self {
        Self(value.wide().into_owned())
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            (Self::Big(a), Self::Big(b)) => a.cmp(b),
            (Self::Big(big), Self::Small(_)) => big.sign(),
            (Self::Small(_), Self::Big(big)) => big.sign().reverse(),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name for &Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: Self) -> Int {
                self.apply(other, i64::$checked, |a, b| a.$method(b))
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Int {
    type Output = Int;

    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl AddAssign<&Int> for Int {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        *self = &*self + other;
    }
}

impl SubAssign<&Int> for Int {
    fn sub_assign(&mut self, other: &Self) {
        *self = &*self - other;
    }
}

impl std::iter::Sum for Int {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| &sum + &term)
    }
}

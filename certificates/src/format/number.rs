//! Integers of any size: JSON numbers up to 2⁵³, which every JSON reader keeps exact, and strings beyond.

use std::fmt;

use malachite::Integer;
use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::limits::DIGITS;

/// An integer in a certificate.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Number(pub Integer);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match i64::try_from(&self.0) {
            Ok(small) if small.unsigned_abs() < 1 << 53 => serializer.serialize_i64(small),
            _ => serializer.collect_str(&self.0),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumberVisitor)
    }
}

struct NumberVisitor;

impl Visitor<'_> for NumberVisitor {
    type Value = Number;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "an integer, or a string of at most {DIGITS} decimal digits")
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Number, E> {
        Ok(Number(value.into()))
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Number, E> {
        Ok(Number(value.into()))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Number, E> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        let is_decimal = (1..=DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
        let value = is_decimal.then(|| text.parse().ok()).flatten();
        value.map(Number).ok_or_else(|| E::custom(format!("expected an integer of at most {DIGITS} digits")))
    }
}

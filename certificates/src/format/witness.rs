//! A model: a prefix, and a loop that repeats for ever.

use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

/// The positions of a lasso, column by column.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Witness {
    /// The length of the prefix. A finite word has no loop.
    pub loop_start: Option<usize>,
    /// Sets of names.
    pub valuations: Vec<Vec<String>>,
    /// For each position, the entry of `valuations` with the names that hold there.
    pub holds: Vec<u32>,
    /// For each position, the transition that reads it. Empty if the input has no automaton.
    pub transitions: Vec<crate::problem::TransitionId>,
    /// For each position, its value. Empty if there are `turns`.
    pub values: Vec<Value>,
    /// For each position, where its value comes from and where it goes. Only these show order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub turns: Vec<Turn>,
}

crate::indices! {
    /// A first-in, first-out queue of values. There are no more queues than positions.
    pub QueueId;
}

/// The queue from whose head a position takes its value, or none for a fresh value; and the queue at whose tail it
/// then puts it, or none if the class ends here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Turn(pub Option<QueueId>, pub Option<QueueId>);

/// The value of a position. Different constants and different members of families are different values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub enum Value {
    /// The same value in every round.
    Constant(u32),
    /// A member of a family. The position starts a segment.
    Member(Member),
    /// The value of the position before, written `null`.
    Previous,
}

/// In round r of the loop, from 0, the family's value number `start + stride × r`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Member {
    /// An infinite list of values.
    pub family: u32,
    /// The k-th segment in a role has the family's k-th value, so each value has one segment of each role.
    pub role: u32,
    /// The number of earlier segments in this role.
    pub start: u32,
    /// The number of segments that the role has in the loop; 0 in the prefix.
    pub stride: u32,
}

/// A derived reader would try each kind in turn, which is slow on a long witness and hides what is wrong.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor)
    }
}

struct ValueVisitor;

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "a constant below 2^32, a member of a family, or null")
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Value, E> {
        number.try_into().map(Value::Constant).map_err(|_| E::invalid_value(Unexpected::Unsigned(number), &self))
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Value, A::Error> {
        Member::deserialize(MapAccessDeserializer::new(fields)).map(Value::Member)
    }

    fn visit_unit<E: Error>(self) -> Result<Value, E> {
        Ok(Value::Previous)
    }
}

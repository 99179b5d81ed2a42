//! A witness as JSON.

use serde::{Serialize, Serializer};

use super::text::List;
use crate::{Link, Position, Witness};

#[derive(Serialize)]
struct Lasso<P> {
    loop_start: Option<usize>,
    positions: P,
}

/// What a position has in one round.
#[derive(Serialize)]
struct Concrete<'a> {
    position: usize,
    holds: Vec<&'a str>,
    sets: Vec<&'a str>,
    state: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    states: Vec<(&'a str, Option<&'a str>)>,
    value: u64,
}

fn as_object<S: Serializer>(fields: &[(&str, Option<&str>)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(fields.iter().copied())
}

impl<'a> Concrete<'a> {
    fn new(witness: &'a Witness, index: usize, position: Position<'a>) -> Self {
        let (holds, sets) = (position.holds().collect(), position.sets().collect());
        let states = witness.automata().zip(position.states().map(|state| state.map(|state| state.id)));
        let states = if states.len() > 1 { states.collect() } else { Vec::new() };
        Self { position: index + 1, holds, sets, state: position.state(), states, value: position.value() }
    }
}

/// What a position has in every round.
#[derive(Serialize)]
struct Recurring<'a> {
    #[serde(flatten)]
    first_round: Concrete<'a>,
    /// `None` where the values follow no such rule. Those of the first rounds are then listed.
    step: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values: Option<[u64; 8]>,
    family: Option<u32>,
    same_next: Option<bool>,
}

/// The prefix and round 0 of the loop.
pub(super) fn lasso<'a>(witness: &'a Witness<'a>) -> impl Serialize + use<'a> {
    let positions = witness.positions().enumerate().map(move |(index, position)| Recurring {
        first_round: Concrete::new(witness, index, position),
        step: position.is_regular().then(|| position.step()),
        values: (!position.is_regular()).then(|| std::array::from_fn(|round| position.in_round(round as u64).value())),
        family: position.family(),
        same_next: match witness.link(index) {
            Some(Link::Same) => Some(true),
            Some(Link::Different) | None => Some(false),
            Some(_) => None,
        },
    });
    Lasso { loop_start: witness.loop_start().map(|index| index + 1), positions: List(positions) }
}

/// The first positions of the word.
pub(super) fn unrolled<'a>(witness: &'a Witness<'a>, length: usize) -> impl Serialize + use<'a> {
    List(
        witness.unroll().take(length).enumerate().map(move |(index, position)| Concrete::new(witness, index, position)),
    )
}

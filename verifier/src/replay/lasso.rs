//! A witness with its names resolved and its families checked, so that it stands for one infinite word.

use datalasso_certificates::format::{Member, Turn, Value, Witness};
use datalasso_certificates::formula::NameId;
use datalasso_certificates::index::{Index, Interner, Map, Set, range};
use datalasso_certificates::limits::{Limit, POSITIONS};
use datalasso_certificates::problem::{NameKind, Problem};
use datalasso_certificates::source::quoted;

use super::queues;
use super::three::{FALSE, Truth, UNKNOWN, certain};
use crate::error::{At, Reason, Rejection, ensure};

datalasso_certificates::indices! {
    /// A constant or a family.
    pub(super) OwnerId;
    /// A role of a family.
    pub(super) RoleId;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Constant(u32),
    Family(u32),
    /// The value of the tail that pads a finite word.
    Tail,
}

/// Where the value of a position comes from.
#[derive(Clone, Copy)]
pub(super) struct Seat {
    pub owner: OwnerId,
    /// The role of the segment, at the first position of a segment in a family.
    pub role: Option<RoleId>,
}

pub(super) struct Lasso {
    pub loop_start: usize,
    pub valuations: Vec<Set<NameId>>,
    pub holds: Vec<u32>,
    /// Empty unless the values wait in queues. If they do, there are no seats.
    pub turns: Vec<Turn>,
    pub seats: Vec<Seat>,
    pub owners: Interner<OwnerId, Owner>,
    /// The family and the number of each role.
    pub roles: Interner<RoleId, (OwnerId, u32)>,
    /// Whether the next position has the same value, in every round.
    pub same_next: Vec<Truth>,
}

impl Lasso {
    pub fn new(problem: &Problem, witness: &Witness) -> Result<Self, Rejection> {
        let length = witness.holds.len();
        let whole = |condition, reason| ensure(condition, reason).at(format_args!("the witness"));
        whole(length <= POSITIONS, Limit::Positions.into())?;
        whole(
            length > 0 && [[length, 0], [0, length]].contains(&[witness.values.len(), witness.turns.len()]),
            Reason::Malformed("there must be positions, and a value for each"),
        )?;
        whole(
            witness.loop_start.is_some() == problem.alive.is_none(),
            Reason::Malformed("infinite words need a loop, and finite ones have none"),
        )?;
        whole(witness.loop_start.is_none_or(|start| start < length), Reason::Malformed("the loop is empty"))?;
        whole(
            witness.holds.iter().all(|&valuation| (valuation as usize) < witness.valuations.len()),
            Reason::OutOfRange("valuation"),
        )?;

        let listable = range(problem.names.len()).zip(&problem.names).filter(|(_, name)| name.kind != NameKind::Alive);
        let ids: Map<&str, NameId> = listable.map(|(id, name)| (name.text.as_str(), id)).collect();
        let resolve = |name: &String| ids.get(name.as_str()).copied().ok_or_else(|| Reason::UnknownName(quoted(name)));
        let valuations =
            witness.valuations.iter().map(|names| names.iter().map(resolve).chain(problem.alive.map(Ok)).collect());
        let mut lasso = Self {
            loop_start: witness.loop_start.unwrap_or(length),
            valuations: valuations.collect::<Result<_, _>>().at(format_args!("the witness"))?,
            holds: witness.holds.clone(),
            turns: witness.turns.clone(),
            seats: Vec::with_capacity(length + 1),
            owners: Interner::default(),
            roles: Interner::default(),
            same_next: Vec::with_capacity(length + 1),
        };
        if witness.loop_start.is_none() {
            lasso.holds.push(lasso.valuations.len() as u32);
            lasso.valuations.push(Set::default());
        }
        if !witness.turns.is_empty() {
            queues::check(&witness.turns, lasso.loop_start)?;
            lasso.turns.resize(lasso.holds.len(), Turn(None, None));
            return Ok(lasso);
        }
        lasso.seat(&witness.values)?;
        lasso.check_roles(&witness.values)?;
        if witness.loop_start.is_none() {
            lasso.seats.push(Seat { owner: lasso.owners.intern(Owner::Tail), role: None });
        }
        lasso.link(&witness.values);
        Ok(lasso)
    }

    fn seat(&mut self, values: &[Value]) -> Result<(), Rejection> {
        for (position, value) in values.iter().enumerate() {
            let seat = match *value {
                Value::Constant(constant) => Seat { owner: self.owners.intern(Owner::Constant(constant)), role: None },
                Value::Member(Member { family, role, .. }) => {
                    let owner = self.owners.intern(Owner::Family(family));
                    Seat { owner, role: Some(self.roles.intern((owner, role))) }
                }
                Value::Previous => {
                    let reason = Reason::Malformed("the word and its loop must start with a value of their own");
                    ensure(position != 0 && position != self.loop_start, reason)
                        .at(format_args!("position {}", position + 1))?;
                    Seat { role: None, ..self.seats[position - 1] }
                }
            };
            self.seats.push(seat);
        }
        Ok(())
    }

    /// The segments of each role must take the values 0, 1, 2, … of the family in turn, for ever.
    fn check_roles(&self, values: &[Value]) -> Result<(), Rejection> {
        let (mut in_loop, mut earlier) = (vec![0; self.roles.len()], vec![0; self.roles.len()]);
        self.seats[self.loop_start..].iter().filter_map(|seat| seat.role).for_each(|role| in_loop[role.index()] += 1);
        for (position, (value, seat)) in values.iter().zip(&self.seats).enumerate() {
            if let (Value::Member(member), Some(role)) = (value, seat.role) {
                let stride = if position < self.loop_start { 0 } else { in_loop[role.index()] };
                let is_covered =
                    in_loop[role.index()] > 0 && (member.start, member.stride) == (earlier[role.index()], stride);
                ensure(is_covered, Reason::RoleNotCovered).at(format_args!("position {}", position + 1))?;
                earlier[role.index()] += 1;
            }
        }
        Ok(())
    }

    fn link(&mut self, values: &[Value]) {
        let mut segment = None;
        for position in 0..self.seats.len() {
            let wraps = position + 1 == self.seats.len();
            let next = if wraps { self.loop_start } else { position + 1 };
            if let Some(Value::Member(member)) = values.get(position) {
                segment = Some(member);
            }
            self.same_next.push(if self.seats[position].owner != self.seats[next].owner {
                FALSE
            } else if let (Some(here), Some(Value::Member(there))) = (segment, values.get(next)) {
                // The two numbers differ by `gap + drift × round`.
                let gap = i64::from(there.start) + i64::from(there.stride) * i64::from(wraps) - i64::from(here.start);
                let drift = i64::from(there.stride) - i64::from(here.stride);
                let is_fixed = position < self.loop_start || drift == 0;
                if is_fixed || gap * drift > 0 { certain(gap == 0) } else { UNKNOWN }
            } else {
                certain(true)
            });
        }
    }
}

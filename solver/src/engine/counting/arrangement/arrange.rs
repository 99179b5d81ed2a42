//! Gives values to a track: unrolls it until every class can have its letters, and colours the segments.

use std::collections::VecDeque;

use datalasso_certificates::format::{Member, Value};
use datalasso_certificates::graph::{EdgeId, LetterId, Link};
use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::limits::{Budget, Limit, POSITIONS};

use super::colouring::{Colour, Colouring, OwnerId, Quotas, Segment};
use super::lasso::Lasso;
use super::plain::Plain;
use super::track::Track;
use crate::engine::arithmetic::Int;
use crate::engine::counting::partition::Partition;
use crate::engine::counting::shapes::Shape;

/// A segment has three neighbours at most, so more absorbers than this of one shape are of no use.
const ABSORBERS_OF_A_SHAPE: usize = 4;

/// A family, and the number of one of its roles.
type Role = (OwnerId, u32);

/// Owners of one shape.
struct Kind<'a> {
    shape: &'a Shape,
    is_family: bool,
    /// The owners' numbers end here, and start where those of the kind before end.
    end: usize,
}

impl Track<'_> {
    /// A lasso, or the shape of a class that could not be kept apart from itself. Each further attempt has one
    /// more copy of each owner that costs no finite letter, and a longer loop.
    pub fn arrange(
        &self,
        plain: &Plain,
        partition: &Partition,
        attempts: usize,
        budget: &mut Budget,
    ) -> Result<Result<Lasso, Shape>, Limit> {
        let (prefix, cycle) = (self.segments(&self.prefix), self.segments(&self.cycle));
        let mut supply = [(); 2].map(|()| vec![0; self.graph.alphabet.letters.len()]);
        for (supply, segments) in supply.iter_mut().zip([&prefix, &cycle]) {
            segments.iter().for_each(|segment| supply[segment.letter.index()] += 1);
        }
        let mut clash = Shape::new();
        for copies in 1..=attempts {
            let kinds = self.kinds(partition, copies, &supply[1]);
            let mut quotas = quotas(&kinds, plain, &supply[1])?;
            let rounds = |part: usize| {
                let lacking = quotas.colours[part]
                    .iter()
                    .enumerate()
                    .map(|(letter, colours)| (letter, colours.len().saturating_sub((1 - part) * supply[0][letter])));
                lacking
                    .filter(|&(_, lack)| lack > 0)
                    .map(|(letter, lack)| lack.div_ceil(supply[1][letter]))
                    .max()
                    .unwrap_or(0)
            };
            let (early_rounds, loop_rounds) = (rounds(0), if cycle.is_empty() { 1 } else { rounds(1).max(1) * copies });
            let length = self.prefix.len() + (early_rounds + loop_rounds) * self.cycle.len();
            if length > POSITIONS {
                return Err(Limit::Positions);
            }
            budget.spend(8 * length)?;
            let segments: Vec<Segment> = [prefix.clone(), cycle.repeat(early_rounds + loop_rounds)].concat();
            let loop_start = prefix.len() + early_rounds * cycle.len();
            let mut colouring = Colouring::new(&segments, loop_start, &mut quotas);
            let kind = |owner: OwnerId| &kinds[kinds.partition_point(|kind| kind.end <= owner.index())];
            if let Some(owner) = colouring.mend(plain, &quotas, budget)? {
                clash.clone_from(kind(owner).shape);
                continue;
            }
            let values = values(&segments, loop_start, &colouring.colours, plain, kind);
            return Ok(Ok(self.lasso(early_rounds, loop_rounds, values)));
        }
        Ok(Err(clash))
    }

    fn kinds<'p>(&self, partition: &'p Partition, copies: usize, in_loop: &[usize]) -> Vec<Kind<'p>> {
        let is_free = |(letter, _): &(LetterId, Int)| {
            in_loop[letter.index()] > 0 && self.graph.alphabet.letters[*letter].tag.is_none()
        };
        let groups = partition.groups.iter().map(|(shape, count)| {
            (shape, false, count.to_count() * if shape.iter().all(is_free) { copies } else { 1 })
        });
        let kinds = groups.chain(partition.families.iter().map(|shape| (shape, true, copies)));
        kinds
            .scan(0, |end, (shape, is_family, count)| {
                *end += count;
                Some(Kind { shape, is_family, end: *end })
            })
            .collect()
    }

    /// The positions, given the value of each segment.
    fn lasso(&self, early_rounds: usize, loop_rounds: usize, values: Vec<Value>) -> Lasso {
        let edges: Vec<EdgeId> = [self.prefix.clone(), self.cycle.repeat(early_rounds + loop_rounds)].concat();
        let (mut values, mut value, mut starts_segment) = (values.into_iter(), Value::Previous, true);
        let position = |id: EdgeId| {
            let edge = self.graph.edge(id);
            let is_first = std::mem::replace(&mut starts_segment, edge.letter.is_some() && edge.link != Link::Same);
            if is_first {
                value = values.next().expect("each segment has a value");
            }
            (edge.origin, if is_first || matches!(value, Value::Constant(_)) { value } else { Value::Previous })
        };
        Lasso {
            positions: edges.into_iter().map(position).collect(),
            loop_start: self.prefix.len() + early_rounds * self.cycle.len(),
        }
    }
}

/// The quotas of all owners. A family needs its shape in the loop. A class needs its shape in the prefix, but a
/// lone class that takes any number of a letter of the loop can have it from there.
fn quotas(kinds: &[Kind], plain: &Plain, in_loop: &[usize]) -> Result<Quotas, Limit> {
    let mut quotas = Quotas {
        colours: [(); 2].map(|()| vec![VecDeque::new(); in_loop.len()]),
        absorbers: vec![Vec::new(); in_loop.len()],
    };
    let (mut start, mut colour_count) = (0, 0usize);
    for kind in kinds {
        let (owners, unbounded) = ((start..kind.end).map(OwnerId::new), plain.unbounded(kind.shape));
        for (letter, copies) in kind.shape {
            let takes_any = kind.is_family || unbounded.binary_search(&plain.id(*letter)).is_ok();
            let is_endless = !kind.is_family && takes_any && in_loop[letter.index()] > 0 && owners.len() == 1;
            let copies = if is_endless { 1 } else { copies.to_count() };
            let firm = if takes_any && !kind.is_family {
                plain.thresholds.enough[plain.id(*letter).index()] as usize
            } else {
                copies
            };
            colour_count = colour_count.saturating_add(copies.saturating_mul(owners.len()));
            if colour_count > POSITIONS {
                return Err(Limit::Positions);
            }
            let colours =
                owners.clone().flat_map(|owner| (0..copies).map(move |copy| Colour { owner, is_spare: copy >= firm }));
            quotas.colours[usize::from(kind.is_family || is_endless)][letter.index()].extend(colours);
            quotas.absorbers[letter.index()].extend(owners.clone().take(if takes_any {
                ABSORBERS_OF_A_SHAPE
            } else {
                0
            }));
        }
        start = kind.end;
    }
    Ok(quotas)
}

/// The value of each segment. A family has a role for each copy of a plain letter in its shape, and deals its
/// segments of that letter out to them in turn.
fn values<'k>(
    segments: &[Segment],
    loop_start: usize,
    colours: &[Colour],
    plain: &Plain,
    kind: impl Fn(OwnerId) -> &'k Kind<'k>,
) -> Vec<Value> {
    let (mut dealt, mut in_loop, mut earlier) =
        (Map::<_, usize>::default(), Map::<_, u32>::default(), Map::<_, u32>::default());
    let role = |(place, (segment, colour)): (usize, (&Segment, &Colour))| {
        let Kind { shape, is_family: true, .. } = kind(colour.owner) else { return None };
        let roles = shape
            .iter()
            .flat_map(|(letter, copies)| std::iter::repeat_n(plain.id(*letter), copies.to_count()))
            .enumerate();
        let roles: Vec<usize> =
            roles.filter(|&(_, letter)| letter == plain.id(segment.letter)).map(|(role, _)| role).collect();
        let turn = dealt.entry((colour.owner, roles[0])).or_default();
        *turn += 1;
        let role = (colour.owner, roles[(*turn - 1) % roles.len()] as u32);
        *in_loop.entry(role).or_default() += u32::from(place >= loop_start);
        Some(role)
    };
    let roles: Vec<Option<Role>> = segments.iter().zip(colours).enumerate().map(role).collect();
    let value = |(place, (role, colour)): (usize, (Option<Role>, &Colour))| {
        let Some(role) = role else { return Value::Constant(colour.owner.0) };
        let start = earlier.entry(role).or_default();
        *start += 1;
        Value::Member(Member {
            family: role.0.0,
            role: role.1,
            start: *start - 1,
            stride: if place < loop_start { 0 } else { in_loop[&role] },
        })
    };
    roles.into_iter().zip(colours).enumerate().map(value).collect()
}

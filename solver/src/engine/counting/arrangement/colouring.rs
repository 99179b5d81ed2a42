//! Colours the segments with owners, each a class or a family, so that each owner gets its shape and neighbours that
//! must differ have different owners.

use std::collections::VecDeque;

use datalasso_certificates::graph::LetterId;
use datalasso_certificates::index::{Groups, Index};
use datalasso_certificates::limits::{Budget, Limit};

use super::plain::Plain;

datalasso_certificates::indices! {
    /// A class or a family.
    pub(super) OwnerId;
    /// A segment of the prefix or the loop.
    SegmentId;
}

#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub letter: LetterId,
    /// Whether the next segment must have another value.
    pub is_apart: bool,
}

/// An owner, and whether it could do without this segment.
#[derive(Clone, Copy)]
pub(super) struct Colour {
    pub owner: OwnerId,
    pub is_spare: bool,
}

/// What the owners ask for and accept.
pub(super) struct Quotas {
    /// For the prefix and for the loop, and each letter of the graph: the colours that must be used, each once.
    pub colours: [Vec<VecDeque<Colour>>; 2],
    /// For each letter of the graph, some owners that have it and can take any number more.
    pub absorbers: Vec<Vec<OwnerId>>,
}

pub(super) struct Colouring<'a> {
    segments: &'a [Segment],
    loop_start: usize,
    pub colours: Vec<Colour>,
}

impl<'a> Colouring<'a> {
    /// Meets every quota, with an eye on the segment before. Each named class gets just its own letters.
    pub fn new(segments: &'a [Segment], loop_start: usize, quotas: &mut Quotas) -> Self {
        let mut colours: Vec<Colour> = Vec::with_capacity(segments.len());
        for (place, segment) in segments.iter().enumerate() {
            let barred = colours.last().filter(|_| segments[place - 1].is_apart).map(|colour| colour.owner);
            let open = &mut quotas.colours[usize::from(place >= loop_start)][segment.letter.index()];
            let colour = if open.front().is_some_and(|colour| Some(colour.owner) == barred) {
                open.pop_back()
            } else {
                open.pop_front()
            };
            colours.push(colour.unwrap_or_else(|| {
                let absorbers = &quotas.absorbers[segment.letter.index()];
                Colour {
                    owner: absorbers.iter().copied().find(|&owner| Some(owner) != barred).unwrap_or(absorbers[0]),
                    is_spare: true,
                }
            }));
        }
        Self { segments, loop_start, colours }
    }

    /// The segments that must have another owner than this one.
    fn neighbours(&self, place: usize) -> impl Iterator<Item = usize> {
        let last = self.segments.len() - 1;
        let after = if place < last { Some(place + 1) } else { Some(self.loop_start).filter(|&start| start <= last) };
        let before = [place.checked_sub(1), (place == self.loop_start).then_some(last)].into_iter().flatten();
        before.filter(|&earlier| self.segments[earlier].is_apart).chain(after.filter(|_| self.segments[place].is_apart))
    }

    /// A neighbour that has the same owner.
    fn clash(&self, place: usize) -> Option<usize> {
        self.neighbours(place).find(|&other| self.colours[other].owner == self.colours[place].owner)
    }

    /// Mends clashes one by one, never making a new one. Returns the owner in the first that cannot be mended.
    pub fn mend(&mut self, plain: &Plain, quotas: &Quotas, budget: &mut Budget) -> Result<Option<OwnerId>, Limit> {
        let key =
            |place: usize| 2 * plain.id(self.segments[place].letter).index() + usize::from(place >= self.loop_start);
        let keys: Vec<usize> = (0..self.segments.len()).map(key).collect();
        let alike = Groups::<SegmentId>::new(2 * plain.count(), keys.iter().copied());
        let mut absorbers = vec![Vec::new(); plain.count()];
        quotas
            .absorbers
            .iter()
            .enumerate()
            .for_each(|(letter, owners)| absorbers[plain.id(LetterId::new(letter)).index()].extend(owners));
        for place in 0..self.segments.len() {
            budget.spend(4)?;
            while let Some(other) = self.clash(place) {
                let mut recolour = |place: usize| {
                    self.recolour(place, alike.of(SegmentId::new(keys[place])), &absorbers[keys[place] / 2], budget)
                };
                if !recolour(other)? && !recolour(place)? {
                    return Ok(Some(self.colours[place].owner));
                }
            }
        }
        Ok(None)
    }

    /// Hands a segment to an absorber if its owner can spare one like it, or else trades it for one like it.
    fn recolour(
        &mut self,
        place: usize,
        alike: &[SegmentId],
        absorbers: &[OwnerId],
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        let colour = self.colours[place];
        let fits =
            |&owner: &OwnerId| self.neighbours(place).all(|other| other != place && self.colours[other].owner != owner);
        let (absorber, here) =
            (absorbers.iter().copied().find(fits), alike.partition_point(|other| other.index() < place));
        for other in alike[here..].iter().chain(alike[..here].iter().rev()).map(|other| other.index()) {
            budget.spend(8)?;
            if self.colours[other].owner != colour.owner {
                self.colours.swap(place, other);
                if self.clash(place).is_none() && self.clash(other).is_none() {
                    return Ok(true);
                }
                self.colours.swap(place, other);
            } else if let Some(owner) = absorber.filter(|_| self.colours[other].is_spare) {
                self.colours[other] = colour;
                self.colours[place] = Colour { owner, is_spare: true };
                return Ok(true);
            }
        }
        Ok(false)
    }
}

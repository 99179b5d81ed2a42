//! Divides the letters of a run into valid classes.
//!
//! The method is greedy, and may fail where a division exists. It cannot fail in a cell that fixes the shape of
//! its classes, which is where splitting cells ends.

use datalasso_certificates::graph::{LetterId, Tag};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};

use super::candidate::{Parikh, occurs_in};
use super::classes::{Classes, holds};
use super::shapes::{Shape, is_valid, unbounded};
use crate::engine::arithmetic::{Int, Linear, coefficient, collect};
use crate::engine::sat::Lit;

/// How often the division starts over, with the letter that was left over first.
const ATTEMPTS: usize = 4;

/// Classes for all letters of a run. A letter that the shapes do not use up is unbounded in some group, or is
/// infinite and in some family.
#[derive(Clone, Default)]
pub(crate) struct Partition {
    /// Shapes, each with its number of classes.
    pub groups: Vec<(Shape, Int)>,
    /// Shapes of which there are infinitely many classes.
    pub families: Vec<Shape>,
}

/// What a division is asked for.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub parikh: &'a Parikh,
    /// What each class must meet.
    pub thresholds: &'a [Lit],
    /// Whether to make as many classes as possible, which helps to keep neighbours apart, and not as few.
    pub spread: bool,
}

/// A partition, or a letter that was left over.
pub(super) fn partition(
    classes: &mut Classes,
    request: Request,
    budget: &mut Budget,
) -> Result<Result<Partition, LetterId>, Limit> {
    let alphabet = classes.alphabet;
    let (mut order, tagged): (Vec<_>, Vec<_>) = classes
        .letters()
        .filter(|&letter| occurs_in(request.parikh, letter))
        .partition(|&letter| alphabet.letters[letter].tag.is_none());
    let mut named = Vec::new();
    for tag in (0..alphabet.tags).map(Tag) {
        let letters = tagged.iter().copied().filter(|&letter| alphabet.letters[letter].tag == Some(tag));
        let copies = |letter: LetterId| {
            request.parikh[letter.index()].clone().unwrap_or(classes.thresholds.enough[letter.index()].into())
        };
        let shape: Shape = letters.clone().map(|letter| (letter, copies(letter))).collect();
        let (is_valid, unbounded) = (is_valid(alphabet, &shape), unbounded(alphabet, &shape));
        if let Some(letter) = letters
            .into_iter()
            .find(|letter| !is_valid || (request.parikh[letter.index()].is_none() && !unbounded.contains(letter)))
        {
            return Ok(Err(letter));
        }
        named.extend((!shape.is_empty()).then_some((shape, Int::ONE)));
    }

    order.sort_by_key(|&letter| std::cmp::Reverse(alphabet.letters[letter].bounds.len()));
    let mut attempts = 0;
    loop {
        let mut left = request.parikh.clone();
        tagged.iter().for_each(|letter| left[letter.index()] = Some(Int::ZERO));
        let mut divider =
            Divider { classes, request, absorbers: vec![0; left.len()], left, found: Partition::default(), budget };
        let Some(place) = divider.divide(&order)? else {
            divider.found.groups.extend(named);
            return Ok(Ok(divider.found));
        };
        attempts += 1;
        if attempts == ATTEMPTS || place == 0 {
            return Ok(Err(order[place]));
        }
        order[..=place].rotate_right(1);
    }
}

struct Divider<'a, 'c, 'b> {
    classes: &'a mut Classes<'c>,
    request: Request<'a>,
    left: Parikh,
    /// For each letter, how many groups and families can take any number of it.
    absorbers: Vec<isize>,
    found: Partition,
    budget: &'a mut Budget<'b>,
}

impl Divider<'_, '_, '_> {
    /// The place of a letter that is left over, if any is. Joining a group may bound a letter that was done.
    fn divide(&mut self, order: &[LetterId]) -> Result<Option<usize>, Limit> {
        for _ in 0..2 {
            for (place, &letter) in order.iter().enumerate() {
                while occurs_in(&self.left, letter)
                    && (!self.is_done(letter) || (self.request.spread && self.left[letter.index()].is_some()))
                {
                    if !self.open_class(letter)? && (self.is_done(letter) || !self.join(letter)?) {
                        break;
                    }
                }
                if !self.is_done(letter) {
                    return Ok(Some(place));
                }
            }
        }
        Ok(order.iter().position(|&letter| !self.is_done(letter)))
    }

    fn is_done(&self, letter: LetterId) -> bool {
        !occurs_in(&self.left, letter) || self.absorbers[letter.index()] > 0
    }

    /// A small valid class that meets the `wanted` literals, from what is left and what `base` has already.
    fn find(&mut self, wanted: &[Lit], base: &Shape, only_infinite: bool) -> Result<Option<Shape>, Limit> {
        let limit = |letter: LetterId| {
            let left = self.left[letter.index()].as_ref()?;
            Some(if only_infinite { Int::ZERO } else { left + coefficient(base, letter).unwrap_or(&Int::ZERO) })
        };
        let available = self.classes.only(|letter| limit(letter).is_none_or(|limit| limit.is_positive()));
        let mut conditions = [self.request.thresholds, &available, wanted].concat();
        loop {
            let Ok(shape) = self.classes.find(&conditions, self.budget)? else { return Ok(None) };
            let known = conditions.len();
            for (letter, copies) in &shape {
                if let Some(limit) = limit(*letter).filter(|limit| copies > limit) {
                    conditions.push(!self.classes.at_least(*letter, &limit + &Int::ONE));
                }
            }
            if conditions.len() == known {
                return Ok(Some(shape));
            }
        }
    }

    /// Puts the letter into new classes. An infinite one goes where it costs no finite letter, if it can.
    fn open_class(&mut self, letter: LetterId) -> Result<bool, Limit> {
        let (none, is_infinite) = (Shape::new(), self.left[letter.index()].is_none());
        let wanted = if is_infinite { self.classes.many(letter) } else { holds(letter) };
        let mut shape = self.find(&[wanted], &none, is_infinite)?;
        if is_infinite && shape.is_none() {
            if let Some(family) = self.find(&[holds(letter)], &none, true)? {
                family.iter().for_each(|(member, _)| self.absorbers[member.index()] += 1);
                self.found.families.push(family);
                return Ok(true);
            }
            shape = self.find(&[wanted], &none, false)?;
        }
        let Some(shape) = shape else { return Ok(false) };
        let takes_all =
            unbounded(self.classes.alphabet, &shape).contains(&letter) && (is_infinite || !self.request.spread);
        let copies = self.take(&shape, takes_all.then_some(Int::ONE));
        self.add_group(shape, copies);
        Ok(true)
    }

    /// Adds the letter, and what it needs, to classes that exist.
    fn join(&mut self, letter: LetterId) -> Result<bool, Limit> {
        let is_infinite = self.left[letter.index()].is_none();
        for place in 0..self.found.groups.len() {
            let (base, copies) = self.found.groups[place].clone();
            let mut wanted: Vec<Lit> =
                base.iter().map(|(member, copies)| self.classes.at_least(*member, copies.clone())).collect();
            let one_more = Linear::new([(letter, 1)], coefficient(&base, letter).unwrap_or(&Int::ZERO) + &Int::ONE);
            wanted.push(if is_infinite { self.classes.many(letter) } else { self.classes.literal(&one_more) });
            let Some(shape) = self.find(&wanted, &base, false)? else { continue };
            let extra = collect(shape.iter().cloned().chain(base.iter().map(|(member, copies)| (*member, -copies))));
            let joined = self.take(&extra, Some(if is_infinite { Int::ONE } else { copies.clone() }));
            self.found.groups[place].1 -= &joined;
            if joined == copies {
                self.found.groups.remove(place);
                unbounded(self.classes.alphabet, &base)
                    .into_iter()
                    .for_each(|member| self.absorbers[member.index()] -= 1);
            }
            self.add_group(shape, joined);
            return Ok(true);
        }
        Ok(false)
    }

    /// Takes the letters from what is left as often as possible, up to `most` times. Returns how often.
    fn take(&mut self, letters: &Shape, most: Option<Int>) -> Int {
        let possible =
            letters.iter().filter_map(|(letter, copies)| Some(self.left[letter.index()].as_ref()?.div_floor(copies)));
        let times = possible.chain(most).min().unwrap_or(Int::ONE);
        for (letter, copies) in letters {
            self.left[letter.index()].iter_mut().for_each(|left| *left -= &(copies * &times));
        }
        times
    }

    fn add_group(&mut self, shape: Shape, copies: Int) {
        unbounded(self.classes.alphabet, &shape).into_iter().for_each(|letter| self.absorbers[letter.index()] += 1);
        self.found.groups.push((shape, copies));
    }
}

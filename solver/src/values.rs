//! Gives each position of a witness an integer, in each round.
//!
//! Constants get the first numbers, and the rest are dealt out to the families in turn. Where values wait in queues,
//! the positions of the loop that share queues are a family if one of them brings fresh values.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use datalasso_certificates::format::{Member, Turn, Value, Witness};
use datalasso_certificates::index::{Index, Map};

/// The positions that are gone through to see whether the values follow a rule.
const LONGEST_TRIAL: usize = 4_000_000;

/// In round `k` the value is `first + step × k`, if it is regular.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub first: u64,
    pub step: u64,
    /// From 1, and 0 for a constant.
    pub family: u32,
    pub is_regular: bool,
}

impl Rule {
    fn new(first: u64, step: u64, family: u32) -> Self {
        Self { first, step, family, is_regular: true }
    }
}

#[derive(Debug)]
pub(crate) struct Values {
    /// By position.
    pub rules: Vec<Rule>,
    /// The latest round that was asked for.
    replay: Mutex<Replay>,
}

impl Values {
    /// The verifier must have accepted the witness.
    pub fn new(witness: &Witness) -> Self {
        let (turns, start) = (&witness.turns[..], witness.loop_start.unwrap_or(witness.turns.len()));
        let rules = if turns.is_empty() { of_families(&witness.values) } else { of_queues(turns, start) };
        Self { rules, replay: Mutex::new(Replay::new(turns, start)) }
    }

    pub fn at(&self, position: usize, round: u64) -> u64 {
        let rule = self.rules[position];
        if rule.is_regular {
            return rule.first + rule.step * round;
        }
        let mut replay = self.replay.lock().unwrap_or_else(PoisonError::into_inner);
        if replay.rounds > round + 1 {
            *replay = Replay::new(&replay.turns, replay.start);
        }
        while replay.rounds <= round {
            replay.advance(|position, round| self.rules[position].first + self.rules[position].step * round);
        }
        replay.values[position]
    }
}

fn of_families(values: &[Value]) -> Vec<Rule> {
    let (mut constants, mut families) = (Map::<u32, u32>::default(), Map::<u32, u32>::default());
    for value in values {
        let (numbers, key) = match *value {
            Value::Constant(constant) => (&mut constants, constant),
            Value::Member(member) => (&mut families, member.family),
            Value::Previous => continue,
        };
        let next = numbers.len() as u32 + 1;
        numbers.entry(key).or_insert(next);
    }
    let (taken, turn) = (constants.len() as u64, families.len() as u64);
    let mut rules: Vec<Rule> = Vec::with_capacity(values.len());
    for value in values {
        rules.push(match *value {
            Value::Constant(constant) => Rule::new(constants[&constant].into(), 0, 0),
            Value::Member(Member { family, start, stride, .. }) => {
                let family = families[&family];
                Rule::new(taken + u64::from(family) + turn * u64::from(start), turn * u64::from(stride), family)
            }
            Value::Previous => rules[rules.len() - 1],
        });
    }
    rules
}

/// Passes values through the queues, a round at a time.
#[derive(Debug)]
struct Replay {
    turns: Vec<Turn>,
    start: usize,
    queues: Vec<VecDeque<u64>>,
    /// By position: the prefix, and the latest round.
    values: Vec<u64>,
    rounds: u64,
}

impl Replay {
    fn new(turns: &[Turn], start: usize) -> Self {
        Self {
            turns: turns.to_vec(),
            start,
            queues: vec![VecDeque::new(); turns.len()],
            values: vec![0; turns.len()],
            rounds: 0,
        }
    }

    /// `fresh` gives the value that a position brings in a round.
    fn advance(&mut self, fresh: impl Fn(usize, u64) -> u64) {
        for position in if self.rounds == 0 { 0 } else { self.start }..self.turns.len() {
            let Turn(take, put) = self.turns[position];
            let taken = take.and_then(|queue| self.queues[queue.index()].pop_front());
            self.values[position] = taken.unwrap_or_else(|| fresh(position, self.rounds));
            put.into_iter().for_each(|queue| self.queues[queue.index()].push_back(self.values[position]));
        }
        self.rounds += 1;
    }
}

/// For each position of the loop, the first one with which it shares queues, directly or through others.
fn groups(turns: &[Turn], start: usize) -> Vec<usize> {
    let (mut group, mut users) = (Vec::from_iter(0..turns.len()), vec![Vec::new(); turns.len()]);
    let queues = |position: usize| [turns[position].0, turns[position].1].into_iter().flatten().map(Index::index);
    (start..turns.len()).for_each(|position| queues(position).for_each(|queue| users[queue].push(position)));
    for first in start..turns.len() {
        let mut open = Vec::from_iter((group[first] == first).then_some(first));
        while let Some(position) = open.pop() {
            group[position] = first;
            queues(position).for_each(|queue| open.append(&mut users[queue]));
        }
    }
    group
}

/// A family starts with the values that the prefix leaves to it, in the order in which the loop takes them.
///
/// Once those are gone, a queue with n putters hands on its values in a pattern that repeats after n rounds. So a rule
/// that fits two such periods fits for ever.
fn of_queues(turns: &[Turn], start: usize) -> Vec<Rule> {
    let (length, group) = (turns.len(), groups(turns, start));
    let fresh = (0..length).filter(|&position| turns[position].0.is_none());
    let mut brought = Map::<usize, Vec<usize>>::default();
    fresh
        .clone()
        .filter(|&position| position >= start)
        .for_each(|position| brought.entry(group[position]).or_default().push(position));
    let mut putters = vec![0; length];
    turns[start..].iter().filter_map(|turn| turn.1).for_each(|queue| putters[queue.index()] += 1);
    let waiting =
        turns[..start].iter().map(|turn| isize::from(turn.1.is_some()) - isize::from(turn.0.is_some())).sum::<isize>();
    let needed = waiting.unsigned_abs() + 2 * putters.into_iter().max().unwrap_or(0) + 2;
    let rounds = needed.min(2 + LONGEST_TRIAL / (1 + length - start));

    // At first a value is known by the position that brings it.
    let (mut replay, mut left) = (Replay::new(turns, start), Map::<usize, Vec<usize>>::default());
    let mut is_constant: Vec<bool> = (0..length).map(|position| position < start).collect();
    for _ in 0..rounds {
        replay.advance(|position, _| position as u64);
        for position in (start..length).filter(|&position| brought.contains_key(&group[position])) {
            let origin = replay.values[position] as usize;
            left.entry(group[position]).or_default().extend(std::mem::take(&mut is_constant[origin]).then_some(origin));
        }
    }
    let (mut rules, mut taken) = (vec![Rule::new(0, 0, 0); length], 0);
    for position in fresh.filter(|&position| is_constant[position]) {
        taken += 1;
        rules[position].first = taken;
    }
    let (turn, mut family_of) = (brought.len() as u64, Map::<u64, u32>::default());
    for (family, first) in (1..).zip((start..length).filter(|first| brought.contains_key(first))) {
        for (number, &position) in (0..).zip(left[&first].iter().chain(&brought[&first])) {
            let step = if position < start { 0 } else { turn * brought[&first].len() as u64 };
            rules[position] = Rule::new(taken + u64::from(family) + turn * number, step, family);
            family_of.insert(rules[position].first, family);
        }
    }

    let (seeds, mut replay, mut is_regular) =
        (rules.clone(), Replay::new(turns, start), vec![rounds == needed; length]);
    for round in 0..rounds as u64 {
        replay.advance(|position, round| seeds[position].first + seeds[position].step * round);
        for position in if round == 0 { 0 } else { start }..length {
            let (rule, value) = (&mut rules[position], replay.values[position]);
            match round {
                0 => (rule.first, rule.family) = (value, family_of.get(&value).copied().unwrap_or(0)),
                1 => rule.step = value.saturating_sub(rule.first),
                _ => {}
            }
            is_regular[group[position]] &= value == rule.first + rule.step * round;
        }
    }
    for position in (start..length).filter(|&position| turns[position].0.is_some() && !is_regular[group[position]]) {
        rules[position] = Rule { step: 0, is_regular: false, ..rules[position] };
    }
    rules
}

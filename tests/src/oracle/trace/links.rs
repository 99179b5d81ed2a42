//! Data words, given by the links within their classes.
//!
//! The values 1 2 1 3 2 4 3 5 4 … are the distances 0 0 2 0 3 0 3 0 3 …, where 0 is a new value. The last two repeat
//! for ever, so this is a lasso, although each value lives across two rounds and none recurs.

use std::collections::HashMap;
use std::fmt;

use crate::oracle::word::{Names, Word};
use crate::tree::Named;

/// The state that each automaton enters, by its number. The one without a name has number 0.
pub type States = [usize; 1 + Named::MOST];

/// One position.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Event {
    pub names: Names,
    pub states: States,
    /// The distance to the previous position of its class, or 0 if it is the first.
    pub back: usize,
}

/// What follows the listed events.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    /// Nothing.
    Finite,
    /// Anything, or nothing.
    Open,
    /// The last so many events, for ever.
    Repeats(usize),
    /// The names and states of the last so many events, for ever, with any values.
    Drifts(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Trace {
    pub events: Vec<Event>,
    pub ending: Ending,
}

/// No more positions are unrolled to see whether links repeat.
const LONGEST_UNROLLING: usize = 200_000;
/// The positions that are kept after the first round if they do not.
const DRIFT: usize = 200;

impl Trace {
    /// Reads a word whose names and states repeat after `length` positions, from `loop_start` on.
    ///
    /// Its values must come from first-in, first-out queues, or from families. Then the links either repeat once the
    /// values of the prefix are used up, which takes at most a round for each, or differ from each round to the next.
    pub fn read(word: impl Iterator<Item = (Names, States, u64)>, length: usize, loop_start: Option<usize>) -> Self {
        let mut latest = HashMap::new();
        let mut events = word.enumerate().map(|(i, (names, states, value))| {
            let back = latest.insert(value, i).map_or(0, |previous| i - previous);
            Event { names, states, back }
        });
        let Some(start) = loop_start else { return Self { events: events.collect(), ending: Ending::Finite } };
        let period = length - start;
        let half = start + (start + 12) * period;
        let mut events: Vec<Event> = events.by_ref().take((2 * half).min(length + LONGEST_UNROLLING)).collect();
        let last_change = (length..events.len()).rfind(|&i| events[i] != events[i - period]);
        let listed = last_change.map_or(length, |i| i + 1);
        let repeats = listed <= half && events.len() == 2 * half;
        events.truncate(if repeats { listed } else { length + DRIFT });
        Self { events, ending: if repeats { Ending::Repeats(period) } else { Ending::Drifts(period) } }
    }

    /// The trace of a word, with the states of the named automata at each of its listed positions.
    pub fn of(word: &Word, states: impl Fn(usize) -> States) -> Self {
        let positions = (0..).take_while(|&i| word.reaches(i)).map(|i| {
            let (family, number) = word.value(i);
            let mut states = states(i - word.round(i) * word.loop_length());
            states[0] = word.at(i).state;
            (word.at(i).names, states, (family as u64) << 32 | number as u64)
        });
        Self::read(positions, word.positions.len(), (!word.is_finite()).then_some(word.loop_start))
    }

    /// Position `i`, which must be listed unless the trace repeats.
    pub fn at(&self, i: usize) -> &Event {
        match self.ending {
            Ending::Repeats(period) if i >= self.events.len() => {
                &self.events[self.events.len() - period + (i - self.events.len()) % period]
            }
            _ => &self.events[i],
        }
    }

    /// The same names and states, and no value twice.
    pub(super) fn without_values(&self) -> Self {
        let ending = if let Ending::Drifts(period) = self.ending { Ending::Repeats(period) } else { self.ending };
        Self { events: self.events.iter().map(|event| Event { back: 0, ..*event }).collect(), ending }
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let shown = if matches!(self.ending, Ending::Drifts(_)) { 40 } else { usize::MAX };
        let mut values = Vec::new();
        for (i, event) in self.events.iter().enumerate().take(shown) {
            values.push(if event.back == 0 { i } else { values[i - event.back] });
            let names: String = ('A'..='z').filter(|&name| event.names.contains(name)).collect();
            let states = event.states.map(|state| state.to_string()).concat();
            let mark = if self.ending == Ending::Repeats(self.events.len() - i) { "links repeat from: " } else { "" };
            write!(out, "{mark}[{{{names}}} states {states} value {}] ", values[i])?;
        }
        out.write_str(if self.ending == Ending::Finite { "end" } else { "…" })
    }
}

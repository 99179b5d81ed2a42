//! The positions of a trace at which formulas are evaluated, and the two ways to step through them.
//!
//! The window on a lasso has some rounds more than are listed, and a step out of it leads back into its last round.
//! That is exact if each truth repeats from there on. Each operator depends only on later positions, or on earlier
//! ones within the *reach* of a class. So by induction a truth repeats for ever if it has done so over that reach.
//! [`Window::table`] checks this, and if it ever fails, the evaluation is void and needs a wider window.

use std::cell::Cell;

use super::kleene::Kleene;
use super::links::{Ending, Event, Trace};

/// A truth for each position of the window.
pub type Table = Vec<Kleene>;

/// What the temporal operators step through.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    Whole,
    Own,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Next {
    At(usize),
    Nothing,
    Unknown,
}

pub struct Window<'t> {
    trace: &'t Trace,
    pub length: usize,
    /// After how many positions truth is taken to repeat. It is 0 unless the trace does.
    pub period: usize,
    reach: usize,
    /// For each position, the first of its class. On a lasso it goes on past the window, so far that each later
    /// position is like one of these, seen from any position of the window.
    pub classes: Vec<usize>,
    /// The next position of each one's class.
    followers: Vec<Next>,
    /// What comes after the last position.
    end: Next,
    is_void: Cell<bool>,
}

impl<'t> Window<'t> {
    /// On a lasso, a period is `multiple` rounds, and truth has `periods` of them to settle.
    pub fn new(trace: &'t Trace, multiple: usize, periods: usize) -> Self {
        let (period, reach) = match trace.ending {
            Ending::Repeats(round) => (round * multiple, reach(trace, round).max(round * multiple)),
            Ending::Finite | Ending::Open | Ending::Drifts(_) => (0, 0),
        };
        let length = trace.events.len() + reach + periods * period;
        let (end, last_of_class) = match trace.ending {
            Ending::Finite => (Next::Nothing, Next::Nothing),
            Ending::Open | Ending::Drifts(_) => (Next::Unknown, Next::Unknown),
            Ending::Repeats(_) => (Next::At(length - period), Next::Nothing),
        };
        let horizon = length + reach + 4 * period;
        let (classes, followers) = (Vec::with_capacity(horizon), vec![last_of_class; length]);
        let mut window = Self { trace, length, period, reach, classes, followers, end, is_void: Cell::new(false) };
        for i in 0..horizon {
            let previous = window.previous(Scope::Own, i);
            window.classes.push(previous.map_or(i, |previous| window.classes[previous]));
            if let Some(previous) = previous.filter(|&previous| previous < length) {
                window.followers[previous] = Next::At(window.fold(i));
            }
        }
        window
    }

    pub fn at(&self, i: usize) -> &'t Event {
        self.trace.at(i)
    }

    /// The position of the window that has the same truths as `i`.
    pub fn fold(&self, i: usize) -> usize {
        if i < self.length { i } else { self.length - self.period + (i - self.length) % self.period }
    }

    pub fn next(&self, scope: Scope, i: usize) -> Next {
        match scope {
            Scope::Whole if i + 1 < self.length => Next::At(i + 1),
            Scope::Whole => self.end,
            Scope::Own => self.followers[i],
        }
    }

    pub fn previous(&self, scope: Scope, i: usize) -> Option<usize> {
        match scope {
            Scope::Whole => i.checked_sub(1),
            Scope::Own => Some(i - self.at(i).back).filter(|&previous| previous < i),
        }
    }

    /// Whether there is a position of which nothing is known.
    pub fn unseen(&self) -> Kleene {
        if self.end == Next::Unknown { Kleene::Unknown } else { Kleene::False }
    }

    pub fn table(&self, truth: impl FnMut(usize) -> Kleene) -> Table {
        self.checked((0..self.length).map(truth).collect())
    }

    pub fn checked(&self, table: Table) -> Table {
        let from = self.length - self.reach;
        self.void_unless(table[from..] == table[from - self.period..self.length - self.period]);
        table
    }

    pub fn void_unless(&self, has_settled: bool) {
        self.is_void.set(self.is_void.get() || !has_settled);
    }

    /// Whether a table since the last call has not settled.
    pub fn take_void(&self) -> bool {
        self.is_void.take()
    }
}

/// The longest way back from a position of the loop, to the start of its class or to its own place in the loop.
fn reach(trace: &Trace, round: usize) -> usize {
    let back = |place: usize| trace.events[trace.events.len() - round + place].back;
    let way = |start: usize| {
        let (mut place, mut distance) = (start, 0);
        while back(place) > 0 && (distance == 0 || place != start) {
            distance += back(place);
            place = (place + round - back(place) % round) % round;
        }
        distance
    };
    (0..round).map(way).max().unwrap_or(0)
}

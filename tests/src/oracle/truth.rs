//! The truth of a formula at every position of an infinite word, held exactly in a finite table.
//!
//! On a [`Word`], each formula's truth repeats from some round on. A [`Rhythm`] says from where and how often.
//! The evaluators work out a safe rhythm for each operator, and then apply its definition position by position.

use super::Word;

/// After the prefix and `rounds` rounds, truth repeats every `period` rounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rhythm {
    rounds: usize,
    period: usize,
}

fn lcm(a: usize, b: usize) -> usize {
    (1..=b).map(|factor| factor * a).find(|multiple| multiple.is_multiple_of(b)).expect("a × b is a multiple of b")
}

impl Rhythm {
    /// That of the names.
    pub const STEADY: Self = Self { rounds: 0, period: 1 };

    /// Fits both operands.
    pub fn join(self, other: Self) -> Self {
        Self { rounds: self.rounds.max(other.rounds), period: lcm(self.period, other.period) }
    }

    /// Fits a past operator, which has seen all that it will ever see after one whole period.
    pub fn delayed(self) -> Self {
        Self { rounds: self.rounds + self.period, ..self }
    }

    /// Fits an operator that compares values. From the returned round on, a moving value has left the constants
    /// behind, and occurs only where the operand repeats. One period later it has moved on by a whole number of
    /// the operand's periods at each place where it occurs.
    pub fn across_classes(self, word: &Word) -> Self {
        let (mut start, mut stride, mut strides) = (0, 1, 1);
        for position in &word.positions {
            start = position.value.start.max(start);
            stride = position.value.stride.max(stride);
            strides = lcm(strides, position.value.stride.max(1));
        }
        Self { rounds: start + stride * (self.rounds + 1) + 1, period: self.period * strides }
    }

    /// Whether position `i` lies where truth repeats.
    pub fn repeats_at(self, word: &Word, i: usize) -> bool {
        i >= word.after(self.rounds)
    }

    /// The end of a whole period that comes after `i` and its neighbour, and after the last position at which a
    /// moving value equals that of `i`. Seen from `i`, each later position is like one of that period.
    pub fn horizon(self, word: &Word, i: usize) -> usize {
        word.after(self.rounds.max(word.round(i) + 2).max(word.value(i).1 + 1) + self.period)
    }
}

pub struct Truth {
    pub rhythm: Rhythm,
    table: Vec<bool>,
    repeat_from: usize,
}

impl Truth {
    /// Asks `holds` about each position up to the end of the first period. The rhythm is then tightened, so that
    /// tables do not grow with each level of nesting.
    pub fn tabulate(word: &Word, rhythm: Rhythm, holds: impl Fn(usize) -> bool) -> Self {
        let mut table: Vec<bool> = (0..word.after(rhythm.rounds + rhythm.period)).map(holds).collect();
        let round = |number: usize| &table[word.after(number)..word.after(number + 1)];
        let Rhythm { mut rounds, period } = rhythm;
        let fits = |shorter: &usize| {
            period.is_multiple_of(*shorter)
                && (*shorter..period).all(|r| round(rounds + r) == round(rounds + r - shorter))
        };
        let period = (1..period).find(fits).unwrap_or(period);
        while rounds > 0 && round(rounds - 1) == round(rounds - 1 + period) {
            rounds -= 1;
        }
        table.truncate(word.after(rounds + period));
        Self { rhythm: Rhythm { rounds, period }, table, repeat_from: word.after(rounds) }
    }

    pub fn at(&self, i: usize) -> bool {
        match self.table.get(i) {
            Some(&truth) => truth,
            None => self.table[self.repeat_from + (i - self.repeat_from) % (self.table.len() - self.repeat_from)],
        }
    }

    pub fn is_always(&self) -> bool {
        !self.table.contains(&false)
    }

    /// At how many positions with the value of `i` it holds. `usize::MAX` stands for infinitely many.
    pub fn count_in_class(&self, word: &Word, i: usize) -> usize {
        let members = (0..self.rhythm.horizon(word, i)).filter(|&j| self.at(j) && word.same_value(i, j));
        let recurs = |j| self.rhythm.repeats_at(word, j) && word.at(j).value.stride == 0;
        members.fold(0, |count, j| if recurs(j) { usize::MAX } else { count.saturating_add(1) })
    }
}

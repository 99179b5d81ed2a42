//! A run with counts, which the cells have yet to confirm.

use datalasso_certificates::format::{CellId, Term};
use datalasso_certificates::graph::LetterId;
use datalasso_certificates::index::{Index, Set};

use super::run::Run;
use super::word::{Atom, Word};
use crate::engine::arithmetic::{Int, coefficient};
use crate::engine::sat::Lit;

/// A Parikh vector: how many copies of each letter there are, with `None` for infinitely many.
pub(crate) type Parikh = Vec<Option<Int>>;

pub(super) struct Candidate {
    pub run: Run,
    /// For each letter, how often the stem emits it, and whether the cycle does.
    letters: Vec<(Int, bool)>,
    /// The counts in cells that are asserted to be infinite.
    infinite: Set<Term>,
}

impl Candidate {
    pub fn new(run: Run, asserted: &[Lit], word: &Word) -> Self {
        let (graph, mut letters) = (word.graph, vec![(Int::ZERO, false); word.graph.alphabet.letters.len()]);
        for (edge, times) in &run.stem.flow {
            graph.edge(*edge).letter.into_iter().for_each(|letter| letters[letter.index()].0 += times);
        }
        run.cycle
            .iter()
            .filter_map(|&edge| graph.edge(edge).letter)
            .for_each(|letter| letters[letter.index()].1 = true);
        let infinite = |lit: &Lit| {
            if let (&Atom::Infinite(term), true) = (word.atom(*lit), lit.is_positive()) { Some(term) } else { None }
        };
        Self { run, letters, infinite: asserted.iter().filter_map(infinite).collect() }
    }

    /// The value at the cut.
    pub fn count(&self, term: Term, word: &Word) -> Int {
        let stem = &self.run.stem;
        match term {
            Term::Letters(CellId(0), letter) => self.letters[letter.index()].0.clone(),
            Term::Letters(..) | Term::Classes(_) => coefficient(&stem.counts, term).cloned().unwrap_or_default(),
            Term::Ends(set) => u32::from(word.sets[set.index()].binary_search(&stem.end.0).is_ok()).into(),
            Term::Marked(..) | Term::Edges(_) => {
                stem.flow.iter().filter(|(edge, _)| word.counts(term, *edge)).map(|(_, times)| times.clone()).sum()
            }
        }
    }

    pub fn is_infinite(&self, term: Term, word: &Word) -> bool {
        match term {
            Term::Letters(CellId(0), letter) => self.letters[letter.index()].1,
            Term::Letters(..) | Term::Classes(_) | Term::Ends(_) => self.infinite.contains(&term),
            Term::Marked(..) | Term::Edges(_) => self.run.cycle.iter().any(|&edge| word.counts(term, edge)),
        }
    }

    pub fn occurs(&self, term: Term, word: &Word) -> bool {
        self.is_infinite(term, word) || self.count(term, word).is_positive()
    }

    /// A part of the acceptance condition counts as met only where that is asserted.
    pub fn meets(&self, lit: Lit, word: &Word) -> bool {
        lit.is_positive()
            == match word.atom(lit) {
                Atom::AtLeast(any) if any.is_any() => any.sum.iter().any(|&(term, _)| self.occurs(term, word)),
                Atom::AtLeast(inequality) => inequality.holds(|term| self.count(term, word)),
                Atom::Infinite(term) => self.is_infinite(*term, word),
                Atom::Accepts(_) => false,
            }
    }

    pub fn parikh(&self, cell: CellId, word: &Word) -> Parikh {
        let of_letter =
            |letter| Some(Term::Letters(cell, LetterId::new(letter))).filter(|&term| !self.is_infinite(term, word));
        (0..self.letters.len()).map(|letter| of_letter(letter).map(|term| self.count(term, word))).collect()
    }
}

pub(super) fn occurs_in(parikh: &Parikh, letter: LetterId) -> bool {
    parikh[letter.index()].as_ref().is_none_or(Int::is_positive)
}

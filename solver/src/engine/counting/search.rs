//! The search of one stage: varisat proposes flags, and candidates confirm them or answer with clauses.
//!
//! Of varisat's model only those literals are asserted that some candidate has needed, so that the arithmetic
//! stays small and its lemmas stay general.

use datalasso_certificates::format::StepId;
use datalasso_certificates::index::Set;
use datalasso_certificates::limits::{Budget, Limit};

use super::candidate::Candidate;
use super::cells::Cells;
use super::lemmas::Proof;
use super::partition::Partition;
use super::run::{Found, Runs, connect};
use super::word::Word;
use crate::engine::sat::{Flags, Lit};

/// With this many splits asserted, fractions are left to the arithmetic, which is sure to end. That is slow on a
/// large graph, which gets one more split for so many edges.
const SPLITS: usize = 12;
const EDGES_PER_SPLIT: usize = 32;

pub(super) enum Searched {
    /// The step of the empty clause.
    Refuted(StepId),
    /// An accepting run whose letters fall into valid classes. Its links are yet to be met.
    Found(Candidate, Partition),
}

pub(super) fn search(proof: &mut Proof, budget: &mut Budget) -> Result<Searched, Limit> {
    proof.word.accept();
    let (mut cells, runs) = (Cells::new(proof, budget)?, Runs::new(proof.word.graph));
    let mut proposer = Proposer { runs, chosen: Vec::new(), splits: Vec::new(), assumptions: Vec::new() };
    Flags::with(&budget.stop_signal(), |flags| {
        loop {
            let word = &mut proof.word;
            if let Some(step) = word.contradiction {
                return Ok(Searched::Refuted(step));
            }
            word.unseen.drain(..).for_each(|step| flags.add(word.log.clause(step), step));
            if let Some(step) = flags.solve(&mut word.log, budget)? {
                return Ok(Searched::Refuted(step));
            }
            proposer.assumptions.append(&mut cells.assumptions);
            if let Some(candidate) = proposer.propose(flags, word, budget)?
                && !connect(&candidate.run, word)
                && let Some(partition) = cells.confirm(proof, &candidate, budget)?
            {
                return Ok(Searched::Found(candidate, partition));
            }
        }
    })
}

/// Turns models into candidates.
struct Proposer {
    runs: Runs,
    /// Literals of the model that meet constraints.
    chosen: Vec<Lit>,
    /// Literals of the model that keep counts from being fractions. They last until there is a candidate.
    splits: Vec<Lit>,
    /// Literals that are tried although they need not be in the model. They last until there is no candidate.
    assumptions: Vec<Lit>,
}

impl Proposer {
    /// A candidate that meets every constraint, or `None` after clauses against the model or the assumptions have been
    /// added.
    fn propose(&mut self, flags: &Flags, word: &mut Word, budget: &mut Budget) -> Result<Option<Candidate>, Limit> {
        self.chosen.retain(|&lit| flags.holds(lit));
        self.splits.retain(|&lit| flags.holds(lit));
        loop {
            let mut asserted = [&word.units[..], &self.chosen, &self.splits].concat();
            let is_asserted: Set<Lit> = asserted.iter().copied().collect();
            let is_open = |&assumption: &Lit| !is_asserted.contains(&assumption) && !is_asserted.contains(&!assumption);
            asserted.extend(self.assumptions.iter().copied().filter(is_open));
            match self.runs.find(
                &asserted,
                self.splits.len() < SPLITS + word.graph.edges.len() / EDGES_PER_SPLIT,
                word,
                budget,
            )? {
                Found::Solved(run) => {
                    let candidate = Candidate::new(run, &asserted, word);
                    if !self.choose(&candidate, is_asserted, flags, word, budget)? {
                        self.splits.clear();
                        return Ok(Some(candidate));
                    }
                }
                Found::Refuted => {
                    self.assumptions.clear();
                    return Ok(None);
                }
                Found::Split(lit) => self.splits.push(lit.signed(flags.holds(lit))),
            }
        }
    }

    /// Gives each broken constraint a literal of the model, which may in turn break others. Returns whether any
    /// was broken.
    fn choose(
        &mut self,
        candidate: &Candidate,
        mut is_asserted: Set<Lit>,
        flags: &Flags,
        word: &Word,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        let known = self.chosen.len();
        loop {
            let before = self.chosen.len();
            for clause in &word.constraints {
                budget.spend(12 * clause.len())?;
                if !clause.iter().any(|&lit| {
                    is_asserted.contains(&lit) || (!is_asserted.contains(&!lit) && candidate.meets(lit, word))
                }) {
                    let lit = *clause.iter().find(|&&lit| flags.holds(lit)).expect("the model meets every constraint");
                    is_asserted.insert(lit);
                    self.chosen.push(lit);
                }
            }
            if self.chosen.len() == before {
                return Ok(before > known);
            }
        }
    }
}

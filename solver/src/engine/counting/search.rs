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
use super::run::{Runs, connect};
use super::word::Word;
use crate::engine::sat::{Flags, Lit};

pub(super) enum Searched {
    /// The step of the empty clause.
    Refuted(StepId),
    /// An accepting run whose letters fall into valid classes. Its links are yet to be met.
    Found(Candidate, Partition),
}

pub(super) fn search(proof: &mut Proof, budget: &mut Budget) -> Result<Searched, Limit> {
    proof.word.accept();
    let (mut cells, mut runs, mut chosen) = (Cells::new(proof, budget)?, Runs::default(), Vec::new());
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
            chosen.retain(|&lit| flags.holds(lit));
            let found = candidate(&mut chosen, &cells.wishes, flags, &mut runs, word, budget)?;
            if found.is_none() {
                cells.wishes.clear();
            }
            if let Some(candidate) = found
                && !connect(&candidate.run, word)
                && let Some(partition) = cells.confirm(proof, &candidate, budget)?
            {
                return Ok(Searched::Found(candidate, partition));
            }
        }
    })
}

/// A candidate that meets every constraint, or `None` after clauses against the model or the wishes have been added.
fn candidate(
    chosen: &mut Vec<Lit>,
    wishes: &[Lit],
    flags: &Flags,
    runs: &mut Runs,
    word: &mut Word,
    budget: &mut Budget,
) -> Result<Option<Candidate>, Limit> {
    loop {
        let mut asserted: Vec<Lit> = word.units.iter().chain(&*chosen).copied().collect();
        let mut is_asserted: Set<Lit> = asserted.iter().copied().collect();
        let mut granted = Set::default();
        let is_open = |&wish: &Lit| !is_asserted.contains(&wish) && !is_asserted.contains(&!wish);
        asserted.extend(wishes.iter().copied().filter(is_open).filter(|&wish| granted.insert(wish)));
        let Some(run) = runs.find(&asserted, word, budget)? else { return Ok(None) };
        let candidate = Candidate::new(run, &asserted, word);
        // Each broken constraint gets a literal of the model, which may in turn break others.
        let known = chosen.len();
        loop {
            let before = chosen.len();
            for clause in word.constraints.iter().map(|&step| word.log.clause(step)) {
                budget.spend(12 * clause.len())?;
                if !clause.iter().any(|&lit| {
                    is_asserted.contains(&lit) || (!is_asserted.contains(&!lit) && candidate.meets(lit, word))
                }) {
                    let lit = *clause.iter().find(|&&lit| flags.holds(lit)).expect("the model meets every constraint");
                    is_asserted.insert(lit);
                    chosen.push(lit);
                }
            }
            if chosen.len() == before {
                break;
            }
        }
        if chosen.len() == known {
            return Ok(Some(candidate));
        }
    }
}

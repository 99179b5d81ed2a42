//! The clauses of a search, in one array, with two watched literals each.

use datalasso_certificates::format::StepId;

use super::lit::Lit;

/// The place of a clause's header: its length, its step, and its glue, which is 0 for a given clause.
pub(super) type ClauseRef = u32;
const HEADER: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub clause: ClauseRef,
    /// Another literal of the clause. While it is true, the clause needs no visit.
    pub blocker: Lit,
}

#[derive(Default)]
pub(super) struct Clauses {
    words: Vec<Lit>,
    /// For each literal, the clauses to visit when it becomes false.
    pub watches: Vec<Vec<Watch>>,
    pub count: usize,
}

impl Clauses {
    /// Stores a clause, and watches its first two literals if it has them.
    pub fn add(&mut self, lits: &[Lit], step: StepId, glue: u32) -> ClauseRef {
        let clause = self.words.len() as ClauseRef;
        self.words.extend([Lit(lits.len() as u32), Lit(step.0), Lit(glue)]);
        self.words.extend(lits);
        self.count += 1;
        if let [a, b, ..] = *lits {
            self.watches[a.code()].push(Watch { clause, blocker: b });
            self.watches[b.code()].push(Watch { clause, blocker: a });
        }
        clause
    }

    #[inline]
    pub fn lits(&self, clause: ClauseRef) -> &[Lit] {
        let start = clause as usize + HEADER;
        &self.words[start..start + self.words[clause as usize].code()]
    }

    #[inline]
    pub fn lits_mut(&mut self, clause: ClauseRef) -> &mut [Lit] {
        let (start, length) = (clause as usize + HEADER, self.words[clause as usize].code());
        &mut self.words[start..start + length]
    }

    pub fn step(&self, clause: ClauseRef) -> StepId {
        StepId(self.words[clause as usize + 1].0)
    }

    fn glue(&self, clause: ClauseRef) -> u32 {
        self.words[clause as usize + 2].0
    }

    fn all(&self) -> impl Iterator<Item = ClauseRef> {
        let after = |&clause: &ClauseRef| Some(clause + (HEADER + self.lits(clause).len()) as ClauseRef);
        let is_clause = |&clause: &ClauseRef| (clause as usize) < self.words.len();
        std::iter::successors(Some(0).filter(is_clause), move |clause| after(clause).filter(is_clause))
    }

    /// Drops the clauses that have a true literal and, if `forget`, the worse half of the learnt ones. No clause
    /// may be a reason. Returns the work done.
    pub fn collect(&mut self, is_true: impl Fn(Lit) -> bool, forget: bool) -> usize {
        let mut forgettable: Vec<ClauseRef> = self.all().filter(|&clause| forget && self.glue(clause) > 3).collect();
        forgettable.sort_by_key(|&clause| (std::cmp::Reverse(self.glue(clause)), clause));
        forgettable.truncate(forgettable.len() / 2);
        forgettable.sort_unstable();
        let old = Self { words: std::mem::take(&mut self.words), ..Self::default() };
        for clause in old.all() {
            old.lits(clause).iter().take(2).for_each(|lit| self.watches[lit.code()].clear());
        }
        self.count = 0;
        for clause in old.all() {
            if !old.lits(clause).iter().any(|&lit| is_true(lit)) && forgettable.binary_search(&clause).is_err() {
                self.add(old.lits(clause), old.step(clause), old.glue(clause));
            }
        }
        old.words.len()
    }
}

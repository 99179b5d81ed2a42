//! Shares out work. Searches take turns by the work that they charge and never by the clock, so each run is the same.

use datalasso_certificates::limits::{Budget, Limit};

use super::decision::Decision;

/// Lets an attempt take this much more work at most. `None` if that was not enough.
pub(crate) fn within<T>(
    work: u64,
    budget: &mut Budget,
    attempt: impl FnOnce(&mut Budget) -> Result<T, Limit>,
) -> Result<Option<T>, Limit> {
    let outer = budget.allow(u64::MAX);
    budget.allow(outer.min(budget.spent().saturating_add(work)));
    let result = attempt(budget);
    budget.allow(outer);
    match result {
        Err(Limit::Work) if budget.spent() <= outer => Ok(None),
        result => result.map(Some),
    }
}

/// The work that may still be done.
pub(crate) fn left(budget: &mut Budget) -> u64 {
    let allowance = budget.allow(0);
    budget.allow(allowance);
    allowance.saturating_sub(budget.spent())
}

/// A way to decide a problem.
pub(crate) trait Method {
    /// Goes on until it has an answer, or `None` if it will never have one. It may be called again after
    /// [`Limit::Work`], and then loses at most the step that was cut short.
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit>;
}

/// Methods that take turns. The next turn goes to the one that is furthest behind its share, and lasts for half
/// of the work that it has had so far. So a step that cannot be resumed gets a long enough turn in the end.
pub(crate) struct Portfolio<'a> {
    members: Vec<Member<'a>>,
    shortest_turn: u64,
}

struct Member<'a> {
    method: Box<dyn Method + 'a>,
    share: u64,
    spent: u64,
}

impl<'a> Portfolio<'a> {
    pub fn new(shortest_turn: u64) -> Self {
        Self { members: Vec::new(), shortest_turn }
    }

    /// Adds a method, whose work will be in proportion to its share. The first to be added goes first.
    pub fn with(mut self, share: u64, method: impl Method + 'a) -> Self {
        self.members.push(Member { method: Box::new(method), share, spent: 0 });
        self
    }
}

impl Method for Portfolio<'_> {
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        while let Some(place) =
            (0..self.members.len()).min_by_key(|&place| self.members[place].spent / self.members[place].share)
        {
            let (is_alone, start) = (self.members.len() == 1, budget.spent());
            let Member { method, share, spent } = &mut self.members[place];
            let turn = if is_alone { u64::MAX } else { (*share * self.shortest_turn).max(*spent / 2) };
            let outcome = within(turn, budget, |budget| method.resume(budget));
            *spent += budget.spent() - start;
            match outcome {
                Ok(Some(Some(decision))) => return Ok(Some(decision)),
                Ok(None) => {}
                Err(limit @ (Limit::Work | Limit::Stopped)) => return Err(limit),
                // What is too large for one method may be easy for another.
                Ok(Some(None)) | Err(_) => drop(self.members.remove(place)),
            }
        }
        Ok(None)
    }
}

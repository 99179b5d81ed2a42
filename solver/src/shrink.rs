//! Makes a problem without models smaller, by solving it again with parts left out.

use std::time::Duration;

use datalasso_certificates::problem::{Automaton, Problem};

use crate::checked::{Checked, Error};
use crate::limits::Meter;

/// Solves parts of one problem.
pub(crate) struct Shrinker<'a> {
    meter: &'a Meter,
    /// The time for each part.
    try_time: Duration,
    /// Whether each item that was kept has been shown to be needed.
    pub is_minimal: bool,
    /// The refutation of the last part that had one.
    pub refuted: Option<Checked>,
}

impl<'a> Shrinker<'a> {
    pub fn new(meter: &'a Meter, try_time: Duration) -> Self {
        Self { meter, try_time, is_minimal: true, refuted: None }
    }

    /// Leaves the problem with the statements that it needs.
    pub fn statements(&mut self, problem: &mut Problem) -> Result<(), Error> {
        let kept = self.minimize(problem.statements.clone(), |statements, meter| {
            problem.statements = statements;
            // The explicit automaton has no formula, and is there only if its statement is.
            if problem.statements.iter().any(|statement| statement.formula.is_none()) {
                return Checked::find(problem, meter);
            }
            let automaton = std::mem::replace(&mut problem.automaton, Automaton::universal());
            let outcome = Checked::find(problem, meter);
            problem.automaton = automaton;
            outcome
        })?;
        if kept.iter().all(|statement| statement.formula.is_some()) {
            problem.automaton = Automaton::universal();
        }
        problem.statements = kept;
        Ok(())
    }

    /// Leaves out runs of items, from halves down to single ones, wherever `solve` still refutes the rest. An item
    /// that was needed once stays needed when others go, so one pass over the single ones gives a minimal set.
    pub fn minimize<T: Clone>(
        &mut self,
        mut kept: Vec<T>,
        mut solve: impl FnMut(Vec<T>, &Meter) -> Result<Checked, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut run = kept.len();
        while run > 0 {
            run = run.div_ceil(2);
            let mut start = 0;
            while start < kept.len() && !self.meter.should_stop() {
                let end = kept.len().min(start + run);
                match solve([&kept[..start], &kept[end..]].concat(), &self.meter.part(self.try_time)) {
                    Ok(checked) if checked.refutation().is_some() => {
                        self.refuted = Some(checked);
                        kept.drain(start..end);
                        continue;
                    }
                    Ok(_) => {}
                    Err(Error::Limit(_)) => self.is_minimal &= run > 1,
                    Err(bug) => return Err(bug),
                }
                start = end;
            }
            if run == 1 {
                self.is_minimal &= start >= kept.len();
                break;
            }
        }
        Ok(kept)
    }
}

//! From a word in which each position knows the next one of its class to a witness that the verifier accepts.

use datalasso_certificates::format::{Evidence, QueueId, Turn, Value};
use datalasso_certificates::formula::NameId;
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Problem, TransitionId};

use crate::engine::{Columns, Decision};

/// A position of a lasso.
pub(super) struct Threaded<'a> {
    /// The names that hold. Those that the problem does not have are ignored.
    pub names: &'a [NameId],
    pub transition: TransitionId,
    /// The position that takes its value next, in this round or a later one.
    pub next: Option<usize>,
}

/// The witness in which each position takes from a queue of its own, unless the verifier rejects it.
pub(super) fn accepted(
    problem: &Problem,
    positions: &[Threaded],
    loop_start: usize,
    budget: &mut Budget,
) -> Result<Option<Decision>, Limit> {
    budget.spend((200 + 4 * positions.len()) * problem.formulas.size())?;
    let mut columns = Columns::new(problem);
    positions.iter().for_each(|position| columns.push(position.names, position.transition, Value::Previous));
    let mut witness = columns.finish(loop_start);
    // The tail of a finite word is gone.
    let length = std::mem::take(&mut witness.values).len();
    witness.turns = vec![Turn(None, None); length];
    for (putter, position) in positions[..length].iter().enumerate() {
        if let Some(taker) = position.next.filter(|&taker| taker < length) {
            (witness.turns[putter].1, witness.turns[taker].0) = (Some(QueueId::new(taker)), Some(QueueId::new(taker)));
        }
    }
    let evidence = Evidence::Witness(witness);
    let should_stop = budget.stop_signal();
    match datalasso_verifier::check(problem, &evidence, &should_stop) {
        Ok(()) => Ok(Some(Decision { evidence, tallies: Vec::new() })),
        Err(_) if should_stop() => Err(Limit::Stopped),
        Err(_) => Ok(None),
    }
}

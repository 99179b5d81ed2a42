//! Runs the engine, and has the verifier check what it found.

use std::time::{Duration, Instant};

use datalasso_certificates::format::{Evidence, Refutation, Witness};
use datalasso_certificates::problem as lowered;
use datalasso_verifier::Reason;

use crate::engine::{self, Decision, Phase};
use crate::limits::{Limit, Meter};
use crate::order;

/// Why a search gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The verdict is unknown.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// The verifier rejected the solver's answer, at this place and for this reason. That is a bug in datalasso.
    #[error("the verifier rejected the solver's answer: {0}")]
    Rejected(String),
}

/// A decision of the engine that the verifier has accepted.
pub(crate) struct Checked {
    pub decision: Decision,
    pub search_time: Duration,
    pub verify_time: Duration,
}

impl Checked {
    /// The only way from the engine to the caller.
    pub fn find(problem: &lowered::Problem, meter: &Meter) -> Result<Self, Error> {
        if let Some(limit) = meter.reached() {
            return Err(limit.clone().into());
        }
        let (start, should_stop) = (Instant::now(), || meter.should_stop());
        meter.monitor().enter(Phase::Exploring);
        let decision = if order::has_order(problem) {
            order::decide(problem, meter)?
        } else {
            let decision = engine::decide(problem, meter.has_one_thread(), meter.monitor(), &should_stop);
            decision.map_err(|limit| meter.blame(limit))?
        };
        let search_time = start.elapsed();
        meter.monitor().enter(Phase::Verifying);
        match datalasso_verifier::check(problem, &decision.evidence, &should_stop) {
            Ok(()) => Ok(Self { decision, search_time, verify_time: start.elapsed() - search_time }),
            Err(rejection) => Err(match rejection.reason {
                Reason::Limit(limit) => meter.blame(limit).into(),
                _ => Error::Rejected(rejection.to_string()),
            }),
        }
    }

    /// The time that the search and the verifier took.
    pub fn time(&self) -> Duration {
        self.search_time + self.verify_time
    }

    pub fn witness(&self) -> Option<&Witness> {
        match &self.decision.evidence {
            Evidence::Witness(witness) => Some(witness),
            Evidence::Refutation(_) => None,
        }
    }

    pub fn refutation(&self) -> Option<&Refutation> {
        match &self.decision.evidence {
            Evidence::Witness(_) => None,
            Evidence::Refutation(refutation) => Some(refutation),
        }
    }
}

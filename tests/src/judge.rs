//! Solves a problem, verifies the certificate, and compares the verdict with the oracles.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use datalasso::{Answer, Error, Limit, Limits};
use datalasso_certificates::format::{Certificate, Evidence};

use crate::oracle::{Word, is_model, paper_verdict, short_model};
use crate::product;
use crate::tree::Problem;

/// The candidates that the search for a short model tries against each refutation.
const TRIES: usize = 5000;
/// The oracle's tables grow with the square of a witness and with its strides, so it leaves longer ones alone.
const LONGEST_REPLAY: usize = 100;

/// How long the complete search has to find a model of its own.
const SECOND_OPINION: Duration = Duration::from_millis(500);

/// An answer that the verifier accepts and no oracle contradicts.
#[derive(Clone, Copy, Debug)]
pub struct Agreed {
    pub has_model: bool,
    /// The direct evaluator has accepted the witness.
    pub is_replayed: bool,
    /// The paper's algorithm takes this problem, and gave the same verdict.
    pub is_in_paper: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("UNKNOWN: {0}")]
    Unknown(Limit),
    #[error("ERROR: the input is refused: {0}")]
    Refused(datalasso::Diagnostic),
    #[error("ERROR: a panic")]
    Panicked,
    #[error("ERROR: {0}")]
    Rejected(String),
    #[error("WRONG: the witness is no model: {0}")]
    NotAModel(Word),
    #[error("WRONG: the library shows another word than the certificate's: {0}")]
    Misshown(Word),
    #[error("WRONG: refuted, but this is a model: {0}")]
    HasModel(Word),
    #[error("WRONG: the paper's algorithm gives the other verdict")]
    AgainstPaper,
}

/// `planted` is a word that may be a model.
pub fn judge(problem: &Problem, planted: Option<&Word>, limits: &Limits) -> Result<Agreed, Fault> {
    let agreed = judge_once(problem, planted, limits)?;
    // The second thread finds most witnesses, which would leave those of the complete search untested.
    match agreed.has_model.then(|| judge_once(problem, planted, &limits.clone().one_thread().time(SECOND_OPINION))) {
        None | Some(Err(Fault::Unknown(Limit::Time))) => Ok(agreed),
        Some(second) => second?.has_model.then_some(agreed).ok_or(Fault::Rejected("one thread refutes it".into())),
    }
}

fn judge_once(problem: &Problem, planted: Option<&Word>, limits: &Limits) -> Result<Agreed, Fault> {
    let (answer, evidence) =
        catch_unwind(AssertUnwindSafe(|| solve(problem, limits))).map_err(|_| Fault::Panicked)??;
    let (has_model, is_replayed) = match evidence {
        Evidence::Witness(witness) => {
            let word = product::word(problem, &witness);
            if !answer.witness().is_some_and(|shown| product::shows(&shown, &word)) {
                return Err(Fault::Misshown(word));
            }
            let strides: BTreeSet<usize> = word.positions.iter().map(|position| position.value.stride.max(1)).collect();
            let is_replayed = strides.into_iter().fold(word.positions.len(), usize::saturating_mul) <= LONGEST_REPLAY;
            if is_replayed && !is_model(problem, &word) {
                return Err(Fault::NotAModel(word));
            }
            (true, is_replayed)
        }
        Evidence::Refutation(_) => {
            let planted = planted.filter(|word| is_model(problem, word)).cloned();
            if let Some(model) = planted.or_else(|| short_model(problem, TRIES)) {
                return Err(Fault::HasModel(model));
            }
            (false, false)
        }
    };
    match paper_verdict(problem) {
        Some(verdict) if verdict != has_model => Err(Fault::AgainstPaper),
        verdict => Ok(Agreed { has_model, is_replayed, is_in_paper: verdict.is_some() }),
    }
}

/// The answer, and its evidence as read back from a certificate that the verifier has accepted.
fn solve(problem: &Problem, limits: &Limits) -> Result<(Answer, Evidence), Fault> {
    let parsed = product::parse(problem).map_err(Fault::Refused)?;
    let answer = parsed.solve(limits).map_err(|error| match error {
        Error::Limit(limit) => Fault::Unknown(limit),
        other => Fault::Rejected(other.to_string()),
    })?;
    let mut file = Vec::new();
    answer.write_certificate(&mut file).expect("memory can be written");
    let verified = datalasso::verify(&file).map_err(|error| Fault::Rejected(error.to_string()))?;
    assert_eq!((verified.verdict, verified.sources), (answer.verdict(), product::sources(problem)));
    Ok((answer, serde_json::from_slice::<Certificate>(&file).expect("the verifier has read it").evidence))
}

/// Shrinks a problem for as long as `check` finds the same kind of fault in it.
pub fn shrink<F>(problem: Problem, fault: F, check: impl Fn(&Problem) -> Option<F>) -> (Problem, F) {
    let same_fault = |smaller: Problem| {
        check(&smaller).filter(|found| discriminant(found) == discriminant(&fault)).map(|found| (smaller, found))
    };
    match problem.smaller().into_iter().find_map(same_fault) {
        Some((smaller, found)) => shrink(smaller, found, check),
        None => (problem, fault),
    }
}

//! Solves a problem, verifies the certificate, and compares the verdict with the oracles.

use std::mem::discriminant;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use datalasso::{Answer, Error, Limit, Verdict, Verified, Witness};
use datalasso_certificates::format::{Certificate, Evidence};

use crate::oracle::{Candidate, Kleene, Theory, Word, is_model, paper_verdict};
use crate::patience::Patience;
use crate::product;
use crate::tree::Problem;

/// The candidates that the search for a short model tries against each refutation.
const TRIES: usize = 5000;

/// How long the complete search has to find a model of its own.
const SECOND_OPINION: Patience = Patience::Processor(Duration::from_millis(500));

/// An answer that the verifier accepts and no oracle contradicts.
#[derive(Clone, Copy, Debug)]
pub struct Agreed {
    pub has_model: bool,
    /// The direct evaluator has found the witness true, and not only never false.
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
    NotAModel(Candidate),
    #[error("WRONG: the library shows another word than the certificate's: {0}")]
    Misshown(Word),
    #[error("WRONG: refuted, but this is a model: {0}")]
    HasModel(Candidate),
    #[error("WRONG: the paper's algorithm gives the other verdict")]
    AgainstPaper,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Limit(limit) => Self::Unknown(limit),
            other => Self::Rejected(other.to_string()),
        }
    }
}

impl Fault {
    /// Whether the product may answer so: with order, the search may end at its bound or run out of time.
    pub fn is_allowed(&self, problem: &Problem) -> bool {
        matches!(self, Self::Unknown(Limit::Time | Limit::Cancelled | Limit::Bound(_))) && problem.has_order()
    }
}

/// `planted` is a word that may be a model. Of several claims in the file each is checked, and the first is returned.
pub fn judge(problem: &Problem, planted: Option<&Candidate>, patience: Patience) -> Result<Agreed, Fault> {
    let judge_once = |patience| {
        let judged = || {
            let parsed = product::parse(problem).map_err(Fault::Refused)?;
            if problem.claims.is_empty() {
                judge_answer(problem, &parsed, planted, patience)
            } else {
                judge_claims(problem, &parsed, patience)
            }
        };
        catch_unwind(AssertUnwindSafe(judged)).map_err(|_| Fault::Panicked)?
    };
    let agreed = judge_once(patience)?;
    // The second thread finds most witnesses, which would leave those of the complete search untested.
    let asks_again = agreed.has_model && !problem.has_order() && matches!(patience, Patience::Clock(_));
    match asks_again.then(|| judge_once(SECOND_OPINION)) {
        None | Some(Err(Fault::Unknown(Limit::Cancelled))) => Ok(agreed),
        Some(second) => second?.has_model.then_some(agreed).ok_or(Fault::Rejected("one thread refutes it".into())),
    }
}

fn judge_answer(
    problem: &Problem,
    parsed: &datalasso::Problem,
    planted: Option<&Candidate>,
    patience: Patience,
) -> Result<Agreed, Fault> {
    let answer = patience.run(|limits| parsed.solve(limits))?;
    let file = product::file(|file| answer.write_certificate(file));
    verified(problem, &file, answer.verdict())?;
    let (has_model, is_replayed) = match answer.witness() {
        Some(shown) if problem.is_basic() => (true, replay_word(problem, &shown, &file)?),
        _ => confirm(problem, &answer, planted)?,
    };
    match problem.is_basic().then(|| paper_verdict(problem)).flatten() {
        Some(verdict) if verdict != has_model => Err(Fault::AgainstPaper),
        verdict => Ok(Agreed { has_model, is_replayed, is_in_paper: verdict.is_some() }),
    }
}

fn judge_claims(problem: &Problem, parsed: &datalasso::Problem, patience: Patience) -> Result<Agreed, Fault> {
    let report = patience.run(|limits| parsed.claims().solve(limits))?;
    let listed = verified(problem, &product::file(|file| report.write_certificate(file)), report.verdict())?.claims;
    assert!(listed.iter().map(|claim| claim.verdict).eq(report.outcomes().map(|outcome| outcome.verdict)));
    let mut confirmed = Vec::new();
    for (claim, outcome) in problem.claims.iter().zip(report.outcomes()) {
        let Ok(answer) = outcome.answer else { continue };
        assert_eq!(outcome.verdict == Verdict::Holds, answer.witness().is_some() == claim.is_possible);
        confirmed.push(confirm(&problem.question(claim), answer, None)?);
    }
    if let Some(limit) = report.outcomes().find_map(|outcome| outcome.answer.err()) {
        return Err(Fault::Unknown(limit.clone()));
    }
    Ok(Agreed { has_model: confirmed[0].0, is_replayed: confirmed[0].1, is_in_paper: false })
}

/// Whether the answer has a model, and whether the oracle has found it true.
fn confirm(problem: &Problem, answer: &Answer, planted: Option<&Candidate>) -> Result<(bool, bool), Fault> {
    match answer.witness() {
        Some(shown) => Ok((true, replay_trace(problem, &shown)?)),
        None => contradict(problem, planted).map(|()| (false, false)),
    }
}

/// Checks the witness in the certificate, and that the library shows it. It is false if the witness is too long.
fn replay_word(problem: &Problem, shown: &Witness, file: &[u8]) -> Result<bool, Fault> {
    let Some(Evidence::Witness(witness)) =
        serde_json::from_slice::<Certificate>(file).expect("it has verified").evidence
    else {
        return Err(Fault::Rejected("the certificate has no witness".into()));
    };
    let word = product::word(problem, &witness);
    if !product::shows(shown, &word) {
        return Err(Fault::Misshown(word));
    }
    let is_replayed = word.is_short();
    if is_replayed && !is_model(problem, &word) {
        Err(Fault::NotAModel(Candidate::Word(word)))
    } else {
        Ok(is_replayed)
    }
}

/// Checks the witness that the library shows. It is false if the truth depends on what lies beyond the unrolled part.
fn replay_trace(problem: &Problem, shown: &Witness) -> Result<bool, Fault> {
    let trace = product::trace(shown);
    match Theory::new(problem).truth(&trace) {
        Kleene::True => Ok(true),
        Kleene::Unknown if !problem.finite => Ok(false),
        Kleene::Unknown | Kleene::False => Err(Fault::NotAModel(Candidate::Trace(trace))),
    }
}

/// Looks for a model of a refuted problem.
fn contradict(problem: &Problem, planted: Option<&Candidate>) -> Result<(), Fault> {
    let planted = planted.filter(|word| word.satisfies(problem)).cloned();
    planted.or_else(|| Candidate::search(problem, TRIES)).map_or(Ok(()), |model| Err(Fault::HasModel(model)))
}

/// The verifier must accept the file, as this verdict on this problem.
fn verified(problem: &Problem, file: &[u8], verdict: Verdict) -> Result<Verified, Fault> {
    let verified = datalasso::verify(file).map_err(|error| Fault::Rejected(error.to_string()))?;
    assert_eq!((verified.verdict, &verified.sources), (verdict, &product::sources(problem)));
    Ok(verified)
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

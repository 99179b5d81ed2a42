//! The checker for datalasso's certificates. It parses the problem from the certificate's own text, does no
//! search, and shares no code with the solver beyond what problems and certificates mean.
//!
//! ```
//! use datalasso_verifier::{Verdict, verify};
//!
//! let certificate = r#"{
//!     "format": "datalasso-certificate", "version": 1, "verdict": "sat",
//!     "sources": [{"name": "-f", "text": "G (p & same_next)"}],
//!     "evidence": {"witness": {"loop_start": 0, "valuations": [["p"]], "holds": [0], "transitions": [], "values": [7]}}
//! }"#;
//! assert_eq!(verify(certificate.as_bytes())?.verdict, Verdict::Sat);
//! # Ok::<(), datalasso_verifier::Error>(())
//! ```

#![warn(missing_docs, clippy::wildcard_enum_match_arm, clippy::float_arithmetic)]

mod error;
#[doc(hidden)]
pub mod log;
mod read;
mod refutation;
mod replay;

pub use datalasso_certificates::format::Verdict;
use datalasso_certificates::format::{Certificate, Evidence, Step};
pub use datalasso_certificates::limits::Limit;
use datalasso_certificates::limits::{BASE_WORK, Budget, WORK_PER_ENTRY};
use datalasso_certificates::problem::Problem;
pub use datalasso_certificates::source::Source;
use datalasso_certificates::source::printable;
pub use error::{Error, Reason, Rejection};
#[doc(hidden)]
pub use replay::truths;

/// What an accepted certificate shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The answer.
    pub verdict: Verdict,
    /// The problem.
    pub sources: Vec<Source>,
    /// The claim that holds or fails.
    pub claim: Option<String>,
    /// Whether the models are finite words.
    pub finite: bool,
}

/// Reads a certificate from the bytes of its file, and checks it.
pub fn verify(file: &[u8]) -> Result<Verified, Error> {
    let Certificate { verdict, sources, claim, finite, evidence, .. } = read::certificate(file)?;
    let shown = Verdict::of(matches!(evidence, Evidence::Witness(_)), claim.is_some());
    if verdict != shown {
        return Err(Rejection { place: "the verdict".into(), reason: Reason::WrongVerdict(shown) }.into());
    }
    let problem = Problem::parse(&sources, claim.as_deref(), finite).map_err(|error| {
        let source = error.span.and_then(|span| Some((sources.get(span.source as usize)?, span.start as usize)));
        let place = source.map_or("the problem".into(), |(source, offset)| {
            let (line, column) = source.line_and_column(offset);
            format!("{}:{line}:{column}", printable(&source.name))
        });
        Rejection { place, reason: Reason::BadProblem(error.message) }
    })?;
    check(&problem, &evidence, &|| false)?;
    Ok(Verified { verdict, sources, claim, finite: problem.alive.is_some() })
}

/// Checks evidence for a problem that is already parsed. The solver calls this on each of its answers.
#[doc(hidden)]
pub fn check(problem: &Problem, evidence: &Evidence, should_stop: &dyn Fn() -> bool) -> Result<(), Rejection> {
    let should_stop = |_| should_stop();
    let entries = problem.formulas.size() + problem.automaton.transitions.len() + entries(evidence);
    let mut budget = Budget::new(BASE_WORK + WORK_PER_ENTRY * entries as u64, &should_stop);
    match evidence {
        Evidence::Witness(witness) => replay::check(problem, witness, &mut budget),
        Evidence::Refutation(refutation) => refutation::check(problem, refutation, &mut budget),
    }
}

/// The positions, or the stages, steps and literals.
fn entries(evidence: &Evidence) -> usize {
    fn of<R>(steps: &[Step<R>]) -> usize {
        steps.iter().map(|step| 1 + step.0.len()).sum()
    }
    match evidence {
        Evidence::Witness(witness) => witness.holds.len(),
        Evidence::Refutation(proof) => {
            of(&proof.tableau.steps)
                + proof.stages.iter().map(|stage| 1 + of(&stage.class_steps) + of(&stage.steps)).sum::<usize>()
        }
    }
}

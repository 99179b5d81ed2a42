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

mod claims;
mod error;
mod evidence;
#[doc(hidden)]
pub mod log;
mod read;
mod refutation;
mod replay;

pub use claims::VerifiedClaim;
pub use datalasso_certificates::dialect::Dialect;
pub use datalasso_certificates::format::Verdict;
use datalasso_certificates::format::{Certificate, Evidence};
pub use datalasso_certificates::limits::Limit;
use datalasso_certificates::problem::Problem;
pub use datalasso_certificates::source::Source;
use datalasso_certificates::source::printable;
pub use error::{Error, Reason, Rejection};
#[doc(hidden)]
pub use evidence::check;
#[doc(hidden)]
pub use read::read;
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
    /// Whose syntax the claim and each lone formula were read in.
    pub syntax: Dialect,
    /// Each claim of the sources, if the verdict is about those.
    pub claims: Vec<VerifiedClaim>,
}

/// Reads a certificate from the bytes of its file, and checks it.
pub fn verify(file: &[u8]) -> Result<Verified, Error> {
    Ok(accept(read(file)?)?)
}

/// Checks a certificate that [`read`] has given.
#[doc(hidden)]
pub fn accept(certificate: Certificate) -> Result<Verified, Rejection> {
    let Certificate { verdict, sources, claim, finite, syntax, evidence, only, claims, .. } = certificate;
    let syntax = syntax.unwrap_or_default();
    let problem = Problem::parse_as(&sources, claim.as_deref(), finite, syntax).map_err(|error| {
        let source = error.span.and_then(|span| Some((sources.get(span.source as usize)?, span.start as usize)));
        let place = source.map_or("the problem".into(), |(source, offset)| {
            let (line, column) = source.line_and_column(offset);
            format!("{}:{line}:{column}", printable(&source.name))
        });
        Rejection { place, reason: Reason::BadProblem(error.message) }
    })?;
    let wrong = |reason| Err(Rejection { place: "the verdict".into(), reason });
    let claims = if let Some(evidence) = evidence {
        let shown = Verdict::of(matches!(evidence, Evidence::Witness(_)), claim.is_some());
        if verdict != shown {
            return wrong(Reason::WrongVerdict(shown));
        }
        check(&problem, &evidence, &|| false).map(|()| Vec::new())?
    } else {
        let listed = claims::decide(&problem, &sources, only.as_deref(), &claims.unwrap_or_default())?;
        let shown = Verdict::of_all(listed.iter().filter(|claim| claim.is_asked).map(|claim| claim.verdict));
        if verdict != shown {
            return wrong(Reason::WrongVerdict(shown));
        }
        listed
    };
    Ok(Verified { verdict, sources, claim, finite: problem.alive.is_some(), syntax, claims })
}

//! The claims that the sources make, and which of them a certificate decides.

use datalasso_certificates::format::{Decided, Evidence, Verdict};
use datalasso_certificates::index::{Map, Set};
use datalasso_certificates::problem::{Claim, Problem};
use datalasso_certificates::source::{Source, quoted};

use crate::error::{At, Reason, Rejection, ensure};
use crate::evidence::check;

/// What a certificate shows of one `claim` or `possible` of its sources.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct VerifiedClaim {
    /// The word before the colon.
    pub name: String,
    /// The statement as it is written.
    pub text: String,
    /// `Holds`, `Fails`, or `Unknown` if the certificate has no evidence for it.
    pub verdict: Verdict,
    /// Whether the verdict of the whole certificate speaks of it.
    #[serde(rename = "asked")]
    pub is_asked: bool,
}

/// Checks the evidence for each decided claim, and lists all claims of the problem.
pub(crate) fn decide(
    problem: &Problem,
    sources: &[Source],
    only: Option<&[String]>,
    decided: &[Decided],
) -> Result<Vec<VerifiedClaim>, Rejection> {
    let asked: Option<Set<&String>> = only.map(|names| names.iter().collect());
    let undecided = |Claim { name, statement, .. }: &Claim| VerifiedClaim {
        name: name.clone(),
        text: sources[statement.span.source as usize].text[statement.span.range()].to_owned(),
        verdict: Verdict::Unknown,
        is_asked: asked.as_ref().is_none_or(|asked| asked.contains(name)),
    };
    let mut listed: Vec<VerifiedClaim> = problem.claims.iter().map(undecided).collect();
    let numbered = problem.claims.iter().enumerate().filter(|&(number, _)| listed[number].is_asked);
    let mut open: Map<&String, usize> = numbered.map(|(number, claim)| (&claim.name, number)).collect();
    let is_known = !open.is_empty() && only.is_none_or(|names| names.len() == open.len());
    ensure(is_known, Reason::Malformed("they must be claims of the problem, at least one and each once"))
        .at(format_args!("the claims that are asked"))?;

    for Decided { name, verdict, evidence } in decided {
        let place = format!("claim {}", quoted(name));
        let number = open.remove(name).ok_or(Reason::Malformed("it is not asked, or is decided twice"));
        let number = number.at(format_args!("{place}"))?;
        let claim = &problem.claims[number];
        let shown = Verdict::of_claim(matches!(evidence, Evidence::Witness(_)), claim.is_possible);
        ensure(*verdict == shown, Reason::WrongVerdict(shown)).at(format_args!("{place}"))?;
        check(&problem.asking(claim), evidence, &|| false)
            .map_err(|inner| Rejection { place: format!("{place}, {}", inner.place), ..inner })?;
        listed[number].verdict = shown;
    }
    Ok(listed)
}

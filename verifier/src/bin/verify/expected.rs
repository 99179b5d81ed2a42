//! Compares the question that a certificate answers with the one that the user expects.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use datalasso_certificates::format::Certificate;
use datalasso_certificates::index::Set;
use datalasso_certificates::source::printable;
use datalasso_verifier::{Dialect, Source};

/// The question, in the words of `solve`.
#[derive(clap::Args)]
#[command(next_help_heading = "What the certificate must be about")]
pub struct Expected {
    /// Exactly these files, and the formulas of -f
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub problem: Vec<PathBuf>,
    /// This formula
    #[arg(short, long, value_name = "FORMULA")]
    pub formula: Vec<String>,
    /// This claim
    #[arg(long, value_name = "CLAIM")]
    prove: Option<String>,
    /// Just the claims of the files that are named so
    #[arg(long, value_name = "NAME")]
    claim: Vec<String>,
    /// Formulas in this tool's syntax
    #[arg(long, value_name = "TOOL", value_parser = dialects())]
    syntax: Option<Dialect>,
    /// Finite words
    #[arg(long)]
    finite: bool,
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    let named = |name: String| Dialect::named(&name).unwrap_or_default();
    PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.name())).map(named)
}

/// A difference: the option that it is about, and what it is.
pub type Mismatch = (String, String);

impl Expected {
    /// With `--problem` alone, the user reads the rest of the question off the output. With any other option, all
    /// of them must be as they were for `solve`.
    pub fn compare_options(&self, certificate: &Certificate) -> Result<(), Mismatch> {
        let Self { formula, prove, claim, syntax, finite, .. } = self;
        if formula.is_empty() && prove.is_none() && claim.is_empty() && syntax.is_none() && !finite {
            return Ok(());
        }
        let only: Set<&String> = certificate.only.iter().flatten().collect();
        let differences = [
            (certificate.claim != *prove, "--prove"),
            (only != claim.iter().collect(), "--claim"),
            (certificate.syntax.unwrap_or_default() != syntax.unwrap_or_default(), "--syntax"),
            (certificate.finite != *finite, "--finite"),
        ];
        let Some((_, option)) = differences.into_iter().find(|(differs, _)| *differs) else { return Ok(()) };
        Err((option.into(), "the certificate was made with another choice of this option".into()))
    }
}

/// Matches the certified sources with the expected ones, if there are any, in any order and with any line ends.
pub fn compare_sources(certified: &mut [Source], expected: &[Source]) -> Result<(), Mismatch> {
    // In a quoted name a lone CR is not an LF, so where texts differ in that, the expected text is what gets checked.
    let plain = |source: &Source| lines(source).replace('\r', "\n");
    for source in certified.iter_mut().filter(|source| expected.iter().all(|other| lines(other) != lines(source))) {
        if let Some(other) = expected.iter().find(|other| plain(other) == plain(source)) {
            source.text.clone_from(&other.text);
        }
    }
    let absent = |some: &[Source], others: &[Source]| {
        let known = identities(others);
        let number = identities(some).iter().position(|identity| !known.contains(identity))?;
        Some(printable(&some[number].name))
    };
    let missing = absent(expected, certified).map(|name| format!("the certificate is not about the text of {name}"));
    let extra = absent(certified, expected).filter(|_| !expected.is_empty());
    let reason = missing.or(extra.map(|name| format!("the certificate is also about {name}")));
    reason.map_or(Ok(()), |reason| Err(("--problem".into(), reason)))
}

fn lines(source: &Source) -> String {
    source.text.replace("\r\n", "\n")
}

/// The text of each source, and what its name adds to its meaning. No text is both a formula and statements, but
/// two extensions ask for finite words, and a stem tells HOA automata apart.
fn identities(sources: &[Source]) -> Vec<(String, String)> {
    let has_several = sources.iter().filter(|source| source.text.contains("HOA:")).count() > 1;
    let identity = |source: &Source| {
        let file = source.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let (stem, extension) = file.rsplit_once('.').unwrap_or((file, ""));
        let meant = match extension.to_lowercase() {
            finite if finite == "ltlf" || finite == "decl" => finite,
            _ => String::new(),
        };
        let stem = if has_several && source.text.contains("HOA:") { stem } else { "" };
        (lines(source), format!("{stem}.{meant}"))
    };
    sources.iter().map(identity).collect()
}

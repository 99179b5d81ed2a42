//! Writes a certificate as `format::Certificate` is read, without a copy of the sources and the evidence.

use std::io::{self, BufWriter, Write};
use std::ops::Not;

use datalasso_certificates::format::{Decided, Evidence, FORMAT, VERSION};
use serde::Serialize;

use crate::{Dialect, Input, Source, Verdict};

/// What shows the verdict.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Shown<'a> {
    /// About the models, or about the claim of [`Input::claim`].
    Problem { evidence: &'a Evidence },
    /// About the claims in the sources.
    Claims {
        #[serde(skip_serializing_if = "Option::is_none")]
        only: Option<Vec<&'a str>>,
        claims: Vec<Decided<&'a Evidence>>,
    },
}

#[derive(Serialize)]
struct Borrowed<'a> {
    format: &'a str,
    version: u64,
    verdict: Verdict,
    sources: &'a [Source],
    #[serde(skip_serializing_if = "Option::is_none")]
    claim: Option<&'a str>,
    #[serde(skip_serializing_if = "Not::not")]
    finite: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    syntax: Option<Dialect>,
    #[serde(flatten)]
    shown: Shown<'a>,
}

pub(crate) fn write(out: impl Write, input: &Input, verdict: Verdict, shown: Shown) -> io::Result<()> {
    let certificate = Borrowed {
        format: FORMAT,
        version: VERSION,
        verdict,
        sources: &input.sources,
        claim: input.claim_text().filter(|_| matches!(shown, Shown::Problem { .. })),
        finite: input.is_finite,
        syntax: Some(input.dialect).filter(|&dialect| dialect != Dialect::default()),
        shown,
    };
    let mut out = BufWriter::with_capacity(1 << 16, out);
    serde_json::to_writer(&mut out, &certificate)?;
    writeln!(out)?;
    out.flush()
}

//! From bytes to a certificate of a known version.

use datalasso_certificates::format::{Certificate, Evidence, FORMAT, Refutation, VERSION, Variable};
use datalasso_certificates::formula::Operator;
use datalasso_certificates::limits::{CERTIFICATE_BYTES, Limit};
use datalasso_certificates::source::{printable, quoted};

use crate::error::Error;

/// What every version of the format starts with.
#[derive(serde::Deserialize)]
struct Header {
    format: String,
    version: u64,
}

/// Reads a certificate without checking it.
pub fn read(file: &[u8]) -> Result<Certificate, Error> {
    if file.len() > CERTIFICATE_BYTES {
        return Err(Error::Unreadable(Limit::FileSize.to_string()));
    }
    let json = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
    match serde_json::from_slice::<Certificate>(json) {
        Ok(certificate) => known(&certificate.format, certificate.version).and(well_formed(certificate)),
        Err(error) => {
            // Another version may have other fields, and then the version is what to report.
            if let Ok(header) = serde_json::from_slice::<Header>(json) {
                known(&header.format, header.version)?;
            }
            let message: String = error.to_string().chars().take(400).collect();
            Err(Error::Unreadable(printable(&message)))
        }
    }
}

fn known(format: &str, version: u64) -> Result<(), Error> {
    if format != FORMAT {
        return Err(Error::Unreadable(format!("its format is {}, not `{FORMAT}`", quoted(format))));
    }
    if !(1..=VERSION).contains(&version) {
        return Err(Error::Unreadable(format!(
            "it has format version {version}, and this verifier knows only versions 1 to {VERSION}"
        )));
    }
    Ok(())
}

fn well_formed(certificate: Certificate) -> Result<Certificate, Error> {
    let Certificate { version, claim, syntax, evidence, only, claims, .. } = &certificate;
    if *version == 1 && (syntax.is_some() || claims.is_some() || evidence.as_ref().is_some_and(needs_version_2)) {
        return Err(Error::Unreadable("it says version 1, but uses what version 2 adds".into()));
    }
    match (evidence, claim, claims, only) {
        (Some(_), _, None, None) | (None, None, Some(_), _) => Ok(certificate),
        _ => Err(Error::Unreadable("it needs `evidence` without `only`, or else `claims` without `claim`".into())),
    }
}

fn needs_version_2(evidence: &Evidence) -> bool {
    match evidence {
        Evidence::Witness(witness) => !witness.turns.is_empty(),
        Evidence::Refutation(Refutation { order, tableau, .. }) => {
            let is_order = |variable: &Variable| matches!(variable, Variable::Formula(Operator::Order(_)));
            order.is_some()
                || !tableau.axioms.is_empty()
                || tableau.reads_labels
                || tableau.variables.iter().any(is_order)
        }
    }
}

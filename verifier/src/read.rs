//! From bytes to a certificate of the known version.

use datalasso_certificates::format::{Certificate, FORMAT, VERSION};
use datalasso_certificates::limits::{CERTIFICATE_BYTES, Limit};
use datalasso_certificates::source::{printable, quoted};

use crate::Error;

/// What every version of the format starts with.
#[derive(serde::Deserialize)]
struct Header {
    format: String,
    version: u64,
}

pub(crate) fn certificate(file: &[u8]) -> Result<Certificate, Error> {
    if file.len() > CERTIFICATE_BYTES {
        return Err(Error::Unreadable(Limit::FileSize.to_string()));
    }
    let json = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
    match serde_json::from_slice::<Certificate>(json) {
        Ok(certificate) => known(&certificate.format, certificate.version).map(|()| certificate),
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
    if version != VERSION {
        return Err(Error::Unreadable(format!(
            "it has format version {version}, and this verifier knows only version {VERSION}"
        )));
    }
    Ok(())
}

//! Writes the files that were asked for: all of them, or none.

use std::fs::File;
use std::io::{self, BufWriter};
use std::path::Path;

use datalasso::{Answer, Witness};
use datalasso_certificates::limits::CERTIFICATE_BYTES;

use crate::arguments::Arguments;
use crate::exit::Failure;
use crate::{files, show, signals, terminal};

pub fn outputs(arguments: &Arguments, answer: &Answer, witness: Option<&Witness>) -> Result<(), Failure> {
    let create = |path: &Path| files::create(path).map_err(|error| Failure::cannot_write(path, error));
    let verdict = answer.verdict();
    if let Some(path) = arguments.certificate_path() {
        write_certificate(answer, &create(&path)?).map_err(|error| Failure::cannot_write(&path, error))?;
    }
    match (&arguments.dot, witness) {
        (Some(path), Some(witness)) => show::dot::write(&mut BufWriter::new(create(path)?), witness)
            .map_err(|error| Failure::cannot_write(path, error))?,
        (Some(_), None) => terminal::warning(format_args!("--dot writes nothing: {verdict} has no witness")),
        (None, _) => {}
    }
    match (arguments.drat_paths(), witness) {
        (Some([formula, proof]), None) => answer
            .write_drat(create(&formula)?, create(&proof)?)
            .map_err(|error| Failure::cannot_write(&formula, format_args!("it or its proof: {error}")))?,
        (Some(_), Some(_)) => terminal::warning(format_args!("--drat writes nothing: {verdict} has no refutation")),
        (None, _) => {}
    }
    signals::obey(files::discard_drafts);
    files::commit()
}

fn write_certificate(answer: &Answer, file: &File) -> io::Result<()> {
    answer.write_certificate(file)?;
    if file.metadata()?.len() > CERTIFICATE_BYTES as u64 {
        return Err(io::Error::other(format!(
            "it is larger than the {} MiB that `verify` reads",
            CERTIFICATE_BYTES >> 20
        )));
    }
    Ok(())
}

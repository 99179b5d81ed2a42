//! Writes the files that were asked for: all of them, or none.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use datalasso::{Answer, Report, Witness, log, picture};
use datalasso_certificates::limits::CERTIFICATE_BYTES;
use datalasso_certificates::source::quoted;

use crate::arguments::Arguments;
use crate::exit::Failure;
use crate::{files, show, signals, terminal};

pub fn outputs(arguments: &Arguments, answer: &Answer, witness: Option<&Witness>) -> Result<(), Failure> {
    let verdict = answer.verdict();
    certificate(arguments, |file| answer.write_certificate(file))?;
    dot(arguments, witness.map(|witness| (witness, answer)), format_args!("{verdict} has no witness"))?;
    svg(arguments, || picture::timeline(answer), format_args!("{verdict} has no witness"))?;
    let export = witness.is_none().then_some(|formula, proof| answer.write_drat(formula, proof));
    drat(arguments, export, format_args!("{verdict} has no refutation"))?;
    commit()
}

/// The picture is of the first counterexample, or else of the first example.
pub fn report(arguments: &Arguments, report: &Report) -> Result<(), Failure> {
    if report.answers().next().is_none() {
        return Ok(());
    }
    certificate(arguments, |file| report.write_certificate(file))?;
    let witnessed = show::report::witnessed(report);
    for (option, path) in [("--dot", &arguments.dot), ("--svg", &arguments.svg)] {
        if let (Some(_), [(claim, _), _, ..]) = (path, &witnessed[..]) {
            let name = quoted(&claim.name);
            terminal::say(format_args!("note: {option} draws the word for {name}; --claim picks another"));
        }
    }
    svg(arguments, || picture::timeline(witnessed.first()?.1), "no claim has a witness")?;
    let first = witnessed.first().and_then(|&(_, answer)| Some((answer.witness()?, answer)));
    dot(arguments, first.as_ref().map(|(witness, answer)| (witness, *answer)), "no claim has a witness")?;
    let has_refutation = witnessed.len() < report.answers().count();
    let export = has_refutation.then_some(|formula, proof| report.write_drat(formula, proof));
    drat(arguments, export, "no claim has a refutation")?;
    commit()
}

/// The timeline is of the first rule that a row breaks.
pub fn log(arguments: &Arguments, report: &log::Report) -> Result<(), Failure> {
    if let Some(path) = &arguments.log.violations {
        report.write_violations(create(path)?).map_err(|error| Failure::cannot_write(path, error))?;
    }
    let mut broken = report.rules().filter(|rule| rule.verdict() == log::Verdict::Fails);
    svg(arguments, || broken.find_map(picture::log_timeline), "no row breaks a rule")?;
    commit()
}

/// Writes a draft, for [`commit`] to put in place.
pub fn text(path: &Path, text: &str) -> Result<(), Failure> {
    create(path)?.write_all(text.as_bytes()).map_err(|error| Failure::cannot_write(path, error))
}

fn create(path: &Path) -> Result<File, Failure> {
    files::create(path).map_err(|error| Failure::cannot_write(path, error))
}

pub fn commit() -> Result<(), Failure> {
    signals::obey(files::discard_drafts);
    files::commit()
}

fn certificate(arguments: &Arguments, write: impl FnOnce(&File) -> io::Result<()>) -> Result<(), Failure> {
    let Some(path) = arguments.certificate_path() else { return Ok(()) };
    let file = create(&path)?;
    let written = write(&file).and_then(|()| file.metadata()).map_err(|error| Failure::cannot_write(&path, error))?;
    if written.len() > CERTIFICATE_BYTES as u64 {
        let most = CERTIFICATE_BYTES >> 20;
        return Err(Failure::cannot_write(&path, format_args!("it is larger than the {most} MiB that `verify` reads")));
    }
    Ok(())
}

fn svg(arguments: &Arguments, draw: impl FnOnce() -> Option<String>, why_not: impl Display) -> Result<(), Failure> {
    let Some(path) = &arguments.svg else { return Ok(()) };
    match draw() {
        Some(timeline) => text(path, &timeline)?,
        None => terminal::warning(format_args!("--svg writes nothing: {why_not}")),
    }
    Ok(())
}

fn dot(arguments: &Arguments, shown: Option<(&Witness, &Answer)>, why_not: impl Display) -> Result<(), Failure> {
    match (&arguments.dot, shown) {
        (Some(path), Some((witness, answer))) => {
            show::dot::write(&mut BufWriter::new(create(path)?), witness, answer.breaking_position())
                .map_err(|error| Failure::cannot_write(path, error))?;
        }
        (Some(_), None) => terminal::warning(format_args!("--dot writes nothing: {why_not}")),
        (None, _) => {}
    }
    Ok(())
}

fn drat(
    arguments: &Arguments,
    export: Option<impl FnOnce(File, File) -> io::Result<()>>,
    why_not: impl Display,
) -> Result<(), Failure> {
    match (arguments.drat_paths(), export) {
        (Some([formula, proof]), Some(export)) => export(create(&formula)?, create(&proof)?)
            .map_err(|error| Failure::cannot_write(&formula, format_args!("it or its proof: {error}")))?,
        (Some(_), None) => terminal::warning(format_args!("--drat writes nothing: {why_not}")),
        (None, _) => {}
    }
    Ok(())
}

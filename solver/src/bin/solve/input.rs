//! From the command line to a parsed problem.

use std::fs::File;
use std::io;
use std::path::Path;

use datalasso::{Diagnostic, Input, Problem, Source};
use datalasso_certificates::source::printable;

use crate::arguments::Arguments;
use crate::exit::Failure;
use crate::terminal;

pub fn read(arguments: &Arguments) -> Result<Input, Failure> {
    let mut input = Input::new().finite(arguments.finite);
    input = arguments.syntax.into_iter().fold(input, Input::syntax);
    for path in &arguments.files {
        let source = match path.to_string_lossy() {
            name if name == "-" => Source::read(name, io::stdin()),
            // The source named `-f` is a formula.
            name if name == "-f" => File::open(path).and_then(|file| Source::read("./-f", file)),
            name => File::open(path).and_then(|file| Source::read(name, file)),
        };
        input = input.source(source.map_err(|error| unreadable(path, &error))?);
    }
    let input = arguments.formulas.iter().map(Source::formula).fold(input, Input::source);
    Ok(arguments.prove.iter().fold(input, Input::claim))
}

/// An argument that names no file was often meant for an option.
fn unreadable(path: &Path, error: &io::Error) -> Failure {
    let help = match path.extension() {
        _ if error.kind() != io::ErrorKind::NotFound => "",
        None if path.to_string_lossy().contains([' ', '(', '&', '|']) => "\nhelp: to solve a formula, put -f before it",
        Some(extension) if extension == "json" => "\nhelp: to name the certificate, put -o before it",
        _ => "",
    };
    Failure::Refused(printable(&format!("cannot read {}: {error}", path.display())) + help)
}

/// An input that cannot be parsed may have been meant as a log.
fn refusal(error: Diagnostic) -> Failure {
    let name = error.location().map(|place| place.source.to_lowercase()).unwrap_or_default();
    let is_log = [".csv", ".tsv", ".jsonl", ".xes", ".gz"].iter().any(|extension| name.ends_with(extension));
    Failure::Refused(error.to_string() + if is_log { "\nhelp: to check a log, put --log before it" } else { "" })
}

/// Prints the warnings.
pub fn parse(input: Input, arguments: &Arguments) -> Result<Problem, Failure> {
    let problem = input.parse().map_err(refusal)?;
    problem.warnings().filter(|_| !arguments.no_warnings).for_each(terminal::warning);
    Ok(problem)
}

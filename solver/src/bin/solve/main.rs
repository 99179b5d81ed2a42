//! `solve`: reads a problem, has the library decide it, and writes and prints what was asked for.

mod arguments;
mod exit;
mod files;
mod show;
mod signals;
mod terminal;
mod watchdog;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use arguments::Arguments;
use clap::Parser;
use datalasso::{Answer, Error, Explanation, Input, Problem, Source, Verdict, Witness};
use datalasso_certificates::limits::CERTIFICATE_BYTES;
use datalasso_certificates::source::printable;
use exit::{Code, Failure};
use watchdog::{Activity, Watchdog};

const MOST_WARNINGS: usize = 10;
/// The search for a model of a problem whose claim holds may take this long, or as long as the proof did.
const VACUITY_TIME: Duration = Duration::from_millis(500);

fn main() {
    let arguments = Arguments::parse();
    let watchdog = Watchdog::start(&arguments);
    let on_panic = Arc::clone(&watchdog);
    std::panic::set_hook(Box::new(move |panic| on_panic.exit(Err(Failure::Bug(panic.to_string())))));
    watchdog.exit(run(&arguments, &watchdog))
}

fn run(arguments: &Arguments, watchdog: &Watchdog) -> Result<Code, Failure> {
    let outputs = [arguments.certificate_path(), arguments.dot.clone()].into_iter().flatten();
    let outputs: Vec<_> = outputs.chain(arguments.drat_paths().into_iter().flatten()).collect();
    files::check_outputs(&outputs, &arguments.files)?;

    let input = read(arguments)?;
    watchdog.enter(Activity::Parsing);
    // Freeing a large problem and its answer takes time that the exit does not need.
    let problem = ManuallyDrop::new(parse(input)?);
    let parse_time = watchdog.elapsed();
    watchdog.enter(Activity::Solving);
    let answer = ManuallyDrop::new(problem.solve(&watchdog.limits(None))?);
    let witness = answer.witness();

    watchdog.enter(Activity::Writing);
    if let Err(failure) = write_files(arguments, &answer, witness.as_ref()) {
        // A file that cannot be written does not cost the user the verdict.
        drop(files::discard_drafts());
        let _ = print(watchdog, |out| show::verdict(out, answer.verdict(), arguments.json));
        return Err(failure);
    }
    match &witness {
        Some(witness) => print_witness(arguments, watchdog, answer.verdict(), witness)?,
        None => print_refutation(arguments, watchdog, &answer)?,
    }
    if arguments.stats {
        terminal::say(show::times(parse_time, &answer));
    }
    Ok(answer.verdict().into())
}

fn read(arguments: &Arguments) -> Result<Input, Failure> {
    let mut input = Input::new().finite(arguments.finite);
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

fn parse(input: Input) -> Result<Problem, Failure> {
    let problem = input.parse().map_err(|error| Failure::Refused(error.to_string()))?;
    problem.warnings().take(MOST_WARNINGS).for_each(terminal::warning);
    if let more @ 1.. = problem.warnings().len().saturating_sub(MOST_WARNINGS) {
        terminal::warning(format_args!("and {more} more"));
    }
    Ok(problem)
}

fn write_files(arguments: &Arguments, answer: &Answer, witness: Option<&Witness>) -> Result<(), Failure> {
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

fn print(watchdog: &Watchdog, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    watchdog.enter(Activity::Printing);
    drop(terminal::clear_progress());
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    Failure::of_printing(write(&mut out).and_then(|()| out.flush()))
}

fn print_witness(
    arguments: &Arguments,
    watchdog: &Watchdog,
    verdict: Verdict,
    witness: &Witness,
) -> Result<(), Failure> {
    print(watchdog, |out| {
        if arguments.json {
            return show::json::write_witness(out, verdict, witness, arguments.unroll);
        }
        show::verdict(out, verdict, false)?;
        match arguments.unroll {
            Some(length) => show::csv::write(out, witness, length),
            None => show::table::write(out, witness),
        }
    })
}

/// As text, the verdict is out before the searches that examine it begin.
fn print_refutation(arguments: &Arguments, watchdog: &Watchdog, answer: &Answer) -> Result<(), Failure> {
    let verdict = answer.verdict();
    if !arguments.json {
        print(watchdog, |out| show::verdict(out, verdict, false))?;
    }
    watchdog.enter(Activity::Examining(verdict));
    let is_vacuous = check_vacuity(watchdog, answer)?;
    let explanation: Option<Explanation> =
        if arguments.explain { answer.explain(&watchdog.limits(None))? } else { None };
    print(watchdog, |out| match &explanation {
        _ if arguments.json => show::json::write_verdict(out, verdict, is_vacuous, explanation.as_ref()),
        Some(explanation) => show::explanation::write(out, verdict, explanation),
        None => Ok(()),
    })
}

/// `None` if that could not be told in time.
fn check_vacuity(watchdog: &Watchdog, answer: &Answer) -> Result<Option<bool>, Failure> {
    match answer.is_vacuous(&watchdog.limits(Some(answer.search_time().max(VACUITY_TIME)))) {
        Ok(is_vacuous) => {
            if is_vacuous {
                terminal::warning(
                    "the problem has no model, so every claim holds\n\
                     help: to see which statements conflict, use --explain without --prove",
                );
            }
            Ok(Some(is_vacuous))
        }
        Err(Error::Limit(_)) => {
            terminal::warning(
                "a short search did not tell whether the problem has a model; without one, every claim holds\n\
                 help: to find out, solve it without --prove",
            );
            Ok(None)
        }
        Err(bug) => Err(bug.into()),
    }
}

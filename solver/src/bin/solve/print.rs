//! Prints the answer in the form that was asked for.

use std::io::{self, BufWriter, Write};
use std::time::Duration;

use datalasso::{Answer, Error, Verdict, Witness};

use crate::arguments::Arguments;
use crate::exit::Failure;
use crate::watchdog::{Activity, Watchdog};
use crate::{show, terminal};

/// The search for a model of a problem whose claim holds may take this long, or as long as the proof did.
const VACUITY_TIME: Duration = Duration::from_millis(500);

fn print(watchdog: &Watchdog, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    watchdog.enter(Activity::Printing);
    drop(terminal::clear_progress());
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    Failure::of_printing(write(&mut out).and_then(|()| out.flush()))
}

pub fn verdict(arguments: &Arguments, watchdog: &Watchdog, verdict: Verdict) -> Result<(), Failure> {
    print(watchdog, |out| show::verdict(out, verdict, arguments.json))
}

pub fn witness(arguments: &Arguments, watchdog: &Watchdog, verdict: Verdict, witness: &Witness) -> Result<(), Failure> {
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
pub fn refutation(arguments: &Arguments, watchdog: &Watchdog, answer: &Answer) -> Result<(), Failure> {
    let verdict = answer.verdict();
    if !arguments.json {
        self::verdict(arguments, watchdog, verdict)?;
    }
    watchdog.enter(Activity::Examining(verdict));
    let is_vacuous = check_vacuity(watchdog, answer)?;
    let explanation = if arguments.explain { answer.explain(&watchdog.limits(None))? } else { None };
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

//! Prints the answer in the form that was asked for.

use std::io::{self, BufWriter, Write};
use std::time::Duration;

use datalasso::json::{self, Details};
use datalasso::{Answer, Explanation, Limits, Slips, Witness};

use crate::arguments::Arguments;
use crate::exit::Failure;
use crate::page::{self, Page};
use crate::watchdog::{Activity, Watchdog};
use crate::{show, terminal};

pub fn with(watchdog: &Watchdog, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    watchdog.enter(Activity::Printing);
    drop(terminal::clear_progress());
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    Failure::of_printing(write(&mut out).and_then(|()| out.flush()))
}

/// The verdict and nothing else.
pub fn verdict(out: &mut dyn Write, answer: &Answer, as_json: bool) -> io::Result<()> {
    if as_json {
        json::write(out, &json::answer(answer, Details::new().bare()))
    } else {
        show::verdict(out, answer.verdict())
    }
}

/// As text, the verdict and the witness are out before the searches that examine them begin.
pub fn answer(
    arguments: &Arguments,
    watchdog: &Watchdog,
    answer: &Answer,
    witness: Option<&Witness>,
    page: &Page,
) -> Result<(), Failure> {
    if arguments.json {
        let mut bare = Vec::new();
        Failure::of_printing(verdict(&mut bare, answer, true))?;
        watchdog.owe(bare);
    } else {
        with(watchdog, |out| {
            show::verdict(out, answer.verdict())?;
            match (witness, arguments.unroll) {
                (Some(witness), Some(length)) => show::csv::write(out, witness, length),
                (Some(witness), None) => show::table::write(out, witness, answer.breaking_position()),
                (None, _) => Ok(()),
            }
        })?;
    }
    watchdog.enter(Activity::Examining(answer.verdict()));
    let is_wanted = arguments.prove.is_some() && !arguments.no_warnings;
    let found = is_wanted.then(|| answer.slips(&slip_limits(arguments, watchdog))).transpose()?;
    found.iter().for_each(|found| slips(found, "without --prove"));
    let explanations = [explain(arguments, watchdog, answer, None)?];
    // A file that cannot be written does not cost the user the answer.
    let saved = page.save(found.as_ref(), &explanations);
    let explanations = if arguments.explain { &explanations[..] } else { &[] };
    let details = Details::new().unroll(arguments.unroll).slips(found.as_ref()).explanations(explanations);
    let printed = with(watchdog, |out| match explanations {
        _ if arguments.json => json::write(out, &json::answer(answer, details)),
        [Some(explanation)] => show::explanation::write(out, answer.verdict(), explanation),
        _ => Ok(()),
    });
    saved.and(printed)
}

/// The explanation for `--explain`, within `share` of the time, or else the one that a short search finds for a page.
pub fn explain(
    arguments: &Arguments,
    watchdog: &Watchdog,
    answer: &Answer,
    share: Option<Duration>,
) -> Result<Option<Explanation>, Failure> {
    let time = match (arguments.explain, &arguments.html) {
        (true, _) => share,
        (false, Some(_)) => {
            [share, half_left(arguments, watchdog), Some(page::explanation_time(answer))].into_iter().flatten().min()
        }
        (false, None) => return Ok(None),
    };
    Ok(answer.explain(&watchdog.limits(time))?)
}

/// With JSON, the answer is printed after the search for slips, so that search leaves it half of what is left.
pub fn slip_limits(arguments: &Arguments, watchdog: &Watchdog) -> Limits {
    arguments.warning_time.into_iter().fold(watchdog.limits(half_left(arguments, watchdog)), Limits::slip_time)
}

fn half_left(arguments: &Arguments, watchdog: &Watchdog) -> Option<Duration> {
    arguments.timeout.map(|time| time.saturating_sub(watchdog.elapsed()) / 2)
}

/// `unclaimed` says how to ask for a model.
pub fn slips(slips: &Slips, unclaimed: &str) {
    slips.found.iter().for_each(terminal::warning);
    if slips.is_vacuous.is_none() {
        terminal::warning(format_args!(
            "a short search did not tell whether the problem has a model; without one, every claim holds\n\
             help: to find out, solve it {unclaimed}"
        ));
    }
}

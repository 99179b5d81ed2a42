//! Answers the claims of the input. Whatever is decided when a limit is reached is still saved and printed.

use std::mem::ManuallyDrop;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use datalasso::json::{self, Details};
use datalasso::{Claims, Explanation, Problem, Report, Slips, picture};

use crate::arguments::Arguments;
use crate::exit::{Code, Failure};
use crate::page::Page;
use crate::watchdog::{Activity, Watchdog};
use crate::{files, print, save, show, terminal};

const TICK: Duration = Duration::from_millis(10);

pub fn run(arguments: &Arguments, watchdog: &Watchdog, problem: &Problem, claims: Claims) -> Result<Code, Failure> {
    let parse_time = watchdog.elapsed();
    let (report, early_slips) = decide(arguments, watchdog, claims)?;
    // Freeing a large problem and its answers takes time that the exit does not need.
    let report = ManuallyDrop::new(report);
    let verdict = report.verdict();
    let mut summary = Vec::new();
    Failure::of_printing(show::report::write_summary(&mut summary, &report, arguments.json))?;
    watchdog.owe(summary.clone());

    watchdog.enter(Activity::Saving);
    let page = Page::new(arguments, watchdog, problem.warnings(), |details| picture::report(&report, details));
    if let Err(failure) = save::report(arguments, &report) {
        drop(files::discard_drafts());
        let _ = print::with(watchdog, |out| out.write_all(&summary));
        return Err(failure);
    }
    if !arguments.json {
        print::with(watchdog, |out| show::report::write(out, &report, arguments.unroll))?;
    }
    watchdog.enter(Activity::Examining(verdict));
    let slips = early_slips.map_or_else(|| find_slips(arguments, watchdog, &report), |slips| Ok(Some(slips)))?;
    slips.iter().for_each(|slips| print::slips(slips, "with --no-claims"));
    let explanations = explain(arguments, watchdog, &report)?;
    // A file that cannot be written does not cost the user the answer.
    let saved = page.save(slips.as_ref(), &explanations);
    let explanations = if arguments.explain { &explanations[..] } else { &[] };
    let details = Details::new().unroll(arguments.unroll).slips(slips.as_ref()).explanations(explanations);
    let printed = print::with(watchdog, |out| match arguments.json {
        true => json::write(out, &json::report(&report, details)),
        false => show::report::write_explanations(out, &report, explanations),
    });
    saved.and(printed)?;
    if arguments.stats {
        terminal::say(show::times(parse_time, report.answers()));
    }
    Ok(verdict.into())
}

/// Searches on another thread, which is left behind at a limit. If the claims take half of the time, they may take
/// all of it, so this thread then looks for slips meanwhile.
fn decide(arguments: &Arguments, watchdog: &Watchdog, claims: Claims) -> Result<(Report, Option<Slips>), Failure> {
    let (limits, (sender, receiver)) = (watchdog.limits(None), mpsc::channel());
    let search = move || {
        let outcome = claims.solve_with(&limits, |report| drop(sender.send(Ok(report.clone()))));
        drop(sender.send(outcome));
    };
    watchdog.enter(Activity::Solving);
    thread::Builder::new().stack_size(8 << 20).spawn(search).map_err(|error| Failure::Bug(error.to_string()))?;
    let mut report = receiver.recv().map_err(|error| Failure::Bug(error.to_string()))??;
    watchdog.enter(Activity::Deciding);
    let mut slips = None;
    while watchdog.reached().is_none() {
        match receiver.recv_timeout(TICK) {
            Ok(later) => report = later?,
            Err(RecvTimeoutError::Timeout) => {
                let is_late = arguments.timeout.is_some_and(|time| watchdog.elapsed() > time / 2);
                if is_late && slips.is_none() {
                    slips = find_slips(arguments, watchdog, &report)?;
                }
            }
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let mut report = receiver.try_iter().last().unwrap_or(Ok(report))?;
    watchdog.reached().inspect(|limit| report.stopped_by(limit));
    Ok((report, slips))
}

fn find_slips(arguments: &Arguments, watchdog: &Watchdog, report: &Report) -> Result<Option<Slips>, Failure> {
    let is_wanted = !arguments.no_warnings && report.answers().next().is_some();
    Ok(is_wanted.then(|| report.slips(&print::slip_limits(arguments, watchdog))).transpose()?)
}

/// One entry for each claim. Those with a refutation share the time that is left.
fn explain(arguments: &Arguments, watchdog: &Watchdog, report: &Report) -> Result<Vec<Option<Explanation>>, Failure> {
    let mut open = report.answers().filter(|answer| answer.witness().is_none()).count() as u32;
    let mut explanations = Vec::new();
    for outcome in report.outcomes() {
        let mut explanation = None;
        if let Ok(answer) = outcome.answer {
            let share = arguments.timeout.map(|time| time.saturating_sub(watchdog.elapsed()) / open.max(1));
            explanation = print::explain(arguments, watchdog, answer, share)?;
            open -= u32::from(explanation.is_some());
        }
        explanations.push(explanation);
    }
    Ok(explanations)
}

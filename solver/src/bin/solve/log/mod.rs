//! `solve --log`: checks a log against the rules, and reports.

mod options;
mod table;

use std::io::{self, BufWriter, Write};
use std::mem::ManuallyDrop;
use std::path::Path;

use datalasso::log::{Checker, Error, Report, Verdict};
use datalasso::{Input, json, picture};
pub use options::LogArguments;

use crate::arguments::Arguments;
use crate::exit::{Code, Failure};
use crate::page::Page;
use crate::watchdog::{Activity, Watchdog};
use crate::{save, terminal};

pub fn run(arguments: &Arguments, watchdog: &Watchdog, input: Input) -> Result<Code, Failure> {
    let (options, standard_input) = (&arguments.log, Path::new("-"));
    let path = options.log.as_deref().expect("the caller has seen --log");
    if path == standard_input && arguments.files.iter().any(|file| file == standard_input) {
        return Err(Failure::Refused("standard input cannot hold both the rules and the log".into()));
    }
    let is_chosen = arguments.no_claims || !arguments.claim.is_empty();
    let choose = |checker: Checker| if is_chosen { checker.only(&arguments.claim) } else { Ok(checker) };
    let checker = Checker::new(input).and_then(choose).map_err(|error| Failure::Refused(error.to_string()))?;
    let warnings: Vec<_> = checker.warnings().collect();
    warnings.iter().filter(|_| !arguments.no_warnings).for_each(terminal::warning);

    watchdog.enter(Activity::Solving);
    // Freeing a large log takes time that the exit does not need.
    let report = ManuallyDrop::new(check(&options.apply(checker), path, watchdog)?);
    report.notes().for_each(|note| terminal::say(format_args!("note: {note}")));

    watchdog.enter(Activity::Writing);
    // A file that cannot be written does not cost the user the report.
    let page = Page::new(arguments, watchdog, warnings.into_iter(), |details| picture::log(&report, details));
    let saved = save::log(arguments, &report).and_then(|()| page.save(None, &[]));
    watchdog.enter(Activity::Printing);
    drop(terminal::clear_progress());
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let printed = if arguments.json { json::write(&mut out, &*report) } else { table::write(&mut out, &report) };
    saved.and(Failure::of_printing(printed.and_then(|()| out.flush())))?;
    Ok(if report.verdict() == Verdict::Fails { Code::Fails } else { Code::Answered })
}

fn check(checker: &Checker, path: &Path, watchdog: &Watchdog) -> Result<Report, Failure> {
    let limits = watchdog.limits(None);
    let checked = match path.to_str() {
        Some("-") => checker.check("-", io::stdin().lock(), &limits),
        _ => checker.check_file(path, &limits),
    };
    checked.map_err(|error| match error {
        Error::BadLog(fault) => Failure::Refused(fault.to_string()),
        Error::BadRule(fault) => Failure::Refused(fault.to_string()),
        Error::Limit(limit) => Failure::Limit(limit),
        bug => Failure::Bug(bug.to_string()),
    })
}

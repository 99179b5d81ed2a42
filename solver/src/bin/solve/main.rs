//! `solve`: reads a problem, has the library decide it, and writes and prints what was asked for.

mod arguments;
mod claims;
mod exit;
mod files;
mod input;
mod log;
mod page;
mod print;
mod save;
mod show;
mod signals;
mod terminal;
mod watchdog;

use std::mem::ManuallyDrop;
use std::sync::Arc;

use arguments::Arguments;
use clap::Parser;
use datalasso::picture;
use exit::{Code, Failure};
use page::Page;
use watchdog::{Activity, Watchdog};

fn main() {
    let arguments = Arguments::parse();
    let watchdog = Watchdog::start(&arguments);
    let on_panic = Arc::clone(&watchdog);
    std::panic::set_hook(Box::new(move |panic| on_panic.exit(Err(Failure::Bug(panic.to_string())))));
    watchdog.exit(run(&arguments, &watchdog))
}

fn run(arguments: &Arguments, watchdog: &Watchdog) -> Result<Code, Failure> {
    files::check_outputs(&arguments.output_paths(), &arguments.input_paths())?;
    page::owe_unknown(arguments, watchdog, None);

    let input = input::read(arguments)?;
    watchdog.enter(Activity::Parsing);
    if arguments.log.log.is_some() {
        return log::run(arguments, watchdog, input);
    }
    // Freeing a large problem and its answer takes time that the exit does not need.
    let problem = ManuallyDrop::new(input::parse(input, arguments)?);
    page::owe_unknown(arguments, watchdog, Some(&problem));
    if !arguments.claim.is_empty() {
        let chosen = problem.claims().only(&arguments.claim).map_err(|error| Failure::Refused(error.to_string()))?;
        return claims::run(arguments, watchdog, &problem, chosen);
    }
    if !arguments.no_claims && arguments.prove.is_none() && !problem.claims().is_empty() {
        return claims::run(arguments, watchdog, &problem, problem.claims());
    }
    let parse_time = watchdog.elapsed();
    watchdog.enter(Activity::Solving);
    let answer = ManuallyDrop::new(problem.solve(&watchdog.limits(None))?);
    let witness = answer.witness();

    watchdog.enter(Activity::Writing);
    let page = Page::new(arguments, watchdog, problem.warnings(), |details| picture::answer(&answer, details));
    if let Err(failure) = save::outputs(arguments, &answer, witness.as_ref()) {
        // A file that cannot be written does not cost the user the verdict.
        drop(files::discard_drafts());
        let _ = print::with(watchdog, |out| print::verdict(out, &answer, arguments.json));
        return Err(failure);
    }
    print::answer(arguments, watchdog, &answer, witness.as_ref(), &page)?;
    if arguments.stats {
        terminal::say(show::times(parse_time, [&*answer].into_iter()));
    }
    Ok(answer.verdict().into())
}

//! `--html`. The page is the last file to be written, since it shows what the searches after the verdict find. Until
//! then the watchdog holds a plainer one, so a limit never leaves the page of an earlier run in place.

use std::time::Duration;

use datalasso::picture::{self, Details};
use datalasso::{Answer, Diagnostic, Explanation, Limit, Problem, Slips};

use crate::arguments::Arguments;
use crate::exit::Failure;
use crate::save;
use crate::watchdog::{OwedPage, Watchdog};

/// Without `--explain`, an explanation gets this time plus a multiple of what its verdict took, up to a bound.
const LEAST_TIME: Duration = Duration::from_secs(1);
const FACTOR: u32 = 20;
const MOST_TIME: Duration = Duration::from_secs(5);

pub fn explanation_time(answer: &Answer) -> Duration {
    (LEAST_TIME + FACTOR * (answer.search_time() + answer.verify_time())).min(MOST_TIME)
}

/// What the page is about: the log, or else the files.
fn title(arguments: &Arguments) -> Option<String> {
    let paths = if arguments.log.log.is_some() { arguments.log.log.as_slice() } else { &arguments.files };
    let names = paths.iter().map(|path| match path.file_name().unwrap_or_default().to_string_lossy() {
        name if name == "-" => "standard input".into(),
        name => name,
    });
    (!paths.is_empty()).then(|| names.collect::<Vec<_>>().join(", "))
}

fn details<'a>(title: Option<&'a str>, warnings: &'a [Diagnostic]) -> Details<'a> {
    title.into_iter().fold(Details::new().warnings(warnings), Details::title)
}

/// The outputs must have been checked.
pub fn owe_unknown(arguments: &Arguments, watchdog: &Watchdog, problem: Option<&Problem>) {
    let Some(path) = arguments.html.clone() else { return };
    let (title, problem) = (title(arguments), problem.cloned());
    let warnings: Vec<_> = problem.iter().filter(|_| !arguments.no_warnings).flat_map(Problem::warnings).collect();
    let unknown =
        move |limit: &Limit| picture::unknown(problem.as_ref(), limit, details(title.as_deref(), &warnings)).document();
    watchdog.owe_page(|owed| *owed = Some(OwedPage { path, decided: None, unknown: Box::new(unknown) }));
}

/// The page for an answer that has been found.
pub struct Page<'a> {
    arguments: &'a Arguments,
    watchdog: &'a Watchdog,
    warnings: Vec<Diagnostic>,
    draw: Box<dyn Fn(Details) -> picture::Page + 'a>,
}

impl<'a> Page<'a> {
    pub fn new(
        arguments: &'a Arguments,
        watchdog: &'a Watchdog,
        warnings: impl Iterator<Item = Diagnostic>,
        draw: impl Fn(Details) -> picture::Page + 'a,
    ) -> Self {
        let warnings = warnings.filter(|_| !arguments.no_warnings).collect();
        let page = Self { arguments, watchdog, warnings, draw: Box::new(draw) };
        // Nothing is searched after the verdict on a log.
        if arguments.html.is_some() && arguments.log.log.is_none() {
            let decided = page.document(None, &[]);
            watchdog.owe_page(|owed| owed.iter_mut().for_each(|owed| owed.decided = Some(decided.clone())));
        }
        page
    }

    pub fn save(&self, slips: Option<&Slips>, explanations: &[Option<Explanation>]) -> Result<(), Failure> {
        let Some(path) = &self.arguments.html else { return Ok(()) };
        let saved = save::text(path, &self.document(slips, explanations)).and_then(|()| save::commit());
        self.watchdog.owe_page(|owed| *owed = None);
        saved
    }

    fn document(&self, slips: Option<&Slips>, explanations: &[Option<Explanation>]) -> String {
        let title = title(self.arguments);
        (self.draw)(details(title.as_deref(), &self.warnings).slips(slips).explanations(explanations)).document()
    }
}

//! Keeps `--timeout` and `--memory` in every phase, shows progress, and ends the process.
//!
//! Reading, parsing and printing do not poll for limits, and may block. So a second thread watches the clock and
//! the memory, and when one runs out, it says what the main thread still owes and exits.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use datalasso::{Control, Limit, Limits, Verdict};

use crate::arguments::Arguments;
use crate::exit::{Code, Failure};
use crate::{files, show, signals, terminal};

const TICK: Duration = Duration::from_millis(10);
const PROGRESS_DELAY: Duration = Duration::from_secs(1);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
/// How long a search after the verdict has, past a limit, to hand in what it found.
const GRACE: Duration = Duration::from_millis(250);
/// The same for each activity that is left when a limit ends the search for some claims.
const CLAIMS_GRACE: Duration = Duration::from_secs(1);

/// What the main thread is busy with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    Reading,
    Parsing,
    Solving,
    Writing,
    /// Waiting for the search for several claims. At a limit, the main thread goes on with those that are decided.
    Deciding,
    /// Writing the files for several claims.
    Saving,
    /// Searching for an explanation or for slips. The verdict stands, whatever comes of it.
    Examining(Verdict),
    Printing,
}

struct State {
    activity: Activity,
    peak_memory: usize,
    /// The limit that has been reached, and since when this activity has run past it.
    reached: Option<(Limit, Duration)>,
    grace: Duration,
    /// What standard output gets if the process ends before the answer is printed.
    owed: Vec<u8>,
    owed_page: Option<OwedPage>,
}

/// The file of `--html`, as it is to be if a limit ends the process before it is written.
pub struct OwedPage {
    pub path: PathBuf,
    /// The page with the answer, once there is one.
    pub decided: Option<String>,
    pub unknown: Box<dyn Fn(&Limit) -> String + Send>,
}

impl State {
    /// The page says what standard output does.
    fn last_page(&self, failure: &Failure) -> Option<(&Path, String)> {
        let (Failure::Limit(limit), Some(page)) = (failure, &self.owed_page) else { return None };
        let text = match self.activity {
            Activity::Saving => None,
            Activity::Examining(_) | Activity::Printing => page.decided.clone(),
            _ => Some((page.unknown)(limit)),
        };
        Some((&page.path, text?))
    }
}

pub struct Watchdog {
    start: Instant,
    time: Option<Duration>,
    memory: Option<usize>,
    as_json: bool,
    has_stats: bool,
    control: Control,
    /// Whoever ends the process holds this lock, so the last words are said once.
    state: Mutex<State>,
}

impl Watchdog {
    pub fn start(arguments: &Arguments) -> Arc<Self> {
        let watchdog = Arc::new(Self {
            start: Instant::now(),
            time: arguments.timeout,
            memory: arguments.memory,
            as_json: arguments.json,
            has_stats: arguments.stats,
            control: Control::new(),
            state: Mutex::new(State {
                activity: Activity::Reading,
                peak_memory: 0,
                reached: None,
                grace: GRACE,
                owed: Vec::new(),
                owed_page: None,
            }),
        });
        let watching = Arc::clone(&watchdog);
        thread::spawn(move || watching.watch());
        watchdog
    }

    pub fn enter(&self, activity: Activity) {
        let mut state = self.state();
        state.activity = activity;
        state.reached.iter_mut().for_each(|(_, since)| *since = self.elapsed());
        if activity == Activity::Deciding {
            state.grace = CLAIMS_GRACE;
        } else if activity == Activity::Printing {
            state.owed.clear();
        }
    }

    /// Hands in the verdict as it is to be printed if a limit cuts [`Activity::Saving`] or examining short.
    pub fn owe(&self, text: Vec<u8>) {
        self.state().owed = text;
    }

    /// Changes the page that is owed.
    pub fn owe_page(&self, change: impl FnOnce(&mut Option<OwedPage>)) {
        change(&mut self.state().owed_page);
    }

    pub fn reached(&self) -> Option<Limit> {
        self.state().reached.clone().map(|(limit, _)| limit)
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    /// What is left for a search that starts now, and that may take at most `time`.
    pub fn limits(&self, time: Option<Duration>) -> Limits {
        let left = self.time.map(|whole| whole.saturating_sub(self.elapsed()));
        let limits = Limits::new().control(&self.control);
        let limits = left.into_iter().chain(time).min().into_iter().fold(limits, Limits::time);
        self.memory.into_iter().fold(limits, Limits::memory)
    }

    /// Ends the process without freeing its memory piece by piece, and without waiting for any thread.
    pub fn exit(&self, outcome: Result<Code, Failure>) -> ! {
        self.exit_with(self.state(), outcome)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn watch(&self) {
        let mut next_progress = PROGRESS_DELAY;
        loop {
            thread::sleep(TICK);
            signals::obey(files::discard_drafts);
            let (mut state, now) = (self.state(), self.elapsed());
            if let Some(limit) = self.measure(&mut state) {
                let waited = now - state.reached.get_or_insert((limit.clone(), now)).1;
                let is_decided = matches!(
                    state.activity,
                    Activity::Deciding | Activity::Saving | Activity::Examining(_) | Activity::Printing
                );
                if !is_decided || waited >= state.grace {
                    self.exit_with(state, Err(Failure::Limit(limit)));
                }
                self.control.cancel();
            }
            if now >= next_progress {
                next_progress = now + PROGRESS_INTERVAL;
                self.show_progress(state.activity);
            }
        }
    }

    fn measure(&self, state: &mut State) -> Option<Limit> {
        if self.memory.is_some() || self.has_stats {
            let resident = memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem);
            state.peak_memory = state.peak_memory.max(resident);
        }
        if self.time.is_some_and(|time| self.elapsed() >= time) {
            return Some(Limit::Time);
        }
        self.memory.filter(|&memory| state.peak_memory > memory).map(|_| Limit::Memory)
    }

    fn show_progress(&self, activity: Activity) {
        let progress = self.control.progress();
        let phase = match activity {
            Activity::Parsing => "parsing",
            Activity::Solving | Activity::Deciding => progress.phase,
            Activity::Writing | Activity::Saving => "writing",
            Activity::Examining(_) => "examining",
            // The user may be typing the problem, or reading the answer.
            Activity::Reading | Activity::Printing => return,
        };
        terminal::show_progress(&show::progress_line(phase, &progress, self.elapsed()));
    }

    fn exit_with(&self, mut state: MutexGuard<State>, outcome: Result<Code, Failure>) -> ! {
        signals::obey(files::discard_drafts);
        let mut drafts = files::discard_drafts();
        drop(terminal::clear_progress());
        let page = outcome.as_ref().err().and_then(|failure| state.last_page(failure));
        let saved = page.map_or(Ok(()), |(path, text)| files::write_last(&mut drafts, path, &text));
        let code = outcome.unwrap_or_else(|failure| self.report(failure, &state));
        let code = saved.map_or_else(|failure| self.report(failure, &state), |()| code);
        if self.has_stats && code != Code::BadInput {
            self.measure(&mut state);
            terminal::say(show::statistics(&self.control.progress(), self.elapsed(), state.peak_memory));
        }
        std::process::exit(code as i32)
    }

    fn report(&self, failure: Failure, state: &State) -> Code {
        match failure {
            Failure::Refused(message) => {
                terminal::error(message);
                Code::BadInput
            }
            Failure::Bug(message) => {
                terminal::error(format_args!(
                    "{message}\nThis is a bug in datalasso. Please report it with the input."
                ));
                Code::Bug
            }
            Failure::Limit(limit) => self.report_limit(&limit, state),
        }
    }

    fn report_limit(&self, limit: &Limit, state: &State) -> Code {
        // If standard output is gone, the exit code still says the same.
        match state.activity {
            Activity::Reading | Activity::Parsing | Activity::Solving | Activity::Deciding | Activity::Writing => {
                let _ = show::unknown(&mut io::stdout(), limit, self.as_json);
                Code::Unknown
            }
            Activity::Saving => {
                terminal::error(format_args!("{limit} while the files were written, so they are as they were"));
                let _ = io::stdout().write_all(&state.owed);
                Code::BadInput
            }
            Activity::Examining(verdict) => {
                terminal::warning(format_args!("{limit} after the verdict, which stands but was not examined"));
                let _ = io::stdout().write_all(&state.owed);
                verdict.into()
            }
            Activity::Printing => {
                // The main thread holds standard output, and may be blocked on it.
                terminal::error(format_args!("{limit} while the answer was printed, so it is cut short"));
                Code::Unknown
            }
        }
    }
}

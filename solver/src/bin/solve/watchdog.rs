//! Keeps `--timeout` and `--memory` in every phase, shows progress, and ends the process.
//!
//! Reading, parsing and printing do not poll for limits, and may block. So a second thread watches the clock and
//! the memory, and when one runs out, it says what the main thread still owes and exits.

use std::io;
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

/// What the main thread is busy with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    Reading,
    Parsing,
    Solving,
    Writing,
    /// Searching for an explanation or for vacuity. The verdict stands, whatever comes of it.
    Examining(Verdict),
    Printing,
}

struct State {
    activity: Activity,
    peak_memory: usize,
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
            state: Mutex::new(State { activity: Activity::Reading, peak_memory: 0 }),
        });
        let watching = Arc::clone(&watchdog);
        thread::spawn(move || watching.watch());
        watchdog
    }

    pub fn enter(&self, activity: Activity) {
        self.state().activity = activity;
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
        let (mut next_progress, mut first_reached) = (PROGRESS_DELAY, None);
        loop {
            thread::sleep(TICK);
            signals::obey(files::discard_drafts);
            let (mut state, now) = (self.state(), self.elapsed());
            if let Some(limit) = self.measure(&mut state) {
                let waited = now - *first_reached.get_or_insert(now);
                let is_decided = matches!(state.activity, Activity::Examining(_) | Activity::Printing);
                if !is_decided || waited >= GRACE {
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
            Activity::Solving => progress.phase,
            Activity::Writing => "writing",
            Activity::Examining(_) => "examining",
            // The user may be typing the problem, or reading the answer.
            Activity::Reading | Activity::Printing => return,
        };
        terminal::show_progress(&show::progress_line(phase, &progress, self.elapsed()));
    }

    fn exit_with(&self, mut state: MutexGuard<State>, outcome: Result<Code, Failure>) -> ! {
        signals::obey(files::discard_drafts);
        let _no_drafts = files::discard_drafts();
        drop(terminal::clear_progress());
        let code = outcome.unwrap_or_else(|failure| self.report(failure, state.activity));
        if self.has_stats && code != Code::BadInput {
            self.measure(&mut state);
            terminal::say(show::statistics(&self.control.progress(), self.elapsed(), state.peak_memory));
        }
        std::process::exit(code as i32)
    }

    fn report(&self, failure: Failure, activity: Activity) -> Code {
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
            Failure::Limit(limit) => self.report_limit(&limit, activity),
        }
    }

    fn report_limit(&self, limit: &Limit, activity: Activity) -> Code {
        // If standard output is gone, the exit code still says the same.
        match activity {
            Activity::Reading | Activity::Parsing | Activity::Solving | Activity::Writing => {
                let _ = show::unknown(&mut io::stdout(), limit, self.as_json);
                Code::Unknown
            }
            Activity::Examining(verdict) => {
                terminal::warning(format_args!("{limit} after the verdict, which stands but was not examined"));
                if self.as_json {
                    let _ = show::verdict(&mut io::stdout(), verdict, true);
                }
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

//! How long a search may take.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use datalasso::{Control, Limits};

const MEMORY: usize = 4 << 30;
/// How often the processor time is read.
const POLL: Duration = Duration::from_millis(10);

#[derive(Clone, Copy, Debug)]
pub enum Patience {
    /// By the clock, with all the threads that the search wants.
    Clock(Duration),
    /// Processor time on one thread, so that the load of the machine does not matter. The search is then cancelled.
    /// Where the system does not tell that time, as Linux does, the clock stands in for it.
    Processor(Duration),
}

impl Patience {
    /// It turns a search without end into a failed test. No test comes near it.
    pub const GENEROUS: Self = Self::Clock(Duration::from_secs(60));

    pub fn run<T>(self, search: impl FnOnce(&Limits) -> T) -> T {
        let limits = Limits::new().memory(MEMORY);
        let time = match self {
            Self::Clock(time) => return search(&limits.time(time)),
            Self::Processor(time) => time,
        };
        let (watch, control, (running, finished)) = (&Stopwatch::start(), &Control::new(), channel::<()>());
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while finished.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
                    if watch.elapsed() > time {
                        return control.cancel();
                    }
                }
            });
            let _running = running;
            search(&limits.one_thread().control(control))
        })
    }
}

/// The processor time of the thread that starts it.
pub struct Stopwatch {
    /// The file in which Linux counts it.
    account: std::path::PathBuf,
    at_start: Option<Duration>,
    clock: Instant,
}

impl Stopwatch {
    pub fn start() -> Self {
        let account = std::fs::canonicalize("/proc/thread-self/schedstat").unwrap_or_default();
        let watch = Self { account, at_start: None, clock: Instant::now() };
        Self { at_start: watch.read(), ..watch }
    }

    fn read(&self) -> Option<Duration> {
        std::fs::read_to_string(&self.account).ok()?.split(' ').next()?.parse().ok().map(Duration::from_nanos)
    }

    pub fn elapsed(&self) -> Duration {
        self.read().zip(self.at_start).map_or_else(|| self.clock.elapsed(), |(now, start)| now - start)
    }
}

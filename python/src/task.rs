//! Work on a thread of its own, while the caller's thread waits without the GIL and lets Python handle signals.
//!
//! A search polls its limits, and ends soon after it is cancelled. Parsing, verifying and a blocked read do not. So the
//! caller never waits for the thread to end, and the thread never touches Python.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use datalasso::{Control, Limit, Limits};
use pyo3::prelude::*;

use crate::failure::Failure;

const TICK: Duration = Duration::from_millis(20);
/// How long the work has, past the time limit, to hand in what it found.
const GRACE: Duration = Duration::from_millis(500);
const STACK_BYTES: usize = 16 << 20;

/// The attributes of `Budget` in `_input.py`.
#[derive(Clone, Copy, FromPyObject)]
pub struct Budget {
    seconds: Option<f64>,
    bytes: Option<usize>,
}

/// One set of limits for all steps of a task.
#[derive(Clone)]
pub struct Clock {
    start: Instant,
    time: Option<Duration>,
    memory: Option<usize>,
    control: Control,
}

impl Clock {
    fn start(budget: Budget) -> Self {
        let time = budget.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Self { start: Instant::now(), time, memory: budget.bytes, control: Control::new() }
    }

    /// For one of so many steps that share the time that is left.
    pub fn limits(&self, steps: u32) -> Limits {
        let share = self.time.map(|time| time.saturating_sub(self.start.elapsed()) / steps.max(1));
        let limits = share.into_iter().fold(Limits::new().control(&self.control), Limits::time);
        self.memory.into_iter().fold(limits, Limits::memory)
    }

    fn is_overdue(&self) -> bool {
        self.time.is_some_and(|time| self.start.elapsed() > time.saturating_add(GRACE))
    }
}

enum Message<T> {
    SoFar(T),
    Done(Result<T, Failure>),
}

/// Dropping a task cancels it.
pub struct Task<T> {
    clock: Clock,
    messages: Receiver<Message<T>>,
}

impl<T: Send + 'static> Task<T> {
    /// The work may offer results along the way. The last of them stands if the work is late.
    pub fn start(
        budget: Budget,
        work: impl FnOnce(&Clock, &dyn Fn(T)) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<Self> {
        let (clock, (sender, messages)) = (Clock::start(budget), mpsc::channel());
        let task = Self { clock: clock.clone(), messages };
        thread::Builder::new().name("datalasso".into()).stack_size(STACK_BYTES).spawn(move || {
            let result = work(&clock, &|so_far| drop(sender.send(Message::SoFar(so_far))));
            drop(sender.send(Message::Done(result)));
        })?;
        Ok(task)
    }

    pub fn is_overdue(&self) -> bool {
        self.clock.is_overdue()
    }

    /// The result. If the work is late and has offered none, that is `otherwise`, or else an error.
    pub fn wait(mut self, py: Python, otherwise: Option<T>) -> PyResult<T> {
        let mut latest = otherwise;
        loop {
            py.check_signals()?;
            let messages = &mut self.messages;
            match py.detach(move || messages.recv_timeout(TICK)) {
                Ok(Message::Done(result)) => return Ok(result?),
                Ok(Message::SoFar(result)) => latest = Some(result),
                Err(RecvTimeoutError::Disconnected) => return Err(Failure::bug("the solver panicked").into()),
                Err(RecvTimeoutError::Timeout) if self.is_overdue() => {
                    return Ok(latest.ok_or(Failure::from(Limit::Time))?);
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.clock.control.cancel();
    }
}

//! Standard error: messages and the line of progress. Also whether to use colour, and how wide the screen is.

use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A text style, as its ANSI code.
#[derive(Clone, Copy)]
pub struct Style(&'static str);

impl Style {
    pub const BOLD: Self = Self("1");
    pub const FAINT: Self = Self("2");
    const ERROR: Self = Self("1;31");
    const WARNING: Self = Self("1;33");

    pub fn paint(self, text: impl Display, stream: &impl IsTerminal) -> String {
        let is_wanted = || env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        if is_smart(stream) && is_wanted() { format!("\x1b[{}m{text}\x1b[0m", self.0) } else { text.to_string() }
    }
}

fn is_smart(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// The columns of the terminal that standard output is, if it is one.
pub fn columns() -> Option<usize> {
    let set = || env::var("COLUMNS").ok()?.parse().ok();
    let asked = || terminal_size::terminal_size().map(|(width, _)| width.0.into());
    is_smart(&io::stdout()).then(|| set().or_else(asked).unwrap_or(80))
}

/// The width of the line of progress that is on the screen.
static SHOWN: Mutex<usize> = Mutex::new(0);

/// Removes the line of progress. No other appears while the guard lives.
pub fn clear_progress() -> MutexGuard<'static, usize> {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if *shown > 0 {
        emit(&format!("\r{}\r", " ".repeat(std::mem::take(&mut shown))));
    }
    shown
}

/// Replaces the line of progress, on a terminal only. It is cut so that it does not wrap in 80 columns.
pub fn show_progress(line: &str) {
    if is_smart(&io::stderr())
        && let Ok(mut shown) = SHOWN.try_lock()
    {
        let line = format!("{line:0$.79}", *shown);
        *shown = line.len();
        emit(&format!("\r{line}"));
    }
}

pub fn error(message: impl Display) {
    say(format_args!("{}: {message}", Style::ERROR.paint("error", &io::stderr())));
}

pub fn warning(message: impl Display) {
    say(format_args!("{}: {message}", Style::WARNING.paint("warning", &io::stderr())));
}

pub fn say(message: impl Display) {
    let _no_progress = clear_progress();
    emit(&format!("{message}\n"));
}

fn emit(text: &str) {
    // If even standard error is closed, the exit code is all that is left.
    let _ = io::stderr().write_all(text.as_bytes());
}

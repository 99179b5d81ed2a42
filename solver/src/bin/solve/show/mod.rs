//! The forms in which an answer is shown, and the short texts that need no file of their own.

pub mod csv;
pub mod dot;
pub mod explanation;
mod lanes;
mod lasso;
pub mod report;
pub mod table;
mod text;

use std::io::{self, Write};
use std::time::Duration;

use datalasso::{Answer, Limit, Progress, Verdict, json};

use crate::terminal::Style;

/// The first line of the text.
pub fn verdict(out: &mut dyn Write, verdict: Verdict) -> io::Result<()> {
    writeln!(out, "{}", Style::BOLD.paint(verdict, &io::stdout()))
}

pub fn unknown(out: &mut dyn Write, limit: &Limit, as_json: bool) -> io::Result<()> {
    if as_json {
        return json::write(out, &json::unknown(limit));
    }
    writeln!(out, "{}\n{limit}", Style::BOLD.paint("UNKNOWN", &io::stdout()))
}

fn sizes(progress: &Progress) -> [(&'static str, u64); 5] {
    let Progress { nodes, edges, letters, stages, lasso_length, .. } = *progress;
    [("nodes", nodes), ("edges", edges), ("letters", letters), ("stages", stages), ("lasso", lasso_length)]
}

pub fn progress_line(phase: &str, progress: &Progress, elapsed: Duration) -> String {
    let sizes = sizes(progress).into_iter().filter(|&(_, size)| size > 0);
    let sizes: String = sizes.map(|(name, size)| format!(", {name} {size}")).collect();
    format!("{:.1} s {phase}{}{sizes}", elapsed.as_secs_f64(), log_progress(progress))
}

fn log_progress(&Progress { log_bytes, log_size, rules, .. }: &Progress) -> String {
    let share = (100 * log_bytes).checked_div(log_size).map(|share| format!(" ({}%)", share.min(100)));
    let rules = (rules > 0).then(|| format!(", rules {rules}"));
    let line = format!(", log {} MB{}{}", log_bytes >> 20, share.unwrap_or_default(), rules.unwrap_or_default());
    if log_bytes > 0 { line } else { String::new() }
}

/// The lines of `--stats` that need an answer.
pub fn times<'a>(parse_time: Duration, answers: impl Iterator<Item = &'a Answer> + Clone) -> String {
    let sum = |time: fn(&Answer) -> Duration| answers.clone().map(time).sum();
    let times = [("parse", parse_time), ("search", sum(Answer::search_time)), ("verify", sum(Answer::verify_time))];
    times.map(|(name, time)| time_line(name, time)).join("\n")
}

/// The lines of `--stats` that every run has.
pub fn statistics(progress: &Progress, elapsed: Duration, peak_memory: usize) -> String {
    let sizes = sizes(progress).map(|(name, size)| format!("{name:8}{size}")).join("\n");
    format!("{}\n{:8}{} MB\n{sizes}", time_line("total", elapsed), "memory", peak_memory.div_ceil(1 << 20))
}

fn time_line(name: &str, time: Duration) -> String {
    format!("{name:8}{:.3} s", time.as_secs_f64())
}

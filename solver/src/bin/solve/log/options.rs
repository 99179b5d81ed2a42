//! The options that are about a log.

use std::path::PathBuf;

use datalasso::log::{Checker, DateOrder};

/// These ask about all models, or for what only a search gives.
const NOT_WITH_A_LOG: [&str; 7] = ["prove", "certify", "output", "explain", "unroll", "dot", "drat"];

#[derive(clap::Args)]
#[command(next_help_heading = "Logs")]
pub struct LogArguments {
    /// Check this log against the rules: CSV, TSV, JSON lines or XES, also gzipped, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = NOT_WITH_A_LOG)]
    pub log: Option<PathBuf>,
    /// The column of the labels, if it has no usual name such as `activity`
    #[arg(long, value_name = "COLUMN", requires = "log")]
    label: Option<String>,
    /// The column of the values, if it has no usual name such as `case`
    #[arg(long, value_name = "COLUMN", requires = "log")]
    value: Option<String>,
    /// Sort the rows by this column of numbers or dates
    #[arg(long, value_name = "COLUMN", requires = "log")]
    time: Option<String>,
    /// How to read a date such as 01/02/2024
    #[arg(long, value_name = "ORDER", requires = "time")]
    dates: Option<Dates>,
    /// The log may go on: a rule fails only if no further rows can mend it
    #[arg(long, requires = "log")]
    ongoing: bool,
    /// Write every offending value to this file, as CSV
    #[arg(long, value_name = "PATH", requires = "log")]
    pub violations: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Dates {
    DayFirst,
    MonthFirst,
}

impl LogArguments {
    pub fn apply(&self, checker: Checker) -> Checker {
        let checker = self.label.iter().fold(checker.ongoing(self.ongoing), Checker::label);
        let checker = self.value.iter().fold(checker, Checker::value);
        let checker = self.time.iter().fold(checker, Checker::time);
        match self.dates {
            Some(Dates::DayFirst) => checker.dates(DateOrder::DayFirst),
            Some(Dates::MonthFirst) => checker.dates(DateOrder::MonthFirst),
            None => checker,
        }
    }
}

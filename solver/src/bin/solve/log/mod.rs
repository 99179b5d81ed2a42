//! `solve --log`: checks a log against the rules, and reports.

use std::path::PathBuf;

use datalasso::Input;

use crate::arguments::Arguments;
use crate::exit::{Code, Failure};
use crate::watchdog::Watchdog;

/// The options that are about a log.
#[derive(clap::Args)]
pub struct LogArguments {
    /// Check this event log against the rules
    #[arg(long, value_name = "FILE")]
    pub log: Option<PathBuf>,
}

pub fn run(_: &Arguments, _: &Watchdog, _: Input) -> Result<Code, Failure> {
    Err(Failure::Refused("logs cannot be read yet".into()))
}

//! Runs the commands as a user would, in a POSIX shell.

#![cfg(unix)]

mod breaking;
mod claims;
mod drat;
mod examples;
mod explain;
mod files;
mod formats;
mod library;
mod limits;
mod logs;
mod manual;
mod messages;
mod order;
mod pictures;
mod shell;
mod slips;
#[cfg(target_os = "linux")]
mod terminal;

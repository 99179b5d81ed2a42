//! Runs the commands as a user would, in a POSIX shell.
//!
//! To record the snapshots, the manual's transcripts and its picture again:
//! `INSTA_UPDATE=always cargo test --test commands`. That never changes an expected verdict.

#![cfg(unix)]

mod drat;
mod examples;
mod explain;
mod files;
mod formats;
mod library;
mod limits;
mod manual;
mod messages;
mod shell;
#[cfg(target_os = "linux")]
mod terminal;

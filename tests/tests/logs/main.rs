//! Logs: what the rules mean on them, and how their files are read.

mod automata;
mod faults;
mod library;
mod mutation;
mod saved_files;
mod statements;
mod support;
mod times;
mod words;

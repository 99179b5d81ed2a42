//! Checks an event log against the rules of a problem.

//! Evaluates the rules of a problem on one finite word.

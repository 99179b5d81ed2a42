//! How text is read: each form and dialect, and input that is wrong, oddly saved, or very large.

mod declare;
mod dialects;
mod hoa;
mod lowered;
mod messages;
mod models;
mod order;
mod saved_files;
mod sizes;
mod warnings;
mod words;

use datalasso::{Diagnostic, Input, Problem, Source, Verdict};
use datalasso_tests::product::generous;

fn parse(name: &str, text: &str) -> Result<Problem, Diagnostic> {
    Input::new().source(Source::new(name, text)).parse()
}

fn verdict(input: Input) -> Verdict {
    input.parse().unwrap_or_else(|error| panic!("{error}")).solve(&generous()).unwrap().verdict()
}

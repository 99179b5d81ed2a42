//! Reads a problem as the verifier will, and reviews its syntax tree on the way.

use datalasso_certificates::problem::{Problem, States};
use datalasso_certificates::source::Diagnostic;

use super::error::Error;
use super::help::help;
use super::rewording::{after_formula, outside_the_logic};
use super::texts::Texts;
use super::warnings::{Warning, warnings};
use super::{definitions, states};

/// The problem with its warnings, or the first error.
pub(crate) fn read(texts: Texts) -> Result<(Problem, Vec<Warning>), Error> {
    let helped = |error: Diagnostic| {
        outside_the_logic(&error, texts).unwrap_or_else(|| {
            let (help, reworded) = (help(&error, texts), after_formula(&error, texts));
            Error { message: reworded.unwrap_or(error.message), help, span: error.span }
        })
    };
    let syntax = texts.parse().map_err(helped)?;
    let index = States::new(&syntax);
    definitions::check(&syntax, texts)?;
    states::check(&syntax, &index)?;
    let warnings = warnings(&syntax, &index, texts);
    Ok((Problem::lower(syntax).map_err(helped)?, warnings))
}

//! Errors whose cause is not the token that the parser stopped at.

use datalasso_certificates::source::{Diagnostic, Fault, quoted};
use datalasso_certificates::tokens::Token::{Quoted, Sign, Word};

use super::context::Context;
use super::error::Error;
use super::texts::Texts;

#[rustfmt::skip]
const TEMPORAL: &[&str] = &["X", "wX", "F", "G", "Y", "Z", "O", "H", "some", "another", "every", "elsewhere", "own"];

/// For a sentence that uses what its logic lacks.
pub(super) fn outside_the_logic(error: &Diagnostic, texts: Texts) -> Option<Error> {
    let span = error.span.filter(|_| matches!(error.fault, Some(Fault::Unexpected | Fault::ThirdVariable)))?;
    let context = Some(Context::new(span, texts)).filter(|context| context.is_in("fo"))?;
    let (here, [previous, earlier]) = (context.here?, context.tokens);
    let set_quantifier = |span| {
        let help = "sets may only be chosen at the start of a sentence, with `exists set`; with nested or universal \
                    set quantifiers the logic is undecidable";
        (span, "this set quantifier is not allowed", help)
    };
    let (span, message, help) = match (earlier, previous, here.token, here.peek()) {
        // The parser took `set` for a variable.
        (Word("forall" | "exists"), Word("set"), Word(_) | Quoted(_), _) => set_quantifier(context.spans[1]),
        (_, Word("forall" | "exists"), Word("set"), Word(_) | Quoted(_)) => set_quantifier(context.spans[0]),
        (_, _, Sign("<" | "<=" | ">" | ">="), _) => (
            span,
            "the order on positions is not supported",
            "a sentence relates positions only by `succ` and `=`; for order use `F` and `O`, or `own F` within a class",
        ),
        (Sign("." | "(" | "!" | "&" | "|" | "->" | "<->") | Word("fo"), Word(word), ..) if TEMPORAL.contains(&word) => {
            (
                context.spans[0],
                "a sentence cannot use a temporal operator",
                "say it with `succ` and `~`, or in an `ltl` statement",
            )
        }
        _ => return None,
    };
    Some(Error::at(span, message.to_owned(), Some(help.to_owned())))
}

/// Nothing ends a formula, so what starts no statement after one may as well be a wrong operator.
pub(super) fn after_formula(error: &Diagnostic, texts: Texts) -> Option<String> {
    let span = error.span.filter(|_| error.fault == Some(Fault::NoStatement))?;
    let context = Context::new(span, texts);
    let has_formula = !matches!(context.starter?.0, "labels" | "props" | "words") && !context.is_after_stray_comma();
    (has_formula && !matches!(context.tokens[0], Sign(":" | ";" | "}")))
        .then(|| format!("expected an operator or the next statement, found {}", quoted(texts.text(span))))
}

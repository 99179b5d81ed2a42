//! What to type instead, for each kind of error.

use datalasso_certificates::parse::{RESERVED, templates};
use datalasso_certificates::problem::Description;
use datalasso_certificates::source::{Diagnostic, Fault, Span, quoted};
use datalasso_certificates::syntax::{Item, Syntax};

use super::misplaced::{misplaced, other_dialect};
use super::spelling::{add_spaces, did_you_mean, written};
use super::texts::Texts;

pub(super) fn help(error: &Diagnostic, texts: Texts) -> Option<String> {
    let (fault, span) = error.fault.zip(error.span)?;
    let found = texts.text(span);
    let fixed = match fault {
        Fault::Stray if error.message.contains("UTF-8") => {
            "outside comments the encoding matters: save the file as UTF-8"
        }
        Fault::Stray if matches!(found, "“" | "”" | "'" | "-" | "$") => {
            let other = other_dialect(texts).map(|other| format!(", or {other}")).unwrap_or_default();
            return Some(format!("a name with other characters goes in plain double quotes{other}"));
        }
        Fault::Stray => return other_dialect(texts),
        Fault::Unexpected | Fault::NoStatement => return misplaced(fault, span, texts),
        Fault::Reserved => return Some(format!("to use it as a name, write `\"{found}\"` everywhere")),
        Fault::Undeclared => return undeclared(span, &texts.parse().ok()?, texts),
        Fault::Template => return did_you_mean(found, templates()),
        Fault::ThirdVariable => "with three variables the logic is undecidable; quantify one of the two again instead",
        Fault::FreeVariable => "bind it with `forall` or `exists`",
        Fault::Alternation => "`&` between states is universal branching; remove the alternation first",
        Fault::TransitionMarks => "a finite run is judged by the state that it ends in, so put the marks on states",
    };
    Some(fixed.to_owned())
}

pub(super) fn undeclared(span: Span, syntax: &Syntax, texts: Texts) -> Option<String> {
    let item = syntax.nodes.iter().find(|node| node.span == span && matches!(node.item, Item::Name(..)))?.item;
    let Item::Name(symbol, arguments) = item else { return None };
    let name = &*syntax.symbols[symbol];
    let spaced = add_spaces(texts.text(span), |rest| syntax.symbols.find(rest).is_some());
    let declared = syntax.declarations.iter().map(|&(symbol, ..)| &*syntax.symbols[symbol]);
    let spelling = |automaton: &Description<_>| {
        let owner = automaton.name.as_deref().filter(|owner| name.starts_with(&format!("{owner}.")));
        let state = owner.map_or(name, |owner| &name[owner.len() + 1..]);
        let parts = Vec::from_iter(owner.into_iter().chain([state]).map(written));
        automaton.states.iter().any(|it| it.name.as_deref() == Some(state)).then(|| format!("@{}", parts.join(".")))
    };
    let state = || syntax.automata.iter().find_map(spelling).map(|it| format!("for the state, write {}", quoted(&it)));
    let last_resort =
        if arguments == 0 { "declare it with `labels` or `props`" } else { "only a `let` takes arguments" };
    let similar = || did_you_mean(name, declared.chain(RESERVED.iter().copied()).chain(["count", "active", "own"]));
    Some(spaced.or_else(state).or_else(similar).unwrap_or(last_resort.to_owned()))
}

//! What to type instead, for each kind of error.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::parse::{RESERVED, starts_statement, templates};
use datalasso_certificates::problem::{Description, State};
use datalasso_certificates::source::{Diagnostic, Fault, Source, Span, quoted};
use datalasso_certificates::syntax::{Body, ExpressionId, Item, Syntax};
use datalasso_certificates::tokens::Token::{self, Number, Sign, Word};

use super::spelling::{add_spaces, did_you_mean, written};
use super::texts::Texts;

/// The words that start a declaration, a statement or a claim.
const STARTERS: &[&str] = &[
    "labels",
    "props",
    "words",
    "automaton",
    "key",
    "include",
    "deny",
    "ltl",
    "fo",
    "each",
    "let",
    "claim",
    "possible",
];
/// The other words that have a meaning in some place.
const KEYWORDS: &[&str] = &[
    "finite",
    "initial",
    "accepting",
    "ignore",
    "on",
    "in",
    "count",
    "active",
    "own",
    "whole",
    "forall",
    "exists",
    "set",
    "succ",
];
/// The most states that a hint lists.
const LISTED: usize = 6;

pub(crate) fn help(error: &Diagnostic, texts: Texts) -> Option<String> {
    let (fault, span) = error.fault.zip(error.span)?;
    let found = texts.text(span);
    let fixed = match fault {
        Fault::Stray if error.message.contains("UTF-8") => {
            "outside comments the encoding matters: save the file as UTF-8"
        }
        Fault::Stray if matches!(found, "“" | "”" | "'" | "-" | "$") => {
            "a name with other characters goes in plain double quotes"
        }
        Fault::Stray => return None,
        Fault::Unexpected | Fault::NoStatement => return misplaced(fault, span, texts),
        Fault::Reserved => return Some(format!("to use it as a name, write `\"{found}\"` everywhere")),
        Fault::Undeclared => return undeclared(span, &texts.parse().ok()?, texts),
        Fault::State => return state(span, &texts.parse().ok()?),
        Fault::Template => return did_you_mean(found, templates()),
        Fault::ThirdVariable => "with three variables the logic is undecidable; quantify one of the two again instead",
        Fault::FreeVariable => "bind it with `forall` or `exists`",
        Fault::PositionOrder => {
            "a sentence relates positions only by `succ` and `=`; for order use `F` and `O`, or `own F` within a class"
        }
        Fault::SetQuantifier => {
            "sets may only be chosen at the start of a sentence, with `exists set`; with nested or universal set \
             quantifiers the logic is undecidable"
        }
        Fault::TemporalOperator => "say it with `succ` and `~`, or in an `ltl` statement",
        Fault::Alternation => "`&` between states is universal branching; remove the alternation first",
        Fault::TransitionMarks => "a finite run is judged by the state that it ends in, so put the marks on states",
    };
    Some(fixed.to_owned())
}

/// What precedes a token.
struct Before<'a> {
    /// The last two tokens, the nearest first.
    tokens: [Token<'a>; 2],
    spans: [Span; 2],
    /// The last word that starts a statement.
    starter: Option<&'a str>,
}

impl<'a> Before<'a> {
    fn new(span: Span, texts: Texts<'a>) -> Self {
        let empty = Span { end: span.start, ..span };
        let mut before = Self { tokens: [Token::End; 2], spans: [empty; 2], starter: None };
        for lexer in texts.tokens(span.source).take_while(|lexer| lexer.span.start < span.start) {
            (before.tokens, before.spans) = ([lexer.token, before.tokens[0]], [lexer.span, before.spans[0]]);
            if let Word(word) = lexer.token
                && STARTERS.contains(&word)
            {
                before.starter = Some(word);
            }
        }
        before
    }
}

/// For a token that the grammar has no place for.
fn misplaced(fault: Fault, span: Span, texts: Texts) -> Option<String> {
    let (found, before) = (texts.text(span), Before::new(span, texts));
    let previous = texts.text(before.spans[0]);
    if is_lone_formula(span.source, texts) && texts.tokens(span.source).next().is_some_and(starts_statement) {
        return Some("this input is one temporal formula; statements go in a `.dw` file".to_owned());
    }
    if fault == Fault::NoStatement && texts.text(before.spans[1]).eq_ignore_ascii_case("hoa") && previous == ":" {
        return Some("did you mean `HOA:`?".to_owned());
    }
    // In a sentence, `x` is no misspelt `X`.
    let operators = RESERVED.iter().filter(|_| before.starter != Some("fo"));
    let keywords = STARTERS.iter().chain(KEYWORDS).chain(operators).copied();
    let miscased = |word: &str| did_you_mean(word, keywords.clone().filter(|known| known.eq_ignore_ascii_case(word)));
    (fault == Fault::NoStatement)
        .then(|| did_you_mean(found, STARTERS.iter().copied()))
        .flatten()
        .or_else(|| slip(span, &before, texts))
        .or_else(|| add_spaces(previous, |_| false))
        .or_else(|| (fault == Fault::NoStatement).then(|| bare_formula(span, &before, texts))?)
        .or_else(|| miscased(found))
        .or_else(|| miscased(previous))
        .or_else(|| other_dialect(texts))
}

/// Whether the source is read as one formula: then `ltl true` is no text for it.
fn is_lone_formula(source: u32, texts: Texts) -> bool {
    let probe = |source: &Source| [Source::new(&source.name, "ltl true")];
    let is_hoa = |source: &Source| source.name.to_lowercase().ends_with(".hoa");
    let source = texts.sources.get(source as usize).filter(|source| !is_hoa(source));
    source.is_some_and(|source| Syntax::parse(&probe(source), None, false, Dialect::default()).is_err())
}

/// What newcomers carry over from other languages.
fn slip(span: Span, before: &Before, texts: Texts) -> Option<String> {
    let here = texts.tokens(span.source).find(|lexer| lexer.span.start >= span.start)?;
    let (previous, next) = (texts.text(before.spans[0]), texts.text(here.ahead().span));
    Some(match (before.tokens[0], here.token) {
        (_, Sign(",")) if before.starter == Some("key") => format!(
            "`key` takes one formula: {} keeps each apart, and {} both together",
            quoted(&format!("key {previous}  key {next}")),
            quoted(&format!("key {previous} | {next}")),
        ),
        (Word(operator @ ("F" | "G" | "O" | "H" | "Y" | "U" | "S")), Sign("=" | "∼")) => {
            let example =
                if matches!(operator, "U" | "S") { format!("(a {operator} b)") } else { format!("{operator} a") };
            format!("only `X` takes `=`; to step through the positions with this value, write `own {example}`")
        }
        (Word(name), Sign("=" | "!=" | "<" | "<=" | ">" | ">="))
            if before.starter != Some("fo") && matches!(here.peek(), Word(_) | Number(_)) =>
        {
            let comparison = format!("\"{name} {} {next}\"", texts.text(span));
            format!("names have no values to compare; make the comparison a proposition: {}", quoted(&comparison))
        }
        _ => return None,
    })
}

/// For a formula in the place of a statement: one that follows a name and its colon, or starts a line.
fn bare_formula(span: Span, before: &Before, texts: Texts) -> Option<String> {
    let whole = texts.whole(span.source);
    let gap = &whole[before.spans[0].end as usize..span.start as usize];
    if !matches!(before.tokens[0], Token::End | Sign(":" | ";")) && !gap.contains(['\n', '\r']) {
        return None;
    }
    let line = whole[span.start as usize..].split(['\n', '\r', '#']).next()?.trim_end();
    let source = [Source::formula(line)];
    let syntax = Syntax::parse(&source, None, false, Dialect::default()).ok()?;
    let is_formula = matches!(syntax.statements[0].body, Body::Ltl(_));
    is_formula.then(|| format!("a formula becomes a statement with `ltl`: {}", quoted(&format!("ltl {line}"))))
}

/// Names a dialect in which the input can be read.
fn other_dialect(texts: Texts) -> Option<String> {
    let mut others = Dialect::ALL.iter().filter(|_| texts.dialect == Dialect::default());
    let fit = others.find(|&&dialect| dialect != texts.dialect && Texts { dialect, ..texts }.parse().is_ok())?;
    Some(format!("`--syntax {}` reads this", fit.name()))
}

fn undeclared(span: Span, syntax: &Syntax, texts: Texts) -> Option<String> {
    let item = syntax.nodes.iter().find(|node| node.span == span && matches!(node.item, Item::Name(..)))?.item;
    let Item::Name(symbol, arguments) = item else { return None };
    let name = &*syntax.symbols[symbol];
    let spaced = add_spaces(texts.text(span), |rest| syntax.symbols.find(rest).is_some());
    let declared = syntax.declarations.iter().map(|&(symbol, ..)| &*syntax.symbols[symbol]);
    let is_state =
        |automaton: &Description<_>| automaton.states.iter().any(|state| state.name.as_deref() == Some(name));
    let state = || {
        syntax
            .automata
            .iter()
            .any(is_state)
            .then(|| format!("for the state, write {}", quoted(&format!("@{}", written(name)))))
    };
    let last_resort =
        if arguments == 0 { "declare it with `labels` or `props`" } else { "only a `let` takes arguments" };
    let similar = || did_you_mean(name, declared.chain(RESERVED.iter().copied()).chain(["count", "active"]));
    Some(spaced.or_else(state).or_else(similar).unwrap_or(last_resort.to_owned()))
}

fn state(span: Span, syntax: &Syntax) -> Option<String> {
    let Item::State(qualifier, name) = syntax.nodes.iter().find(|node| node.span == span)?.item else { return None };
    let (qualifier, name) = (qualifier.map(|symbol| &*syntax.symbols[symbol]), &*syntax.symbols[name]);
    let is_meant =
        |automaton: &&Description<ExpressionId>| qualifier.is_none() || automaton.name.as_deref() == qualifier;
    let meant: Vec<_> = syntax.automata.iter().filter(is_meant).collect();
    if meant.is_empty() {
        let names = || syntax.automata.iter().filter_map(|automaton| automaton.name.as_deref());
        let similar = did_you_mean(qualifier?, names());
        return similar.or_else(|| {
            Some(format!("name one, as in {}", quoted(&format!("{}: automaton {{ … }}", written(qualifier?)))))
        });
    }
    let states = || meant.iter().flat_map(|automaton| automaton.states.iter().map(move |state| (automaton, state)));
    let spelled = |automaton: &Description<ExpressionId>, state: &State| match &automaton.name {
        Some(owner) if syntax.automata.len() > 1 => quoted(&format!("@{}.{}", written(owner), written(&state.id()))),
        _ => quoted(&format!("@{}", written(&state.id()))),
    };
    let matching = states().filter(|(_, state)| state.name.as_deref() == Some(name) || state.id() == name);
    let mut choices: Vec<String> = matching.take(LISTED).map(|(automaton, state)| spelled(automaton, state)).collect();
    if !choices.is_empty() {
        let count = choices.len();
        choices.dedup();
        let is_unnamed = meant.iter().any(|automaton| automaton.name.is_none());
        return Some(match choices.len() < count || is_unnamed {
            true => "give each automaton a name of its own, as in `lock: automaton { … }`, and write `@lock.state`"
                .to_owned(),
            false => format!("write {}", choices.join(" or ")),
        });
    }
    did_you_mean(name, states().filter_map(|(_, state)| state.name.as_deref())).or_else(|| {
        let some: Vec<String> = states().take(LISTED).map(|(automaton, state)| spelled(automaton, state)).collect();
        let more = if states().nth(LISTED).is_some() { " and others" } else { "" };
        (!some.is_empty()).then(|| format!("the states are {}{more}", some.join(", ")))
    })
}

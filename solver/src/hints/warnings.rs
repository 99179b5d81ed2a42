//! Warnings about input that is legal, but probably a mistake.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::index::{Index, Set};
use datalasso_certificates::parse::Language;
use datalasso_certificates::problem::States;
use datalasso_certificates::source::{Span, quoted};
use datalasso_certificates::syntax::{Body, Item, Node, Operation, Prefix, Symbol, Syntax};
use datalasso_certificates::tokens::LINE_ENDS;

use super::chains::groupings;
use super::readings::misread_name;
use super::spelling::did_you_mean;
use super::texts::{Texts, sets};

/// Warnings of one kind that are kept.
const KEPT: usize = 10;

pub(crate) type Warning = (Span, String);

/// The first few warnings of each kind.
pub(super) fn warnings(syntax: &Syntax, index: &States, texts: Texts) -> Vec<Warning> {
    let kinds: [&mut dyn Iterator<Item = Warning>; 11] = [
        &mut unnamed_claims(syntax, texts),
        &mut idle_dialect(syntax, texts).into_iter(),
        &mut unknown_headers(syntax, texts),
        &mut undefined_states(syntax),
        &mut new_propositions(syntax, texts),
        &mut groupings(syntax, texts),
        &mut syntax.nodes.iter().filter_map(|node| next_step(node, syntax, texts)),
        &mut hidden_names(syntax, texts),
        &mut hidden_states(syntax, index),
        &mut repeated_activities(syntax, texts),
        &mut split_comments(texts),
    ];
    kinds.into_iter().flat_map(|kind| kind.take(KEPT)).collect()
}

/// `claim: ltl G a` is a statement, so it constrains the models.
fn unnamed_claims(syntax: &Syntax, texts: Texts) -> impl Iterator<Item = Warning> {
    syntax.statements.iter().filter_map(move |statement| {
        let word = statement.name.as_deref().filter(|name| matches!(*name, "claim" | "possible"))?;
        let message =
            format!("this is a statement named `{word}`, which is assumed; to ask it, write `{word} name: …`");
        texts.text(statement.span).starts_with(word).then_some((statement.span, message))
    })
}

fn idle_dialect(syntax: &Syntax, texts: Texts) -> Option<Warning> {
    let is_idle = texts.dialect != Dialect::default() && syntax.formula_sources.is_empty() && texts.claim.is_none();
    let name = texts.dialect.name();
    let message = format!("this is not read with `--syntax {name}`, which is for `-f`, `--prove` and formula files");
    let first = syntax.statements.iter().chain(syntax.claims.iter().map(|(claim, _)| claim)).next()?;
    is_idle.then_some((first.span, message))
}

fn unknown_headers(syntax: &Syntax, texts: Texts) -> impl Iterator<Item = Warning> {
    syntax.ignored_headers.iter().filter_map(move |&span| {
        let name = texts.text(span).strip_suffix(':').filter(|name| name.starts_with(char::is_uppercase))?;
        Some((span, format!("the unknown header {} is ignored, but may change the meaning", quoted(name))))
    })
}

fn undefined_states(syntax: &Syntax) -> impl Iterator<Item = Warning> {
    let states = syntax.automata.iter().flat_map(|automaton| &automaton.states).filter(|state| state.is_undefined);
    states.map(|state| (state.span, format!("state {} has no `State:`, so no run goes on from it", state.id())))
}

/// Names that a lone formula brings in, and that look like something else.
fn new_propositions(syntax: &Syntax, texts: Texts) -> impl Iterator<Item = Warning> {
    let declared = || syntax.declarations.iter().map(|&(symbol, ..)| symbol);
    let (mut seen, mut compared) = (Set::<Symbol>::from_iter(declared()), 0);
    syntax.nodes.iter().filter(move |node| texts.is_lone(node.span.source, syntax)).filter_map(move |node| {
        let Item::Name(symbol, 0) = node.item else { return None };
        let name = seen.insert(symbol).then(|| &*syntax.symbols[symbol])?;
        // Only the first few are compared with all declared names.
        compared += 1;
        let near_miss = || {
            let hint =
                (compared <= KEPT).then(|| did_you_mean(name, declared().map(|symbol| &*syntax.symbols[symbol])))??;
            Some(format!("{} is a new proposition; {hint}", quoted(name)))
        };
        Some((node.span, misread_name(texts.text(node.span), syntax, texts.dialect).or_else(near_miss)?))
    })
}

/// `X~` and `X∼` look alike, and Spot takes the steps of `X[2]` to be weak.
fn next_step(node: &Node, syntax: &Syntax, texts: Texts) -> Option<Warning> {
    let Item::Operation(operation) = node.item else { return None };
    let rest = || &texts.whole(node.span.source)[node.span.start as usize..];
    let is_lone = || texts.is_lone(node.span.source, syntax);
    let is_ours = || texts.dialect == Dialect::default() || !is_lone();
    let message = match operation {
        Operation::Prefix(Prefix::Next) if rest().starts_with("X~") && is_ours() => {
            "`X~ a` is read as `X !a`; for the same value at the next position, write `X= a`"
        }
        Operation::Prefix(Prefix::NextSame) if rest().strip_prefix('X')?.trim_start().starts_with('∼') => {
            "`X∼ a` is read as `X= a`, with the same value at the next position; for a negation, write `X !a`"
        }
        Operation::Bounded { step: Prefix::Next, .. }
            if syntax.is_finite && is_lone() && is_ours() && !rest().split(']').next()?.trim_end().ends_with('!') =>
        {
            "these steps are strong, so the word must be long enough; with `--syntax spot` they are weak"
        }
        _ => return None,
    };
    Some((node.span, message.to_owned()))
}

/// Uses of a built-in atom where a set, a label or a proposition has its name.
fn hidden_names(syntax: &Syntax, texts: Texts) -> impl Iterator<Item = Warning> {
    let given = sets(syntax).map(|(symbol, _)| symbol).chain(syntax.declarations.iter().map(|&(symbol, ..)| symbol));
    let names = given.map(|symbol| &*syntax.symbols[symbol]);
    let hidden: Set<&str> = names.filter(|name| matches!(*name, "first" | "same_prev" | "same_next")).collect();
    syntax.nodes.iter().filter_map(move |node| {
        let Item::Operation(Operation::First | Operation::SamePrevious | Operation::SameNext) = node.item else {
            return None;
        };
        let name = hidden.get(texts.text(node.span))?;
        Some((node.span, format!("`{name}` is the built-in atom; for the set or the name, write `\"{name}\"`")))
    })
}

/// Uses of the number of an HOA state that is also the name of another.
fn hidden_states(syntax: &Syntax, index: &States) -> impl Iterator<Item = Warning> {
    let mut names: Option<Set<(usize, &str)>> = None;
    syntax.nodes.iter().filter_map(move |node| {
        let Item::State(qualifier, symbol) = node.item else { return None };
        let (&(position, id), text) = (index.fitting(qualifier, symbol).first()?, &*syntax.symbols[symbol]);
        let state = &syntax.automata[position].states[id.index()];
        if state.name.as_deref() == Some(text) {
            return None;
        }
        let names = names.get_or_insert_with(|| {
            let automata = syntax.automata.iter().enumerate();
            let states = automata.flat_map(|(at, automaton)| automaton.states.iter().map(move |state| (at, state)));
            states.filter_map(|(at, state)| Some((at, state.name.as_deref()?))).collect()
        });
        let message = || format!("this is the state with the number {text}, and not the one with that name");
        names.contains(&(position, text)).then(|| (node.span, message()))
    })
}

/// The formulas of the binary templates are meant for two different activities, and tools differ on the rest.
fn repeated_activities(syntax: &Syntax, texts: Texts) -> impl Iterator<Item = Warning> {
    let is_declare = |source| syntax.has_other_label && texts.language(source) == Some(Language::Declare);
    let models: Set<u32> = (0..texts.sources.len() as u32).filter(|&source| is_declare(source)).collect();
    syntax.statements.iter().filter(move |statement| models.contains(&statement.span.source)).filter_map(|statement| {
        let Body::Each(expression) = statement.body else { return None };
        let mut names = syntax.nodes_of(expression).iter().filter(|node| matches!(node.item, Item::Name(..)));
        let first = names.next()?;
        let message = "this names one activity twice, so a single event may count as both; other tools differ on that";
        names.any(|node| node.item == first.item && node.span != first.span).then(|| (statement.span, message.into()))
    })
}

/// Editors disagree on whether these characters end a line. They end a comment, so what follows them counts.
fn split_comments(texts: Texts) -> impl Iterator<Item = Warning> {
    let is_unusual = |c: char| !c.is_ascii() && LINE_ENDS.contains(&c);
    let sources = (0..=texts.sources.len() as u32).filter(move |&source| {
        let text = texts.whole(source);
        !text.is_ascii() && text.contains(is_unusual)
    });
    sources.flat_map(move |source| texts.tokens(source)).filter_map(move |lexer| {
        let gap = texts.text(Span { start: lexer.previous.end, end: lexer.span.start, ..lexer.span });
        let line = gap.rsplit(['\n', '\r']).next()?;
        let separator = line[line.find(['#', '/'])?..].chars().find(|&c| is_unusual(c))?;
        let message =
            format!("this is no part of the comment before it, which the character U+{:04X} ends", separator as u32);
        Some((lexer.span, message))
    })
}

//! Warnings about input that is legal, but probably a mistake.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::index::Set;
use datalasso_certificates::source::{Span, quoted};
use datalasso_certificates::syntax::{Body, Item, Node, Operation, Prefix, Symbol, Syntax};

use super::readings::{groupings, misread_name};
use super::spelling::did_you_mean;
use super::texts::Texts;

/// Warnings of one kind that are kept.
const KEPT: usize = 10;

type Warning = (Span, String);

/// The first few warnings of each kind.
pub(crate) fn warnings(syntax: &Syntax, texts: Texts) -> Vec<Warning> {
    let kinds: [&mut dyn Iterator<Item = Warning>; 7] = [
        &mut unknown_headers(syntax, texts),
        &mut undefined_states(syntax),
        &mut new_propositions(syntax, texts),
        &mut groupings(syntax, texts),
        &mut syntax.nodes.iter().filter_map(|node| next_step(node, syntax, texts)),
        &mut hidden_sets(syntax),
        &mut split_comments(texts),
    ];
    kinds.into_iter().flat_map(|kind| kind.take(KEPT)).collect()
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
    let is_formula =
        move |span: Span| syntax.formula_sources.contains(&span.source) || span.source as usize == texts.sources.len();
    syntax.nodes.iter().filter(move |node| is_formula(node.span)).filter_map(move |node| {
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

/// `X~` is one code point away from another operator, and Spot takes the steps of `X[2]` to be weak.
fn next_step(node: &Node, syntax: &Syntax, texts: Texts) -> Option<Warning> {
    let rest = || &texts.whole(node.span.source)[node.span.start as usize..];
    if texts.dialect != Dialect::default() && !is_statement_source(node.span.source, syntax, texts) {
        return None;
    }
    match node.item {
        Item::Operation(Operation::Prefix(Prefix::Next)) if rest().starts_with("X~") => Some((
            node.span,
            "`X~ a` is read as `X !a`; for the same value at the next position, write `X= a`".to_owned(),
        )),
        Item::Operation(Operation::Bounded { step: Prefix::Next, .. })
            if syntax.is_finite
                && !is_statement_source(node.span.source, syntax, texts)
                && !rest().split(']').next()?.ends_with('!') =>
        {
            let message = "these steps are strong, so the word must be long enough; with `--syntax spot` they are weak";
            Some((node.span, message.to_owned()))
        }
        _ => None,
    }
}

fn is_statement_source(source: u32, syntax: &Syntax, texts: Texts) -> bool {
    !syntax.formula_sources.contains(&source) && (source as usize) < texts.sources.len()
}

fn hidden_sets(syntax: &Syntax) -> impl Iterator<Item = Warning> {
    let sets = syntax.statements.iter().flat_map(|statement| match &statement.body {
        Body::Sentence(sentence) => &sentence.sets[..],
        _ => &[],
    });
    sets.filter_map(|&(symbol, span)| {
        let name = &*syntax.symbols[symbol];
        let is_hidden = matches!(name, "first" | "same_prev" | "same_next") && span.range().len() == name.len();
        is_hidden
            .then(|| (span, format!("`{name}(x)` is the built-in atom and not this set; give the set another name")))
    })
}

/// Editors disagree on whether these characters end a line. They end a comment, so what follows them counts.
fn split_comments(texts: Texts) -> impl Iterator<Item = Warning> {
    const BREAKS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];
    let sources = (0..=texts.sources.len() as u32).filter(move |&source| {
        let text = texts.whole(source);
        !text.is_ascii() && text.contains(BREAKS)
    });
    sources.flat_map(move |source| texts.tokens(source)).filter_map(move |lexer| {
        let gap = texts.text(Span { start: lexer.previous.end, end: lexer.span.start, ..lexer.span });
        let line = gap.rsplit(['\n', '\r']).next()?;
        let separator = line[line.find(['#', '/'])?..].chars().find(|c| BREAKS.contains(c))?;
        let message =
            format!("this is no part of the comment before it, which the character U+{:04X} ends", separator as u32);
        Some((lexer.span, message))
    })
}

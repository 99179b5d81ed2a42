//! Declare models. Each line is an activity, a constraint, or something about attributes.
//!
//! The line `Response[a, b] | | |` is the statement `"Response[a, b]": each ltl G (a -> F b)`.

use super::parser::Parser;
use crate::dialect::Dialect;
use crate::index::Set;
use crate::limits::{COMMAS, COUNT};
use crate::source::{Diagnostic, Fault, Parsed, Span, quoted};
use crate::syntax::{Body, Declared, Item, Operation, Role, Statement, Syntax};
use crate::tokens::text::{decoded, is_blank};

/// Each template's formula over `a` and `b`. A number that has no row of its own is added to the bounds of `count`.
const TEMPLATES: &[(&str, &str)] = &[
    ("Existence1", "F a"),
    ("Existence2", "F (a & X F a)"),
    ("Existence3", "F (a & X F (a & X F a))"),
    ("Existence", "count(a) >= 0"),
    ("Absence1", "!F a"),
    ("Absence2", "!F (a & X F a)"),
    ("Absence3", "!F (a & X F (a & X F a))"),
    ("Absence", "!(count(a) >= 0)"),
    ("Exactly1", "F a & !F (a & X F a)"),
    ("Exactly2", "F (a & X F a) & !F (a & X F (a & X F a))"),
    ("Exactly", "count(a) = 0"),
    ("Init", "a"),
    ("End", "F (a & wX false)"),
    ("Choice", "F a | F b"),
    ("Exclusive Choice", "F a <-> !F b"),
    ("Responded Existence", "F a -> F b"),
    ("Co-Existence", "F a <-> F b"),
    ("Response", "G (a -> F b)"),
    ("Alternate Response", "G (a -> X (!a U b))"),
    ("Chain Response", "G (a -> X b)"),
    ("Precedence", "!b W a"),
    ("Alternate Precedence", "(!b W a) & G (b -> wX (!b W a))"),
    ("Chain Precedence", "!b & G (X b -> a)"),
    ("Succession", "G (a -> F b) & (!b W a)"),
    ("Alternate Succession", "G (a -> X (!a U b)) & (!b W a) & G (b -> wX (!b W a))"),
    ("Chain Succession", "!b & G (a <-> X b)"),
    ("Not Responded Existence", "!(F a & F b)"),
    ("Not Co-Existence", "!(F a & F b)"),
    ("Not Response", "G (a -> !F b)"),
    ("Not Precedence", "G (a -> !F b)"),
    ("Not Succession", "G (a -> !F b)"),
    ("Not Chain Response", "G (a -> !X b)"),
    ("Not Chain Precedence", "G (a -> !X b)"),
    ("Not Chain Succession", "G (a -> !X b)"),
];

/// The names of the Declare templates.
pub fn templates() -> impl Iterator<Item = &'static str> {
    TEMPLATES.iter().map(|&(name, _)| name)
}

pub(super) fn parse<'a>(syntax: &mut Syntax<'a>, source: u32, text: &'a str) -> Parsed<()> {
    (syntax.is_finite, syntax.has_other_label) = (true, true);
    let place = |piece: &str| {
        let start = (piece.as_ptr().addr() - text.as_ptr().addr()) as u32;
        Span { source, start, end: start + piece.len() as u32 }
    };
    let lines = text.split(['\n', '\r']).map(trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let after = |keyword, line: &'a str| line.strip_prefix(keyword).filter(|rest| rest.starts_with(is_blank)).map(trim);
    let declared: Set<&str> = lines.clone().filter_map(|line| after("activity", line)).collect();
    for line in lines {
        let (span, activity) = (place(line), after("activity", line));
        let mut label = |name: &'a str| {
            let symbol = syntax.symbols.intern(decoded(name, place(name))?.into());
            syntax.declarations.push((symbol, Declared::Label, place(name)));
            Ok(symbol)
        };
        if let Some(name) = activity {
            label(name)?;
        } else if after("bind", line).is_none() && (line.contains(['[', '|']) || !line.contains(": ")) {
            let (template, inside) = constraint(line, span)?;
            let (formula, number) = formula(template, place(template))?;
            let names = activities(inside, formula.contains('b'), &declared, place(inside))?;
            let labels = names.iter().copied().map(label).collect::<Parsed<Vec<_>>>()?;
            let mut items = Parser::new(syntax, source, formula, Dialect::Datalasso)?.temporal()?;
            for (item, place) in &mut items {
                *place = span;
                if let Item::Name(symbol, _) = item {
                    *symbol = labels[usize::from(syntax.symbols[*symbol] == "b")];
                } else if let Item::Operation(Operation::Count { least, below, .. }) = item {
                    (*least, *below) = (number, below.map(|below| below + number));
                }
            }
            let body = Body::Each(syntax.add_expression(&items, Role::Own, span));
            syntax.statements.push(Statement { name: Some(format!("{template}[{}]", names.join(", "))), span, body });
        }
    }
    Ok(())
}

fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

/// The template and what its brackets hold.
fn constraint(line: &str, span: Span) -> Parsed<(&str, &str)> {
    let (head, conditions) = line.split_once('|').unwrap_or((line, ""));
    let Some((template, inside)) = trim(head).strip_suffix(']').and_then(|head| head.split_once('[')) else {
        return Err(Diagnostic::at(
            span,
            "expected `activity`, an attribute, or a constraint such as `Response[a, b]`",
        ));
    };
    let Some(condition) = conditions.split('|').map(trim).find(|condition| !condition.is_empty()) else {
        return Ok((trim(template), trim(inside)));
    };
    let (name, condition) = (quoted(trim(head)), quoted(condition));
    Err(Diagnostic::at(
        span,
        format!("{name} has the condition {condition}; conditions on data or time are not supported"),
    ))
}

/// A template's formula, and its number. Case, spaces and hyphens in its name do not count.
fn formula(template: &str, span: Span) -> Parsed<(&'static str, u32)> {
    let plain = |name: &str| name.replace([' ', '-'], "").to_lowercase();
    let find = |name: &str| TEMPLATES.iter().find(|(known, _)| plain(known) == name).map(|&(_, formula)| formula);
    let written = plain(template);
    let (name, digits) = written.split_at(written.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let Some(formula) = find(name).filter(|formula| digits.is_empty() || formula.contains("count")) else {
        return Err(Diagnostic::at(span, format!("there is no template {}", quoted(template))).of(Fault::Template));
    };
    let number = if digits.is_empty() { Some(1) } else { digits.parse().ok().filter(|n| (1..=COUNT).contains(n)) };
    let number = number.ok_or_else(|| Diagnostic::at(span, format!("this number is not from 1 to {COUNT}")))?;
    Ok((find(&format!("{name}{number}")).unwrap_or(formula), number))
}

/// The one or two activities between the brackets. A name with a comma must be declared.
fn activities<'a>(inside: &'a str, is_binary: bool, declared: &Set<&str>, span: Span) -> Parsed<Vec<&'a str>> {
    let is_name = |name: &&str| !name.is_empty() && (!name.contains([',', '[']) || declared.contains(name));
    let pairs =
        inside.match_indices(',').take(COMMAS).map(|(at, _)| vec![trim(&inside[..at]), trim(&inside[at + 1..])]);
    let mut readings: Vec<Vec<&str>> = if is_binary { pairs.collect() } else { vec![vec![inside]] };
    readings.retain(|names| names.iter().all(is_name));
    let wanted = if is_binary { "two activities" } else { "one activity" };
    let only = readings.pop().filter(|_| readings.is_empty() && inside.matches(',').count() <= COMMAS);
    only.ok_or_else(|| Diagnostic::at(span, format!("expected {wanted}, found {}", quoted(inside))))
}

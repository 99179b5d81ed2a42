//! Declare models. Each line is an activity, a constraint, or something about attributes.
//!
//! The line `Response[a, b] | | |` is the statement `"Response[a, b]": each ltl G (a -> F b)`.

use super::parser::Parser;
use crate::dialect::Dialect;
use crate::limits::{COMMAS, COUNT};
use crate::source::{Diagnostic, Fault, Parsed, Span, quoted};
use crate::syntax::{Body, Declared, Item, Operation, Role, Statement, Symbol, Syntax};
use crate::tokens::text::{LINE_ENDS, decoded, is_blank};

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

/// Whether a text starts with a template and its bracket.
pub(super) fn starts_constraint(text: &str) -> bool {
    text.split_once('[').is_some_and(|(template, _)| formula(template, Span::default()).is_ok())
}

pub(super) struct Reader<'s, 'a> {
    pub syntax: &'s mut Syntax<'a>,
    pub source: u32,
    pub text: &'a str,
}

impl<'a> Reader<'_, 'a> {
    pub fn model(&mut self) -> Parsed<()> {
        (self.syntax.is_finite, self.syntax.has_other_label) = (true, true);
        let lines = self.text.split(LINE_ENDS).map(trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        if lines.clone().next().is_none() {
            return Err(Diagnostic::at(self.place(&self.text[..0]), "this input is empty"));
        }
        let after = |keyword, line: &'a str| line.strip_prefix(keyword).filter(|rest| rest.starts_with(is_blank));
        for name in lines.clone().filter_map(|line| after("activity", line)) {
            self.activity(trim(name), true)?;
        }
        for line in lines.filter(|line| after("activity", line).or(after("bind", line)).is_none()) {
            let is_attribute =
                line.split(':').skip(1).any(|rest| rest.starts_with(is_blank)) && !line.contains(['[', '|']);
            if !is_attribute {
                let statement = self.constraint(line, true)?;
                self.syntax.statements.push(statement);
            }
        }
        Ok(())
    }

    /// Where a piece of the text is.
    fn place(&self, piece: &str) -> Span {
        let start = (piece.as_ptr().addr() - self.text.as_ptr().addr()) as u32;
        Span { source: self.source, start, end: start + piece.len() as u32 }
    }

    fn activity(&mut self, name: &'a str, declares: bool) -> Parsed<(Symbol, Span)> {
        let span = self.place(name);
        let symbol = self.syntax.symbols.intern(decoded(name, span)?.into());
        self.syntax.declarations.extend(declares.then_some((symbol, Declared::Label, span)));
        Ok((symbol, span))
    }

    /// A constraint of a model declares its activities, and one that is a claim does not.
    pub fn constraint(&mut self, line: &'a str, declares: bool) -> Parsed<Statement> {
        let (span, (head, conditions)) = (self.place(line), line.split_once('|').unwrap_or((line, "")));
        let Some((template, inside)) = trim(head).strip_suffix(']').and_then(|head| head.split_once('[')) else {
            return Err(Diagnostic::at(span, "expected `activity`, an attribute, or a constraint such as `Init[a]`"));
        };
        let template = trim(template);
        let (formula, number) = formula(template, self.place(template))?;
        let names = self.activities(trim(inside), formula.contains('b'))?;
        let name = format!("{template}[{}]", names.join(", "));
        if let Some(condition) = conditions.split('|').map(trim).find(|condition| !condition.is_empty()) {
            let message = format!("{} has a condition on data or time, which is not supported", quoted(&name));
            return Err(Diagnostic::at(self.place(condition), message));
        }
        let labels = names.into_iter().map(|name| self.activity(name, declares)).collect::<Parsed<Vec<_>>>()?;
        let mut items = Parser::new(self.syntax, self.source, formula, Dialect::Datalasso)?.temporal()?;
        for (item, place) in &mut items {
            *place = span;
            if let Item::Name(symbol, _) = item {
                (*symbol, *place) = labels[usize::from(self.syntax.symbols[*symbol] == "b")];
            } else if let Item::Operation(Operation::Count { least, below, .. }) = item {
                (*least, *below) = (number, below.map(|below| below + number));
            }
        }
        Ok(Statement { name: Some(name), span, body: Body::Each(self.syntax.add_expression(&items, Role::Own, span)) })
    }

    /// The one or two activities between the brackets. A name with a comma or a bracket must have come up before.
    fn activities(&self, inside: &'a str, is_binary: bool) -> Parsed<Vec<&'a str>> {
        let is_known = |name: &str| self.syntax.symbols.find(name).is_some();
        let pairs =
            inside.match_indices(',').take(COMMAS).map(|(at, _)| vec![trim(&inside[..at]), trim(&inside[at + 1..])]);
        let mut readings: Vec<Vec<&str>> = if is_binary { pairs.collect() } else { vec![vec![inside]] };
        readings.retain(|names| names.iter().all(|n| !n.is_empty() && (!n.contains([',', '[']) || is_known(n))));
        let wanted = if is_binary { "two activities" } else { "one activity" };
        let only = readings.pop().filter(|_| readings.is_empty() && inside.matches(',').count() <= COMMAS);
        only.ok_or_else(|| Diagnostic::at(self.place(inside), format!("expected {wanted}, found {}", quoted(inside))))
    }
}

fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

/// A template's formula, and its number. Case, blanks and hyphens in its name do not count.
fn formula(template: &str, span: Span) -> Parsed<(&'static str, u32)> {
    let plain = |name: &str| name.replace(|c| c == '-' || is_blank(c), "").to_lowercase();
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

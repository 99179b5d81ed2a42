//! The grammar of temporal formulas and guards.

use super::lexer::Token::{self, Number, Sign, Word};
use super::postfix::{Binding, Postfix};
use super::statement::Parser;
use super::{Atom, Connective, ExpressionId, Infix, Parsed, Prefix, Temporal};
use crate::limits::COUNT;
use crate::source::{Diagnostic, Span, quoted};

/// Words that are names only in double quotes.
#[rustfmt::skip]
pub(crate) const RESERVED: &[&str] = &[
    "X", "wX", "F", "G", "U", "R", "W", "M", "Y", "Z", "O", "H", "S", "T", "some", "another", "every", "elsewhere",
    "true", "True", "TRUE", "false", "False", "FALSE", "first", "same_prev", "same_next",
];

pub(super) fn connective(token: Token) -> Option<Connective> {
    let table = [("&", Connective::And), ("|", Connective::Or), ("->", Connective::Implies), ("<->", Connective::Iff)];
    table.into_iter().find_map(|(sign, connective)| (token == Sign(sign)).then_some(connective))
}

pub(super) fn constant(token: Token) -> Option<bool> {
    let is_true = matches!(token, Word("true" | "True" | "TRUE"));
    (is_true || matches!(token, Word("false" | "False" | "FALSE"))).then_some(is_true)
}

pub(super) fn prefix(token: Token) -> Option<Prefix> {
    let Word(word) = token else { return None };
    Some(match word {
        "X" => Prefix::Next,
        "wX" => Prefix::WeakNext,
        "F" => Prefix::Eventually,
        "G" => Prefix::Always,
        "Y" => Prefix::Yesterday,
        "Z" => Prefix::WeakYesterday,
        "O" => Prefix::Once,
        "H" => Prefix::Historically,
        "some" => Prefix::Some,
        "another" => Prefix::Another,
        "every" => Prefix::Every,
        "elsewhere" => Prefix::Elsewhere,
        _ => return None,
    })
}

fn infix(token: Token) -> Option<Infix> {
    let Word(word) = token else { return None };
    Some(match word {
        "U" => Infix::Until,
        "R" => Infix::Release,
        "W" => Infix::WeakUntil,
        "M" => Infix::StrongRelease,
        "S" => Infix::Since,
        "T" => Infix::Triggered,
        _ => return None,
    })
}

impl Parser<'_, '_> {
    /// A temporal formula, up to the first token that cannot continue it.
    pub(super) fn temporal(&mut self) -> Parsed<ExpressionId> {
        let mut items = std::mem::take(&mut self.syntax.items);
        let mut postfix = Postfix::new(&mut items);
        loop {
            self.temporal_operand(&mut postfix)?;
            while self.lexer.token == Sign(")")
                && let Some(opening) = postfix.close()
            {
                self.lexer.advance()?;
                if self.lexer.text(opening) == "count" {
                    self.comparison(postfix.output, opening)?;
                }
            }
            if let Some(connective) = connective(self.lexer.token) {
                postfix.infix(Temporal::Connective(connective), connective.binding(), self.lexer.span)?;
            } else if let Some(infix) = infix(self.lexer.token)
                // Before these, the word names the next statement or state.
                && !matches!(self.lexer.peek(), Sign(":" | "->"))
            {
                postfix.infix(Temporal::Infix(infix), Binding::Temporal, self.lexer.span)?;
            } else {
                break;
            }
            self.lexer.advance()?;
        }
        postfix.finish(|| self.lexer.unexpected("an operator or `)`"))?;
        self.syntax.items = items;
        Ok(self.syntax.close_expression())
    }

    /// Prefix operators and opening parentheses, and then an atom.
    fn temporal_operand(&mut self, postfix: &mut Postfix<Temporal>) -> Parsed<()> {
        loop {
            let (token, span) = (self.lexer.token, self.lexer.span);
            if token == Sign("(") {
                postfix.open(span)?;
            } else if token == Word("count") && self.lexer.peek() == Sign("(") {
                postfix.open(span)?;
                self.lexer.advance()?;
            } else if matches!(token, Sign("!" | "~" | "∼")) {
                postfix.prefix(Temporal::Not, Binding::Prefix, span)?;
            } else if token == Word("X") && matches!(self.lexer.peek(), Sign("=" | "∼" | "!=" | "≁")) {
                self.lexer.advance()?;
                let is_same = matches!(self.lexer.token, Sign("=" | "∼"));
                let prefix = if is_same { Prefix::NextSame } else { Prefix::NextDifferent };
                postfix.prefix(Temporal::Prefix(prefix), Binding::Prefix, span)?;
            } else if let Some(prefix) = prefix(token) {
                postfix.prefix(Temporal::Prefix(prefix), Binding::Prefix, span)?;
            } else if infix(token).is_some() {
                return Err(self.lexer.unexpected("a formula"));
            } else {
                let atom = self.atom()?;
                postfix.output.push((Temporal::Atom(atom), self.since(span)));
                return Ok(());
            }
            self.lexer.advance()?;
        }
    }

    pub(super) fn atom(&mut self) -> Parsed<Atom> {
        let token = self.lexer.token;
        let digit = matches!(token, Number("0" | "1")).then_some(token == Number("1"));
        let profile = if let Word(word) = token { super::profile(word) } else { None };
        if let Some(atom) = constant(token).or(digit).map(Atom::Constant).or(profile) {
            self.lexer.advance()?;
            Ok(atom)
        } else if self.lexer.eat(Sign("@"))? {
            let state = self.state()?;
            Ok(Atom::Enters(self.syntax.symbols.intern(state)))
        } else {
            self.symbol("a formula").map(Atom::Name)
        }
    }

    /// What follows `count(…)`.
    fn comparison(&mut self, output: &mut Vec<(Temporal, Span)>, opening: Span) -> Parsed<()> {
        let Sign(sign @ (">=" | ">" | "<=" | "<" | "=" | "!=")) = self.lexer.token else {
            return Err(self.lexer.unexpected("`>=`, `<=` or `=` after `count(…)`"));
        };
        self.lexer.advance()?;
        let Number(digits) = self.lexer.token else { return Err(self.lexer.unexpected("a number")) };
        let Some(k) = digits.parse::<u32>().ok().filter(|&k| k <= COUNT) else {
            return Err(Diagnostic::at(self.lexer.span, format!("this count is above the limit of {COUNT}")));
        };
        let (least, below) = match sign {
            ">=" => (k, None),
            ">" => (k + 1, None),
            "<=" => (0, Some(k + 1)),
            "<" => (0, Some(k)),
            _ => (k, Some(k + 1)),
        };
        output.push((Temporal::Count { least, below }, opening));
        output.extend((sign == "!=").then_some((Temporal::Not, opening)));
        self.lexer.advance()
    }

    /// A Boolean formula over names and the profile.
    pub(super) fn guard(&mut self) -> Parsed<ExpressionId> {
        let guard = self.temporal()?;
        let is_boolean = |item| matches!(item, Temporal::Atom(_) | Temporal::Not | Temporal::Connective(_));
        let mut items = self.syntax.expression(guard).iter();
        match items.find(|&&(item, _)| !is_boolean(item) || matches!(item, Temporal::Atom(Atom::Enters(_)))) {
            Some(&(_, span)) => {
                Err(Diagnostic::at(span, format!("a guard cannot use {}", quoted(self.lexer.text(span)))).with_help(
                    "a guard is a Boolean formula over names; put the rest in an `ltl` statement".to_owned(),
                ))
            }
            None => Ok(guard),
        }
    }
}

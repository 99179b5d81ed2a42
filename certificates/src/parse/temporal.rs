//! The grammar of temporal formulas, in every dialect.

use super::operators::RESERVED;
use super::parser::Parser;
use super::postfix::{PREFIX, Postfix};
use crate::limits::COUNT;
use crate::source::{Diagnostic, Parsed, Span};
use crate::syntax::{ExpressionId, Item, Operation, Prefix, Role};
use crate::tokens::Token::{Number, Sign, Word};

const NOT: Item = Item::Operation(Operation::Prefix(Prefix::Not));

/// For each open parenthesis, what it holds the arguments of: a `let`, a count, or nothing.
type Callers = Vec<Option<Item>>;

impl Parser<'_, '_> {
    /// Adds the formula that starts here to the syntax tree.
    pub(super) fn expression(&mut self, role: Role) -> Parsed<ExpressionId> {
        let (start, items) = (self.lexer.span, self.temporal()?);
        Ok(self.syntax.add_expression(&items, role, self.lexer.since(start)))
    }

    /// A temporal formula in postfix order, up to the first token that cannot continue it.
    pub(super) fn temporal(&mut self) -> Parsed<Vec<(Item, Span)>> {
        let (mut postfix, mut callers) = (Postfix::new(), Callers::new());
        loop {
            self.temporal_operand(&mut postfix, &mut callers)?;
            while self.lexer.token == Sign(")")
                && let Some(opening) = postfix.close()
            {
                self.lexer.advance()?;
                match callers.pop().flatten() {
                    Some(Item::Operation(Operation::Count { is_active, .. })) => {
                        postfix.output.extend(self.comparison(is_active, opening)?);
                    }
                    caller => postfix.output.extend(caller.map(|call| (call, opening))),
                }
            }
            if let (Sign(","), Some(Some(Item::Name(_, arguments)))) = (self.lexer.token, callers.last_mut())
                && let Some(opening) = postfix.close()
            {
                *arguments += 1;
                postfix.open(opening)?;
            } else if let Some((infix, level)) = self.infix() {
                postfix.infix(Item::Operation(Operation::Infix(infix)), level, self.lexer.span)?;
            } else {
                return postfix.finish(|| self.lexer.unexpected("an operator or `)`"));
            }
            self.lexer.advance()?;
        }
    }

    /// Prefix operators and opening parentheses, and then an atom.
    fn temporal_operand(&mut self, postfix: &mut Postfix<Item>, callers: &mut Callers) -> Parsed<()> {
        loop {
            let (token, start) = (self.lexer.token, self.lexer.span);
            let is_reserved = || !matches!(token, Word(word) if !RESERVED.contains(&word));
            let caller = match self.operation() {
                _ if token == Sign("(") => None,
                Some(Operation::Prefix(prefix)) if is_reserved() || self.is_before_operand() => {
                    self.lexer.advance()?;
                    postfix.prefix(Item::Operation(self.modified(prefix)?), PREFIX, start)?;
                    continue;
                }
                Some(count @ Operation::Count { .. }) if self.lexer.peek() == Sign("(") => {
                    self.lexer.advance()?;
                    Some(Item::Operation(count))
                }
                Some(Operation::Infix(_)) if is_reserved() => return Err(self.lexer.unexpected("a formula")),
                Some(_) | None => match self.atom()? {
                    Item::Name(symbol, _) if self.lexer.token == Sign("(") => Some(Item::Name(symbol, 1)),
                    Item::Name(symbol, _) if self.lexer.grammar.has_suffixes => {
                        let span = self.lexer.since(start);
                        let plain = self.lexer.text(span).strip_suffix('\u{305}');
                        let symbol = plain.map_or(symbol, |plain| self.syntax.symbols.intern(plain.into()));
                        let is_bit =
                            self.lexer.text(self.lexer.span) == "=" && matches!(self.lexer.peek(), Number("0" | "1"));
                        let is_zero = is_bit && self.lexer.eat(Sign("="))? && self.number(1)? == 0;
                        postfix.output.push((Item::Name(symbol, 0), span));
                        postfix.output.extend((plain.is_some() != is_zero).then_some((NOT, span)));
                        return Ok(());
                    }
                    atom @ (Item::Name(..) | Item::Parameter(_) | Item::State(..) | Item::Operation(_)) => {
                        postfix.output.push((atom, self.lexer.since(start)));
                        return Ok(());
                    }
                },
            };
            postfix.open(if caller.is_some() { self.lexer.since(start) } else { start })?;
            callers.push(caller);
            self.lexer.advance()?;
        }
    }

    /// A prefix operator that was just read, with what belongs to it: the rest of `X=`, `X[!]` or `F[1:3]`.
    fn modified(&mut self, prefix: Prefix) -> Parsed<Operation> {
        let (grammar, spelling) = (self.lexer.grammar, self.lexer.text(self.lexer.previous));
        let next = if grammar.is_next_weak { Prefix::WeakNext } else { Prefix::Next };
        if let (Prefix::Next, Sign(sign @ ("=" | "∼" | "!=" | "≁"))) = (prefix, self.lexer.token) {
            let prefix = if matches!(sign, "=" | "∼") { Prefix::NextSame } else { Prefix::NextDifferent };
            return self.lexer.advance().map(|()| Operation::Prefix(prefix));
        }
        if self.lexer.token != Sign("[") || !grammar.bounded.split(' ').any(|bounded| bounded == spelling) {
            return Ok(Operation::Prefix(if prefix == Prefix::Next { next } else { prefix }));
        }
        self.lexer.advance()?;
        let from = if prefix == Prefix::Next && self.lexer.token == Sign("!") { 1 } else { self.number(COUNT)? };
        let mut to = Some(from);
        if prefix != Prefix::Next && (self.lexer.eat(Sign(":"))? || self.lexer.eat(Sign(","))? || self.dots()?) {
            to = matches!(self.lexer.token, Number(_)).then(|| self.number(COUNT)).transpose()?;
        }
        if to.is_some_and(|to| to < from) {
            return Err(Diagnostic::at(self.lexer.previous, "this bound is less than the one before it"));
        }
        let (over, step) = match spelling {
            "O" => (prefix, Prefix::Yesterday),
            "H" => (prefix, Prefix::WeakYesterday),
            "X" | "F" => (Prefix::Eventually, if self.lexer.eat(Sign("!"))? { Prefix::Next } else { next }),
            _ => (prefix, if self.lexer.eat(Sign("!"))? { Prefix::Next } else { Prefix::WeakNext }),
        };
        self.lexer.expect(Sign("]"), "`]`").map(|()| Operation::Bounded { over, step, from, to })
    }

    fn dots(&mut self) -> Parsed<bool> {
        Ok(self.lexer.eat(Sign("."))? && self.lexer.expect(Sign("."), "`..`").map(|()| true)?)
    }

    fn number(&mut self, limit: u32) -> Parsed<u32> {
        let Number(digits) = self.lexer.token else { return Err(self.lexer.unexpected("a number")) };
        let Some(number) = digits.parse().ok().filter(|&number| number <= limit) else {
            return Err(Diagnostic::at(self.lexer.span, format!("this number is above the limit of {limit}")));
        };
        self.lexer.advance().map(|()| number)
    }

    /// What follows `count(…)` or `active(…)`.
    fn comparison(&mut self, is_active: bool, opening: Span) -> Parsed<impl Iterator<Item = (Item, Span)> + use<>> {
        let Sign(sign @ (">=" | ">" | "<=" | "<" | "=" | "!=")) = self.lexer.token else {
            return Err(self.lexer.unexpected(&format!("`>=`, `<=` or `=` after `{}(…)`", self.lexer.text(opening))));
        };
        self.lexer.advance()?;
        let k = self.number(COUNT)?;
        let (least, below) = match sign {
            ">=" => (k, None),
            ">" => (k + 1, None),
            "<=" => (0, Some(k + 1)),
            "<" => (0, Some(k)),
            _ => (k, Some(k + 1)),
        };
        let count = Item::Operation(Operation::Count { is_active, least, below });
        Ok([count].into_iter().chain((sign == "!=").then_some(NOT)).map(move |item| (item, opening)))
    }
}

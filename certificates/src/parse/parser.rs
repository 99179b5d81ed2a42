//! What the grammars of statements, formulas and sentences share: operators, names, and looking ahead.
//!
//! Nothing ends a statement but the start of the next. So in `ltl G own key a` the word `own` is a name, since a
//! statement follows it, and in `ltl G own F a` it is an operator.

use std::borrow::Cow;

use super::operators::meaning;
use super::postfix::{Binding, PREFIX};
use crate::dialect::{Dialect, Grouping};
use crate::index::Map;
use crate::source::{Diagnostic, Parsed, Span};
use crate::syntax::{Infix, Item, Operation, Symbol, Syntax};
use crate::tokens::Lexer;
use crate::tokens::Token::{self, End, Number, Quoted, Sign, Word};
use crate::tokens::text::unescape;

pub(super) struct Parser<'s, 'a> {
    pub syntax: &'s mut Syntax<'a>,
    pub lexer: Lexer<'a>,
    /// Whether something starts at a token that may follow a formula in this place, such as the next statement.
    pub starts_sequel: fn(Lexer) -> bool,
    /// The spellings that the dialect has.
    levels: Map<&'static str, (Binding, Grouping)>,
}

/// Whether the token shows that the word before it is a name in a formula.
pub(super) fn follows_name(token: Token) -> bool {
    let is_operator = matches!(token, Sign("&" | "|" | "->" | "<->") | Word("U" | "R" | "W" | "M" | "S" | "T"));
    is_operator || matches!(token, End | Sign(")" | "," | ";" | "}"))
}

impl<'s, 'a> Parser<'s, 'a> {
    pub fn new(syntax: &'s mut Syntax<'a>, source: u32, text: &'a str, dialect: Dialect) -> Parsed<Self> {
        let lexer = Lexer::new(source, text, dialect)?;
        if lexer.token == End {
            return Err(Diagnostic::at(lexer.span, "this input is empty"));
        }
        let mut levels = Map::default();
        let rows = (1..).zip(lexer.grammar.levels.iter().copied());
        for (binding, (spellings, grouping)) in rows.chain([(PREFIX, (lexer.grammar.words, Grouping::Right))]) {
            levels.extend(spellings.split(' ').map(|spelling| (spelling, (binding, grouping))));
        }
        Ok(Self { syntax, lexer, starts_sequel: |_| false, levels })
    }

    /// What a token means in the dialect, and how it binds. A dialect may tell `&&` from `&`.
    fn look_up(&self, lexer: &Lexer) -> Option<(Operation, (Binding, Grouping))> {
        let (Word(main) | Sign(main) | Number(main)) = lexer.token else { return None };
        let level = self.levels.get(lexer.text(lexer.span)).or_else(|| self.levels.get(main))?;
        Some((meaning(main)?, *level))
    }

    pub fn operation(&self) -> Option<Operation> {
        self.look_up(&self.lexer).map(|(operation, _)| operation)
    }

    /// The binary operator here, unless it is a word that names the next statement or state.
    pub fn infix(&self) -> Option<(Infix, (Binding, Grouping))> {
        let Some((Operation::Infix(infix), level)) = self.look_up(&self.lexer) else { return None };
        let is_name = matches!(self.lexer.token, Word(_)) && matches!(self.lexer.peek(), Sign(":" | "->" | ","));
        (!is_name).then_some((infix, level))
    }

    /// Whether the next token starts a formula, and nothing that may follow one.
    pub fn is_before_operand(&self) -> bool {
        let next = self.lexer.ahead();
        match next.token {
            Sign(sign) => matches!(sign, "(" | "!" | "~" | "∼" | "@"),
            End => false,
            Word(_) | Number(_) | Quoted(_) => {
                !matches!(self.look_up(&next), Some((Operation::Infix(_), _))) && !(self.starts_sequel)(next)
            }
        }
    }

    /// One or more items, with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.lexer.eat(Sign(","))? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn name(&mut self, wanted: &str) -> Parsed<Cow<'a, str>> {
        let name = match self.lexer.token {
            Word(word) => word.into(),
            Quoted(inside) => unescape(inside),
            Number(_) | Sign(_) | End => return Err(self.lexer.unexpected(wanted)),
        };
        self.lexer.advance().map(|()| name)
    }

    pub fn symbol(&mut self, wanted: &str) -> Parsed<(Symbol, Span)> {
        let span = self.lexer.span;
        self.name(wanted).map(|name| (self.syntax.symbols.intern(name), span))
    }

    /// A name that may go on, without blanks, as in `door.open` and `req[0]`.
    pub fn long_name(&mut self, wanted: &str) -> Parsed<Cow<'a, str>> {
        let (start, is_word) = (self.lexer.span, matches!(self.lexer.token, Word(_)));
        let mut name = self.name(wanted)?;
        while is_word && self.lexer.is_attached() && matches!(self.lexer.token, Sign("." | "[")) {
            let next = self.lexer.ahead();
            match (self.lexer.token, next.token) {
                (Sign("."), Word(part) | Number(part)) if next.is_attached() => name.to_mut().extend([".", part]),
                (Sign("["), Number(index)) if next.peek() == Sign("]") => {
                    name.to_mut().extend(["[", index, "]"]);
                    self.lexer.advance()?;
                }
                _ => break,
            }
            self.lexer.advance()?;
            self.lexer.advance()?;
        }
        if is_word && !self.lexer.grammar.has_capitals_in_names && name.contains(char::is_uppercase) {
            return Err(Diagnostic::at(start, "in this syntax, a name has no capitals"));
        }
        Ok(name)
    }

    pub fn state(&mut self) -> Parsed<Cow<'a, str>> {
        let Number(digits) = self.lexer.token else { return self.name("a state") };
        self.lexer.advance().map(|()| digits.into())
    }

    /// What holds or fails at one position.
    pub fn atom(&mut self) -> Parsed<Item> {
        use Operation::{Constant, First, Last, SameNext, SamePrevious};
        if let Some(atom @ (Constant(_) | First | Last | SamePrevious | SameNext)) = self.operation() {
            return self.lexer.advance().map(|()| Item::Operation(atom));
        }
        if !self.lexer.eat(Sign("@"))? {
            return self.long_name("a formula").map(|name| Item::Name(self.syntax.symbols.intern(name), 0));
        }
        let first = self.state().map(|name| self.syntax.symbols.intern(name))?;
        if !self.lexer.eat(Sign("."))? {
            return Ok(Item::State(None, first));
        }
        self.state().map(|name| Item::State(Some(first), self.syntax.symbols.intern(name)))
    }
}

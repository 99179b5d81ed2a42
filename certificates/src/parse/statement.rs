//! The grammar of `.dw` files, lone formulas and claims.

use std::mem::replace;

use super::operators::RESERVED;
use super::parser::{Parser, follows_name};
use crate::index::Map;
use crate::source::{Diagnostic, Fault, Parsed, Span, quoted};
use crate::syntax::{Body, Declared, Item, Operation, Role, Statement, Symbol};
use crate::tokens::Lexer;
use crate::tokens::Token::{End, Quoted, Sign, Word};

/// Whether a statement or a declaration starts here, as opposed to a formula that starts with a name such as `key`.
pub fn starts_statement(lexer: Lexer) -> bool {
    let next = lexer.ahead();
    match (lexer.token, next.token) {
        (_, Sign(":")) | (Word("each"), Word("ltl" | "automaton")) => true,
        (Word("claim" | "possible"), Word(_) | Quoted(_)) => next.peek() == Sign(":"),
        (Word("let"), Word(_) | Quoted(_)) => {
            !follows_name(next.token) && matches!(next.peek(), Sign("=" | "(" | "." | "["))
        }
        (Word("labels" | "props" | "words" | "automaton" | "key" | "include" | "deny" | "ltl" | "fo"), next) => {
            !follows_name(next)
        }
        _ => false,
    }
}

impl Parser<'_, '_> {
    pub(super) fn file(&mut self) -> Parsed<()> {
        self.starts_sequel = starts_statement;
        loop {
            let start = self.lexer.span;
            if let Word(keyword @ ("labels" | "props" | "words" | "let" | "claim" | "possible")) = self.lexer.token
                && self.lexer.peek() != Sign(":")
            {
                self.lexer.advance()?;
                match keyword {
                    "labels" => self.declaration(Declared::Label)?,
                    "props" => self.declaration(Declared::Proposition)?,
                    "words" => self.syntax.is_finite = self.lexer.expect(Word("finite"), "`finite`").map(|()| true)?,
                    "let" => self.definition()?,
                    _ => self.named_claim(start, keyword == "possible")?,
                }
            } else {
                let statement = self.statement()?;
                self.syntax.statements.push(statement);
            }
            while self.lexer.eat(Sign(";"))? {}
            if self.lexer.token == End {
                return Ok(());
            }
        }
    }

    /// An input that is one formula.
    pub(super) fn lone_formula(&mut self) -> Parsed<()> {
        let statement = self.formula()?;
        self.syntax.formula_sources.insert(statement.span.source);
        self.syntax.statements.push(statement);
        self.end("an operator or the end of the formula")
    }

    /// An input that is one claim.
    pub(super) fn lone_claim(&mut self) -> Parsed<Statement> {
        let claim = self.claim()?;
        self.end("an operator or the end of the claim").map(|()| claim)
    }

    fn end(&mut self, wanted: &str) -> Parsed<()> {
        self.lexer.eat(Sign(";"))?;
        self.lexer.expect(End, wanted)
    }

    fn formula(&mut self) -> Parsed<Statement> {
        let (start, body) = (self.lexer.span, Body::Ltl(self.expression(Role::Whole)?));
        Ok(Statement { name: None, span: self.lexer.since(start), body })
    }

    fn claim(&mut self) -> Parsed<Statement> {
        let is_name = matches!(self.lexer.token, Word("claim" | "possible" | "let")) && self.lexer.peek() != Sign(":");
        let statement = if !is_name && starts_statement(self.lexer) { self.statement()? } else { self.formula()? };
        if matches!(statement.body, Body::Automaton(_)) {
            return Err(Diagnostic::at(statement.span, "an automaton cannot be a claim"));
        }
        if matches!(&statement.body, Body::Sentence(sentence) if !sentence.sets.is_empty()) {
            let message = "a claim cannot choose sets: its negation would speak of all sets, which is undecidable";
            return Err(Diagnostic::at(statement.span, message));
        }
        Ok(statement)
    }

    fn named_claim(&mut self, start: Span, is_possible: bool) -> Parsed<()> {
        let name = Some(self.name("the name of the claim")?.into_owned());
        self.lexer.expect(Sign(":"), "`:` after the name of the claim")?;
        let body = self.claim()?.body;
        self.syntax.claims.push((Statement { name, span: self.lexer.since(start), body }, is_possible));
        Ok(())
    }

    fn new_name(&mut self) -> Parsed<(Symbol, Span)> {
        let start = self.lexer.span;
        if let Word(word) = self.lexer.token
            && RESERVED.contains(&word)
        {
            return Err(Diagnostic::at(start, format!("{} is part of the language", quoted(word))).of(Fault::Reserved));
        }
        self.long_name("a name").map(|name| (self.syntax.symbols.intern(name), self.lexer.since(start)))
    }

    fn declaration(&mut self, kind: Declared) -> Parsed<()> {
        let names = self.list(Self::new_name)?;
        self.syntax.declarations.extend(names.into_iter().map(|(symbol, span)| (symbol, kind, span)));
        Ok(())
    }

    /// What follows `let`.
    fn definition(&mut self) -> Parsed<()> {
        let is_operator = matches!(self.operation(), Some(Operation::Prefix(_) | Operation::Count { .. }));
        let ((symbol, span), mut parameters) = (self.new_name()?, Map::default());
        if self.lexer.eat(Sign("("))? {
            if is_operator {
                return Err(Diagnostic::at(span, "before `(`, this word is part of the language").of(Fault::Reserved));
            }
            for (position, (parameter, span)) in (0..).zip(self.list(Self::new_name)?) {
                if parameters.insert(parameter, position).is_some() {
                    return Err(Diagnostic::at(span, "this parameter is listed twice"));
                }
            }
            self.lexer.expect(Sign(")"), "`,` or `)`")?;
        }
        self.lexer.expect(Sign("="), "`=`")?;
        let (start, mut items) = (self.lexer.span, self.temporal()?);
        for (item, span) in &mut items {
            if let Item::Name(name, arguments) = *item
                && let Some(&position) = parameters.get(&name)
            {
                if arguments > 0 {
                    return Err(Diagnostic::at(*span, "a parameter takes no arguments"));
                }
                *item = Item::Parameter(position);
            }
        }
        let body = self.syntax.add_expression(&items, Role::Deferred, self.lexer.since(start));
        self.syntax.declarations.push((symbol, Declared::Let(parameters.len() as u32, body), span));
        Ok(())
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let (start, mut name) = (self.lexer.span, None);
        if self.lexer.peek() == Sign(":") {
            name = Some(self.name("the name of a statement")?.into_owned());
            self.lexer.advance()?;
        }
        let is_each = self.lexer.eat(Word("each"))?;
        let body = if self.lexer.eat(Word("automaton"))? {
            Body::Automaton(self.automaton(name.clone(), is_each)?)
        } else if is_each {
            self.lexer.expect(Word("ltl"), "`ltl` or `automaton`")?;
            Body::Each(self.expression(Role::Own)?)
        } else if self.lexer.eat(Word("key"))? {
            Body::Key(self.expression(Role::Whole)?)
        } else if self.lexer.eat(Word("include"))? {
            let outer = replace(&mut self.starts_sequel, |at| at.token == Word("in") && !follows_name(at.peek()));
            let part = self.expression(Role::Whole)?;
            self.starts_sequel = outer;
            self.lexer.expect(Word("in"), "`in`")?;
            Body::Include(part, self.expression(Role::Whole)?)
        } else if self.lexer.eat(Word("deny"))? {
            let one = self.expression(Role::Whole)?;
            self.lexer.expect(Sign(","), "`,`")?;
            Body::Deny(one, self.expression(Role::Whole)?)
        } else if self.lexer.eat(Word("ltl"))? {
            Body::Ltl(self.expression(Role::Whole)?)
        } else if self.lexer.eat(Word("fo"))? {
            Body::Sentence(self.sentence()?)
        } else {
            let wanted = match name {
                Some(_) => "`automaton`, `each`, `key`, `include`, `deny`, `ltl` or `fo`",
                None => "a declaration, a statement or a claim",
            };
            return Err(self.lexer.unexpected(wanted).of(Fault::NoStatement));
        };
        Ok(Statement { name, span: self.lexer.since(start), body })
    }
}

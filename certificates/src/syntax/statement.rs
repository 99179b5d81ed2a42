//! The grammar of `.dw` files, plain formulas and claims.

use std::borrow::Cow;

use super::lexer::Token::{End, Number, Quoted, Sign, Word};
use super::lexer::{Lexer, unescape};
use super::temporal::RESERVED;
use super::{Automaton, Body, Declaration, Parsed, Statement, Symbol, Syntax, Transition, did_you_mean};
use crate::index::{Interner, Map};
use crate::problem::{Condition, Mark, StateId};
use crate::source::{Diagnostic, Span, quoted};

/// The words that start a statement, and then the others that have a meaning in some place.
#[rustfmt::skip]
pub(super) const KEYWORDS: &[&str] = &[
    "labels", "props", "words", "automaton", "key", "include", "deny", "ltl", "fo",
    "finite", "initial", "accepting", "on", "in", "count", "forall", "exists", "set", "succ",
];
const STARTERS: &[&str] = KEYWORDS.split_at(9).0;

pub(super) struct Parser<'s, 'a> {
    pub syntax: &'s mut Syntax<'a>,
    pub lexer: Lexer<'a>,
}

impl<'s, 'a> Parser<'s, 'a> {
    pub fn new(syntax: &'s mut Syntax<'a>, source: u32, text: &'a str) -> Parsed<Self> {
        let lexer = Lexer::new(source, text)?;
        if lexer.token == End {
            return Err(Diagnostic::at(lexer.span, "this input is empty"));
        }
        Ok(Self { syntax, lexer })
    }

    /// Whether a statement starts here, as opposed to a formula that starts with a name such as `key`.
    pub fn is_at_statement(&self) -> bool {
        let next = self.lexer.peek();
        let is_operator =
            matches!(next, End | Sign("&" | "|" | "->" | "<->") | Word("U" | "R" | "W" | "M" | "S" | "T"));
        next == Sign(":") || matches!(self.lexer.token, Word(word) if STARTERS.contains(&word) && !is_operator)
    }

    pub fn file(&mut self) -> Parsed<()> {
        loop {
            if let Word(keyword @ ("labels" | "props" | "words")) = self.lexer.token
                && self.lexer.peek() != Sign(":")
            {
                self.lexer.advance()?;
                self.declaration(keyword)?;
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

    pub fn plain(&mut self) -> Parsed<()> {
        let help = "this input is one temporal formula; statements go in a `.dw` file".to_owned();
        let help = self.is_at_statement().then_some(help);
        let statement =
            self.lone_formula(Body::Plain).map_err(|error| Diagnostic { help: help.or(error.help), ..error })?;
        self.syntax.statements.push(statement);
        Ok(())
    }

    pub fn claim(&mut self) -> Parsed<Statement> {
        if !self.is_at_statement() {
            return self.lone_formula(Body::Ltl);
        }
        let statement = self.statement()?;
        let refusal = match &statement.body {
            Body::Automaton => "an automaton cannot be a claim",
            Body::Sentence(sentence) if !sentence.sets.is_empty() => {
                "a claim cannot choose sets: its negation would speak of all sets, which is undecidable"
            }
            Body::Key(_) | Body::Include(..) | Body::Deny(..) | Body::Ltl(_) | Body::Plain(_) | Body::Sentence(_) => {
                return self.end("the end of the claim, which is one statement").map(|()| statement);
            }
        };
        Err(Diagnostic::at(statement.span, refusal))
    }

    fn lone_formula(&mut self, body: fn(super::ExpressionId) -> Body) -> Parsed<Statement> {
        let start = self.lexer.span;
        let statement = Statement { name: None, body: body(self.temporal()?), span: self.since(start) };
        self.end("an operator or the end of the formula").map(|()| statement)
    }

    fn end(&mut self, wanted: &str) -> Parsed<()> {
        self.lexer.eat(Sign(";"))?;
        self.lexer.expect(End, wanted)
    }

    fn declaration(&mut self, keyword: &str) -> Parsed<()> {
        if keyword == "words" {
            self.syntax.finite = true;
            return self.lexer.expect(Word("finite"), "`finite`");
        }
        let declarations = self.list(|parser| {
            let span = parser.lexer.span;
            if let Word(word) = parser.lexer.token
                && RESERVED.contains(&word)
            {
                let help = format!("to use it as a name, write `\"{word}\"` everywhere");
                return Err(Diagnostic::at(span, format!("{} is part of the language", quoted(word))).with_help(help));
            }
            Ok(Declaration { symbol: parser.symbol("a name")?, is_label: keyword == "labels", span })
        })?;
        self.syntax.declarations.extend(declarations);
        Ok(())
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let start = self.lexer.span;
        let mut name = None;
        if self.lexer.peek() == Sign(":") {
            name = Some(self.name("the name of a statement")?.into_owned());
            self.lexer.advance()?;
        }
        let body = if self.lexer.eat(Word("automaton"))? {
            self.automaton()?;
            Body::Automaton
        } else if self.lexer.eat(Word("key"))? {
            Body::Key(self.temporal()?)
        } else if self.lexer.eat(Word("include"))? {
            let part = self.temporal()?;
            self.lexer.expect(Word("in"), "`in`")?;
            Body::Include(part, self.temporal()?)
        } else if self.lexer.eat(Word("deny"))? {
            let one = self.temporal()?;
            self.lexer.expect(Sign(","), "`,`")?;
            Body::Deny(one, self.temporal()?)
        } else if self.lexer.eat(Word("ltl"))? {
            Body::Ltl(self.temporal()?)
        } else if self.lexer.eat(Word("fo"))? {
            Body::Sentence(self.sentence()?)
        } else {
            return Err(self.no_statement(name.as_deref()));
        };
        Ok(Statement { name, span: self.since(start), body })
    }

    fn no_statement(&self, name: Option<&str>) -> Diagnostic {
        let ends_here = |last: &Statement| {
            !matches!(last.body, Body::Automaton) && Span { start: last.span.start, ..self.lexer.previous } == last.span
        };
        let error = self.lexer.unexpected(match name {
            Some(_) => "`automaton`, `key`, `include`, `deny`, `ltl` or `fo`",
            None if self.syntax.statements.last().is_some_and(ends_here) => "an operator or the next statement",
            None => "`labels`, `props`, `words`, `automaton`, `key`, `include`, `deny`, `ltl` or `fo`",
        });
        let misspelt = did_you_mean(self.lexer.text(self.lexer.span), STARTERS.iter().copied());
        let header = name.filter(|name| name.eq_ignore_ascii_case("hoa")).map(|_| "did you mean `HOA:`?".into());
        let help = misspelt.or(header).or(error.help.clone());
        error.with_help(help)
    }

    fn automaton(&mut self) -> Parsed<()> {
        let mut automaton = Automaton { span: self.lexer.previous, ..Automaton::default() };
        let mut states = Interner::<StateId, Cow<str>>::default();
        let mut state = |parser: &mut Self| parser.state().map(|name| states.intern(name));
        // Guards that are one word are the bulk of a large automaton, and share an expression.
        let mut shared = Map::default();
        let (unmarked, mut sets) = (automaton.marks.intern(Vec::new()), 0);
        automaton.acceptance.push(Condition::Constant(true));
        self.lexer.expect(Sign("{"), "`{`")?;
        while !self.lexer.eat(Sign("}"))? {
            if let Word(keyword @ ("initial" | "accepting")) = self.lexer.token
                && self.lexer.peek() != Sign("->")
            {
                self.lexer.advance()?;
                let listed = self.list(&mut state)?;
                if keyword == "initial" {
                    automaton.initial.extend(listed);
                } else {
                    listed.into_iter().for_each(|id| automaton.state_marks.entry(id).or_default().push(Mark(sets)));
                    Condition::require(&mut automaton.acceptance, Mark(sets), true);
                    sets += 1;
                }
            } else {
                let source = state(self)?;
                self.lexer.expect(Sign("->"), "`->`")?;
                let target = state(self)?;
                self.lexer.expect(Word("on"), "`on` and a guard")?;
                let mut guard = self.guard()?;
                if let [(_, span)] = self.syntax.expression(guard) {
                    let earlier = *shared.entry(self.lexer.text(*span)).or_insert(guard);
                    if std::mem::replace(&mut guard, earlier) != earlier {
                        self.syntax.expressions.pop();
                        self.syntax.items.pop();
                    }
                }
                automaton.transitions.push(Transition { source, target, guard, marks: unmarked });
            }
            while self.lexer.eat(Sign(";"))? {}
        }
        if automaton.initial.is_empty() {
            return Err(Diagnostic::at(automaton.span, "this automaton has no `initial` line"));
        }
        automaton.states = states.iter().map(|(_, name)| name.to_string()).collect();
        self.syntax.set_automaton(automaton)
    }

    /// One or more items, with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.lexer.eat(Sign(","))? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn name(&mut self, wanted: &str) -> Parsed<Cow<'a, str>> {
        let name = match self.lexer.token {
            Word(word) => word.into(),
            Quoted(inside) => unescape(inside),
            Number(_) | Sign(_) | End => return Err(self.lexer.unexpected(wanted)),
        };
        self.lexer.advance().map(|()| name)
    }

    pub fn symbol(&mut self, wanted: &str) -> Parsed<Symbol> {
        self.name(wanted).map(|name| self.syntax.symbols.intern(name))
    }

    pub fn state(&mut self) -> Parsed<Cow<'a, str>> {
        let Number(digits) = self.lexer.token else { return self.name("a state") };
        self.lexer.advance().map(|()| digits.into())
    }

    /// The text from the start of a token to the end of the last one that was read.
    pub fn since(&self, start: Span) -> Span {
        Span { end: self.lexer.previous.end, ..start }
    }
}

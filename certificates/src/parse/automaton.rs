//! The grammar of `automaton { … }`.

use std::borrow::Cow;

use super::parser::{Parser, follows_name};
use crate::automaton::{Condition, Mark, StateId};
use crate::description::{Description, State, Step, UNMARKED};
use crate::index::{Index, Map, OrderedMap, range};
use crate::limits::EXPANSION;
use crate::source::{Diagnostic, Parsed, Span};
use crate::syntax::{ExpressionId, Role};
use crate::tokens::Lexer;
use crate::tokens::Token::{End, Sign, Word};

/// Whether `initial p`, `accepting p`, `ignore φ` or `p, q -> r on` starts here.
fn starts_line(mut lexer: Lexer) -> bool {
    let is_keyword = match (lexer.token, lexer.peek()) {
        (Word("initial" | "accepting"), next) => !matches!(next, Sign(_) | End),
        (token, next) => token == Word("ignore") && !follows_name(next),
    };
    while lexer.peek() == Sign(",") {
        lexer = lexer.ahead().ahead();
    }
    is_keyword || (lexer.peek() == Sign("->") && lexer.ahead().ahead().peek() == Word("on"))
}

impl<'a> Parser<'_, 'a> {
    /// Reads what follows the word `automaton`, and returns the automaton's position among all.
    pub(super) fn automaton(&mut self, name: Option<String>, is_each: bool) -> Parsed<usize> {
        let acceptance = vec![Condition::Constant(true)];
        let mut automaton =
            Description { name, span: self.lexer.previous, is_each, acceptance, ..Description::default() };
        // Each state's first mention, and its `accepting` lines.
        let mut states = OrderedMap::<Cow<str>, (Span, Vec<Mark>)>::default();
        let (mut guards, mut ignored, mut lines) = (Map::default(), Vec::new(), 0);
        self.lexer.expect(Sign("{"), "`{`")?;
        let outer = std::mem::replace(&mut self.starts_sequel, starts_line);
        while !self.lexer.eat(Sign("}"))? {
            let mut state = |parser: &mut Self| {
                let (span, entry) = (parser.lexer.span, states.entry(parser.state()?));
                let id = StateId::new(entry.index());
                entry.or_insert((span, Vec::new()));
                Ok(id)
            };
            let start = self.lexer.span;
            if let Word(keyword @ ("initial" | "accepting" | "ignore")) = self.lexer.token
                && !matches!(self.lexer.peek(), Sign("->" | ","))
            {
                self.lexer.advance()?;
                match keyword {
                    "initial" => automaton.initial.extend(self.list(state)?),
                    "ignore" => ignored.push((self.guard(is_each, &mut guards)?, self.lexer.since(start))),
                    _ => {
                        self.list(state)?.into_iter().for_each(|id| states[id.index()].1.push(Mark(lines)));
                        Condition::require(&mut automaton.acceptance, Mark(lines), true);
                        lines += 1;
                    }
                }
            } else {
                let sources = self.list(&mut state)?;
                self.lexer.expect(Sign("->"), "`->`")?;
                let target = state(self)?;
                self.lexer.expect(Word("on"), "`on` and a guard")?;
                let (guard, span) = (self.guard(is_each, &mut guards)?, self.lexer.since(start));
                let step = |source| Step { source, target, guard, marks: UNMARKED, span, is_ignore: false };
                automaton.transitions.extend(sources.into_iter().map(step));
            }
            while self.lexer.eat(Sign(";"))? {}
        }
        self.starts_sequel = outer;
        if automaton.initial.is_empty() {
            return Err(Diagnostic::at(automaton.span, "this automaton has no `initial` line"));
        }
        for (guard, span) in ignored {
            self.syntax.ignored += states.len();
            if self.syntax.ignored > EXPANSION {
                return Err(Diagnostic::at(span, format!("`ignore` adds past the limit of {EXPANSION} transitions")));
            }
            let stay = |source| Step { source, target: source, guard, marks: UNMARKED, span, is_ignore: true };
            automaton.transitions.extend(range(states.len()).map(stay));
        }
        automaton.marks.intern(Vec::new());
        for (name, (span, marks)) in states {
            let marks = automaton.marks.intern(marks);
            automaton.states.push(State { name: Some(name.into()), span, marks, ..State::default() });
        }
        self.syntax.automata.push(automaton);
        Ok(self.syntax.automata.len() - 1)
    }

    /// Guards that repeat are the bulk of a large automaton, and share an expression.
    fn guard(&mut self, is_each: bool, known: &mut Map<&'a str, ExpressionId>) -> Parsed<ExpressionId> {
        let (start, items) = (self.lexer.span, self.temporal()?);
        let (span, role) = (self.lexer.since(start), if is_each { Role::Own } else { Role::Whole });
        Ok(*known.entry(self.lexer.text(span)).or_insert_with(|| self.syntax.add_expression(&items, role, span)))
    }
}

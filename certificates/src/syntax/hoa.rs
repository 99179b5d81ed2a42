//! The grammar of the Hanoi Omega-Automata format, version 1, without alternation.

use super::hoa_lexer::Lexer;
use super::hoa_lexer::Token::{End, Header, Identifier, Integer, Quoted, Sign};
use super::lexer::{stray, unescape};
use super::postfix::{Binding, Postfix};
use super::{Atom, Automaton, Body, Connective, ExpressionId, Parsed, Statement, Syntax, Temporal, Transition};
use crate::index::{Interner, Map, Set, push};
use crate::limits::WARNINGS;
use crate::problem::{Condition, ConditionId, Mark, MarksId, StateId};
use crate::source::{Diagnostic, Span, quoted};

pub(super) fn is_hoa(text: &str) -> bool {
    Lexer::new(0, text).is_ok_and(|lexer| lexer.token == Header("HOA"))
}

pub(super) fn parse<'a>(syntax: &mut Syntax<'a>, source: u32, text: &'a str) -> Parsed<()> {
    let lexer = Lexer::new(source, text)?;
    if lexer.token == End {
        return Err(Diagnostic::at(lexer.span, "this input is empty"));
    }
    let automaton = Automaton { span: lexer.span, ..Automaton::default() };
    let mut parser = Parser { syntax, lexer, automaton, known: Known { state_count: u32::MAX, ..Known::default() } };
    parser.known.no_marks = parser.automaton.marks.intern(Vec::new());
    parser.header()?;
    while parser.lexer.eat(Header("State"))? {
        parser.state_with_edges()?;
    }
    let span = Span { end: parser.lexer.span.end, ..lexer.span };
    parser.lexer.expect(Identifier("--END--"), "an edge, `State:` or `--END--`")?;
    parser.lexer.expect(End, "the end of the input, since a problem has at most one automaton")?;
    parser.automaton.states = parser.known.states.iter().map(|(_, number)| number.to_string()).collect();
    parser.syntax.statements.push(Statement { name: None, span, body: Body::Automaton });
    parser.syntax.set_automaton(parser.automaton)
}

/// What the text has declared so far.
#[derive(Default)]
struct Known<'a> {
    state_count: u32,
    mark_count: u32,
    no_marks: MarksId,
    states: Interner<StateId, u32>,
    defined: Set<StateId>,
    aliases: Map<&'a str, ExpressionId>,
    /// Labels by their text, so that one that repeats is parsed once.
    labels: Map<&'a str, ExpressionId>,
    implicit_labels: Vec<ExpressionId>,
}

struct Parser<'s, 'a> {
    syntax: &'s mut Syntax<'a>,
    lexer: Lexer<'a>,
    automaton: Automaton,
    known: Known<'a>,
}

impl<'a> Parser<'_, 'a> {
    fn header(&mut self) -> Parsed<()> {
        self.lexer.expect(Header("HOA"), "`HOA:`")?;
        self.lexer.expect(Identifier("v1"), "the version `v1`")?;
        let (mut seen, mut starts) = (vec!["HOA"], Vec::new());
        while let Header(name) = self.lexer.token {
            let span = self.lexer.span;
            if seen.contains(&name) {
                return Err(Diagnostic::at(span, format!("the header has `{name}:` twice")));
            }
            seen.extend(matches!(name, "States" | "AP" | "Acceptance").then_some(name));
            self.lexer.advance()?;
            match name {
                "States" => self.known.state_count = self.lexer.integer("number", u32::MAX)?,
                "Start" => {
                    starts.push(self.lexer);
                    self.lexer.integer("state", u32::MAX)?;
                    self.refuse_alternation()?;
                }
                "AP" => self.propositions(span)?,
                "Alias" => self.alias()?,
                "Acceptance" => self.acceptance()?,
                _ => self.other_header(name, span)?,
            }
        }
        // `States:` may follow `Start:`, so the start states are checked only now.
        for mut start in starts {
            let state = self.known.states.intern(start.integer("state", self.known.state_count)?);
            self.automaton.initial.push(state);
        }
        if self.lexer.token == Identifier("--BODY--") && self.automaton.acceptance.is_empty() {
            return Err(Diagnostic::at(self.lexer.span, "the header has no `Acceptance:`"));
        }
        self.lexer.expect(Identifier("--BODY--"), "a header item or `--BODY--`")
    }

    fn other_header(&mut self, name: &str, span: Span) -> Parsed<()> {
        if name == "State" {
            return Err(Diagnostic::at(span, "expected `--BODY--` before the first state"));
        }
        if name.starts_with(char::is_uppercase) && self.syntax.warnings.len() < WARNINGS {
            let message = format!("the unknown header {} is ignored, but may change the meaning", quoted(name));
            self.syntax.warnings.push(Diagnostic::at(span, message));
        }
        while matches!(self.lexer.token, Integer(_) | Quoted(_))
            || matches!(self.lexer.token, Identifier(word) if !word.starts_with("--"))
        {
            self.lexer.advance()?;
        }
        Ok(())
    }

    fn propositions(&mut self, span: Span) -> Parsed<()> {
        let (count, mut seen) = (self.lexer.integer("number", u32::MAX)?, Set::default());
        while let Quoted(inside) = self.lexer.token {
            if inside.contains(char::REPLACEMENT_CHARACTER) {
                return Err(stray(char::REPLACEMENT_CHARACTER, self.lexer.span));
            }
            let symbol = self.syntax.symbols.intern(unescape(inside));
            if !seen.insert(symbol) {
                return Err(Diagnostic::at(self.lexer.span, "this proposition is listed twice"));
            }
            self.automaton.propositions.push(super::profile(inside).unwrap_or(Atom::Name(symbol)));
            self.lexer.advance()?;
        }
        if seen.len() != count as usize {
            return Err(Diagnostic::at(span, format!("`AP:` announces {count} propositions and lists {}", seen.len())));
        }
        Ok(())
    }

    fn alias(&mut self) -> Parsed<()> {
        let name = if let Identifier(name) = self.lexer.token { name } else { "" };
        if !name.starts_with('@') || self.known.aliases.contains_key(name) {
            return Err(self.lexer.unexpected("a new alias such as `@a`"));
        }
        self.lexer.advance()?;
        let expression = self.label_expression()?;
        self.known.aliases.insert(name, expression);
        Ok(())
    }

    fn acceptance(&mut self) -> Parsed<()> {
        self.known.mark_count = self.lexer.integer("number", u32::MAX)?;
        // The operands are placeholders, until the postfix order shows the real ones.
        let blank = ConditionId(0);
        let mut items = Vec::new();
        self.boolean(
            &mut items,
            None,
            [Condition::And(blank, blank), Condition::Or(blank, blank)],
            Self::acceptance_atom,
        )?;
        let mut operands: Vec<ConditionId> = Vec::new();
        for (mut condition, _) in items {
            if let Condition::And(a, b) | Condition::Or(a, b) = &mut condition {
                (*b, *a) = operands.pop().zip(operands.pop()).expect("postfix order puts operands first");
            }
            operands.push(push(&mut self.automaton.acceptance, condition));
        }
        Ok(())
    }

    fn acceptance_atom(&mut self) -> Parsed<Condition> {
        let Identifier(word @ ("t" | "f" | "Inf" | "Fin")) = self.lexer.token else {
            return Err(self.lexer.unexpected("`Inf`, `Fin`, `t` or `f`"));
        };
        self.lexer.advance()?;
        if word == "t" || word == "f" {
            return Ok(Condition::Constant(word == "t"));
        }
        self.lexer.expect(Sign(b'('), "`(`")?;
        let is_marked = !self.lexer.eat(Sign(b'!'))?;
        let mark = Mark(self.lexer.integer("set", self.known.mark_count)?);
        self.lexer.expect(Sign(b')'), "`)`")?;
        Ok(if word == "Inf" { Condition::Inf(mark, is_marked) } else { Condition::Fin(mark, is_marked) })
    }

    /// A Boolean formula in postfix order, with the given items for `!`, `&` and `|`.
    fn boolean<T: Copy>(
        &mut self,
        output: &mut Vec<(T, Span)>,
        not: Option<T>,
        [and, or]: [T; 2],
        atom: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<()> {
        let mut postfix = Postfix::new(output);
        loop {
            let span = self.lexer.span;
            if self.lexer.eat(Sign(b'('))? {
                postfix.open(span)?;
            } else if let Some(not) = not
                && self.lexer.eat(Sign(b'!'))?
            {
                postfix.prefix(not, Binding::Prefix, span)?;
            } else {
                postfix.output.push((atom(self)?, span));
                while self.lexer.token == Sign(b')') && postfix.close().is_some() {
                    self.lexer.advance()?;
                }
                if self.lexer.eat(Sign(b'&'))? {
                    postfix.infix(and, Binding::And, span)?;
                } else if self.lexer.eat(Sign(b'|'))? {
                    postfix.infix(or, Binding::Or, span)?;
                } else {
                    return postfix.finish(|| self.lexer.unexpected("an operator or `)`"));
                }
            }
        }
    }

    fn label_expression(&mut self) -> Parsed<ExpressionId> {
        let mut items = std::mem::take(&mut self.syntax.items);
        let connectives = [Connective::And, Connective::Or].map(Temporal::Connective);
        self.boolean(&mut items, Some(Temporal::Not), connectives, |parser| {
            let atom = match parser.lexer.token {
                Integer(number) => Some(Atom::Proposition(number)),
                Identifier(word @ ("t" | "f")) => Some(Atom::Constant(word == "t")),
                Identifier(name) => parser.known.aliases.get(name).copied().map(Atom::Alias),
                Header(_) | Quoted(_) | Sign(_) | End => None,
            };
            let atom =
                atom.ok_or_else(|| parser.lexer.unexpected("a proposition's number, `t`, `f` or a defined alias"))?;
            parser.lexer.advance().map(|()| Temporal::Atom(atom))
        })?;
        self.syntax.items = items;
        Ok(self.syntax.close_expression())
    }

    fn label(&mut self) -> Parsed<Option<ExpressionId>> {
        if self.lexer.token != Sign(b'[') {
            return Ok(None);
        }
        let start = self.lexer.span.end as usize;
        let inside = self.lexer.text[start..].split(']').next().unwrap_or_default();
        let label = if let Some(&label) = self.known.labels.get(inside) {
            self.lexer.span.end += inside.len() as u32;
            self.lexer.advance()?;
            label
        } else {
            self.lexer.advance()?;
            let label = self.label_expression()?;
            self.known.labels.insert(&self.lexer.text[start..self.lexer.span.start as usize], label);
            label
        };
        self.lexer.expect(Sign(b']'), "an operator or `]`").map(|()| Some(label))
    }

    fn marks(&mut self) -> Parsed<Vec<Mark>> {
        let mut marks = Vec::new();
        if self.lexer.eat(Sign(b'{'))? {
            while !self.lexer.eat(Sign(b'}'))? {
                marks.push(Mark(self.lexer.integer("set", self.known.mark_count)?));
            }
        }
        Ok(marks)
    }

    fn state(&mut self) -> Parsed<StateId> {
        self.lexer.integer("state", self.known.state_count).map(|number| self.known.states.intern(number))
    }

    fn refuse_alternation(&self) -> Parsed<()> {
        if self.lexer.token != Sign(b'&') {
            return Ok(());
        }
        let help = "`&` between states is universal branching; remove the alternation first".to_owned();
        Err(Diagnostic::at(self.lexer.span, "alternating automata are not supported").with_help(help))
    }

    fn state_with_edges(&mut self) -> Parsed<()> {
        let state_label = self.label()?;
        let span = self.lexer.span;
        let source = self.state()?;
        if !self.known.defined.insert(source) {
            return Err(Diagnostic::at(span, "this state is defined twice"));
        }
        if let Quoted(inside) = self.lexer.token {
            self.automaton.nicknames.push((self.syntax.symbols.intern(unescape(inside)), source));
            self.lexer.advance()?;
        }
        let marks = self.marks()?;
        self.automaton.state_marks.extend((!marks.is_empty()).then_some((source, marks)));
        let (first, is_labelled) = (self.automaton.transitions.len(), self.lexer.token == Sign(b'['));
        while matches!(self.lexer.token, Sign(b'[') | Integer(_)) {
            let edge_span = self.lexer.span;
            let label = self.label()?;
            if label.is_some() != is_labelled || (is_labelled && state_label.is_some()) {
                return Err(Diagnostic::at(edge_span, "labels go on a state, on all of its edges, or on neither"));
            }
            let target = self.state()?;
            self.refuse_alternation()?;
            let marks = self.marks()?;
            let marks = if marks.is_empty() { self.known.no_marks } else { self.automaton.marks.intern(marks) };
            let guard = label.or(state_label).unwrap_or_default();
            self.automaton.transitions.push(Transition { source, target, guard, marks });
        }
        if is_labelled || state_label.is_some() { Ok(()) } else { self.label_implicitly(first, span) }
    }

    /// Edge i of a state without labels reads the propositions whose bits are set in i.
    fn label_implicitly(&mut self, first: usize, span: Span) -> Parsed<()> {
        let (edges, propositions) = (self.automaton.transitions.len() - first, self.automaton.propositions.len());
        if edges > 0 && !(edges.is_power_of_two() && edges.ilog2() as usize == propositions) {
            let message = format!("a state without labels needs 2^{propositions} edges, and this one has {edges}");
            return Err(Diagnostic::at(span, message));
        }
        if edges > 0 && self.known.implicit_labels.is_empty() {
            let mut conjoin = |items: &[Temporal]| {
                self.syntax.items.extend(items.iter().map(|&item| (item, span)));
                self.syntax.close_expression()
            };
            // Each proposition doubles the labels, which share what they say of the earlier ones.
            let mut labels = vec![conjoin(&[Temporal::Atom(Atom::Constant(true))])];
            for bit in 0..propositions as u32 {
                let (holds, and) = (Temporal::Atom(Atom::Proposition(bit)), Temporal::Connective(Connective::And));
                let earlier = labels.iter().map(|&label| Temporal::Atom(Atom::Alias(label)));
                let without: Vec<_> = earlier.clone().map(|rest| conjoin(&[rest, holds, Temporal::Not, and])).collect();
                labels = without.into_iter().chain(earlier.map(|rest| conjoin(&[rest, holds, and]))).collect();
            }
            self.known.implicit_labels = labels;
        }
        for (transition, &label) in self.automaton.transitions[first..].iter_mut().zip(&self.known.implicit_labels) {
            transition.guard = label;
        }
        Ok(())
    }
}

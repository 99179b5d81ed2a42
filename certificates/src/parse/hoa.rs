//! The grammar of the Hanoi Omega-Automata format, version 1, without alternation.

use super::postfix::{PREFIX, Postfix};
use crate::automaton::{Condition, ConditionId, Mark, MarksId, StateId};
use crate::description::{Description, State, Step, UNMARKED};
use crate::dialect::Grouping::Left;
use crate::index::{Index, Map, Set, push};
use crate::source::{Diagnostic, Fault, Parsed, Span};
use crate::syntax::{
    Body, Connective, Declared, ExpressionId, Infix, Item, Operation, Prefix, Role, Statement, Syntax,
};
use crate::tokens::hoa::Lexer;
use crate::tokens::hoa::Token::{End, Header, Identifier, Integer, Quoted, Sign};
use crate::tokens::text::{decoded, unescape};

const NOT: Item = Item::Operation(Operation::Prefix(Prefix::Not));
const AND: Item = Item::Operation(Operation::Infix(Infix::Connective(Connective::And)));
const OR: Item = Item::Operation(Operation::Infix(Infix::Connective(Connective::Or)));

pub(super) fn is_hoa(text: &str) -> bool {
    Lexer::new(0, text).is_ok_and(|lexer| lexer.token == Header("HOA"))
}

pub(super) fn parse<'a>(syntax: &mut Syntax<'a>, source: u32, name: &str, text: &'a str) -> Parsed<()> {
    let lexer = Lexer::new(source, text)?;
    if lexer.token == End {
        return Err(Diagnostic::at(lexer.span, "this input is empty"));
    }
    let mut automaton = Description { name: Some(name.to_owned()), span: lexer.span, ..Description::default() };
    automaton.marks.intern(Vec::new());
    let mut parser = Parser { syntax, lexer, automaton, known: Known { state_count: u32::MAX, ..Known::default() } };
    parser.header()?;
    while parser.lexer.eat(Header("State"))? {
        parser.state_with_edges()?;
    }
    let span = Span { end: parser.lexer.span.end, ..lexer.span };
    parser.lexer.expect(Identifier("--END--"), "an edge, `State:` or `--END--`")?;
    parser.lexer.expect(End, "the end of the input, since an HOA file holds one automaton")?;
    parser.syntax.statements.push(Statement { name: None, span, body: Body::Automaton(parser.syntax.automata.len()) });
    parser.syntax.automata.push(parser.automaton);
    Ok(())
}

/// What the text has declared so far.
#[derive(Default)]
struct Known<'a> {
    state_count: u32,
    mark_count: u32,
    states: Map<u32, StateId>,
    propositions: Vec<Item>,
    aliases: Map<&'a str, ExpressionId>,
    /// Labels by their text, so that one that repeats is parsed once.
    labels: Map<&'a str, ExpressionId>,
    implicit_labels: Vec<ExpressionId>,
}

struct Parser<'s, 'a> {
    syntax: &'s mut Syntax<'a>,
    lexer: Lexer<'a>,
    automaton: Description<ExpressionId>,
    known: Known<'a>,
}

impl<'a> Parser<'_, 'a> {
    fn header(&mut self) -> Parsed<()> {
        self.lexer.expect(Header("HOA"), "`HOA:`")?;
        self.lexer.expect(Identifier("v1"), "the version `v1`")?;
        let (mut seen, mut put_off) = (vec!["HOA"], Vec::new());
        while let Header(name) = self.lexer.token {
            let span = self.lexer.span;
            if seen.contains(&name) {
                return Err(Diagnostic::at(span, format!("the header has `{name}:` twice")));
            }
            seen.extend(matches!(name, "States" | "AP" | "Acceptance").then_some(name));
            self.lexer.advance()?;
            match name {
                "States" => self.known.state_count = self.lexer.integer("number", u32::MAX)?,
                "AP" => self.propositions(span)?,
                "Acceptance" => self.acceptance()?,
                "State" => return Err(Diagnostic::at(span, "expected `--BODY--` before the first state")),
                "Start" | "Alias" => {
                    put_off.push((name, self.lexer));
                    self.skip_header(true)?;
                }
                _ => {
                    self.syntax.ignored_headers.push(span);
                    self.skip_header(false)?;
                }
            }
        }
        // `States:` may follow `Start:`, and `AP:` may follow `Alias:`, so those are read only now.
        let end = self.lexer;
        for (name, lexer) in put_off {
            self.lexer = lexer;
            if name == "Start" {
                let state = self.target()?;
                self.automaton.initial.push(state);
            } else {
                self.alias()?;
            }
            if !matches!(self.lexer.token, Header(_)) && self.lexer.span != end.span {
                return Err(self.lexer.unexpected("a header item or `--BODY--`"));
            }
        }
        self.lexer = end;
        if self.lexer.token == Identifier("--BODY--") && self.automaton.acceptance.is_empty() {
            return Err(Diagnostic::at(self.lexer.span, "the header has no `Acceptance:`"));
        }
        self.lexer.expect(Identifier("--BODY--"), "a header item or `--BODY--`")
    }

    fn skip_header(&mut self, has_signs: bool) -> Parsed<()> {
        while match self.lexer.token {
            Integer(_) | Quoted(_) => true,
            Identifier(word) => !word.starts_with("--"),
            Sign(_) => has_signs,
            Header(_) | End => false,
        } {
            self.lexer.advance()?;
        }
        Ok(())
    }

    fn propositions(&mut self, span: Span) -> Parsed<()> {
        let (count, mut seen) = (self.lexer.integer("number", u32::MAX)?, Set::default());
        while let Quoted(inside) = self.lexer.token {
            let symbol = self.syntax.symbols.intern(unescape(decoded(inside, self.lexer.span)?));
            if !seen.insert(symbol) {
                return Err(Diagnostic::at(self.lexer.span, "this proposition is listed twice"));
            }
            self.known.propositions.push(match inside {
                "first" => Item::Operation(Operation::First),
                "same_prev" => Item::Operation(Operation::SamePrevious),
                "same_next" => Item::Operation(Operation::SameNext),
                _ => {
                    self.syntax.declarations.push((symbol, Declared::Listed, self.lexer.span));
                    Item::Name(symbol, 0)
                }
            });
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
        let connectives = [Condition::And(blank, blank), Condition::Or(blank, blank)];
        let items = self.boolean(None, connectives, Self::acceptance_atom)?;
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
        not: Option<T>,
        [and, or]: [T; 2],
        atom: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<(T, Span)>> {
        let mut postfix = Postfix::new();
        loop {
            let span = self.lexer.span;
            if self.lexer.eat(Sign(b'('))? {
                postfix.open(span)?;
            } else if let Some(not) = not
                && self.lexer.eat(Sign(b'!'))?
            {
                postfix.prefix(not, PREFIX, span)?;
            } else {
                postfix.output.push((atom(self)?, span));
                while self.lexer.token == Sign(b')') && postfix.close().is_some() {
                    self.lexer.advance()?;
                }
                if self.lexer.eat(Sign(b'&'))? {
                    postfix.infix(and, (2, Left), span)?;
                } else if self.lexer.eat(Sign(b'|'))? {
                    postfix.infix(or, (1, Left), span)?;
                } else {
                    return postfix.finish(|| self.lexer.unexpected("an operator or `)`"));
                }
            }
        }
    }

    fn label_expression(&mut self) -> Parsed<ExpressionId> {
        let start = self.lexer.span;
        let items = self.boolean(Some(NOT), [AND, OR], Self::label_atom)?;
        Ok(self.syntax.add_expression(&items, Role::Whole, Span { end: self.lexer.previous_end, ..start }))
    }

    fn label_atom(&mut self) -> Parsed<Item> {
        let item = match self.lexer.token {
            Integer(number) => *(self.known.propositions.get(number as usize))
                .ok_or_else(|| Diagnostic::at(self.lexer.span, format!("`AP:` lists no proposition {number}")))?,
            Identifier(word @ ("t" | "f")) => Item::Operation(Operation::Constant(word == "t")),
            Identifier(name) if self.known.aliases.contains_key(name) => {
                Item::Operation(Operation::Alias(self.known.aliases[name]))
            }
            Identifier(_) | Header(_) | Quoted(_) | Sign(_) | End => {
                return Err(self.lexer.unexpected("a proposition's number, `t`, `f` or a defined alias"));
            }
        };
        self.lexer.advance().map(|()| item)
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

    fn marks(&mut self) -> Parsed<MarksId> {
        if !self.lexer.eat(Sign(b'{'))? {
            return Ok(UNMARKED);
        }
        let mut marks = Vec::new();
        while !self.lexer.eat(Sign(b'}'))? {
            marks.push(Mark(self.lexer.integer("set", self.known.mark_count)?));
        }
        Ok(self.automaton.marks.intern(marks))
    }

    fn state(&mut self) -> Parsed<StateId> {
        let (span, number) = (self.lexer.span, self.lexer.integer("state", self.known.state_count)?);
        let new = || State { number: Some(number), span, is_undefined: true, ..State::default() };
        Ok(*self.known.states.entry(number).or_insert_with(|| push(&mut self.automaton.states, new())))
    }

    fn target(&mut self) -> Parsed<StateId> {
        let state = self.state()?;
        if self.lexer.token == Sign(b'&') {
            let message = "alternating automata are not supported";
            return Err(Diagnostic::at(self.lexer.span, message).of(Fault::Alternation));
        }
        Ok(state)
    }

    fn state_with_edges(&mut self) -> Parsed<()> {
        let state_label = self.label()?;
        let (span, source, mut name) = (self.lexer.span, self.state()?, None);
        if let Quoted(inside) = self.lexer.token {
            name = Some(unescape(inside).into());
            self.lexer.advance()?;
        }
        let (marks, state) = (self.marks()?, &mut self.automaton.states[source.index()]);
        if !state.is_undefined {
            return Err(Diagnostic::at(span, "this state is defined twice"));
        }
        *state = State { name, span, marks, is_undefined: false, ..*state };
        let (first, is_labelled) = (self.automaton.transitions.len(), self.lexer.token == Sign(b'['));
        while matches!(self.lexer.token, Sign(b'[') | Integer(_)) {
            let (start, label) = (self.lexer.span, self.label()?);
            if label.is_some() != is_labelled || (is_labelled && state_label.is_some()) {
                return Err(Diagnostic::at(start, "labels go on a state, on all of its edges, or on neither"));
            }
            let (guard, target, marks) = (label.or(state_label).unwrap_or_default(), self.target()?, self.marks()?);
            let span = Span { end: self.lexer.previous_end, ..start };
            self.automaton.transitions.push(Step { source, target, guard, marks, span, is_ignore: false });
        }
        if is_labelled || state_label.is_some() { Ok(()) } else { self.label_implicitly(first, span) }
    }

    /// Edge i of a state without labels reads the propositions whose bits are set in i.
    fn label_implicitly(&mut self, first: usize, span: Span) -> Parsed<()> {
        let (edges, propositions) = (self.automaton.transitions.len() - first, self.known.propositions.len());
        if edges > 0 && !(edges.is_power_of_two() && edges.ilog2() as usize == propositions) {
            let message = format!("a state without labels needs 2^{propositions} edges, and this one has {edges}");
            return Err(Diagnostic::at(span, message));
        }
        if edges > 0 && self.known.implicit_labels.is_empty() {
            let mut conjoin = |items: &[Item]| {
                self.syntax.add_expression(&Vec::from_iter(items.iter().map(|&item| (item, span))), Role::Whole, span)
            };
            // Each proposition doubles the labels, which share what they say of the earlier ones.
            let mut labels = vec![conjoin(&[Item::Operation(Operation::Constant(true))])];
            for &holds in &self.known.propositions {
                let earlier = labels.iter().map(|&label| Item::Operation(Operation::Alias(label)));
                let without: Vec<_> = earlier.clone().map(|rest| conjoin(&[rest, holds, NOT, AND])).collect();
                labels = without.into_iter().chain(earlier.map(|rest| conjoin(&[rest, holds, AND]))).collect();
            }
            self.known.implicit_labels = labels;
        }
        for (transition, &label) in self.automaton.transitions[first..].iter_mut().zip(&self.known.implicit_labels) {
            transition.guard = label;
        }
        Ok(())
    }
}

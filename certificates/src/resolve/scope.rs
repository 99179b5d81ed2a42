//! Says what each name of the input means, and numbers the names in the order in which they come up.

use super::states::{Place, States};
use crate::formula::NameId;
use crate::index::{Index, Map, Set, push};
use crate::source::{Diagnostic, Fault, Parsed, Span, quoted};
use crate::syntax::{Declared, ExpressionId, Symbol, Syntax};

/// Where a name comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// Exactly one label holds at each position.
    Label,
    /// Any number of propositions hold at a position.
    Proposition,
    /// A set that a sentence chooses.
    Set,
    /// `@q`, or the marks of a step, which an automaton ties to its run.
    State,
    /// Holds on a finite word, and not on the endless tail that pads it.
    Alive,
}

/// Something that holds or fails at each position.
#[derive(Clone, Debug)]
pub struct Name {
    /// No two names have the same text.
    pub text: String,
    /// Where it comes from.
    pub kind: NameKind,
    /// Its declaration, or its first use if it has none.
    pub span: Option<Span>,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Name(NameId),
    /// The number of parameters, and the body.
    Let(u32, ExpressionId),
}

pub(super) struct Scope<'s> {
    pub syntax: &'s Syntax<'s>,
    pub names: Vec<Name>,
    /// The name `@q` of each state that has one.
    pub entered: Map<Place, NameId>,
    states: States,
    texts: Set<String>,
    declared: Map<Symbol, Meaning>,
    /// Names that lone formulas brought in. Statements do not see them.
    implicit: Map<Symbol, NameId>,
}

impl<'s> Scope<'s> {
    /// Declares the names of `labels`, `props` and `let`, and then those of `AP:`.
    pub fn new(syntax: &'s Syntax<'s>) -> Parsed<Self> {
        let (names, entered, texts, declared, implicit) = Default::default();
        let mut scope = Self { syntax, names, states: States::new(syntax), entered, texts, declared, implicit };
        let (listed, others): (Vec<_>, Vec<_>) =
            syntax.declarations.iter().partition(|(_, how, _)| *how == Declared::Listed);
        for &(symbol, how, span) in others.into_iter().chain(listed) {
            let kind = if how == Declared::Label { NameKind::Label } else { NameKind::Proposition };
            let refuse = |clash| Err(Diagnostic::at(span, format!("{} is {clash}", quoted(&syntax.symbols[symbol]))));
            let meaning = match (scope.declared.get(&symbol), how) {
                (None, Declared::Let(parameters, body)) => Meaning::Let(parameters, body),
                (None, _) => Meaning::Name(scope.fresh(&syntax.symbols[symbol], kind, Some(span))),
                (Some(Meaning::Let(..)), Declared::Let(..)) => return refuse("defined twice"),
                (Some(Meaning::Let(..)), _) | (_, Declared::Let(..)) => {
                    return refuse("both declared and defined by `let`");
                }
                (Some(Meaning::Name(name)), _) if how == Declared::Listed || scope.names[name.index()].kind == kind => {
                    continue;
                }
                _ => return refuse("both a label and a proposition"),
            };
            scope.declared.insert(symbol, meaning);
        }
        Ok(scope)
    }

    /// A new name. If its text is taken, a prime and its number tell the two apart.
    pub fn fresh(&mut self, text: &str, kind: NameKind, span: Option<Span>) -> NameId {
        let mut text = text.to_owned();
        while !self.texts.insert(text.clone()) {
            text = format!("{text}'{}", self.names.len());
        }
        push(&mut self.names, Name { text, kind, span })
    }

    /// What a name with so many arguments means at this place.
    pub fn meaning(&mut self, symbol: Symbol, arguments: u32, span: Span) -> Parsed<Meaning> {
        let (syntax, text) = (self.syntax, &self.syntax.symbols[symbol]);
        if let Some(&meaning) = self.declared.get(&symbol) {
            let wanted = if let Meaning::Let(parameters, _) = meaning { parameters } else { 0 };
            let mismatch = || Diagnostic::at(span, "this has the wrong number of arguments");
            return if wanted == arguments { Ok(meaning) } else { Err(mismatch()) };
        }
        // A lone formula may bring in propositions. The claim sees them, and may add to them if nothing is declared.
        let is_claim = syntax.claim.as_ref().is_some_and(|claim| claim.span.source == span.source);
        let is_open = syntax.formula_sources.contains(&span.source)
            || (is_claim && syntax.declarations.is_empty() && syntax.automata.is_empty());
        let name = match self.implicit.get(&symbol) {
            Some(&name) if arguments == 0 && (is_open || is_claim) => name,
            None if arguments == 0 && is_open => self.fresh(text, NameKind::Proposition, Some(span)),
            _ => return Err(Diagnostic::at(span, format!("{} is not declared", quoted(text))).of(Fault::Undeclared)),
        };
        self.implicit.insert(symbol, name);
        Ok(Meaning::Name(name))
    }

    /// What an `@` means. Of several states of one HOA automaton that share a name, it is the first.
    pub fn state(&mut self, automaton: Option<Symbol>, state: Symbol, span: Span) -> Parsed<NameId> {
        match *self.states.fitting(automaton, state) {
            [first, .., last] if first.0 != last.0 => Err(Diagnostic::at(span, "several automata have this state")),
            [first, ..] => Ok(self.entered(first)),
            [] => Err(Diagnostic::at(span, "there is no such state")),
        }
    }

    /// The name `@q`, or `@automaton.q` if there are several automata.
    pub fn entered(&mut self, place: Place) -> NameId {
        if !self.entered.contains_key(&place) {
            let automaton = &self.syntax.automata[place.0];
            let state = &automaton.states[place.1.index()];
            let text = match automaton.name.as_ref().filter(|_| self.syntax.automata.len() > 1) {
                Some(name) => format!("@{name:.60}.{}", state.id()),
                None => format!("@{}", state.id()),
            };
            let name = self.fresh(&text, NameKind::State, Some(state.span));
            self.entered.insert(place, name);
        }
        self.entered[&place]
    }
}

//! The inputs as they were written, before names are resolved. Formulas are kept in postfix order.

mod hints;
mod hoa;
mod hoa_lexer;
mod lexer;
mod postfix;
mod sentence;
mod statement;
mod temporal;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use hints::{add_spaces, did_you_mean};
pub(crate) use temporal::RESERVED;

use crate::index::{Index, Interner, Map, push};
use crate::problem::{Condition, Mark, MarksId, StateId};
use crate::source::{Diagnostic, Source, Span};

pub(crate) type Parsed<T> = Result<T, Diagnostic>;

crate::indices! {
    pub(crate) Symbol;
    pub(crate) ExpressionId;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    Next,
    WeakNext,
    NextSame,
    NextDifferent,
    Eventually,
    Always,
    Yesterday,
    WeakYesterday,
    Once,
    Historically,
    Some,
    Another,
    Every,
    Elsewhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Infix {
    Until,
    Release,
    WeakUntil,
    StrongRelease,
    Since,
    Triggered,
}

/// What holds or fails at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Constant(bool),
    Name(Symbol),
    /// `@q`.
    Enters(Symbol),
    /// A proposition of an HOA automaton, by its number.
    Proposition(u32),
    /// An earlier expression, through an HOA alias.
    Alias(ExpressionId),
    First,
    SamePrevious,
    SameNext,
}

/// One item of a temporal formula or a guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Temporal {
    Atom(Atom),
    Not,
    Connective(Connective),
    Prefix(Prefix),
    Infix(Infix),
    /// The count of the operand is at least `least` and, if there is such a bound, less than `below`.
    Count {
        least: u32,
        below: Option<u32>,
    },
}

/// One of the two variables of a sentence, in order of appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    First,
    Second,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    SameValue,
    /// The right position follows the left one.
    Successor,
}

/// One item of a first-order sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FirstOrder {
    Constant(bool),
    Holds(Atom, Variable),
    Relation(Relation, Variable, Variable),
    Not,
    Connective(Connective),
    Exists(Variable),
    Forall(Variable),
}

pub(crate) struct Sentence {
    pub sets: Vec<Symbol>,
    /// The names of the variables, quoted for messages.
    pub variables: Vec<String>,
    pub items: Vec<(FirstOrder, Span)>,
}

pub(crate) enum Body {
    /// The automaton itself is in [`Syntax::automaton`].
    Automaton,
    Key(ExpressionId),
    Include(ExpressionId, ExpressionId),
    Deny(ExpressionId, ExpressionId),
    Ltl(ExpressionId),
    /// A formula on its own, whose undeclared names are propositions.
    Plain(ExpressionId),
    Sentence(Sentence),
}

pub(crate) struct Statement {
    pub name: Option<String>,
    pub span: Span,
    pub body: Body,
}

pub(crate) struct Transition {
    pub source: StateId,
    pub target: StateId,
    pub guard: ExpressionId,
    pub marks: MarksId,
}

#[derive(Default)]
pub(crate) struct Automaton {
    pub span: Span,
    pub states: Vec<String>,
    /// The names that an HOA file gives to states beside their numbers.
    pub nicknames: Vec<(Symbol, StateId)>,
    pub initial: Vec<StateId>,
    pub transitions: Vec<Transition>,
    pub marks: Interner<MarksId, Vec<Mark>>,
    /// The marks of a state count for each transition that leaves it.
    pub state_marks: Map<StateId, Vec<Mark>>,
    pub acceptance: Vec<Condition>,
    pub propositions: Vec<Atom>,
}

pub(crate) struct Declaration {
    pub symbol: Symbol,
    pub is_label: bool,
    pub span: Span,
}

/// All inputs of one problem.
#[derive(Default)]
pub(crate) struct Syntax<'a> {
    pub symbols: Interner<Symbol, Cow<'a, str>>,
    pub declarations: Vec<Declaration>,
    pub statements: Vec<Statement>,
    pub automaton: Option<Automaton>,
    pub finite: bool,
    pub warnings: Vec<Diagnostic>,
    items: Vec<(Temporal, Span)>,
    expressions: Vec<Range<u32>>,
}

impl<'a> Syntax<'a> {
    /// Parses the source with this position in the list.
    pub fn add(&mut self, position: u32, source: &'a Source) -> Parsed<()> {
        let extension = source.name.rsplit_once('.').map_or(String::new(), |(_, last)| last.to_lowercase());
        if source.name != "-f" && (extension == "hoa" || hoa::is_hoa(&source.text)) {
            return hoa::parse(self, position, &source.text);
        }
        let mut parser = statement::Parser::new(self, position, &source.text)?;
        let is_plain = source.name == "-f" || extension == "ltl" || extension == "pltl";
        if is_plain || (source.name == "-" && !parser.is_at_statement()) { parser.plain() } else { parser.file() }
    }

    /// Parses a claim: one statement, or a temporal formula.
    pub fn claim(&mut self, position: u32, text: &'a str) -> Parsed<Statement> {
        statement::Parser::new(self, position, text)?.claim()
    }

    pub fn expression(&self, id: ExpressionId) -> &[(Temporal, Span)] {
        let range = &self.expressions[id.index()];
        &self.items[range.start as usize..range.end as usize]
    }

    pub fn expression_count(&self) -> usize {
        self.expressions.len()
    }

    /// Ends the expression whose items were pushed since the last one ended.
    fn close_expression(&mut self) -> ExpressionId {
        let start = self.expressions.last().map_or(0, |range| range.end);
        push(&mut self.expressions, start..ExpressionId::new(self.items.len()).0)
    }

    fn set_automaton(&mut self, automaton: Automaton) -> Parsed<()> {
        let span = automaton.span;
        match self.automaton.replace(automaton) {
            Some(_) => Err(Diagnostic::at(span, "a problem has at most one automaton, and this is a second")),
            None => Ok(()),
        }
    }
}

/// The profile atom with this name.
fn profile(name: &str) -> Option<Atom> {
    match name {
        "first" => Some(Atom::First),
        "same_prev" => Some(Atom::SamePrevious),
        "same_next" => Some(Atom::SameNext),
        _ => None,
    }
}

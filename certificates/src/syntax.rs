//! The syntax tree: the inputs as they were written, before names are resolved.
//!
//! Formulas are kept in postfix order, so that depth costs no call stack. `G (a -> b)` is the nodes `a b -> G`, and
//! the subtrees of the last two both start at `a`.

use std::borrow::Cow;

use crate::description::Description;
use crate::index::{Index, Interner, Set, push};
use crate::source::Span;

crate::indices! {
    /// The text of a name.
    pub Symbol;
    /// A node of a temporal formula.
    pub NodeId;
    /// A whole temporal formula.
    pub ExpressionId;
}

/// A binary operator that temporal formulas and sentences share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the manual defines the operators")]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the manual defines the operators")]
pub enum Prefix {
    Not,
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
    Own,
    Whole,
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the manual defines the operators")]
pub enum Infix {
    Connective(Connective),
    Xor,
    Until,
    Release,
    WeakUntil,
    StrongRelease,
    Since,
    Triggered,
}

/// What makes a formula from its operands, of which there may be none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the manual defines the operators")]
pub enum Operation {
    Constant(bool),
    First,
    Last,
    SamePrevious,
    SameNext,
    /// An earlier expression, through an HOA alias.
    Alias(ExpressionId),
    Prefix(Prefix),
    Infix(Infix),
    /// `count`, or `active`, of the operand is at least `least` and, if there is such a bound, less than `below`.
    Count {
        is_active: bool,
        least: u32,
        below: Option<u32>,
    },
    /// `F`, `G`, `O` or `H` over the positions that are `from` to `to` steps away. `X[n]` is `F[n:n]`.
    Bounded {
        over: Prefix,
        step: Prefix,
        from: u32,
        to: Option<u32>,
    },
}

/// What a node of a temporal formula is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// A name or a `let`, with this many arguments.
    Name(Symbol, u32),
    /// A parameter of the enclosing `let`, by its position.
    Parameter(u32),
    /// `@automaton.state`, or `@state`.
    State(Option<Symbol>, Symbol),
    /// Anything else.
    Operation(Operation),
}

impl Item {
    fn operand_count(self) -> usize {
        match self {
            Self::Name(_, arguments) => arguments as usize,
            Self::Operation(Operation::Infix(_)) => 2,
            Self::Operation(Operation::Prefix(_) | Operation::Count { .. } | Operation::Bounded { .. }) => 1,
            Self::Parameter(_) | Self::State(..) | Self::Operation(_) => 0,
        }
    }
}

/// A node, which follows the nodes of its operands.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// What it is.
    pub item: Item,
    /// Its own token.
    pub span: Span,
    /// The first node of its subtree.
    pub start: NodeId,
}

/// Where an expression stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// In a statement about the whole word.
    Whole,
    /// In a statement with `each`, which reads it under `own`.
    Own,
    /// In a `let` or a sentence, which say when it is read.
    Deferred,
}

/// A whole temporal formula.
#[derive(Clone, Copy, Debug)]
pub struct Expression {
    /// Its last node.
    pub root: NodeId,
    /// Where it stands.
    pub role: Role,
    /// Its text.
    pub span: Span,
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
    Holds(ExpressionId, Variable),
    Relation(Relation, Variable, Variable),
    Not,
    Connective(Connective),
    Exists(Variable),
    Forall(Variable),
}

/// A first-order sentence, in postfix order.
pub struct Sentence {
    /// The sets that it chooses.
    pub sets: Vec<(Symbol, Span)>,
    /// The names of the variables, quoted for messages.
    pub(crate) variables: Vec<String>,
    pub(crate) items: Vec<(FirstOrder, Span)>,
}

/// What a statement says.
#[expect(missing_docs, reason = "the manual defines the statements")]
pub enum Body {
    /// Its position in [`Syntax::automata`].
    Automaton(usize),
    Key(ExpressionId),
    Include(ExpressionId, ExpressionId),
    Deny(ExpressionId, ExpressionId),
    Ltl(ExpressionId),
    Each(ExpressionId),
    Sentence(Sentence),
}

/// A statement, or what a claim asks.
pub struct Statement {
    /// The word before the colon.
    pub name: Option<String>,
    /// Its text.
    pub span: Span,
    /// What it says.
    pub body: Body,
}

/// What declares a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declared {
    /// `labels`, or a Declare model.
    Label,
    /// `props`.
    Proposition,
    /// `AP:`, which makes it a proposition unless something else declares it.
    Listed,
    /// `let`, with the number of parameters and the body.
    Let(u32, ExpressionId),
}

/// All inputs of one problem.
#[derive(Default)]
pub struct Syntax<'a> {
    /// The texts of the names.
    pub symbols: Interner<Symbol, Cow<'a, str>>,
    /// In the order of the input, as are all lists here.
    pub declarations: Vec<(Symbol, Declared, Span)>,
    /// What the models satisfy.
    pub statements: Vec<Statement>,
    /// Each `claim` (`false`) and each `possible` (`true`).
    pub claims: Vec<(Statement, bool)>,
    /// The claim that is given beside the sources.
    pub claim: Option<Statement>,
    /// The automata, of statements and of HOA.
    pub automata: Vec<Description<ExpressionId>>,
    /// By [`ExpressionId`].
    pub expressions: Vec<Expression>,
    /// By [`NodeId`].
    pub nodes: Vec<Node>,
    /// The sources that are one formula.
    pub formula_sources: Set<u32>,
    /// The headers of HOA that were passed over.
    pub ignored_headers: Vec<Span>,
    /// Whether the words are finite.
    pub is_finite: bool,
    /// Whether there is a Declare model, and so a label for all other activities.
    pub has_other_label: bool,
    /// The transitions that `ignore` has added.
    pub(crate) ignored: usize,
}

impl Syntax<'_> {
    /// Adds an expression, whose items are in postfix order.
    pub(crate) fn add_expression(&mut self, items: &[(Item, Span)], role: Role, span: Span) -> ExpressionId {
        for &(item, span) in items {
            let here = NodeId::new(self.nodes.len());
            let start = (0..item.operand_count()).fold(here, |after, _| self.nodes[after.index() - 1].start);
            self.nodes.push(Node { item, span, start });
        }
        push(&mut self.expressions, Expression { root: NodeId::new(self.nodes.len() - 1), role, span })
    }

    /// The nodes of an expression.
    pub fn nodes_of(&self, expression: ExpressionId) -> &[Node] {
        let root = self.expressions[expression.index()].root.index();
        &self.nodes[self.nodes[root].start.index()..=root]
    }

    /// The operands of a node, from right to left.
    pub fn operands(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let start = self.nodes[node.index()].start;
        let before = move |after: NodeId| (after > start).then(|| NodeId(after.0 - 1));
        std::iter::successors(before(node), move |operand| before(self.nodes[operand.index()].start))
    }
}

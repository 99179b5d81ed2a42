//! Expands each `let`, and says of each operator whether it steps through the class.
//!
//! An argument is read where its parameter stands. With `let soon(a) = own F a`, the formula `G soon(X b)` becomes
//! the terms `b X F G`, of which `X` and `F` step through the class. A `let` that leads back to itself
//! runs into the limit on expansion.

use std::ops::Range;

use super::scope::{Meaning, Name, NameKind, Scope};
use crate::description::Description;
use crate::formula::NameId;
use crate::index::{Index, Map, Set, range};
use crate::limits::EXPANSION;
use crate::source::{Diagnostic, Parsed, quoted};
use crate::syntax::{
    Body, ExpressionId, FirstOrder, Infix, Item, NodeId, Operation, Prefix, Role, Sentence, Symbol, Syntax,
};

/// One item of a resolved formula, in postfix order.
#[derive(Clone, Copy)]
pub(crate) enum Term {
    Name(NameId),
    /// With whether it steps through the class.
    Operation(Operation, bool),
}

impl Term {
    /// Whether the guards of the explicit automaton may have it.
    fn is_boolean(&self) -> bool {
        use Operation::{Alias, Constant, First, SameNext, SamePrevious};
        let &Self::Operation(operation, is_own) = self else { return true };
        matches!(operation, Constant(_) | Alias(_) | SamePrevious | SameNext | Operation::Prefix(Prefix::Not))
            || matches!(operation, Operation::Infix(Infix::Connective(_) | Infix::Xor))
            || (operation == First && !is_own)
    }
}

#[derive(Default)]
pub(crate) struct Resolved {
    pub names: Vec<Name>,
    pub alive: Option<NameId>,
    pub other: Option<NameId>,
    /// With the names of their states, and one of them explicit if one can be.
    pub automata: Vec<Description<ExpressionId>>,
    terms: Vec<Term>,
    /// By [`ExpressionId`]. The body of a `let` has no terms of its own.
    expressions: Vec<Range<usize>>,
}

impl Resolved {
    pub fn terms(&self, expression: ExpressionId) -> &[Term] {
        &self.terms[self.expressions[expression.index()].clone()]
    }

    /// Of the automata on the whole word with Boolean guards, the first with the most transitions.
    fn explicit(&self, automata: &[Description<ExpressionId>]) -> Option<usize> {
        let is_boolean =
            Vec::from_iter(range(self.expressions.len()).map(|id| self.terms(id).iter().all(Term::is_boolean)));
        let mut fit = Vec::from_iter(automata.iter().enumerate().rev().filter(|(_, automaton)| !automaton.is_each));
        fit.retain(|(_, automaton)| automaton.transitions.iter().all(|step| is_boolean[step.guard.index()]));
        fit.into_iter().max_by_key(|(_, automaton)| automaton.transitions.len()).map(|(position, _)| position)
    }
}

/// Resolves the syntax tree, and takes its automata.
pub(crate) fn resolve(syntax: &mut Syntax) -> Parsed<Resolved> {
    let mut seen = Set::default();
    if let Some((claim, _)) = syntax.claims.iter().find(|(claim, _)| !seen.insert(&claim.name)) {
        let name = quoted(claim.name.as_deref().unwrap_or_default());
        return Err(Diagnostic::at(claim.span, format!("an earlier claim has the name {name} too")));
    }
    let mut scope = Scope::new(syntax)?;
    let other = syntax.has_other_label.then(|| scope.fresh("<other>", NameKind::Label, None));
    let alive = syntax.is_finite.then(|| scope.fresh("<alive>", NameKind::Alive, None));
    let resolved = Resolved { alive, other, expressions: vec![0..0; syntax.expressions.len()], ..Resolved::default() };
    let mut expansion = Expansion { scope, resolved, allowance: syntax.nodes.len() + EXPANSION };
    for (id, expression) in range(syntax.expressions.len()).zip(&syntax.expressions) {
        if expression.role != Role::Deferred {
            expansion.expand(id, &Map::default())?;
        }
    }
    let claims = syntax.claims.iter().map(|(claim, _)| claim).chain(&syntax.claim);
    for statement in syntax.statements.iter().chain(claims) {
        if let Body::Sentence(sentence) = &statement.body {
            expansion.sentence(sentence)?;
        }
    }

    let Expansion { mut scope, resolved, .. } = expansion;
    let (explicit, mut mark_names) = (resolved.explicit(&syntax.automata), Vec::new());
    for (position, automaton) in syntax.automata.iter().enumerate().filter(|&(position, _)| Some(position) != explicit)
    {
        for state in range(automaton.states.len()) {
            scope.entered((position, state));
        }
        for _ in 0..if automaton.has_transition_marks() { automaton.marks.len() } else { 0 } {
            mark_names.push((position, scope.fresh("<marks>", NameKind::State, None)));
        }
    }
    let Scope { names, entered, .. } = scope;
    let mut automata = std::mem::take(&mut syntax.automata);
    explicit.into_iter().for_each(|position| automata[position].is_explicit = true);
    for ((position, state), name) in entered {
        automata[position].states[state.index()].entered = Some(name);
    }
    mark_names.into_iter().for_each(|(position, name)| automata[position].mark_names.push(name));
    Ok(Resolved { names, automata, ..resolved })
}

struct Expansion<'s> {
    scope: Scope<'s>,
    resolved: Resolved,
    /// The nodes that may still be visited.
    allowance: usize,
}

/// Within the body of a `let`, where its arguments start in the list of all arguments.
type Frame = Option<usize>;

enum Task {
    /// With whether it is read under `own`.
    Visit(NodeId, Frame, bool),
    Emit(Term),
}

/// What a visit counts for against the limit.
fn size(item: Item) -> usize {
    1 + match item {
        Item::Name(_, arguments) => arguments as usize,
        Item::Operation(Operation::Bounded { from, to, .. }) => to.unwrap_or(from) as usize,
        Item::Parameter(_) | Item::State(..) | Item::Operation(_) => 0,
    }
}

impl Expansion<'_> {
    /// Gives the sets new names, which hide all others in the sentence's own text.
    fn sentence(&mut self, sentence: &Sentence) -> Parsed<()> {
        let symbols = &self.scope.syntax.symbols;
        let choose = |&(set, span): &(Symbol, _)| (set, self.scope.fresh(&symbols[set], NameKind::Set, Some(span)));
        let sets = sentence.sets.iter().map(choose).collect();
        for &(item, _) in &sentence.items {
            if let FirstOrder::Holds(predicate, _) = item {
                self.expand(predicate, &sets)?;
            }
        }
        Ok(())
    }

    fn expand(&mut self, id: ExpressionId, sets: &Map<Symbol, NameId>) -> Parsed<()> {
        let (syntax, terms) = (self.scope.syntax, &mut self.resolved.terms);
        let (expression, start) = (syntax.expressions[id.index()], terms.len());
        let mut tasks = vec![Task::Visit(expression.root, None, expression.role == Role::Own)];
        let mut arguments: Vec<(NodeId, Frame)> = Vec::new();
        let too_large = || {
            Diagnostic::at(expression.span, format!("this expands past the limit of {EXPANSION} names and operators"))
        };
        while let Some(task) = tasks.pop() {
            let (id, frame, is_own) = match task {
                Task::Visit(id, frame, is_own) => (id, frame, is_own),
                Task::Emit(term) => {
                    terms.push(term);
                    continue;
                }
            };
            let node = syntax.nodes[id.index()];
            self.allowance = self.allowance.checked_sub(size(node.item)).ok_or_else(too_large)?;
            match node.item {
                Item::Name(set, _) if frame.is_none() && sets.contains_key(&set) => terms.push(Term::Name(sets[&set])),
                Item::Name(symbol, count) => match self.scope.meaning(symbol, count, node.span)? {
                    Meaning::Name(name) => terms.push(Term::Name(name)),
                    Meaning::Let(_, body) => {
                        let first = arguments.len();
                        arguments.extend(syntax.operands(id).map(|argument| (argument, frame)));
                        arguments[first..].reverse();
                        tasks.push(Task::Visit(syntax.expressions[body.index()].root, Some(first), is_own));
                    }
                },
                Item::Parameter(position) => {
                    let (argument, caller) = arguments[frame.unwrap_or_default() + position as usize];
                    tasks.push(Task::Visit(argument, caller, is_own));
                }
                Item::State(automaton, state) => terms.push(Term::Name(self.scope.state(automaton, state, node.span)?)),
                Item::Operation(Operation::Prefix(mode @ (Prefix::Own | Prefix::Whole))) => {
                    tasks.extend(syntax.operands(id).map(|operand| Task::Visit(operand, frame, mode == Prefix::Own)));
                }
                Item::Operation(operation) => {
                    tasks.push(Task::Emit(Term::Operation(operation, is_own)));
                    tasks.extend(syntax.operands(id).map(|operand| Task::Visit(operand, frame, is_own)));
                }
            }
        }
        self.resolved.expressions[id.index()] = start..terms.len();
        Ok(())
    }
}

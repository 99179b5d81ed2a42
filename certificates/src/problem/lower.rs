//! Lowers the declarations and each statement to a formula.

use std::sync::Arc;

use super::first_order;
use super::logic::Logic;
use super::parts::{Claim, Form, Problem, Statement};
use crate::automaton::Automaton;
use crate::description::Description;
use crate::dialect::Dialect;
use crate::formula::{Formula, Formulas};
use crate::index::{Index, range};
use crate::resolve::{NameKind, Resolved, Term, resolve};
use crate::source::{Diagnostic, Parsed, Source};
use crate::syntax::{self, Body, Connective, ExpressionId, Infix, Operation, Prefix, Role, Syntax};

impl Problem {
    /// Conjoins the sources and the negation of the claim.
    pub fn parse(sources: &[Source], claim: Option<&str>, finite: bool) -> Parsed<Self> {
        Self::parse_as(sources, claim, finite, Dialect::default())
    }

    /// The same, with the claim and each source that is one formula read in a dialect.
    pub fn parse_as(sources: &[Source], claim: Option<&str>, finite: bool, dialect: Dialect) -> Parsed<Self> {
        Self::lower(Syntax::parse(sources, claim, finite, dialect)?)
    }

    /// The problem that a syntax tree means.
    pub fn lower(mut syntax: Syntax) -> Parsed<Self> {
        if syntax.statements.is_empty() && syntax.claims.is_empty() && syntax.claim.is_none() {
            return Err(Diagnostic::general("the input is empty: it has no statement"));
        }
        let (mut resolved, mut formulas) = (resolve(&mut syntax)?, Formulas::default());
        let logic = &mut Logic::new(&mut formulas, resolved.alive);
        let background = background(logic, &resolved);
        let mut lowered = Vec::new();
        for (id, written) in range(syntax.expressions.len()).zip(&syntax.expressions) {
            let is_deferred = written.role == Role::Deferred;
            lowered.push(if is_deferred {
                Formula::TRUE.into()
            } else {
                expression(logic, resolved.terms(id), &lowered)
            });
        }
        let guarded = |automaton: Description<ExpressionId>| automaton.map(|guard| lowered[guard.index()].formula);
        let automata: Vec<Description> = resolved.automata.drain(..).map(guarded).collect();
        automata.iter().try_for_each(|automaton| automaton.check(syntax.is_finite))?;

        let mut lowering = Lowering { resolved: &resolved, lowered, automata: &automata, cases_formed: 0 };
        let mut lower = |statement| lowering.statement(logic, statement);
        let statements = syntax.statements.into_iter().map(&mut lower).collect::<Parsed<_>>()?;
        let mut claims = Vec::new();
        for (claim, is_possible) in syntax.claims {
            claims.push(Claim { name: claim.name.clone().unwrap_or_default(), is_possible, statement: lower(claim)? });
        }
        let claim = syntax.claim.map(lower).transpose()?;

        let Resolved { names, alive, other, .. } = resolved;
        let explicit = automata.iter().find(|automaton| automaton.is_explicit);
        let automaton = explicit.map_or_else(Automaton::universal, |given| given.explicit(&mut formulas, alive));
        let automata = Arc::new(automata);
        Ok(Self { formulas, names, automaton, automata, statements, claim, claims, background, alive, other })
    }
}

/// `alive` holds on a non-empty, finite start of the word, and one label at each of its positions.
fn background(logic: &mut Logic, resolved: &Resolved) -> Formula {
    let (alive, mut tail) = (logic.alive, Formula::TRUE);
    if resolved.alive.is_some() {
        let next = logic.formulas.next(alive);
        let revives = logic.formulas.and(!alive, next);
        let parts = [alive, !logic.formulas.always(alive), logic.formulas.always(!revives)];
        tail = logic.all(parts);
    }
    let labels = range(resolved.names.len()).zip(&resolved.names).filter(|(_, name)| name.kind == NameKind::Label);
    let one_label = logic.exactly_one(labels.map(|(id, _)| id));
    logic.formulas.and(tail, one_label)
}

/// A formula, with what is known of how it was written.
#[derive(Clone, Copy)]
struct Lowered {
    formula: Formula,
    /// The `p` of `p -> …`.
    premise: Option<Formula>,
    /// The `p` of `G (p -> …)`.
    trigger: Option<Formula>,
    /// The `φ` of a `G φ` that steps through the whole word.
    invariant: Option<Formula>,
}

impl From<Formula> for Lowered {
    fn from(formula: Formula) -> Self {
        Self { formula, premise: None, trigger: None, invariant: None }
    }
}

fn expression(logic: &mut Logic, terms: &[Term], earlier: &[Lowered]) -> Lowered {
    let mut stack: Vec<Lowered> = Vec::new();
    for &term in terms {
        let mut operand = || stack.pop().expect("postfix order puts operands first");
        let (operation, logic) = match term {
            Term::Operation(operation, is_own) => (operation, &mut logic.within(is_own)),
            Term::Name(name) => {
                stack.push(logic.name(name).into());
                continue;
            }
        };
        let lowered = match operation {
            Operation::Constant(value) => Formula::TRUE.signed(value).into(),
            Operation::First => logic.first().into(),
            Operation::Last => logic.prefix(Prefix::WeakNext, Formula::FALSE).into(),
            Operation::SamePrevious => logic.same_previous().into(),
            Operation::SameNext => logic.prefix(Prefix::NextSame, Formula::TRUE).into(),
            Operation::Alias(expression) => earlier[expression.index()],
            Operation::Prefix(Prefix::Always) => {
                let Lowered { formula, premise, .. } = operand();
                let invariant = (!logic.is_own).then_some(formula);
                Lowered { formula: logic.prefix(Prefix::Always, formula), premise: None, trigger: premise, invariant }
            }
            Operation::Prefix(prefix) => logic.prefix(prefix, operand().formula).into(),
            Operation::Infix(infix) => {
                let (right, left) = (operand().formula, operand().formula);
                let premise = (infix == Infix::Connective(Connective::Implies)).then_some(left);
                Lowered { premise, ..logic.infix(infix, left, right).into() }
            }
            Operation::Count { is_active, least, below } => {
                let (counted, count) = (operand().formula, if is_active { Logic::active } else { Logic::count });
                let enough = count(logic, counted, least);
                let too_many = below.map_or(Formula::FALSE, |k| count(logic, counted, k));
                logic.formulas.and(enough, !too_many).into()
            }
            Operation::Bounded { over, step, from, to } => {
                logic.bounded(over, step, from, to, operand().formula).into()
            }
        };
        stack.push(lowered);
    }
    stack[0]
}

struct Lowering<'r> {
    resolved: &'r Resolved,
    /// By [`ExpressionId`].
    lowered: Vec<Lowered>,
    automata: &'r [Description],
    cases_formed: usize,
}

impl Lowering<'_> {
    fn statement(&mut self, logic: &mut Logic, statement: syntax::Statement) -> Parsed<Statement> {
        // G (p -> count(q) >= k), or the same with fewer than k.
        let mut constraint = |p: ExpressionId, q: ExpressionId, k, is_reached| {
            let (trigger, count) = (self.lowered[p.index()].formula, logic.count(self.lowered[q.index()].formula, k));
            let rule = logic.formulas.or(!trigger, count.signed(is_reached));
            (Some(logic.prefix(Prefix::Always, rule)), Form::Invariant(rule), Some(trigger))
        };
        let (formula, form, trigger) = match statement.body {
            Body::Automaton(position) => {
                let automaton = Some(&self.automata[position]).filter(|automaton| !automaton.is_explicit);
                let formula = automaton.map(|automaton| automaton.formula(logic.formulas, self.resolved.alive));
                (formula.map(|formula| formula.expect("each state has a name")), Form::Automaton(position), None)
            }
            Body::Key(p) => constraint(p, p, 2, false),
            Body::Include(p, q) => constraint(p, q, 1, true),
            Body::Deny(p, q) => constraint(p, q, 1, false),
            Body::Ltl(expression) => {
                let Lowered { formula, trigger, invariant, .. } = self.lowered[expression.index()];
                (Some(formula), invariant.map_or(Form::Other, Form::Invariant), trigger)
            }
            Body::Each(expression) => {
                let Lowered { formula, trigger, .. } = self.lowered[expression.index()];
                (Some(logic.each(formula)), Form::Each(formula), trigger)
            }
            Body::Sentence(sentence) => {
                let predicate = |logic: &mut Logic, id| expression(logic, self.resolved.terms(id), &[]).formula;
                (Some(first_order::translate(logic, &sentence, &mut self.cases_formed, predicate)?), Form::Other, None)
            }
        };
        Ok(Statement { name: statement.name, span: statement.span, formula, form, trigger })
    }
}

//! Lowers the declarations and each statement to a formula.

use super::logic::Logic;
use super::scope::Scope;
use super::{Automaton, NameKind, Problem, Statement, first_order, transitions};
use crate::formula::{Formula, Formulas, NameId, Operator};
use crate::index::{Index, range};
use crate::source::{Diagnostic, Span};
use crate::syntax::{self, Atom, Body, ExpressionId, Parsed, Prefix, Syntax, Temporal};

pub(super) fn lower(syntax: Syntax, claim: Option<syntax::Statement>) -> Parsed<Problem> {
    let mut logic = Logic { formulas: Formulas::default(), alive: Formula::TRUE };
    let mut scope = Scope::new(&syntax);
    let labels = scope.declare()?;
    let alive = syntax.finite.then(|| scope.fresh("<alive>", NameKind::Alive));
    let mut background = Formula::TRUE;
    if let Some(alive) = alive {
        logic.alive = logic.formulas.build(Operator::Name(alive));
        background = tail(&mut logic);
    }
    if !labels.is_empty() {
        let one_label = exactly_one(&mut logic, &labels);
        background = logic.formulas.and(background, one_label);
    }

    // An undeclared name is a proposition in a plain formula, and in the claim of a problem that declares nothing.
    let mut is_plain = vec![false; syntax.expression_count()];
    for statement in &syntax.statements {
        if let Body::Plain(expression) = statement.body {
            is_plain[expression.index()] = true;
        }
    }
    let is_claim_plain = syntax.declarations.is_empty() && syntax.automaton.is_none();
    let claim_source = claim.as_ref().map(|claim| claim.span.source).filter(|_| is_claim_plain);
    let mut lowering = Lowering { scope, lowered: Vec::new(), cases_formed: 0 };
    for id in range::<ExpressionId>(syntax.expression_count()) {
        let items = syntax.expression(id);
        lowering.scope.is_open = is_plain[id.index()] || Some(items[0].1.source) == claim_source;
        let formula = lowering.expression(&mut logic, items)?;
        lowering.lowered.push(formula);
    }
    lowering.scope.is_open = false;
    let statements =
        syntax.statements.iter().map(|statement| lowering.statement(&mut logic, statement)).collect::<Parsed<_>>()?;
    lowering.scope.is_open = is_claim_plain;
    let claim = claim.map(|claim| lowering.statement(&mut logic, &claim)).transpose()?;

    let Lowering { scope: Scope { names, entered, warnings, .. }, lowered, .. } = lowering;
    let automaton = match &syntax.automaton {
        Some(given) => transitions::lower(&mut logic, given, &lowered, &entered)?,
        None => Automaton::universal(),
    };
    let warnings = syntax.warnings.iter().cloned().chain(warnings).collect();
    Ok(Problem { formulas: logic.formulas, names, automaton, statements, claim, background, alive, warnings })
}

/// `alive` holds on a non-empty, finite start of the word.
fn tail(logic: &mut Logic) -> Formula {
    let (formulas, alive) = (&mut logic.formulas, logic.alive);
    let next = formulas.next(alive);
    let revives = formulas.and(!alive, next);
    let parts = [alive, !formulas.always(alive), formulas.always(!revives)];
    parts.into_iter().fold(Formula::TRUE, |all, part| formulas.and(all, part))
}

/// Of linear size: no label holds together with an earlier one, and some label holds.
fn exactly_one(logic: &mut Logic, labels: &[NameId]) -> Formula {
    let (mut any, mut clash) = (Formula::FALSE, Formula::FALSE);
    for &label in labels {
        let label = logic.formulas.build(Operator::Name(label));
        let both = logic.formulas.and(any, label);
        (any, clash) = (logic.formulas.or(any, label), logic.formulas.or(clash, both));
    }
    let one = logic.formulas.and(any, !clash);
    logic.prefix(Prefix::Always, one)
}

struct Lowering<'s> {
    scope: Scope<'s>,
    /// The formula of each expression so far.
    lowered: Vec<Formula>,
    cases_formed: usize,
}

impl Lowering<'_> {
    fn atom(&mut self, logic: &mut Logic, atom: Atom, span: Span) -> Parsed<Formula> {
        Ok(match atom {
            Atom::Constant(value) => Formula::TRUE.signed(value),
            Atom::Name(symbol) => logic.formulas.build(Operator::Name(self.scope.name(symbol, span)?)),
            Atom::Enters(symbol) => logic.formulas.build(Operator::Name(self.scope.entered(symbol, span)?)),
            Atom::Proposition(number) => {
                let listed = self
                    .scope
                    .syntax
                    .automaton
                    .as_ref()
                    .and_then(|automaton| automaton.propositions.get(number as usize));
                let atom =
                    listed.ok_or_else(|| Diagnostic::at(span, format!("`AP:` lists no proposition {number}")))?;
                self.atom(logic, *atom, span)?
            }
            Atom::Alias(expression) => self.lowered[expression.index()],
            Atom::First => logic.prefix(Prefix::WeakYesterday, Formula::FALSE),
            Atom::SamePrevious => logic.same_previous(),
            Atom::SameNext => logic.same_next(),
        })
    }

    fn expression(&mut self, logic: &mut Logic, items: &[(Temporal, Span)]) -> Parsed<Formula> {
        let mut stack = Vec::new();
        for &(item, span) in items {
            let mut operand = || stack.pop().expect("postfix order puts operands first");
            let formula = match item {
                Temporal::Atom(atom) => self.atom(logic, atom, span)?,
                Temporal::Not => std::ops::Not::not(operand()),
                Temporal::Prefix(prefix) => logic.prefix(prefix, operand()),
                Temporal::Connective(connective) => {
                    let right = operand();
                    logic.connective(connective, operand(), right)
                }
                Temporal::Infix(infix) => {
                    let right = operand();
                    logic.infix(infix, operand(), right)
                }
                Temporal::Count { least, below } => {
                    let counted = operand();
                    let enough = logic.count(counted, least);
                    let too_many = below.map_or(Formula::FALSE, |k| logic.count(counted, k));
                    logic.formulas.and(enough, !too_many)
                }
            };
            stack.push(formula);
        }
        Ok(stack[0])
    }

    fn statement(&mut self, logic: &mut Logic, statement: &syntax::Statement) -> Parsed<Statement> {
        // G (p -> count(q) >= k), or the same with fewer than k.
        let mut constraint = |p: &ExpressionId, q: &ExpressionId, k, is_reached| {
            let count = logic.count(self.lowered[q.index()], k);
            Some(logic.whenever(self.lowered[p.index()], count.signed(is_reached)))
        };
        let formula = match &statement.body {
            Body::Automaton => None,
            Body::Key(p) => constraint(p, p, 2, false),
            Body::Include(p, q) => constraint(p, q, 1, true),
            Body::Deny(p, q) => constraint(p, q, 1, false),
            Body::Ltl(formula) | Body::Plain(formula) => Some(self.lowered[formula.index()]),
            Body::Sentence(sentence) => {
                self.scope.choose_sets(&sentence.sets);
                let mut cases_formed = self.cases_formed;
                let predicate = |logic: &mut Logic, atom, span| self.atom(logic, atom, span);
                let formula = first_order::translate(logic, sentence, &mut cases_formed, predicate)?;
                self.cases_formed = cases_formed;
                self.scope.choose_sets(&[]);
                Some(formula)
            }
        };
        Ok(Statement { name: statement.name.clone(), span: statement.span, formula })
    }
}

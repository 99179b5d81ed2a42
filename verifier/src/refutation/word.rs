//! Word clauses: what holds for the counts of a supposed model. This file has their atoms, and the two rules
//! that need nothing else.

use datalasso_certificates::format::{Atom, Cell, Inequality, Literal, Stage, Step, Term, VariableId, WordRule};
use datalasso_certificates::graph::{Graph, Restriction};
use datalasso_certificates::index::{Index, Interner, Set};
use datalasso_certificates::limits::Budget;
use datalasso_certificates::problem::{Condition, ConditionId};

use super::class_rules::Classes;
use super::linear::{self, occurs};
use super::propagation::Propagator;
use crate::error::{At, Checked, Reason, Rejection, ensure};

/// The tables of a stage, with every index in them in range.
pub(super) struct Word<'a> {
    pub graph: &'a Graph,
    pub classes: Classes<'a>,
    pub cells: &'a [Cell],
    pub sets: &'a [Vec<u32>],
    atoms: Interner<VariableId, &'a Atom>,
}

/// The clause that a rule has to justify. It may have more literals than the rule needs.
pub(super) struct Conclusion<'a> {
    word: &'a Word<'a>,
    literals: Set<Literal>,
}

pub(super) fn check<'a>(
    graph: &'a Graph,
    classes: Classes<'a>,
    stage: &'a Stage,
    budget: &mut Budget,
) -> Result<Word<'a>, Rejection> {
    let mut word = Word { graph, classes, cells: &stage.cells, sets: &stage.sets, atoms: Interner::default() };
    for (number, cell) in (1..).zip(word.cells) {
        word.check_cell(*cell, budget).at(format_args!("cell {number}"))?;
    }
    for (number, atom) in stage.atoms.iter().enumerate() {
        let is_new = word.atoms.intern(atom).index() == number;
        let form = if let Atom::AtLeast(inequality) = atom { linear::check_form(inequality) } else { Ok(()) };
        form.and(ensure(is_new, Reason::Malformed("an atom is listed twice"))).at(format_args!("atom {number}"))?;
    }
    let mut propagator = Propagator::new(stage.atoms.len());
    for (number, Step(clause, rule)) in stage.steps.iter().enumerate() {
        let conclusion = || Conclusion { word: &word, literals: clause.iter().copied().collect() };
        let checked = propagator.admit(clause, budget).and_then(|()| match rule {
            WordRule::Accept => word.accept(clause, &conclusion()),
            WordRule::Flow(potentials) => word.flow(clause, potentials, budget),
            WordRule::Reach => word.reach(clause, budget),
            WordRule::Settle => word.settle(clause, budget),
            WordRule::Transient(cell, letter) => word.transient(*cell, *letter, &conclusion(), budget),
            WordRule::Begun(term) => Word::begun(*term, &conclusion()),
            WordRule::Split(one, other, letter) => word.split(*one, *other, *letter, &conclusion()),
            WordRule::Inhabit(cell, letter) => Word::inhabit(*cell, *letter, &conclusion()),
            WordRule::Sum { cell, holds, because } => word.sum(*cell, *holds, *because, &conclusion(), budget),
            WordRule::Recur { cell, letter, one, many } => {
                word.recur(*cell, *letter, [*one, *many], &conclusion(), budget)
            }
            WordRule::Name(cell, tag) => word.name(*cell, *tag, &conclusion(), budget),
            WordRule::Farkas(multipliers) => {
                linear::farkas(clause, multipliers, |literal| word.inequality(literal), budget)
            }
            WordRule::Rup(hints) => propagator.rup(clause, hints, &stage.steps[..number], budget),
        });
        checked.at(format_args!("word step {number}"))?;
    }
    Ok(word)
}

impl<'a> Word<'a> {
    /// A threshold has only positive coefficients, so an infinite class and its large finite parts agree on it.
    fn check_cell(&self, Cell(_, threshold): Cell, budget: &mut Budget) -> Checked {
        let Inequality(terms, _) = self.classes.atom(threshold);
        budget.spend(terms.len())?;
        ensure(
            terms.iter().all(|(_, coefficient)| coefficient.0 > 0),
            Reason::Malformed("a threshold must have positive coefficients"),
        )
    }

    /// The atom of a literal, if it is an inequality.
    pub fn inequality(&self, literal: Literal) -> Option<&'a Inequality<Term>> {
        if let Atom::AtLeast(inequality) = self.atoms[literal.variable()] { Some(inequality) } else { None }
    }

    /// Each `t` for which `t >= 1` is among the literals with this sign.
    pub fn occurring(&self, literals: &[Literal], positive: bool) -> Vec<Term> {
        let literals = literals.iter().filter(|literal| literal.is_positive() == positive);
        literals.filter_map(|&literal| linear::occurring(self.inequality(literal)?)).collect()
    }

    /// Each `t` for which "`t` is infinite" is among the literals with this sign.
    pub fn infinite(&self, literals: &[Literal], positive: bool) -> Vec<Term> {
        let literals = literals.iter().filter(|literal| literal.is_positive() == positive);
        literals
            .filter_map(
                |literal| {
                    if let Atom::Infinite(term) = self.atoms[literal.variable()] { Some(*term) } else { None }
                },
            )
            .collect()
    }

    /// Accounts for one pass over the graph, and for finding the edges of some terms.
    pub fn spend_on_edges(&self, terms: &[Term], budget: &mut Budget) -> Checked {
        let work = |term: &Term| match *term {
            Term::Edges(set) | Term::Ends(set) => self.sets[set.index()].len(),
            Term::Marked(..) => self.graph.marks.len(),
            Term::Classes(_) | Term::Letters(..) => 0,
        };
        let tables = self.graph.edges.len() + self.graph.alphabet.letters.len() + self.graph.marks.len();
        Ok(budget.spend(4 * (tables + terms.len()) + terms.iter().map(work).sum::<usize>())?)
    }

    /// What is known of the run's edges if all the literals are false.
    pub fn restriction(&self, literals: &[Literal], budget: &mut Budget) -> Checked<Restriction> {
        let (unused, finite) = (self.occurring(literals, true), self.infinite(literals, true));
        self.spend_on_edges(&[&unused[..], &finite].concat(), budget)?;
        Ok(Restriction::new(self.graph, self.sets, &unused, &finite))
    }

    /// The run meets the whole condition, and a part that it meets (the first literal, negated) has its meaning.
    fn accept(&self, clause: &[Literal], conclusion: &Conclusion) -> Checked {
        let meets = |part| conclusion.has(&Atom::Accepts(part), true);
        let is_infinite =
            |mark, is_marked, positive| conclusion.has(&Atom::Infinite(Term::Marked(mark, is_marked)), positive);
        let first = clause.first().filter(|first| !first.is_positive()).map(|first| self.atoms[first.variable()]);
        let follows = if let Some(Atom::Accepts(part)) = first {
            match self.graph.acceptance[part.index()] {
                Condition::Constant(value) => !value,
                Condition::Inf(mark, is_marked) => is_infinite(mark, is_marked, true),
                Condition::Fin(mark, is_marked) => is_infinite(mark, is_marked, false),
                Condition::And(a, b) => meets(a) || meets(b),
                Condition::Or(a, b) => meets(a) && meets(b),
            }
        } else {
            meets(ConditionId::new(self.graph.acceptance.len() - 1))
        };
        ensure(follows, Reason::Lacks("what the acceptance condition says"))
    }

    /// The cut is late enough for every infinite count to have begun.
    fn begun(term: Term, conclusion: &Conclusion) -> Checked {
        ensure(
            conclusion.says_infinite(term, false) && conclusion.says(&occurs(term)),
            Reason::Lacks("that the count is finite or has begun"),
        )
    }
}

impl Conclusion<'_> {
    fn has(&self, atom: &Atom, positive: bool) -> bool {
        self.word.atoms.find(&atom).is_some_and(|variable| self.literals.contains(&Literal::new(variable, positive)))
    }

    /// Whether it has the inequality, or denies its negation.
    pub fn says(&self, inequality: &Inequality<Term>) -> bool {
        [true, false]
            .into_iter()
            .any(|positive| self.has(&Atom::AtLeast(linear::signed(inequality, positive)), positive))
    }

    pub fn says_infinite(&self, term: Term, positive: bool) -> bool {
        self.has(&Atom::Infinite(term), positive)
    }
}

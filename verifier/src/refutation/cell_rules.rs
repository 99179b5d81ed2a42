//! The rules that lead from single classes to the counts of a word: `split`, `inhabit`, `sum`, `recur`, `name`.

use datalasso_certificates::format::{Cell, CellId, Inequality, Literal, Step, StepId, Term};
use datalasso_certificates::graph::{LetterId, Tag};
use datalasso_certificates::index::{Index, Set};
use datalasso_certificates::limits::Budget;

use super::linear::{self, inequality, occurs};
use super::word::{Conclusion, Word};
use crate::error::{Checked, Reason, ensure};

impl Word<'_> {
    fn cell(&self, id: CellId) -> Checked<Cell> {
        id.index().checked_sub(1).map(|index| self.cells[index]).ok_or(Reason::OutOfRange("cell with a parent"))
    }

    /// The thresholds that the classes of a cell meet.
    fn thresholds(&self, mut id: CellId, budget: &mut Budget) -> Checked<Set<Literal>> {
        let mut thresholds = Set::default();
        while id != CellId(0) {
            let Cell(parent, threshold) = self.cell(id)?;
            budget.spend(4)?;
            thresholds.insert(threshold);
            id = parent;
        }
        Ok(thresholds)
    }

    /// Reads a class clause as "a class of the cell meets the goal, or holds one of these letters".
    fn escapes(
        &self,
        cell: CellId,
        step: StepId,
        is_goal: impl Fn(Literal) -> bool,
        budget: &mut Budget,
    ) -> Checked<Vec<Term>> {
        let (Step(premise, _), thresholds) = (&self.classes.steps[step.index()], self.thresholds(cell, budget)?);
        budget.spend(8 * premise.len())?;
        let escape =
            |&literal: &Literal| linear::occurring(self.classes.atom(literal)).filter(|_| literal.is_positive());
        let others = premise.iter().filter(|&&literal| !thresholds.contains(&!literal) && !is_goal(literal));
        others
            .map(|literal| escape(literal).map(|letter| Term::Letters(cell, letter)).ok_or(Reason::StrayPremise))
            .collect()
    }

    /// The count in the parent is the sum of the counts in the two cells, at the cut as well as in the end.
    pub fn split(&self, one: CellId, other: CellId, letter: Option<LetterId>, conclusion: &Conclusion) -> Checked {
        let Cell(parent, threshold) = self.cell(one)?;
        ensure(
            self.cell(other)? == Cell(parent, !threshold),
            Reason::Malformed("the cells are not the two halves of one cell"),
        )?;
        let [whole, one, other] =
            [parent, one, other].map(|cell| letter.map_or(Term::Classes(cell), |letter| Term::Letters(cell, letter)));
        let infinite = |term, positive| conclusion.says_infinite(term, positive);
        let follows = [1, -1]
            .into_iter()
            .any(|sign| conclusion.says(&inequality([(whole, sign), (one, -sign), (other, -sign)], 0)))
            || (infinite(whole, false) && infinite(one, true) && infinite(other, true))
            || (infinite(whole, true) && infinite(one, false));
        ensure(follows, Reason::Lacks("a consequence of the split"))
    }

    /// Each letter that the cell has at the cut is in one of the classes that it has at the cut.
    pub fn inhabit(cell: CellId, letter: LetterId, conclusion: &Conclusion) -> Checked {
        let follows = conclusion.says(&inequality([(Term::Letters(cell, letter), -1)], 0))
            && conclusion.says(&occurs(Term::Classes(cell)));
        ensure(follows, Reason::Lacks("that the cell has no such letter or has a class"))
    }

    /// Unless an escape occurs in the cell, the inequality holds for each of its classes, and so for their sum.
    /// With its negative terms moved over, the sum says `small <= large`. If `large` is finite, then so is
    /// `small`, and both are complete at the cut.
    pub fn sum(
        &self,
        cell: CellId,
        holds: Literal,
        because: Option<StepId>,
        conclusion: &Conclusion,
        budget: &mut Budget,
    ) -> Checked {
        let atom = self.classes.atom(holds);
        budget.spend(8 * linear::size(atom))?;
        let escapes = match because {
            Some(step) => self.escapes(cell, step, |literal| literal == holds, budget)?,
            None => ensure(
                self.thresholds(cell, budget)?.contains(&holds),
                Reason::Malformed("without a premise, the inequality must be a threshold of the cell"),
            )
            .map(|()| Vec::new())?,
        };
        ensure(
            escapes.into_iter().all(|escape| conclusion.says(&occurs(escape))),
            Reason::Lacks("a letter that the premise allows"),
        )?;

        let Inequality(terms, bound) = linear::signed(atom, holds.is_positive());
        let terms = terms.into_iter().map(|(letter, weight)| (Term::Letters(cell, letter), weight.0));
        let sum = inequality(terms.chain([(Term::Classes(cell), -bound.0)]), 0);
        let side = |is_large| sum.0.iter().filter(move |(_, weight)| (weight.0 > 0) == is_large).map(|&(term, _)| term);
        ensure(
            side(true).all(|term| conclusion.says_infinite(term, true)),
            Reason::Lacks("the case that the larger side is infinite"),
        )?;
        ensure(
            conclusion.says(&sum) || side(false).any(|term| conclusion.says_infinite(term, false)),
            Reason::Lacks("a consequence of the sum"),
        )
    }

    /// Unless an escape of `many` occurs in the cell, each class has a bounded number of copies. Then infinitely
    /// many copies are in infinitely many classes, and each of those holds an escape of `one`.
    pub fn recur(
        &self,
        cell: CellId,
        letter: LetterId,
        [one, many]: [StepId; 2],
        conclusion: &Conclusion,
        budget: &mut Budget,
    ) -> Checked {
        let below = |literal: Literal| {
            linear::threshold(self.classes.atom(literal))
                .filter(|&(counted, _)| counted == letter && !literal.is_positive())
        };
        let companions =
            self.escapes(cell, one, |literal| below(literal).is_some_and(|(_, bound)| *bound == 1), budget)?;
        let escapes = self.escapes(cell, many, |literal| below(literal).is_some(), budget)?;
        ensure(
            conclusion.says_infinite(Term::Letters(cell, letter), false),
            Reason::Lacks("that the letter's count is finite"),
        )?;
        ensure(
            companions.into_iter().all(|term| conclusion.says_infinite(term, true)),
            Reason::Lacks("a letter that may recur with it"),
        )?;
        ensure(
            escapes.into_iter().all(|term| conclusion.says(&occurs(term))),
            Reason::Lacks("a letter that the premise allows"),
        )
    }

    /// The graph is of the case in which exactly one class got this tag.
    pub fn name(&self, cell: CellId, tag: Tag, conclusion: &Conclusion, budget: &mut Budget) -> Checked {
        let (Cell(parent, threshold), alphabet) = (self.cell(cell)?, &self.graph.alphabet);
        budget.spend(4 * alphabet.letters.len())?;
        let tagged =
            inequality(alphabet.letters.iter().filter(|(_, letter)| letter.tag == Some(tag)).map(|(id, _)| (id, 1)), 1);
        let is_named = parent == CellId(0) && threshold.is_positive() && *self.classes.atom(threshold) == tagged;
        ensure(is_named, Reason::Malformed("the cell is not that of all classes with the tag"))?;
        let count = Term::Classes(cell);
        let follows = conclusion.says(&occurs(count))
            || conclusion.says(&inequality([(count, -1)], -1))
            || conclusion.says_infinite(count, false);
        ensure(follows, Reason::Lacks("a consequence of having exactly one class"))
    }
}

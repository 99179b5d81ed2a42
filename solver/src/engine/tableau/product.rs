//! The product of the automaton with what is known of a tableau.

use std::ops::Range;

use datalasso_certificates::format::StepId;
use datalasso_certificates::formula::{Formula, NameId};
use datalasso_certificates::graph::{Graph, Letter, Move, MoveId, TableauNode, product};
use datalasso_certificates::index::{Index, OrderedMap, Set};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Automaton;

use super::{CoverId, Found, Tableau};

/// A sample of a node's moves ends after so many in a row that bring no new letter.
const STALE_MOVES: usize = 3;

/// What stands behind the product of the automaton with a tableau, or with the part of it that is known.
pub(crate) struct Product {
    /// Whether every model has a run. Every run has a model in any case.
    pub is_complete: bool,
    /// For each move of the graph, the names that hold.
    names: Vec<Vec<NameId>>,
    /// And the step that has its cube.
    steps: Vec<StepId>,
    /// The covers that the graph rests on.
    pub(super) covers: OrderedMap<(TableauNode, Formula), (Range<usize>, Option<StepId>)>,
}

impl Product {
    pub fn names(&self, id: MoveId) -> &[NameId] {
        &self.names[id.index()]
    }
}

impl Tableau<'_> {
    /// The cube of each move of a product.
    pub fn cubes(&self, product: &Product) -> impl Iterator<Item = Vec<Formula>> {
        product.steps.iter().map(|&step| self.cube(step))
    }

    fn cube(&self, step: StepId) -> Vec<Formula> {
        self.solver.log.clause(step)[1..].iter().map(|&lit| !Formula::from(lit)).collect()
    }

    /// Finds moves of a cover for as long as they have letters that are not among the `seen` ones.
    fn sample(&mut self, id: CoverId, seen: &mut Set<Option<Letter>>, budget: &mut Budget) -> Result<(), Limit> {
        let mut stale = 0;
        while stale < STALE_MOVES && self.expand(id, budget)? {
            let found = self.covers[id.index()].moves.last().expect("a move was just found");
            stale = if seen.insert(self.read(found, budget)?.letter.clone()) { 0 } else { stale + 1 };
        }
        Ok(())
    }

    fn read<'f>(&self, found: &'f Found, budget: &mut Budget) -> Result<&'f Move, Limit> {
        let clause = self.solver.log.clause(found.step);
        budget.spend(if found.read.get().is_some() { 16 } else { 8 * clause.len() + 2 * self.better_adds.len() })?;
        Ok(found
            .read
            .get_or_init(|| Box::new(self.goals.reader.read(&self.formulas, &self.cube(found.step), found.target))))
    }

    /// Builds the product, and puts this much work into completing the covers that it reaches.
    pub fn product(
        &mut self,
        automaton: &Automaton,
        work: u64,
        budget: &mut Budget,
    ) -> Result<(Graph, Product), Limit> {
        self.build(automaton, work, None, budget)
    }

    /// The same, but the work goes into a few moves of each cover, and into all that bring new letters. A model often
    /// needs many letters but few ways between them, and a depth-first search would find all of those first.
    pub fn sampled_product(
        &mut self,
        automaton: &Automaton,
        work: u64,
        budget: &mut Budget,
    ) -> Result<(Graph, Product), Limit> {
        self.build(automaton, work, Some(Set::default()), budget)
    }

    fn build(
        &mut self,
        automaton: &Automaton,
        mut work: u64,
        mut seen: Option<Set<Option<Letter>>>,
        budget: &mut Budget,
    ) -> Result<(Graph, Product), Limit> {
        let (mut names, mut steps, mut covers) = (Vec::new(), Vec::new(), OrderedMap::default());
        let reader = self.goals.reader.clone();
        let graph =
            product(automaton, &reader, &mut Vec::new(), budget, |node, guard, moves: &mut Vec<Move>, budget| {
                let dead = self.dead.get(&node).copied();
                let key = (node, if dead.is_some() { Formula::TRUE } else { guard });
                if let Some((place, _)) = covers.get(&key) {
                    return Ok::<_, Limit>(Range::clone(place));
                }
                let (id, first) = (self.cover(key.0, key.1), moves.len());
                let start = budget.spent();
                if dead.is_none() && self.covers[id.index()].proof.is_none() && work > 0 {
                    match &mut seen {
                        Some(seen) => self.sample(id, seen, budget)?,
                        None => self.exhaust(id, budget)?,
                    }
                }
                work = work.saturating_sub(budget.spent() - start);
                let cover = &self.covers[id.index()];
                for found in cover.moves.iter().filter(|_| dead.is_none()) {
                    let read = self.read(found, budget)?;
                    if let Some(seen) = seen.as_mut().filter(|_| work > 0) {
                        seen.insert(read.letter.clone());
                    }
                    moves.push(read.clone());
                    names.push(found.names.clone());
                    steps.push(found.step);
                }
                covers.insert(key, (first..moves.len(), dead.or(cover.proof)));
                Ok(first..moves.len())
            })?;
        Ok((graph, Product { is_complete: covers.values().all(|(_, proof)| proof.is_some()), names, steps, covers }))
    }
}

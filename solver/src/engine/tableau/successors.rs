//! The moves of any conjunction of formulas, for a search that puts its own nodes together.

use datalasso_certificates::formula::{Formula, NameId};
use datalasso_certificates::graph::TableauNode;
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};

use super::Tableau;

/// A move.
pub(crate) struct Successor {
    /// What must hold at the next position, sorted.
    pub target: Vec<Formula>,
    /// The eventualities that it postpones, sorted.
    pub postponed: Vec<Formula>,
    /// The names that hold. All others may be false.
    pub names: Vec<NameId>,
}

impl Tableau<'_> {
    /// What must hold at the first position.
    pub fn first_node(&self) -> &[Formula] {
        &self.nodes[TableauNode(0)]
    }

    /// All moves of a position at which the node and the guard hold.
    pub fn successors(
        &mut self,
        node: Vec<Formula>,
        guard: Formula,
        budget: &mut Budget,
    ) -> Result<Vec<Successor>, Limit> {
        budget.spend(40 + 4 * node.len())?;
        let node = self.nodes.intern(node);
        let id = self.cover(node, guard);
        if self.covers[id.index()].proof.is_none() {
            self.exhaust(id, budget)?;
        }
        let moves = self.covers[id.index()].moves.iter().map(|found| Successor {
            target: self.nodes[found.target].clone(),
            postponed: found.postponed.clone(),
            names: found.names.clone(),
        });
        Ok(moves.collect())
    }

    /// Whether the node has a move at all.
    pub fn has_successor(&mut self, node: Vec<Formula>, budget: &mut Budget) -> Result<bool, Limit> {
        let node = self.nodes.intern(node);
        let id = self.cover(node, Formula::TRUE);
        let cover = &self.covers[id.index()];
        Ok(!cover.moves.is_empty() || cover.proof.is_none() && self.expand(id, budget)?)
    }
}

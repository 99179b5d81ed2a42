//! A model of a graph, and the witness that it stands for.

use datalasso_certificates::format::{Value, Witness};
use datalasso_certificates::graph::MoveId;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Problem, TransitionId};

use crate::engine::tableau::Product;
use crate::engine::witness::Columns;

/// A model, in terms of the moves that it makes.
pub(crate) struct Lasso {
    pub(super) positions: Vec<((TransitionId, MoveId), Value)>,
    pub(super) loop_start: usize,
}

impl Lasso {
    pub fn witness(self, problem: &Problem, product: &Product, budget: &mut Budget) -> Result<Witness, Limit> {
        let mut columns = Columns::new(problem);
        for ((transition, step), value) in self.positions {
            budget.spend(16)?;
            columns.push(product.names(step), transition, value);
        }
        Ok(columns.finish(self.loop_start))
    }
}

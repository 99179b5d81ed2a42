//! From a run and its classes to a witness.

mod arrange;
mod columns;
mod plain;
mod seating;
mod track;

pub(crate) use columns::Columns;
use datalasso_certificates::format::{Value, Witness};
use datalasso_certificates::graph::MoveId;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Problem, TransitionId};
pub(crate) use plain::Plain;
pub(crate) use track::Track;

use super::tableau::Product;

/// A model, in terms of the moves that it makes.
pub(crate) struct Lasso {
    positions: Vec<((TransitionId, MoveId), Value)>,
    loop_start: usize,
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

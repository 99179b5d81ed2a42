//! A system over the rational numbers that gains variables between one check and the next.

use std::hash::Hash;

use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};

use super::{Int, Lemma, Linear, Sum, System, collect};

pub(crate) struct Relaxation<V> {
    system: System<V>,
    /// The added variables, with their columns.
    added: Vec<(V, usize)>,
}

impl<V: Ord + Hash + Copy> Relaxation<V> {
    /// The `reserved` variables are zero. Variables that are added later are described in their terms.
    pub fn new(
        reserved: &[V],
        constraints: &[Linear<V>],
        cost: impl Fn(V) -> Int,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        Ok(Self { system: System::with_reserved(reserved, constraints, cost, budget)?, added: Vec::new() })
    }

    /// Adds a variable of which one counts and costs as much as a sum of reserved ones.
    pub fn add(&mut self, variable: V, pattern: Sum<V>, budget: &mut Budget) -> Result<(), Limit> {
        let System { variables, simplex, constraints } = &mut self.system;
        budget.spend(2 * pattern.len() * *constraints)?;
        let column = |reserved| variables.find(&reserved).expect("it is reserved").index();
        let pattern = pattern.into_iter().map(|(reserved, times)| (column(reserved), times));
        self.added.push((variable, simplex.extend(&collect(pattern))));
        Ok(())
    }

    /// The lemma that shows that there is no solution with the variables so far.
    pub fn check(&mut self, budget: &mut Budget) -> Result<Option<Lemma>, Limit> {
        self.system.simplex.check(budget)
    }

    /// The solution that the last check has found, times a common denominator, and that denominator.
    pub fn solution(&self) -> (Sum<V>, Int) {
        let first = self.system.variables.iter().map(|(column, &variable)| (variable, column.index()));
        let (variables, columns): (Vec<V>, Vec<usize>) = first.chain(self.added.iter().copied()).unzip();
        let (values, denominator) = self.system.simplex.scaled(columns.into_iter());
        (collect(variables.into_iter().zip(values)), denominator)
    }
}

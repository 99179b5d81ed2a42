//! Decides systems of linear inequalities over the natural numbers, with Farkas lemmas for "no".

mod int;
mod lattice;
mod linear;
mod relaxation;
mod simplex;
#[cfg(test)]
mod tests;

use std::hash::Hash;

use datalasso_certificates::index::{Index, Interner, Set};
use datalasso_certificates::limits::{Budget, Limit};
pub(crate) use int::Int;
use lattice::Lattice;
pub(crate) use linear::{Lemma, Linear, Sum, coefficient, collect};
pub(crate) use relaxation::Relaxation;
use simplex::{Bound, Simplex};

datalasso_certificates::indices! {
    ColumnId;
}

/// Branching on plain variables finds the smaller solutions, and gets this many tries before the lattice.
const PLAIN_BRANCHES: usize = 48;

pub(crate) enum Answer<V> {
    /// The variables that are not zero.
    Solution(Sum<V>),
    /// The lemmas are contradictory as clauses over the constraints. The branches are numbered after the given
    /// constraints, and come in pairs of an inequality and its negation.
    Refuted { branches: Vec<Linear<V>>, lemmas: Vec<Lemma> },
}

/// A system of inequalities, and what one of each variable costs.
pub(crate) struct System<V> {
    variables: Interner<ColumnId, V>,
    simplex: Simplex,
    constraints: usize,
}

impl<V: Ord + Hash + Copy> System<V> {
    pub fn new(constraints: &[Linear<V>], cost: impl Fn(V) -> Int, budget: &mut Budget) -> Result<Self, Limit> {
        Self::with_reserved(&[], constraints, cost, budget)
    }

    /// The `reserved` variables are zero.
    fn with_reserved(
        reserved: &[V],
        constraints: &[Linear<V>],
        cost: impl Fn(V) -> Int,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut variables = Interner::<ColumnId, V>::default();
        reserved.iter().for_each(|&variable| _ = variables.intern(variable));
        let mut number = |constraint: &Linear<V>| {
            let terms =
                constraint.sum.iter().map(|(variable, rate)| (variables.intern(*variable).index(), rate.clone()));
            Linear::new(terms, constraint.bound.clone())
        };
        let numbered: Vec<Linear<usize>> = constraints.iter().map(&mut number).collect();
        budget.spend(numbered.iter().map(|constraint| 40 + 30 * constraint.sum.len()).sum())?;
        let mut simplex = Simplex::new(variables.iter().map(|(_, &variable)| cost(variable)).collect());
        (0..reserved.len()).for_each(|variable| simplex.reserve(variable));
        numbered.iter().enumerate().for_each(|(reason, constraint)| simplex.require(constraint, reason));
        Ok(Self { variables, simplex, constraints: constraints.len() })
    }

    pub fn solve(&self, budget: &mut Budget) -> Result<Answer<V>, Limit> {
        let mut search = Search::new(self.simplex.clone(), self.constraints);
        let mut solution = None;
        match search.run(&Vec::from_iter(0..self.simplex.variables), PLAIN_BRANCHES, budget)? {
            Some(is_solved) => solution = is_solved.then(|| search.simplex.scaled_values().0),
            None => {
                let lattice = Lattice::new(&self.simplex, budget)?;
                search = Search::new(self.simplex.clone(), self.constraints);
                let directions: Vec<usize> =
                    lattice.bounded_directions().map(|sum| search.simplex.column(sum)).collect();
                if search.run(&directions, usize::MAX, budget)? == Some(true) {
                    solution = Some(lattice.round(&search.simplex));
                }
            }
        }
        let named = |terms: Sum<usize>| {
            collect(terms.into_iter().map(|(column, value)| (self.variables[ColumnId::new(column)], value)))
        };
        Ok(match solution {
            Some(values) => Answer::Solution(named(values.into_iter().enumerate().collect())),
            None => {
                let branches =
                    search.branches.into_iter().map(|Linear { sum, bound }| Linear { sum: named(sum), bound });
                Answer::Refuted { branches: branches.collect(), lemmas: search.lemmas }
            }
        })
    }
}

/// A split of one column into "at most `floor`", which is tried first, and "more".
struct Split {
    column: usize,
    floor: Int,
    bounds_before: [Option<Bound>; 2],
    /// The number of the constraint for the first side. The second side has the next.
    reason: usize,
    /// Once the first side is refuted, the constraints that this took.
    first_side: Option<Set<usize>>,
}

/// Branch and bound, depth first. It skips a second side if the first was refuted without its bound.
struct Search {
    simplex: Simplex,
    given: usize,
    branches: Vec<Linear<usize>>,
    lemmas: Vec<Lemma>,
}

impl Search {
    fn new(simplex: Simplex, given: usize) -> Self {
        Self { simplex, given, branches: Vec::new(), lemmas: Vec::new() }
    }

    /// Whether the columns can all be integers, or `None` if that takes more than `limit` splits.
    fn run(&mut self, columns: &[usize], limit: usize, budget: &mut Budget) -> Result<Option<bool>, Limit> {
        let mut path: Vec<Split> = Vec::new();
        loop {
            if let Some(lemma) = self.simplex.check(budget)? {
                let used = lemma.iter().map(|&(reason, _)| reason).filter(|&reason| reason >= self.given).collect();
                self.lemmas.push(lemma);
                if !self.backtrack(&mut path, used) {
                    return Ok(Some(false));
                }
                continue;
            }
            let fractional = columns.iter().find_map(|&column| {
                let (numerator, denominator) = self.simplex.value(column);
                let floor = numerator.div_floor(denominator);
                (&floor * denominator != *numerator).then_some((column, floor))
            });
            let Some((column, floor)) = fractional else { return Ok(Some(true)) };
            if self.branches.len() / 2 >= limit {
                return Ok(None);
            }
            let (reason, split) = (self.given + self.branches.len(), &mut self.simplex.columns[column]);
            let more = Linear { sum: split.sum.clone(), bound: &floor + &Int::ONE };
            self.branches.extend([more.signed(false), more]);
            let bounds_before = split.bounds.clone();
            split.bounds[0] = Some(Bound { value: floor.clone(), reason: Some(reason) });
            path.push(Split { column, floor, bounds_before, reason, first_side: None });
        }
    }

    /// Moves on from a case that was refuted with the `used` branches. Returns whether a case is left.
    fn backtrack(&mut self, path: &mut Vec<Split>, mut used: Set<usize>) -> bool {
        while let Some(mut split) = path.pop() {
            let bounds = &mut self.simplex.columns[split.column].bounds;
            bounds.clone_from(&split.bounds_before);
            if let Some(first_side) = split.first_side {
                if used.remove(&(split.reason + 1)) {
                    used.extend(first_side);
                }
            } else if used.remove(&split.reason) {
                bounds[1] = Some(Bound { value: &split.floor + &Int::ONE, reason: Some(split.reason + 1) });
                split.first_side = Some(used);
                path.push(split);
                return true;
            }
        }
        false
    }
}

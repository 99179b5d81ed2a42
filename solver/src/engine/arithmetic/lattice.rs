//! What makes branching end: the directions in which a polyhedron is bounded.
//!
//! Branching on variables can go on for ever along an unbounded direction, as in `2x = 2y + 1`. So the variables
//! are changed, by a unimodular matrix as for the Hermite normal form, into coordinates of which the first few
//! span the bounded directions. Branching on those ends. Once they are integers, rounding the other coordinates
//! breaks only constraints that a ray of the polyhedron mends, so there is an integer solution.

use datalasso_certificates::limits::{Budget, Limit};

use super::int::Int;
use super::linear::{Sum, coefficient, combine, evaluate};
use super::simplex::{Bound, Simplex};

pub(super) struct Lattice {
    /// Each coordinate in terms of the variables.
    coordinates: Vec<Sum<usize>>,
    /// How the variables move with each coordinate.
    basis: Vec<Sum<usize>>,
    bounded: Vec<usize>,
    /// A direction that keeps the bounded sums as they are, and moves every other sum away from its bound.
    ray: Vec<Int>,
}

impl Lattice {
    /// For a simplex that has not been checked yet.
    pub fn new(simplex: &Simplex, budget: &mut Budget) -> Result<Self, Limit> {
        let (bounded_sums, ray) = recession(simplex, budget)?;
        let identity: Vec<Sum<usize>> = (0..simplex.variables).map(|variable| vec![(variable, Int::ONE)]).collect();
        let mut lattice = Self { coordinates: identity.clone(), basis: identity, bounded: Vec::new(), ray };
        let mut free: Vec<usize> = (0..simplex.variables).collect();
        for sum in bounded_sums {
            budget.spend(free.iter().map(|&coordinate| 4 * lattice.basis[coordinate].len()).sum())?;
            let rate = |coordinate: usize| {
                evaluate(&lattice.basis[coordinate], |variable| coefficient(sum, variable).cloned().unwrap_or_default())
            };
            let mut rates: Vec<(usize, Int)> = free.iter().map(|&coordinate| (coordinate, rate(coordinate))).collect();
            // Euclid's algorithm on the rates, until the sum depends on one free coordinate at most.
            loop {
                rates.retain(|(_, rate)| !rate.is_zero());
                rates.sort_by_key(|(_, rate)| rate.abs());
                let Some(((pivot, smallest), others @ [_, ..])) = rates.split_first_mut() else { break };
                for (other, rate) in others {
                    let quotient = rate.div_floor(smallest);
                    *rate -= &(&quotient * smallest);
                    lattice.basis[*other] =
                        combine(&Int::ONE, &lattice.basis[*other], &-&quotient, &lattice.basis[*pivot]);
                    lattice.coordinates[*pivot] =
                        combine(&Int::ONE, &lattice.coordinates[*pivot], &quotient, &lattice.coordinates[*other]);
                    budget.spend(4 * (lattice.basis[*other].len() + lattice.coordinates[*pivot].len()))?;
                }
            }
            if let Some(&(pivot, _)) = rates.first() {
                free.retain(|&coordinate| coordinate != pivot);
                lattice.bounded.push(pivot);
            }
        }
        Ok(lattice)
    }

    /// The sums to branch on.
    pub fn bounded_directions(&self) -> impl Iterator<Item = &Sum<usize>> {
        self.bounded.iter().map(|&coordinate| &self.coordinates[coordinate])
    }

    /// An integer solution near the simplex's, whose bounded directions have integer values.
    pub fn round(&self, simplex: &Simplex) -> Vec<Int> {
        let ((scaled, denominator), mut point) = (simplex.scaled_values(), vec![Int::ZERO; simplex.variables]);
        for (coordinate, direction) in self.coordinates.iter().zip(&self.basis) {
            let value = evaluate(coordinate, |variable| scaled[variable].clone()).div_floor(&denominator);
            direction.iter().for_each(|(variable, rate)| point[*variable] += &(rate * &value));
        }
        let steps_needed = simplex.columns.iter().filter_map(|column| {
            let speed =
                Some(evaluate(&column.sum, |variable| self.ray[variable].clone())).filter(|speed| !speed.is_zero())?;
            let bound = column.bounds[usize::from(speed.is_positive())].as_ref()?;
            Some((&bound.value - &evaluate(&column.sum, |variable| point[variable].clone())).div_ceil(&speed))
        });
        let steps = steps_needed.max().unwrap_or_default();
        point.iter().zip(&self.ray).map(|(value, speed)| value + &(speed * &steps)).collect()
    }
}

/// The sums that no ray of the polyhedron changes, and a ray that changes all others.
fn recession<'s>(simplex: &'s Simplex, budget: &mut Budget) -> Result<(Vec<&'s Sum<usize>>, Vec<Int>), Limit> {
    // Ask every sum with one bound to move away from it. Those in a lemma against that cannot move at all.
    let mut cone = simplex.clone();
    let still = || [(); 2].map(|()| Some(Bound { value: Int::ZERO, reason: None }));
    for (place, column) in cone.columns.iter_mut().enumerate() {
        let moves = |by: i32| Some(Bound { value: by.into(), reason: Some(place) });
        column.bounds = match column.bounds {
            [Some(_), Some(_)] => still(),
            [Some(_), None] => [moves(-1), None],
            [None, _] => [None, moves(1)],
        };
    }
    while let Some(lemma) = cone.check(budget)? {
        lemma.into_iter().for_each(|(place, _)| cone.columns[place].bounds = still());
    }
    let bounded =
        simplex.columns.iter().zip(&cone.columns).filter(|(_, column)| column.bounds.iter().all(Option::is_some));
    Ok((bounded.map(|(column, _)| &column.sum).collect(), cone.scaled_values().0))
}

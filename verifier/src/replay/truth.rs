//! The truth of formulas along a lasso.

use datalasso_certificates::formula::{Formula, FormulaId, Formulas, Operator};
use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::limits::{Budget, Limit, TRUTH_VALUES};
use datalasso_certificates::order::without_counts;

use super::lasso::{Lasso, Owner};
use super::queues::Queues;
use super::three::{FALSE, TRUE, Truth, UNKNOWN, between, certain, signed};

/// More than any count that a formula mentions.
const INFINITE: u64 = 1 << 32;

/// The lasso, with its loop unrolled until the past looks the same from each further round.
pub(super) struct Evaluation<'a> {
    lasso: &'a Lasso,
    /// The lasso's position for each unrolled one.
    pub positions: Vec<u32>,
    loop_start: usize,
    queues: Option<Queues>,
    columns: Map<FormulaId, Vec<Truth>>,
    /// The roots that were evaluated in another form.
    readings: Map<Formula, Formula>,
}

impl<'a> Evaluation<'a> {
    /// Queues show counts through order.
    pub fn new(formulas: &Formulas, lasso: &'a Lasso, roots: &[Formula], budget: &mut Budget) -> Result<Self, Limit> {
        if lasso.turns.is_empty() {
            return Self::unroll(formulas, lasso, roots, budget);
        }
        let mut formulas = formulas.clone();
        let read = without_counts(&mut formulas, roots, budget)?;
        let readings = roots.iter().copied().zip(read.iter().copied()).collect();
        Ok(Self { readings, ..Self::unroll(&formulas, lasso, &read, budget)? })
    }

    fn unroll(formulas: &Formulas, lasso: &'a Lasso, roots: &[Formula], budget: &mut Budget) -> Result<Self, Limit> {
        let (nodes, period) = (formulas.subformulas(roots), lasso.holds.len() - lasso.loop_start);
        // The positions, their next unrolling and the work on queues take the room of so many columns.
        let overhead = if lasso.turns.is_empty() { 16 } else { 96 };
        let mut uses = vec![0u32; formulas.size()];
        let operands = nodes.iter().flat_map(|&node| formulas.operator(node).operands());
        operands.chain(roots.iter().copied()).for_each(|formula| uses[formula.id().index()] += 1);
        let mut rounds = 0;
        'unrolling: loop {
            let loop_start = lasso.loop_start + rounds * period;
            let repeated = (lasso.loop_start as u32..lasso.holds.len() as u32).cycle();
            let positions: Vec<u32> = (0..lasso.loop_start as u32).chain(repeated).take(loop_start + period).collect();
            let turns: Option<_> =
                positions.iter().map(|&position| lasso.turns.get(position as usize).copied()).collect();
            let (queues, columns, readings) =
                (turns.map(|turns| Queues::new(turns, loop_start)), Map::default(), Map::default());
            let (mut evaluation, mut uses) =
                (Self { lasso, positions, loop_start, queues, columns, readings }, uses.clone());
            for &node in &nodes {
                if (evaluation.columns.len() + overhead) * (loop_start + period) > TRUTH_VALUES {
                    return Err(Limit::TruthValues);
                }
                budget.spend(16 + (loop_start + period) * overhead / 16)?;
                let Some(column) = evaluation.column(formulas.operator(node)) else {
                    rounds = 2 * rounds + 1;
                    continue 'unrolling;
                };
                evaluation.columns.insert(node.id(), column);
                for operand in formulas.operator(node).operands() {
                    uses[operand.id().index()] -= 1;
                    if uses[operand.id().index()] == 0 {
                        evaluation.columns.remove(&operand.id());
                    }
                }
            }
            return Ok(evaluation);
        }
    }

    /// The truth of a root at an unrolled position.
    pub fn truth(&self, formula: Formula, position: usize) -> Truth {
        let formula = self.readings.get(&formula).copied().unwrap_or(formula);
        signed(formula, self.columns[&formula.id()][position])
    }

    fn operand(&self, formula: Formula) -> Vec<Truth> {
        self.columns[&formula.id()].iter().map(|&truth| signed(formula, truth)).collect()
    }

    /// `None` if the loop's first position has a different past in the next round.
    fn column(&self, operator: Operator) -> Option<Vec<Truth>> {
        let (length, start) = (self.positions.len(), self.loop_start);
        let positions = self.positions.iter().map(|&position| position as usize);
        match operator {
            Operator::True => Some(vec![TRUE; length]),
            Operator::Name(name) => Some(
                positions
                    .map(|i| certain(self.lasso.valuations[self.lasso.holds[i] as usize].contains(&name)))
                    .collect(),
            ),
            Operator::SameNext => match &self.queues {
                Some(queues) => queues.same_next(),
                None => Some(positions.map(|i| self.lasso.same_next[i]).collect()),
            },
            Operator::And(a, b) => {
                Some(self.operand(a).into_iter().zip(self.operand(b)).map(|(a, b)| a.min(b)).collect())
            }
            Operator::Next(a) => {
                let a = self.operand(a);
                Some([&a[1..], &a[start..=start]].concat())
            }
            Operator::Until(a, b) => {
                // The first pass round the loop finds the truth at its start, which the second one needs.
                let (a, b, mut column, mut later) = (self.operand(a), self.operand(b), vec![FALSE; length], FALSE);
                for i in (start..length).rev().chain((0..length).rev()) {
                    later = b[i].max(a[i].min(later));
                    column[i] = later;
                }
                Some(column)
            }
            Operator::Yesterday(a) => {
                let mut column = self.operand(a);
                column.insert(0, FALSE);
                (column.pop() == Some(column[start])).then_some(column)
            }
            Operator::Since(a, b) => {
                let (a, b, mut column, mut earlier) =
                    (self.operand(a), self.operand(b), Vec::with_capacity(length + 1), FALSE);
                for i in (0..length).chain([start]) {
                    earlier = b[i].max(a[i].min(earlier));
                    column.push(earlier);
                }
                (column.pop() == Some(column[start])).then_some(column)
            }
            Operator::Count(a, k) => Some(self.count(&self.operand(a), k)),
            Operator::Outside(a, k) => Some(self.compare(&self.operand(a), k, |counts| self.outside(&counts))),
            Operator::Order(_) => {
                let columns: Map<Formula, Vec<Truth>> = operator.operands().map(|a| (a, self.operand(a))).collect();
                match (&self.queues, operator.map(|a| &columns[&a][..])) {
                    (Some(queues), Operator::Order(order)) => queues.column(order),
                    _ => Some(vec![UNKNOWN; length]),
                }
            }
        }
    }

    /// A segment lies within one class, so it may have enough by itself where other segments of its role do not.
    fn count(&self, counted: &[Truth], k: u32) -> Vec<Truth> {
        let mut column = self.compare(counted, k, |counts| counts);
        let seat = |position: &u32| self.lasso.seats[*position as usize];
        let mut start = 0;
        for segment in self.positions.chunk_by(|a, b| seat(b).role.is_none() && seat(a).owner == seat(b).owner) {
            let places = start..start + segment.len();
            start = places.end;
            if counted[places.clone()].iter().filter(|&&truth| truth == TRUE).count() >= k as usize {
                column[places].fill(TRUE);
            }
        }
        column
    }

    /// Whether a number, which `convert` derives for each owner from the counts of `counted`, is at least `k`.
    fn compare(&self, counted: &[Truth], k: u32, convert: impl Fn(Vec<u64>) -> Vec<u64>) -> Vec<Truth> {
        let least = convert(self.counts(|i| counted[i] == TRUE, u64::min));
        let most = convert(self.counts(|i| counted[i] != FALSE, u64::max));
        let truth = |owner: usize| between(least[owner] >= u64::from(k), most[owner] >= u64::from(k));
        self.positions.iter().map(|&position| truth(self.lasso.seats[position as usize].owner.index())).collect()
    }

    /// How many counted positions each class of an owner has. A family's class has one segment of each role, and
    /// `pick` chooses between the segments that a role has.
    fn counts(&self, is_counted: impl Fn(usize) -> bool, pick: fn(u64, u64) -> u64) -> Vec<u64> {
        let (mut counts, mut of_role) = (vec![0; self.lasso.owners.len()], vec![None; self.lasso.roles.len()]);
        let mut in_segment = 0;
        for (i, &position) in self.positions.iter().enumerate().rev() {
            let seat = self.lasso.seats[position as usize];
            if matches!(self.lasso.owners[seat.owner], Owner::Family(_)) {
                in_segment += u64::from(is_counted(i));
            } else if is_counted(i) {
                counts[seat.owner.index()] += if i < self.loop_start { 1 } else { INFINITE };
            }
            if let Some(role) = seat.role {
                let count = std::mem::take(&mut in_segment);
                of_role[role.index()] = Some(of_role[role.index()].map_or(count, |other| pick(count, other)));
            }
        }
        for ((_, (owner, _)), count) in self.lasso.roles.iter().zip(of_role) {
            counts[owner.index()] += count.unwrap_or_default();
        }
        counts
    }

    /// For each owner, the sum of the counts of all classes but one of its own. A family has infinitely many.
    fn outside(&self, counts: &[u64]) -> Vec<u64> {
        let owners = self.lasso.owners.iter().zip(counts);
        let share = |((_, owner), &count): ((_, &Owner), &u64)| match owner {
            Owner::Family(_) => (0, count.min(1) * INFINITE),
            Owner::Constant(_) | Owner::Tail => (count, count),
        };
        let total: u64 = owners.clone().map(share).map(|(_, all)| all).sum();
        owners.map(share).map(|(own, _)| total - own).collect()
    }
}

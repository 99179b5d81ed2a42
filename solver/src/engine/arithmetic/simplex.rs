//! An exact dual simplex over bounded variables.
//!
//! All bounds are integers, so each variable outside the basis has an integer value, and a row needs only one
//! denominator. The costs steer it to small solutions; they have no say in whether there is one.

use datalasso_certificates::index::Map;
use datalasso_certificates::limits::{Budget, Limit};

use super::int::Int;
use super::linear::{Lemma, Linear, Sum, coefficient, combine, evaluate};

/// A bound, and the number of the constraint that it comes from. That variables are not negative needs none.
#[derive(Clone)]
pub(super) struct Bound {
    pub value: Int,
    pub reason: Option<usize>,
}

const NOT_NEGATIVE: [Option<Bound>; 2] = [None, Some(Bound { value: Int::ZERO, reason: None })];

/// A variable of the problem, or a sum of them.
#[derive(Clone, Default)]
pub(super) struct Column {
    /// In terms of the problem's variables.
    pub sum: Sum<usize>,
    /// The upper bound, and the lower.
    pub bounds: [Option<Bound>; 2],
    /// Its value while it is outside the basis.
    value: Int,
    row: Option<usize>,
}

/// `denominator × basic = sum`, where `sum` has the value `numerator`.
#[derive(Clone)]
struct Row {
    basic: usize,
    denominator: Int,
    sum: Sum<usize>,
    numerator: Int,
}

#[derive(Clone)]
pub(super) struct Simplex {
    /// The problem's variables come first.
    pub columns: Vec<Column>,
    pub variables: usize,
    rows: Vec<Row>,
    costs: Sum<usize>,
    by_sum: Map<Sum<usize>, usize>,
}

impl Simplex {
    pub fn new(costs: Vec<Int>) -> Self {
        let column = |variable| Column { sum: vec![(variable, Int::ONE)], bounds: NOT_NEGATIVE, ..Column::default() };
        let (variables, costs) = (costs.len(), super::linear::collect(costs.into_iter().enumerate()));
        Self {
            columns: (0..variables).map(column).collect(),
            variables,
            rows: Vec::new(),
            costs,
            by_sum: Map::default(),
        }
    }

    /// Fixes a variable at zero, before any sum is added. It then serves as a pattern for [`Self::extend`].
    pub fn reserve(&mut self, variable: usize) {
        self.columns[variable].bounds[0] = Some(Bound { value: Int::ZERO, reason: None });
    }

    fn is_reserved(&self, variable: usize) -> bool {
        self.bound(variable, false).is_some_and(|upper| upper.reason.is_none())
    }

    /// Adds a variable, at any time, of which one counts as much as a sum of reserved ones. Those never enter the
    /// basis, so each row still shows what they count for. Returns its column, which has no `sum`.
    pub fn extend(&mut self, pattern: &Sum<usize>) -> usize {
        let column = self.columns.len();
        self.columns.push(Column { bounds: NOT_NEGATIVE, ..Column::default() });
        for sum in self.rows.iter_mut().map(|row| &mut row.sum).chain([&mut self.costs]) {
            let rate = evaluate(pattern, |variable| coefficient(sum, variable).cloned().unwrap_or_default());
            sum.extend((!rate.is_zero()).then_some((column, rate)));
        }
        column
    }

    /// The column for a sum. Columns must be added before the first check.
    pub fn column(&mut self, sum: &Sum<usize>) -> usize {
        if let [(variable, Int::Small(1))] = sum[..]
            && !self.is_reserved(variable)
        {
            return variable;
        }
        *self.by_sum.entry(sum.clone()).or_insert_with(|| {
            let (basic, numerator) =
                (self.columns.len(), evaluate(sum, |variable| self.columns[variable].value.clone()));
            self.columns.push(Column { sum: sum.clone(), row: Some(self.rows.len()), ..Column::default() });
            self.rows.push(Row { basic, denominator: Int::ONE, sum: sum.clone(), numerator });
            basic
        })
    }

    /// Adds a constraint before the first check.
    pub fn require(&mut self, constraint: &Linear<usize>, reason: usize) {
        let is_lower = constraint.sum.first().is_none_or(|(_, coefficient)| coefficient.is_positive());
        let Linear { sum, bound } = if is_lower { constraint.clone() } else { constraint.reversed() };
        let column = self.column(&sum);
        let slot = &mut self.columns[column].bounds[usize::from(is_lower)];
        if slot.as_ref().is_none_or(|old| if is_lower { bound > old.value } else { bound < old.value }) {
            *slot = Some(Bound { value: bound, reason: Some(reason) });
        }
    }

    /// The value of a column as a fraction.
    pub fn value(&self, column: usize) -> (&Int, &Int) {
        let Column { value, row, .. } = &self.columns[column];
        row.map_or((value, &Int::ONE), |row| (&self.rows[row].numerator, &self.rows[row].denominator))
    }

    /// The values of the problem's variables times a common denominator, and that denominator.
    pub fn scaled_values(&self) -> (Vec<Int>, Int) {
        self.scaled(0..self.variables)
    }

    /// The same for any columns.
    pub fn scaled(&self, columns: impl Iterator<Item = usize> + Clone) -> (Vec<Int>, Int) {
        let fractions = columns.map(|column| self.value(column));
        let common = fractions.clone().fold(Int::ONE, |common, (numerator, denominator)| {
            let reduced = denominator.div_floor(&denominator.gcd(numerator));
            &common * &reduced.div_floor(&common.gcd(&reduced))
        });
        (fractions.map(|(numerator, denominator)| (numerator * &common).div_floor(denominator)).collect(), common)
    }

    /// Which of its bounds a column breaks: `true` for the lower one.
    fn violation(&self, column: usize) -> Option<bool> {
        let ((numerator, denominator), [upper, lower]) = (self.value(column), &self.columns[column].bounds);
        let compare = |bound: &Bound| match *denominator {
            Int::Small(1) => numerator.cmp(&bound.value),
            _ if bound.value.is_zero() => numerator.cmp(&Int::ZERO),
            _ => numerator.cmp(&(&bound.value * denominator)),
        };
        let is_below = lower.as_ref().is_some_and(|lower| compare(lower).is_lt());
        (is_below || upper.as_ref().is_some_and(|upper| compare(upper).is_gt())).then_some(is_below)
    }

    fn bound(&self, column: usize, is_lower: bool) -> Option<&Bound> {
        self.columns[column].bounds[usize::from(is_lower)].as_ref()
    }

    /// The square of how far the values are from the bound that a row breaks.
    fn steepness(&self, row: &Row, is_lower: bool) -> f64 {
        let bound = self.bound(row.basic, is_lower).expect("it breaks this bound");
        let gap = row.numerator.roughly() - bound.value.roughly() * row.denominator.roughly();
        let rates = row.sum.iter().map(|(_, rate)| rate).chain([&row.denominator]).map(Int::roughly);
        gap * gap / rates.map(|rate| rate * rate).sum::<f64>()
    }

    /// Moves to values within all bounds, or returns the lemma that shows that there are none.
    pub fn check(&mut self, budget: &mut Budget) -> Result<Option<Lemma>, Limit> {
        budget.spend(4 * self.columns.len())?;
        for column in 0..self.columns.len() {
            if let [Some(upper), Some(lower)] = &self.columns[column].bounds
                && upper.value < lower.value
            {
                return Ok(Some([upper, lower].iter().filter_map(|bound| Some((bound.reason?, Int::ONE))).collect()));
            }
            if self.columns[column].row.is_none()
                && let Some(bound) = self.violation(column).and_then(|is_lower| self.bound(column, is_lower))
            {
                let value = bound.value.clone();
                let change = &value - &std::mem::replace(&mut self.columns[column].value, value.clone());
                for row in &mut self.rows {
                    row.numerator += &coefficient(&row.sum, column).map_or(Int::ZERO, |rate| rate * &change);
                }
                budget.spend(2 * self.rows.len())?;
            }
        }
        // Steep rows and cheap columns come first. Should that go in circles, Bland's rule ends it.
        for pivots in 0.. {
            let is_bland = pivots > 100 + 4 * self.columns.len();
            let violated =
                self.rows.iter().enumerate().filter_map(|(place, row)| Some((place, row, self.violation(row.basic)?)));
            let ranked = violated.map(|found @ (_, row, is_low)| {
                (if is_bland { row.basic as f64 } else { -self.steepness(row, is_low) }, found)
            });
            let Some((_, (place, row, is_low))) = ranked.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            // To raise the row, a column with a positive rate must rise, which its upper bound may prevent.
            let obstacle = |(column, rate): &(usize, Int)| {
                self.bound(*column, rate.is_positive() != is_low)
                    .filter(|bound| bound.value == self.columns[*column].value)
            };
            let free = row.sum.iter().filter(|term| obstacle(term).is_none());
            let cost = |column: usize| coefficient(&self.costs, column);
            let cheapest = || {
                let ratios = free.clone().map(|term| (term, cost(term.0).map_or(Int::ZERO, Int::abs), term.1.abs()));
                ratios.min_by(|a, b| (&a.1 * &b.2).cmp(&(&b.1 * &a.2))).map(|ratio| ratio.0)
            };
            let first = free.clone().find(|term| is_bland || cost(term.0).is_none());
            let Some(&(entering, _)) = first.or_else(cheapest) else {
                let own = (self.bound(row.basic, is_low), row.denominator.clone());
                let bounds = row.sum.iter().map(|term| (obstacle(term), term.1.abs())).chain([own]);
                return Ok(Some(bounds.filter_map(|(bound, multiplier)| Some((bound?.reason?, multiplier))).collect()));
            };
            let work = self.pivot(place, entering, is_low);
            budget.spend(work)?;
        }
        Ok(None)
    }

    /// Puts a row's basic column at a bound, and lets another take its place. Returns the work done.
    fn pivot(&mut self, place: usize, entering: usize, is_lower: bool) -> usize {
        let Row { basic: leaving, denominator, mut sum, .. } = self.rows[place].clone();
        let value = self.bound(leaving, is_lower).expect("it breaks this bound").value.clone();
        (self.columns[leaving].value, self.columns[leaving].row, self.columns[entering].row) =
            (value, None, Some(place));
        // The row as an equation "sum = 0", signed so that the entering column has the rate `-scale`.
        sum.insert(sum.partition_point(|&(column, _)| column < leaving), (leaving, -&denominator));
        let rate = coefficient(&sum, entering).expect("it was chosen from this row").clone();
        if rate.is_positive() {
            sum.iter_mut().for_each(|(_, rate)| *rate = -&*rate);
        }
        let (scale, mut work) = (rate.abs(), 8 * self.rows.len());
        let columns = &self.columns;
        let settle = |row: &mut Row| {
            reduce(&mut row.sum, &mut row.denominator);
            row.numerator = evaluate(&row.sum, |column| columns[column].value.clone());
        };
        for (_, row) in self.rows.iter_mut().enumerate().filter(|&(other, _)| other != place) {
            if let Some(rate) = coefficient(&row.sum, entering) {
                let [scale, rate] = coprime(&scale, rate);
                (row.sum, row.denominator) = (combine(&scale, &row.sum, &rate, &sum), &scale * &row.denominator);
                settle(row);
                work += 6 * (row.sum.len() + sum.len());
            }
        }
        if let Some(rate) = coefficient(&self.costs, entering) {
            let [scale, rate] = coprime(&scale, rate);
            self.costs = combine(&scale, &self.costs, &rate, &sum);
            reduce(&mut self.costs, &mut Int::default());
        }
        sum.retain(|&(column, _)| column != entering);
        self.rows[place] = Row { basic: entering, denominator: scale, sum, numerator: Int::ZERO };
        settle(&mut self.rows[place]);
        work + 4 * self.costs.len()
    }
}

/// Two numbers without their common divisor. Along a chain of doublings, that keeps one factor of each product small.
fn coprime(a: &Int, b: &Int) -> [Int; 2] {
    let divisor = a.gcd(b);
    [a, b].map(|number| number.div_floor(&divisor))
}

/// Divides a sum and a number by their greatest common divisor.
fn reduce(sum: &mut Sum<usize>, number: &mut Int) {
    // A small entry comes first, since a division by it is cheap.
    let small = sum.iter().map(|(_, rate)| rate).find(|rate| matches!(rate, Int::Small(_)));
    let mut divisor = small.map_or_else(|| number.clone(), |rate| rate.gcd(number));
    for (_, rate) in sum.iter() {
        if divisor == Int::ONE {
            return;
        }
        divisor = divisor.gcd(rate);
    }
    if divisor > Int::ONE {
        sum.iter_mut().map(|(_, rate)| rate).chain([number]).for_each(|value| *value = value.div_floor(&divisor));
    }
}

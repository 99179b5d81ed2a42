//! The truth of formulas at each row.
//!
//! There are three truth values, held as two columns: where a formula certainly holds, and where it may. Each
//! operator is monotone, so each bound comes from the same bound of the operands, and negation swaps the two. If
//! the log may go on, what lies past its end is false in the lower bound and true in the upper. If not, it is false
//! in both: the lowering of a finite word conjoins `alive` to each operand that is sought at another position, so
//! the tail that pads the word needs no place here.

use datalasso_certificates::formula::{Formula, FormulaId, NameId, Operator, Order};
use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::limits::{Budget, Limit, TRUTH_VALUES};
use datalasso_certificates::problem::{NameKind, Problem};

use super::bits::Bits;
use super::bits::Direction::{Backward, Forward};
use super::word::Word;

/// Where something certainly holds, and where it may.
pub type Truth = [Bits; 2];
/// The first column of a [`Truth`].
pub const LOWER: usize = 0;
/// The second.
pub const UPPER: usize = 1;

/// A problem with finite words, on one word.
pub struct Evaluation<'a> {
    /// The rules.
    pub problem: &'a Problem,
    /// The log.
    pub word: &'a Word,
    /// Whether more rows may follow.
    pub is_ongoing: bool,
    /// The truth of each `@state`. One that is not here is unknown, as the sets of a sentence are.
    pub states: Map<NameId, Truth>,
}

impl Evaluation<'_> {
    /// The truth of each root.
    pub fn truths(&self, roots: &[Formula], budget: &mut Budget) -> Result<Vec<Truth>, Limit> {
        let formulas = &self.problem.formulas;
        let (nodes, mut uses) = (formulas.subformulas(roots), Map::<FormulaId, usize>::default());
        let operands = nodes.iter().flat_map(|&node| formulas.operator(node).operands());
        operands.chain(roots.iter().copied()).for_each(|formula| *uses.entry(formula.id()).or_default() += 1);
        let mut known = Map::<FormulaId, Truth>::default();
        for &node in &nodes {
            self.reserve(known.len() + roots.len())?;
            budget.spend(self.word.length())?;
            let operator = formulas.operator(node);
            let column = |bound| self.column(operator, bound, |operand| signed(&known, operand, bound));
            let is_exact = |operand: Formula| known[&operand.id()][LOWER] == known[&operand.id()][UPPER];
            let is_two_valued = !self.is_ongoing && operator.operands().all(is_exact);
            let lower = column(LOWER);
            let upper =
                if is_two_valued && !matches!(operator, Operator::Name(_)) { lower.clone() } else { column(UPPER) };
            known.insert(node.id(), [lower, upper]);
            for operand in operator.operands() {
                if *uses.entry(operand.id()).and_modify(|left| *left -= 1).or_default() == 0 {
                    known.remove(&operand.id());
                }
            }
        }
        Ok(roots.iter().map(|&root| [LOWER, UPPER].map(|bound| signed(&known, root, bound))).collect())
    }

    /// Refuses to hold so many truths beside those of the states, if they would take more bytes than the limit.
    pub(super) fn reserve(&self, truths: usize) -> Result<(), Limit> {
        let bytes = (truths + self.states.len()) * (size_of::<Truth>() + self.word.length() / 4);
        if bytes > TRUTH_VALUES { Err(Limit::TruthValues) } else { Ok(()) }
    }

    /// One bound of an operator, from that bound of its operands.
    fn column(&self, operator: Operator, bound: usize, of: impl Fn(Formula) -> Bits) -> Bits {
        let (word, length, beyond) = (self.word, self.word.length(), self.is_ongoing && bound == UPPER);
        let (whole, classes, by_row) = (&word.whole, &word.classes, |a| word.by_row(&of(a)));
        match operator {
            Operator::True => Bits::filled(length, true),
            Operator::Name(name) => self.name(name, bound),
            Operator::SameNext => Bits::from_fn(length, |place| {
                let next = word.places.get(word.rows[place] as usize + 1);
                next.map_or(beyond, |&next| word.values[next as usize] == word.values[place])
            }),
            Operator::And(a, b) => of(a) & &of(b),
            Operator::Next(a) => word.by_place(&whole.step(&by_row(a), Backward, beyond)),
            Operator::Yesterday(a) => word.by_place(&whole.step(&by_row(a), Forward, false)),
            Operator::Until(a, b) => word.by_place(&whole.chain(by_row(a), by_row(b), Backward, beyond)),
            Operator::Since(a, b) => word.by_place(&whole.chain(by_row(a), by_row(b), Forward, false)),
            Operator::Order(Order::Next(a)) => classes.step(&of(a), Backward, beyond),
            Operator::Order(Order::Yesterday(a)) => classes.step(&of(a), Forward, false),
            Operator::Order(Order::Until(a, b)) => classes.chain(of(a), of(b), Backward, beyond),
            Operator::Order(Order::Since(a, b)) => classes.chain(of(a), of(b), Forward, false),
            Operator::Count(a, k) => {
                let counts = word.counts(&of(a));
                Bits::from_fn(length, |place| beyond || counts[word.values[place] as usize] >= k)
            }
            Operator::Outside(a, k) => {
                let counts = word.counts(&of(a));
                let total: u32 = counts.iter().sum();
                Bits::from_fn(length, |place| beyond || total - counts[word.values[place] as usize] >= k)
            }
            Operator::Order(Order::Active(a, k)) => {
                // A row takes the place of the one before it in its class.
                let (comes, goes, mut active) = (by_row(a), word.by_row(&classes.step(&of(a), Forward, false)), 0);
                word.by_place(&Bits::from_fn(length, |row| {
                    active = active + u32::from(comes.get(row)) - u32::from(goes.get(row));
                    active >= k
                }))
            }
        }
    }

    fn name(&self, name: NameId, bound: usize) -> Bits {
        let everywhere = |bit| Bits::filled(self.word.length(), bit);
        match self.problem.names[name.index()].kind {
            NameKind::Label | NameKind::Proposition => self.word.column(&self.word.holds[name.index()]),
            NameKind::Alive => everywhere(true),
            NameKind::State | NameKind::Set => {
                self.states.get(&name).map_or_else(|| everywhere(bound == UPPER), |truth| truth[bound].clone())
            }
        }
    }
}

fn signed(known: &Map<FormulaId, Truth>, formula: Formula, bound: usize) -> Bits {
    let truth = &known[&formula.id()];
    if formula.is_positive() { truth[bound].clone() } else { !&truth[1 - bound] }
}

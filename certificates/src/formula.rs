//! The one logic that every input is lowered to: LTL with past over infinite words, and three data
//! primitives. Formulas live in a hash-consed arena with operands before operators, so a pass over a formula
//! is a loop, whatever its depth.

use std::collections::BinaryHeap;
use std::ops::Not;

use serde::{Deserialize, Serialize};

use crate::index::{Index, Interner, Set};

crate::indices! {
    /// A name that may hold at a position.
    pub NameId;
    /// A node of the arena.
    pub FormulaId;
}

/// A node of the arena or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(u32);

impl Formula {
    /// Holds everywhere.
    pub const TRUE: Self = Self(0);
    /// Holds nowhere.
    pub const FALSE: Self = Self(1);

    /// The node itself if `positive`, else its negation.
    pub fn new(id: FormulaId, positive: bool) -> Self {
        Self(id.0.checked_mul(2).expect("the limits keep the arena below 2^31 nodes") + u32::from(!positive))
    }

    /// The node.
    pub fn id(self) -> FormulaId {
        FormulaId(self.0 / 2)
    }

    /// Whether this is the node itself.
    pub fn is_positive(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// This formula if `positive`, else its negation.
    pub fn signed(self, positive: bool) -> Self {
        if positive { self } else { !self }
    }
}

impl Index for Formula {
    fn new(position: usize) -> Self {
        Self(FormulaId::new(position).0)
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// An operator over operands of type `F`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Operator<F = Formula> {
    /// Holds everywhere.
    True,
    /// The name holds here.
    Name(NameId),
    /// The next position has this position's value.
    SameNext,
    /// Both hold.
    And(F, F),
    /// It holds at the next position.
    Next(F),
    /// The second holds now or later, and the first until then.
    Until(F, F),
    /// There is a position before this one, and it holds there.
    Yesterday(F),
    /// The second holds now or held earlier, and the first ever since.
    Since(F, F),
    /// It holds at this many positions of this class, or more.
    Count(F, u32),
    /// It holds at this many positions of other classes, or more.
    Outside(F, u32),
    /// It depends on the order of the positions within a class.
    Order(Order<F>),
}

/// An operator that steps through a class, or that looks at the latest position of each class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Order<F = Formula> {
    /// The class has a next position, and it holds there.
    Next(F),
    /// The class has a previous position, and it holds there.
    Yesterday(F),
    /// The second holds now or later in the class, and the first at the class's positions until then.
    Until(F, F),
    /// The second holds now or held earlier in the class, and the first at the class's positions ever since.
    Since(F, F),
    /// It holds at the latest position so far of this many classes, or more.
    Active(F, u32),
}

impl<F: Copy> Operator<F> {
    /// The operands.
    pub fn operands(self) -> impl Iterator<Item = F> + Clone {
        let pair = match self {
            Self::True | Self::Name(_) | Self::SameNext => [None, None],
            Self::Next(a) | Self::Yesterday(a) | Self::Count(a, _) | Self::Outside(a, _) => [Some(a), None],
            Self::And(a, b) | Self::Until(a, b) | Self::Since(a, b) => [Some(a), Some(b)],
            Self::Order(Order::Next(a) | Order::Yesterday(a) | Order::Active(a, _)) => [Some(a), None],
            Self::Order(Order::Until(a, b) | Order::Since(a, b)) => [Some(a), Some(b)],
        };
        pair.into_iter().flatten()
    }

    /// The same operator over converted operands.
    pub fn map<G>(self, mut convert: impl FnMut(F) -> G) -> Operator<G> {
        let Ok(operator) = self.try_map(|operand| Ok::<_, std::convert::Infallible>(convert(operand)));
        operator
    }

    /// The same, by a conversion that may fail.
    pub fn try_map<G, E>(self, mut convert: impl FnMut(F) -> Result<G, E>) -> Result<Operator<G>, E> {
        Ok(match self {
            Self::True => Operator::True,
            Self::Name(name) => Operator::Name(name),
            Self::SameNext => Operator::SameNext,
            Self::And(a, b) => Operator::And(convert(a)?, convert(b)?),
            Self::Next(a) => Operator::Next(convert(a)?),
            Self::Until(a, b) => Operator::Until(convert(a)?, convert(b)?),
            Self::Yesterday(a) => Operator::Yesterday(convert(a)?),
            Self::Since(a, b) => Operator::Since(convert(a)?, convert(b)?),
            Self::Count(a, k) => Operator::Count(convert(a)?, k),
            Self::Outside(a, k) => Operator::Outside(convert(a)?, k),
            Self::Order(order) => Operator::Order(match order {
                Order::Next(a) => Order::Next(convert(a)?),
                Order::Yesterday(a) => Order::Yesterday(convert(a)?),
                Order::Until(a, b) => Order::Until(convert(a)?, convert(b)?),
                Order::Since(a, b) => Order::Since(convert(a)?, convert(b)?),
                Order::Active(a, k) => Order::Active(convert(a)?, k),
            }),
        })
    }
}

/// The arena.
#[derive(Clone, Debug)]
pub struct Formulas(Interner<FormulaId, Operator>);

impl Default for Formulas {
    fn default() -> Self {
        let mut nodes = Interner::default();
        nodes.intern(Operator::True);
        Self(nodes)
    }
}

impl Formulas {
    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// The operator at the top of a formula, whatever its sign.
    pub fn operator(&self, formula: Formula) -> Operator {
        self.0[formula.id()]
    }

    /// Builds a formula, after the simplifications that the certificate format lists.
    pub fn build(&mut self, operator: Operator) -> Formula {
        use Operator::{And, Count, Next, Outside, Since, Until, Yesterday};
        const TRUE: Formula = Formula::TRUE;
        const FALSE: Formula = Formula::FALSE;
        match operator {
            And(a, b) if a > b => self.build(And(b, a)),
            And(a, b) if a == FALSE || a == !b => FALSE,
            And(a, b) if a == TRUE || a == b => b,
            Next(a) if !a.is_positive() => !self.build(Next(!a)),
            Next(TRUE) | Count(_, 0) | Outside(_, 0) | Operator::Order(Order::Active(_, 0)) => TRUE,
            Operator::Order(Order::Next(FALSE) | Order::Yesterday(FALSE) | Order::Active(FALSE, _)) => FALSE,
            Yesterday(FALSE) | Count(FALSE, _) | Outside(FALSE, _) => FALSE,
            Until(a, b) | Since(a, b) | Operator::Order(Order::Until(a, b) | Order::Since(a, b))
                if a == FALSE || a == b || b == TRUE || b == FALSE =>
            {
                b
            }
            Operator::True
            | Operator::Name(_)
            | Operator::SameNext
            | And(..)
            | Next(_)
            | Until(..)
            | Yesterday(_)
            | Since(..)
            | Count(..)
            | Outside(..)
            | Operator::Order(_) => Formula::new(self.0.intern(operator), true),
        }
    }

    /// Builds a formula about the order within a class.
    pub fn order(&mut self, order: Order) -> Formula {
        self.build(Operator::Order(order))
    }

    /// `a & b`.
    pub fn and(&mut self, a: Formula, b: Formula) -> Formula {
        self.build(Operator::And(a, b))
    }

    /// `a | b`.
    pub fn or(&mut self, a: Formula, b: Formula) -> Formula {
        !self.and(!a, !b)
    }

    /// `a <-> b`.
    pub fn iff(&mut self, a: Formula, b: Formula) -> Formula {
        let (forth, back) = (self.or(!a, b), self.or(a, !b));
        self.and(forth, back)
    }

    /// `X a`.
    pub fn next(&mut self, a: Formula) -> Formula {
        self.build(Operator::Next(a))
    }

    /// `G a`.
    pub fn always(&mut self, a: Formula) -> Formula {
        !self.build(Operator::Until(Formula::TRUE, !a))
    }

    /// The `a` of a formula `G a`.
    pub fn invariant(&self, formula: Formula) -> Option<Formula> {
        let Operator::Until(Formula::TRUE, violation) = self.operator(formula) else { return None };
        (!formula.is_positive()).then_some(!violation)
    }

    /// Splits conjunctions, and keeps each part once.
    pub fn conjuncts(&self, formulas: &[Formula]) -> Vec<Formula> {
        let (mut parts, mut seen) = (Vec::new(), Set::default());
        let mut open: Vec<Formula> = formulas.iter().rev().copied().collect();
        while let Some(formula) = open.pop() {
            if formula == Formula::TRUE || !seen.insert(formula) {
                continue;
            }
            if let (Operator::And(a, b), true) = (self.operator(formula), formula.is_positive()) {
                open.extend([b, a]);
            } else {
                parts.push(formula);
            }
        }
        parts
    }

    /// The nodes that the roots are built from, operands first.
    pub fn subformulas(&self, roots: &[Formula]) -> Vec<Formula> {
        let node = |formula: Formula| Formula::new(formula.id(), true);
        let (mut nodes, mut open) = (Vec::new(), BinaryHeap::from_iter(roots.iter().copied().map(node)));
        // Operands are less than their operator, so the copies of a node leave the heap together.
        while let Some(greatest) = open.pop() {
            if nodes.last() != Some(&greatest) {
                nodes.push(greatest);
                open.extend(self.operator(greatest).operands().map(node));
            }
        }
        nodes.reverse();
        nodes
    }

    /// Clauses that tie a node to its operands. Each holds at every position of every word.
    pub fn definition(&mut self, id: FormulaId) -> Vec<Vec<Formula>> {
        let this = Formula::new(id, true);
        // this <-> now | (keep & step)
        let unfolding = |keep: Formula, now: Formula, step: Formula| {
            vec![vec![this, !now], vec![this, !keep, !step], vec![!this, now, keep], vec![!this, now, step]]
        };
        match self.operator(this) {
            Operator::True => vec![vec![this]],
            Operator::And(a, b) => vec![vec![!this, a], vec![!this, b], vec![this, !a, !b]],
            Operator::Until(keep, now) => unfolding(keep, now, self.next(this)),
            Operator::Since(keep, now) => unfolding(keep, now, self.build(Operator::Yesterday(this))),
            Operator::Next(a) => {
                let Operator::Yesterday(now) = self.operator(a) else { return Vec::new() };
                vec![vec![!this, now], vec![this, !now]]
            }
            Operator::Count(counted, 1) => vec![vec![this, !counted]],
            Operator::Count(counted, _) => vec![vec![!this, self.build(Operator::Count(counted, 1))]],
            Operator::Name(_)
            | Operator::SameNext
            | Operator::Yesterday(_)
            | Operator::Outside(..)
            | Operator::Order(_) => Vec::new(),
        }
    }
}

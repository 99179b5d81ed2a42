//! The user's operators in terms of the core ones.
//!
//! Each operator that looks ahead or at other positions sees only those where `alive` holds. For infinite
//! words `alive` is `true`, and falls away. The tail of a finite word has values of its own, so an operator that
//! steps through a class needs no `alive`.

use crate::formula::{Formula, Formulas, NameId, Operator, Order};
use crate::syntax::{Connective, Infix, Prefix};

pub(super) struct Logic<'f> {
    pub formulas: &'f mut Formulas,
    pub alive: Formula,
    /// Whether the temporal operators step through the class.
    pub is_own: bool,
}

impl<'f> Logic<'f> {
    pub fn new(formulas: &'f mut Formulas, alive: Option<NameId>) -> Self {
        let alive = alive.map_or(Formula::TRUE, |name| formulas.build(Operator::Name(name)));
        Self { formulas, alive, is_own: false }
    }

    /// The same logic, under `own` or under `whole`.
    pub fn within(&mut self, is_own: bool) -> Logic<'_> {
        Logic { formulas: self.formulas, alive: self.alive, is_own }
    }

    pub fn name(&mut self, name: NameId) -> Formula {
        self.formulas.build(Operator::Name(name))
    }

    /// The conjunction, grouped to the left.
    pub fn all(&mut self, parts: impl IntoIterator<Item = Formula>) -> Formula {
        parts.into_iter().fold(Formula::TRUE, |all, part| self.formulas.and(all, part))
    }

    /// At each position, none of the names holds together with an earlier one, and one holds unless there are none.
    pub fn exactly_one(&mut self, names: impl Iterator<Item = NameId>) -> Formula {
        let (mut any, mut clash) = (Formula::FALSE, Formula::FALSE);
        for name in names {
            let name = self.name(name);
            let both = self.formulas.and(any, name);
            (any, clash) = (self.formulas.or(any, name), self.formulas.or(clash, both));
        }
        let one = self.formulas.and(any, !clash);
        if any == Formula::FALSE { Formula::TRUE } else { self.prefix(Prefix::Always, one) }
    }

    fn living(&mut self, a: Formula) -> Formula {
        self.formulas.and(self.alive, a)
    }

    fn until(&mut self, a: Formula, b: Formula) -> Formula {
        if self.is_own {
            return self.formulas.order(Order::Until(a, b));
        }
        let b = self.living(b);
        self.formulas.build(Operator::Until(a, b))
    }

    /// `active(a) >= k`.
    pub fn active(&mut self, a: Formula, k: u32) -> Formula {
        let a = self.living(a);
        self.formulas.order(Order::Active(a, k))
    }

    /// `count(a) >= k`.
    pub fn count(&mut self, a: Formula, k: u32) -> Formula {
        let a = self.living(a);
        self.formulas.build(Operator::Count(a, k))
    }

    /// `a` holds at `k` positions of other classes.
    pub fn outside(&mut self, a: Formula, k: u32) -> Formula {
        let a = self.living(a);
        self.formulas.build(Operator::Outside(a, k))
    }

    pub fn first(&mut self) -> Formula {
        self.prefix(Prefix::WeakYesterday, Formula::FALSE)
    }

    /// The formula holds at the first position of each class. A conjunct `own G a` says that `a` holds everywhere.
    pub fn each(&mut self, formula: Formula) -> Formula {
        let (first, mut rule) = (self.within(true).first(), Formula::TRUE);
        for part in self.formulas.conjuncts(&[formula]) {
            let here = if let (Operator::Order(Order::Until(Formula::TRUE, broken)), false) =
                (self.formulas.operator(part), part.is_positive())
            {
                !broken
            } else {
                self.formulas.or(!first, part)
            };
            rule = self.formulas.and(rule, here);
        }
        self.within(false).prefix(Prefix::Always, rule)
    }

    pub fn same_previous(&mut self) -> Formula {
        let same = self.formulas.build(Operator::SameNext);
        self.formulas.build(Operator::Yesterday(same))
    }

    /// `at_least(k)` for a `k` that is more than the number of `known` formulas that hold.
    pub fn exceeds(&mut self, known: &[Formula], mut at_least: impl FnMut(&mut Self, u32) -> Formula) -> Formula {
        // enough[j] is the answer if j of the formulas that were not yet looked at hold.
        let mut enough: Vec<Formula> = (1..=known.len() as u32 + 1).map(|k| at_least(self, k)).collect();
        for &formula in known {
            let mut consider = |pair: &[Formula]| {
                let without = self.formulas.and(!formula, pair[0]);
                self.formulas.or(without, pair[1])
            };
            enough = enough.windows(2).map(&mut consider).collect();
        }
        enough[0]
    }

    pub fn connective(&mut self, connective: Connective, a: Formula, b: Formula) -> Formula {
        match connective {
            Connective::And => self.formulas.and(a, b),
            Connective::Or => self.formulas.or(a, b),
            Connective::Implies => self.formulas.or(!a, b),
            Connective::Iff => self.formulas.iff(a, b),
        }
    }

    pub fn prefix(&mut self, prefix: Prefix, a: Formula) -> Formula {
        match prefix {
            Prefix::Not => !a,
            // Resolution has told the operators below these where to step.
            Prefix::Own | Prefix::Whole => a,
            Prefix::Next if self.is_own => self.formulas.order(Order::Next(a)),
            Prefix::Next => {
                let a = self.living(a);
                self.formulas.next(a)
            }
            Prefix::WeakNext => !self.prefix(Prefix::Next, !a),
            Prefix::NextSame | Prefix::NextDifferent => {
                let link = self.formulas.build(Operator::SameNext).signed(prefix == Prefix::NextSame);
                let next = self.within(false).prefix(Prefix::Next, a);
                self.formulas.and(link, next)
            }
            Prefix::Eventually => self.until(Formula::TRUE, a),
            Prefix::Always => !self.prefix(Prefix::Eventually, !a),
            Prefix::Yesterday if self.is_own => self.formulas.order(Order::Yesterday(a)),
            Prefix::Yesterday => self.formulas.build(Operator::Yesterday(a)),
            Prefix::WeakYesterday => !self.prefix(Prefix::Yesterday, !a),
            Prefix::Once => self.infix(Infix::Since, Formula::TRUE, a),
            Prefix::Historically => !self.prefix(Prefix::Once, !a),
            Prefix::Some => self.count(a, 1),
            Prefix::Another => self.exceeds(&[a], |logic, k| logic.count(a, k)),
            Prefix::Every => !self.count(!a, 1),
            Prefix::Elsewhere => self.outside(a, 1),
        }
    }

    pub fn infix(&mut self, infix: Infix, a: Formula, b: Formula) -> Formula {
        match infix {
            Infix::Connective(connective) => self.connective(connective, a, b),
            Infix::Xor => !self.formulas.iff(a, b),
            Infix::Until => self.until(a, b),
            Infix::Release => !self.until(!a, !b),
            Infix::StrongRelease => {
                let both = self.formulas.and(a, b);
                self.until(b, both)
            }
            Infix::WeakUntil => !self.infix(Infix::StrongRelease, !a, !b),
            Infix::Since if self.is_own => self.formulas.order(Order::Since(a, b)),
            Infix::Since => self.formulas.build(Operator::Since(a, b)),
            Infix::Triggered => !self.infix(Infix::Since, !a, !b),
        }
    }

    /// `F[1:3] a` is `X (a | X (a | X a))`, and `F[2:] a` is `X X F a`.
    pub fn bounded(&mut self, over: Prefix, step: Prefix, from: u32, to: Option<u32>, a: Formula) -> Formula {
        let join = if matches!(over, Prefix::Eventually | Prefix::Once) { Connective::Or } else { Connective::And };
        let mut formula = if to.is_some() { a } else { self.prefix(over, a) };
        for _ in from..to.unwrap_or(from) {
            let further = self.prefix(step, formula);
            formula = self.connective(join, a, further);
        }
        (0..from).fold(formula, |formula, _| self.prefix(step, formula))
    }
}

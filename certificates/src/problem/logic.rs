//! The user's operators in terms of the core ones.
//!
//! Each operator that looks ahead or at other positions sees only those where `alive` holds. For infinite
//! words `alive` is `true`, and falls away.

use crate::formula::{Formula, Formulas, Operator};
use crate::syntax::{Connective, Infix, Prefix};

pub(super) struct Logic {
    pub formulas: Formulas,
    pub alive: Formula,
}

impl Logic {
    fn living(&mut self, a: Formula) -> Formula {
        self.formulas.and(self.alive, a)
    }

    fn until(&mut self, a: Formula, b: Formula) -> Formula {
        let b = self.living(b);
        self.formulas.build(Operator::Until(a, b))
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

    pub fn same_next(&mut self) -> Formula {
        self.prefix(Prefix::NextSame, Formula::TRUE)
    }

    pub fn same_previous(&mut self) -> Formula {
        let same = self.formulas.build(Operator::SameNext);
        self.prefix(Prefix::Yesterday, same)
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
            Prefix::Next => {
                let a = self.living(a);
                self.formulas.next(a)
            }
            Prefix::WeakNext => !self.prefix(Prefix::Next, !a),
            Prefix::NextSame | Prefix::NextDifferent => {
                let link = self.formulas.build(Operator::SameNext).signed(prefix == Prefix::NextSame);
                let next = self.prefix(Prefix::Next, a);
                self.formulas.and(link, next)
            }
            Prefix::Eventually => self.until(Formula::TRUE, a),
            Prefix::Always => !self.prefix(Prefix::Eventually, !a),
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
            Infix::Until => self.until(a, b),
            Infix::Release => !self.until(!a, !b),
            Infix::StrongRelease => {
                let both = self.formulas.and(a, b);
                self.until(b, both)
            }
            Infix::WeakUntil => !self.infix(Infix::StrongRelease, !a, !b),
            Infix::Since => self.formulas.build(Operator::Since(a, b)),
            Infix::Triggered => !self.infix(Infix::Since, !a, !b),
        }
    }

    /// `G (trigger -> demand)`.
    pub fn whenever(&mut self, trigger: Formula, demand: Formula) -> Formula {
        let rule = self.formulas.or(!trigger, demand);
        self.prefix(Prefix::Always, rule)
    }
}

//! Formulas that every model satisfies, once each mark is put on its class.
//!
//! Mark i is on the class of the first position that has formula i and no earlier mark, if there is such a position.
//! On a marked class, order is plain temporal logic: `own X a` is `X (!m U (m & a))`.

use super::along::{NODE_WORK, along};
use crate::format::Lemma;
use crate::formula::{Formula, Formulas, NameId, Operator, Order};
use crate::index::{Index, Set};
use crate::limits::{Budget, Limit};
use crate::problem::Problem;

/// Builds the lemmas of one refutation.
pub struct Lemmas<'a> {
    formulas: &'a mut Formulas,
    /// The lemmas so far.
    pub required: Vec<Formula>,
    stated: Set<Formula>,
    alive: Formula,
    names: usize,
    marks: Vec<Formula>,
}

impl<'a> Lemmas<'a> {
    /// `formulas` extends the problem's arena. Each position of the tail of a finite word is a class of its own.
    pub fn new(problem: &Problem, formulas: &'a mut Formulas) -> Self {
        let alive = problem.alive.map_or(Formula::TRUE, |alive| formulas.build(Operator::Name(alive)));
        let (required, stated) = (Vec::new(), formulas.conjuncts(&problem.requirements()).into_iter().collect());
        let mut lemmas = Self { formulas, required, stated, alive, names: problem.names.len(), marks: Vec::new() };
        for neighbour in [Order::Next(Formula::TRUE), Order::Yesterday(Formula::TRUE)] {
            let neighbour = lemmas.formulas.order(neighbour);
            lemmas.rule([neighbour], alive);
        }
        lemmas
    }

    /// Requires that the conclusion holds wherever all the premises do.
    fn rule(&mut self, premises: impl IntoIterator<Item = Formula>, conclusion: Formula) {
        let broken = premises.into_iter().fold(!conclusion, |all, premise| self.formulas.and(all, premise));
        self.required.push(self.formulas.always(!broken));
    }

    /// `X (keep U goal)`, or `Y (keep S goal)`.
    fn beyond(&mut self, keep: Formula, goal: Formula, is_forward: bool) -> Formula {
        let found =
            self.formulas.build(if is_forward { Operator::Until(keep, goal) } else { Operator::Since(keep, goal) });
        self.formulas.build(if is_forward { Operator::Next(found) } else { Operator::Yesterday(found) })
    }

    /// Adds the next mark. `false` if the formula has a name that is not the problem's.
    pub fn focus(&mut self, at: Formula, budget: &mut Budget) -> Result<bool, Limit> {
        let parts = self.formulas.subformulas(&[at]);
        budget.spend(8 * parts.len() + 4 * NODE_WORK * (4 + self.marks.len()))?;
        let is_mark = |&part: &Formula| matches!(self.formulas.operator(part), Operator::Name(name) if name.index() >= self.names);
        if parts.iter().any(is_mark) {
            return Ok(false);
        }
        let mark = self.formulas.build(Operator::Name(NameId::new(self.names + self.marks.len())));
        let unmarked = self.unmarked();
        let is_free = self.formulas.and(unmarked, self.alive);
        let candidate = self.formulas.and(at, is_free);
        let earlier = self.beyond(Formula::TRUE, candidate, false);
        self.rule([candidate, !earlier], mark);
        self.rule([mark], is_free);
        self.marks.push(mark);
        Ok(true)
    }

    fn unmarked(&mut self) -> Formula {
        self.marks.iter().fold(Formula::TRUE, |none, &mark| self.formulas.and(none, !mark))
    }

    /// Adds a lemma. `false` if its parameters do not fit it.
    pub fn add(&mut self, lemma: Lemma<Formula>, budget: &mut Budget) -> Result<bool, Limit> {
        budget.spend(16 * NODE_WORK * (1 + self.marks.len()).saturating_pow(2))?;
        match lemma {
            Lemma::Shift(invariant) => return Ok(self.shift(invariant).is_some()),
            Lemma::Local(formula) => return Ok(self.local(formula).is_some()),
            Lemma::Exact(mark, formula) => return Ok(self.exact(mark, formula).is_some()),
            Lemma::Adjacent(formula) => return Ok(self.adjacent(formula).is_some()),
            Lemma::Along(count) => {
                let reading = along(self.formulas, count, budget)?;
                self.rule([count], reading);
            }
            Lemma::Place(a, threshold) => {
                budget.spend(32 * NODE_WORK * threshold as usize)?;
                self.place(a, threshold);
            }
            Lemma::Counted(a) => self.counted(a),
            Lemma::Taken(a) => self.taken(a),
            Lemma::Left(a, until) => return Ok(self.left(a, until).is_some()),
        }
        Ok(true)
    }

    fn shift(&mut self, invariant: Formula) -> Option<()> {
        let body = self.formulas.invariant(invariant).filter(|_| self.stated.contains(&invariant))?;
        for neighbour in [Order::Next(!body), Order::Yesterday(!body)] {
            let broken = self.formulas.order(neighbour);
            self.rule([], !broken);
        }
        Some(())
    }

    fn local(&mut self, formula: Formula) -> Option<()> {
        let (Operator::Order(order), true) = (self.formulas.operator(formula), formula.is_positive()) else {
            return None;
        };
        let somewhere = match order {
            Order::Next(a) | Order::Yesterday(a) => {
                let is_forward = matches!(order, Order::Next(_));
                let back = if is_forward { Order::Yesterday(Formula::TRUE) } else { Order::Next(Formula::TRUE) };
                let back = self.formulas.order(back);
                let neighbour = self.formulas.and(a, back);
                self.beyond(Formula::TRUE, neighbour, is_forward)
            }
            Order::Until(_, b) => self.formulas.build(Operator::Until(Formula::TRUE, b)),
            Order::Since(_, b) | Order::Active(b, _) => self.formulas.build(Operator::Since(Formula::TRUE, b)),
        };
        self.rule([formula], somewhere);
        Some(())
    }

    fn exact(&mut self, mark: u32, formula: Formula) -> Option<()> {
        let (&mark, Operator::Order(order)) = (self.marks.get(mark as usize)?, self.formulas.operator(formula)) else {
            return None;
        };
        let plain = match order {
            Order::Next(a) | Order::Yesterday(a) => {
                let goal = self.formulas.and(mark, a);
                self.beyond(!mark, goal, matches!(order, Order::Next(_)))
            }
            Order::Until(a, b) | Order::Since(a, b) => {
                let (keep, goal) = (self.formulas.or(!mark, a), self.formulas.and(mark, b));
                let is_forward = matches!(order, Order::Until(..));
                self.formulas.build(if is_forward { Operator::Until(keep, goal) } else { Operator::Since(keep, goal) })
            }
            Order::Active(..) => return None,
        };
        self.rule([mark, formula], plain.signed(formula.is_positive()));
        Some(())
    }

    fn adjacent(&mut self, formula: Formula) -> Option<()> {
        let same = self.formulas.build(Operator::SameNext);
        let Operator::Order(order) = self.formulas.operator(formula) else { return None };
        let (here, next) = match order {
            Order::Next(a) => (formula, a.signed(formula.is_positive())),
            Order::Yesterday(a) => (!a.signed(formula.is_positive()), !formula),
            Order::Until(..) | Order::Since(..) | Order::Active(..) => return None,
        };
        let later = self.formulas.next(next);
        self.rule([same, here], later);
        for mark in self.marks.clone() {
            let next = self.formulas.next(mark);
            self.rule([mark, next], same);
            self.rule([mark, same], next);
            self.rule([next, same], mark);
        }
        Some(())
    }

    /// A token lies on the place from a position with `a` to the next position of its class.
    fn place(&mut self, put: Formula, threshold: u32) {
        let take = self.formulas.order(Order::Yesterday(put));
        let now: Vec<Formula> =
            (0..=threshold as u64 + 1).map(|k| self.formulas.order(Order::Active(put, k as u32))).collect();
        let mut before: Vec<Formula> = now.iter().map(|&now| self.formulas.build(Operator::Yesterday(now))).collect();
        before[0] = Formula::TRUE;
        self.rule([take], before[1]);
        self.rule([put], now[1]);
        let (rises, falls) = (self.formulas.and(put, !take), self.formulas.and(take, !put));
        for k in 1..now.len() {
            self.rule([now[k]], now[k - 1]);
            self.rule([now[k]], before[k - 1]);
            self.rule([now[k], !rises], before[k]);
            self.rule([now[k - 1], falls], before[k]);
            self.rule([before[k]], now[k - 1]);
            self.rule([before[k], !falls], now[k]);
            self.rule([before[k - 1], rises], now[k]);
        }
    }

    fn counted(&mut self, a: Formula) {
        let unmarked = self.unmarked();
        let mut holders = vec![self.formulas.and(unmarked, a)];
        for &mark in &self.marks {
            let put = self.formulas.and(mark, a);
            holders.push(self.formulas.build(Operator::Since(!mark, put)));
        }
        // reached[k] says that k of the holders so far have a token.
        let mut reached: Vec<Formula> = (0..=holders.len()).map(|k| Formula::TRUE.signed(k == 0)).collect();
        for holder in holders {
            for k in (1..reached.len()).rev() {
                let with = self.formulas.and(reached[k - 1], holder);
                reached[k] = self.formulas.or(reached[k], with);
            }
        }
        for (k, reached) in (0..).zip(reached) {
            let active = self.formulas.order(Order::Active(a, k));
            self.rule([reached], active);
        }
    }

    /// Some class has `a` at its latest position, and `a` has come with `duty` so far.
    fn waits(&mut self, a: Formula, duty: Formula) -> [Formula; 2] {
        let exempt = self.formulas.and(a, !duty);
        [self.formulas.order(Order::Active(a, 1)), !self.formulas.build(Operator::Since(Formula::TRUE, exempt))]
    }

    /// On finite words it is enough to say that nothing waits at the end.
    fn taken(&mut self, a: Formula) {
        let [goes_on, take] = [Order::Next(Formula::TRUE), Order::Yesterday(a)].map(|order| self.formulas.order(order));
        let is_finite = self.alive != Formula::TRUE;
        let later = if is_finite { self.formulas.next(self.alive) } else { self.beyond(Formula::TRUE, take, true) };
        let waits = self.waits(a, goes_on);
        self.rule(waits, later);
    }

    fn left(&mut self, a: Formula, until: Formula) -> Option<()> {
        let (Operator::Order(Order::Until(_, goal)), true) = (self.formulas.operator(until), until.is_positive())
        else {
            return None;
        };
        let take = self.formulas.order(Order::Yesterday(a));
        let duty = self.formulas.and(!goal, until);
        let stays = self.formulas.and(a, duty);
        let leaves = self.formulas.and(take, !stays);
        let (waits, later) = (self.waits(a, duty), self.beyond(Formula::TRUE, leaves, true));
        self.rule(waits, later);
        Some(())
    }
}

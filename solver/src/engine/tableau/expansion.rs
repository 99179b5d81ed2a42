//! Finds one move of a node: decides just enough to justify the node's formulas, and collects the cube.
//!
//! A cube lists what a position *owes or lacks*: formulas for the next position, bounds on its class, its link,
//! postponed eventualities, adds that it gives to upper counters or withholds from lower ones, and what the next
//! position cannot claim of its yesterday. Whatever the cube leaves out is justified here. So a smaller cube is a
//! better one, every model follows some path of cubes, and every path of cubes describes a model.

use datalasso_certificates::formula::{Formula, Formulas, NameId, Operator};
use datalasso_certificates::index::{Index, range};

use super::bodies::Bodies;
use crate::engine::polarity::operands;
use crate::engine::sat::{Guide, Lit, Values};

/// What the expansion needs to know of each formula.
pub(super) struct Tables {
    /// For `a U b`, `X (a U b)`. For `a S b`, `Y (a S b)`. For `Y a`, `X Y a`.
    step: Vec<Formula>,
    /// An estimate of how much a cube grows if the formula, with its sign, has to be justified.
    cost: Vec<u32>,
    has_past: Vec<bool>,
    is_invariant: Vec<bool>,
    /// Whether every position justifies it anyway, so that no node needs to have it.
    is_everywhere: Vec<bool>,
}

impl Tables {
    pub fn new(formulas: &mut Formulas, invariants: &[Formula]) -> Self {
        let mut step = Vec::new();
        while step.len() < formulas.size() {
            let node = Formula::from(Lit::new(step.len(), true));
            step.push(match formulas.operator(node) {
                Operator::Until(..) | Operator::Yesterday(_) => formulas.next(node),
                Operator::Since(..) => formulas.build(Operator::Yesterday(node)),
                Operator::True
                | Operator::Name(_)
                | Operator::SameNext
                | Operator::And(..)
                | Operator::Next(_)
                | Operator::Count(..)
                | Operator::Outside(..)
                | Operator::Order(_) => node,
            });
        }
        let (mut cost, mut has_past) = (Vec::<u32>::new(), Vec::new());
        for formula in range::<Formula>(2 * formulas.size()) {
            let parts = operands(formulas, formula).map(|operand| cost[operand.index()]);
            let (all, least) = (parts.clone().fold(0, u32::saturating_add), parts.min().unwrap_or(0));
            let operator = formulas.operator(formula);
            cost.push(match operator {
                Operator::True | Operator::Name(_) | Operator::Yesterday(_) => 0,
                Operator::And(..) | Operator::Since(..) if !formula.is_positive() => least,
                Operator::And(..) | Operator::Since(..) => all,
                Operator::Next(_) | Operator::Until(..) => all.saturating_add(2),
                Operator::SameNext | Operator::Count(..) | Operator::Outside(..) | Operator::Order(_) => 3,
            });
            let is_past = matches!(operator, Operator::Yesterday(_) | Operator::Since(..));
            // What is counted is tracked for its counter or its marking, not for the count.
            let is_counting = matches!(operator, Operator::Count(..) | Operator::Outside(..));
            has_past.push(is_past || (!is_counting && operator.operands().any(|operand| has_past[operand.index()])));
        }
        let mut is_invariant = vec![false; cost.len()];
        invariants.iter().for_each(|invariant| is_invariant[invariant.index()] = true);
        let mut is_everywhere = is_invariant.clone();
        let bodies: Vec<Formula> = invariants.iter().filter_map(|&invariant| formulas.invariant(invariant)).collect();
        formulas.conjuncts(&bodies).into_iter().for_each(|part| is_everywhere[part.index()] = true);
        Self { step, cost, has_past, is_invariant, is_everywhere }
    }

    /// Those of the formulas that speak of the past.
    pub fn with_past<'a>(&self, formulas: impl Iterator<Item = &'a Formula>) -> Vec<Formula> {
        formulas.copied().filter(|formula| self.has_past[formula.index()]).collect()
    }

    /// See the field. The sign carries over.
    pub fn step(&self, formula: Formula) -> Formula {
        self.step[formula.id().index()].signed(formula.is_positive())
    }
}

/// A set of formulas that is emptied in constant time.
#[derive(Default)]
struct Marks {
    stamps: Vec<u32>,
    now: u32,
}

impl Marks {
    fn reset(&mut self, size: usize) {
        self.stamps.resize(size, 0);
        self.now += 1;
    }

    fn contains(&self, formula: Formula) -> bool {
        self.stamps[formula.index()] == self.now
    }

    fn insert(&mut self, formula: Formula) -> bool {
        std::mem::replace(&mut self.stamps[formula.index()], self.now) != self.now
    }
}

/// What an expansion has found, and the room that it works in.
#[derive(Default)]
pub(super) struct Findings {
    pub cube: Vec<Formula>,
    /// The node for the next position.
    pub target: Vec<Formula>,
    /// The names that must hold.
    pub names: Vec<NameId>,
    /// The better adds that hold, and the negations of the others. The latter are not yet in the cube.
    pub adds: [Vec<Formula>; 2],
    /// Formulas that must be justified.
    owed: Vec<Formula>,
    /// Pairs of which one must be justified. They wait until nothing is owed, when more is known.
    choices: Vec<(Formula, Formula)>,
    /// Eventualities, which are fulfilled now if they can be.
    eventualities: Vec<Formula>,
    /// Pairs of a formula to justify if it holds, and what the cube says if it does not.
    options: Vec<(Formula, Formula)>,
    /// How many of the bodies' triggered rules and names have been dealt with.
    rules_done: usize,
    names_done: usize,
    justified: Marks,
    tracked: Marks,
    work: usize,
}

pub(super) struct Expansion<'a> {
    pub formulas: &'a Formulas,
    pub tables: &'a Tables,
    pub bodies: &'a Bodies,
    /// The node's formulas and the guard.
    pub premises: &'a [Formula],
    /// For each counter, the formula that lets a letter have the better add.
    pub better_adds: &'a [Formula],
    /// The formulas that speak of the past, and that any position may have to justify.
    pub always_tracked: &'a [Formula],
    pub found: &'a mut Findings,
}

impl Expansion<'_> {
    /// Takes a formula that is true one step apart.
    fn justify(&mut self, formula: Formula) {
        let (is_positive, found) = (formula.is_positive(), &mut *self.found);
        let step = self.tables.step(formula);
        match self.formulas.operator(formula) {
            // What yesterday cannot offer is denied by the node, and an `Outside` is tied down by its marking.
            Operator::True | Operator::Yesterday(_) | Operator::Outside(..) | Operator::Order(_) => {}
            Operator::Name(name) => found.names.extend(is_positive.then_some(name)),
            Operator::SameNext | Operator::Count(..) => found.cube.push(formula),
            Operator::And(a, b) if is_positive => found.owed.extend([b, a]),
            Operator::And(a, b) => found.choices.push((!a, !b)),
            Operator::Until(..) if is_positive => found.eventualities.push(formula),
            Operator::Since(keep, now) if is_positive => found.choices.extend([(now, keep), (now, step)]),
            Operator::Until(keep, now) | Operator::Since(keep, now) => {
                found.owed.push(!now);
                found.choices.push((!keep, step));
            }
            Operator::Next(later) => {
                let later = later.signed(is_positive);
                if let Operator::Yesterday(now) = self.formulas.operator(later) {
                    found.owed.push(now.signed(is_positive));
                } else if !self.tables.is_everywhere[later.index()] {
                    found.cube.push(formula);
                    found.target.push(later);
                    self.track(later);
                }
            }
        }
    }

    /// Makes sure that the next node knows which of the formula's claims about yesterday it cannot have.
    fn track(&mut self, formula: Formula) {
        let mut open = Vec::from_iter(self.tables.has_past[formula.index()].then_some(formula));
        while let Some(formula) = open.pop() {
            self.found.work += 1;
            if self.tables.has_past[formula.index()] && self.found.tracked.insert(formula) {
                open.extend(operands(self.formulas, formula));
                if let Operator::Yesterday(now) = self.formulas.operator(formula) {
                    self.found.options.push((now.signed(formula.is_positive()), !self.tables.step(formula)));
                } else if let Operator::Since(..) = self.formulas.operator(formula) {
                    open.push(self.tables.step(formula));
                }
            }
        }
    }

    /// The better one of two formulas, of which one is owed.
    fn choose(&self, a: Formula, b: Formula, values: &Values) -> Formula {
        let rank = |formula: Formula| {
            let cost = if self.found.justified.contains(formula) {
                0
            } else {
                1 + u64::from(self.tables.cost[formula.index()])
            };
            (values.is_false(formula), cost, values.is_open(formula))
        };
        if rank(b) < rank(a) { b } else { a }
    }

    fn fulfil(&mut self, eventuality: Formula, values: &Values) {
        let Operator::Until(keep, goal) = self.formulas.operator(eventuality) else { return };
        if values.is_false(goal) {
            self.found.cube.extend([eventuality, !goal]);
            self.found.owed.extend([self.tables.step(eventuality), keep]);
        } else {
            self.found.owed.push(goal);
        }
    }

    /// The next rule whose trigger is not false.
    fn next_rule(&mut self, values: &Values) -> Option<[Formula; 2]> {
        let rest = &self.bodies.triggered[self.found.rules_done..];
        let skipped = rest.iter().take_while(|rule| values.is_true(rule[0])).count();
        self.found.rules_done += skipped;
        self.found.work += skipped / 4;
        rest.get(skipped).copied()
    }

    /// The next better add that is not false.
    fn next_add(&mut self, values: &Values) -> Option<Formula> {
        let Findings { adds: [met, lacks], work, .. } = &mut *self.found;
        let (known, mut rest) = (lacks.len(), self.better_adds.iter().rev().skip(met.len() + lacks.len()));
        lacks.extend(rest.clone().map(|&better| !better).take_while(|&lack| values.is_true(lack)));
        *work += (lacks.len() - known) / 4;
        rest.nth(lacks.len() - known).copied().inspect(|&better| met.push(better))
    }

    /// The next name of a propositional body that has no value. Notes the true ones before it.
    fn next_name(&mut self, values: &Values) -> Option<Formula> {
        let known = self.found.names_done;
        for &formula in self.bodies.names[known..].iter().take_while(|&&name| !values.is_open(name)) {
            self.found.names_done += 1;
            if values.is_true(formula) && self.found.justified.insert(formula) {
                self.justify(formula);
            }
        }
        self.found.work += (self.found.names_done - known) / 4;
        self.bodies.names.get(self.found.names_done).copied()
    }

    /// Records that the better case of an option does not hold.
    fn forgo(&mut self, lack: Formula) {
        self.found.cube.push(lack);
        if let Operator::Next(later) = self.formulas.operator(lack)
            && let Operator::Yesterday(_) = self.formulas.operator(later)
        {
            self.found.target.push(later.signed(lack.is_positive()));
        }
    }
}

impl Guide for Expansion<'_> {
    const PATIENCE: usize = 40;

    fn restart(&mut self) -> usize {
        let found = &mut *self.found;
        [&mut found.justified, &mut found.tracked].into_iter().for_each(|marks| marks.reset(self.tables.cost.len()));
        [&mut found.cube, &mut found.target, &mut found.owed, &mut found.eventualities]
            .into_iter()
            .for_each(Vec::clear);
        found.names.clear();
        found.choices.clear();
        found.owed.extend(self.bodies.others.iter().chain(self.premises));
        (found.rules_done, found.names_done) = (0, 0);
        found.options.clear();
        found.adds.iter_mut().for_each(Vec::clear);
        self.always_tracked.iter().for_each(|&formula| self.track(formula));
        std::mem::take(&mut self.found.work)
    }

    fn decide(&mut self, values: &Values) -> Option<Lit> {
        loop {
            self.found.work += 2;
            if let Some(&formula) = self.found.owed.last() {
                if values.is_open(formula) {
                    return Some(formula.into());
                }
                self.found.owed.pop();
                if !self.tables.is_invariant[formula.index()] && self.found.justified.insert(formula) {
                    self.justify(formula);
                }
            } else if let Some(eventuality) = self.found.eventualities.pop() {
                self.fulfil(eventuality, values);
            } else if let Some((a, b)) = self.found.choices.pop() {
                let better = self.choose(a, b, values);
                self.found.owed.push(better);
            } else if let Some([escape, body]) = self.next_rule(values) {
                if values.is_open(escape) {
                    return Some(escape.into());
                }
                self.found.rules_done += 1;
                self.found.owed.push(body);
            } else if let Some((better, lack)) = self.found.options.pop() {
                if values.is_false(better) { self.forgo(lack) } else { self.found.owed.push(better) }
            } else if let Some(better) = self.next_add(values) {
                self.found.owed.push(better);
            } else {
                return self.next_name(values).map(|name| (!name).into());
            }
        }
    }
}

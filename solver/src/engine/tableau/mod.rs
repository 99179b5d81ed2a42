//! The tableau of the formulas, built on demand together with the proof that it leaves no model out.
//!
//! One solver knows the definitions of all subformulas at one position. The moves of a node are its solutions:
//! each one found is blocked, and the final refutation is the node's cover.

mod axioms;
mod bodies;
mod expansion;
mod explore;
mod export;
mod goals;
mod product;
mod successors;

use std::cell::OnceCell;

pub(crate) use axioms::Relaxation;
use bodies::Bodies;
use datalasso_certificates::format::{StepId, TrapId};
use datalasso_certificates::formula::{Formula, Formulas, NameId, Operator};
use datalasso_certificates::graph::{CounterId, Move, TableauNode};
use datalasso_certificates::index::{Index, Interner, Map, Set, push};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;
use expansion::{Expansion, Findings, Tables};
pub(super) use explore::{Explorer, Progress};
use goals::Goals;
pub(crate) use product::Product;
pub(crate) use successors::Successor;

use super::monitor::Monitor;
use super::sat::{Cdcl, Lit, Log, Outcome, Why};
use super::variables::selector;

datalasso_certificates::indices! {
    /// A node under a guard, with the moves found for it so far.
    CoverId;
}

/// See `TableauRule`.
#[derive(Clone, Copy, Debug)]
enum Rule {
    Definition,
    Invariant,
    Shift(StepId),
    Move(TableauNode),
    Trap(TrapId, usize),
}

/// A move, with what a witness needs to make it.
struct Found {
    step: StepId,
    target: TableauNode,
    postponed: Vec<Formula>,
    names: Vec<NameId>,
    /// What a product has read off its cube.
    read: OnceCell<Box<Move>>,
}

struct Cover {
    node: TableauNode,
    guard: Formula,
    /// Holds where none of the moves found is possible.
    stuck: Formula,
    moves: Vec<Found>,
    /// Once the moves are all there, the step that shows it.
    proof: Option<StepId>,
}

/// Nodes that can only postpone `until` for ever, with the steps that cover them.
struct Trap {
    until: Option<Formula>,
    members: Vec<(TableauNode, StepId)>,
}

pub(crate) struct Tableau<'a> {
    formulas: Formulas,
    goals: Goals,
    tables: Tables,
    bodies: Bodies,
    better_adds: Vec<Formula>,
    always_tracked: Vec<Formula>,
    solver: Cdcl<Rule>,
    /// For each node of the arena, whether the solver has its definition.
    is_defined: Vec<bool>,
    /// How many definitions the solver may still take for guards before it is replaced by a lean one.
    room_for_guards: isize,
    findings: Findings,
    nodes: Interner<TableauNode, Vec<Formula>>,
    covers: Vec<Cover>,
    cover_of: Map<(TableauNode, Formula), CoverId>,
    traps: Vec<Trap>,
    /// The nodes that hold nowhere, with the steps that say so.
    dead: Map<TableauNode, StepId>,
    monitor: &'a Monitor,
}

impl<'a> Tableau<'a> {
    pub fn new(problem: &Problem, required: &[Formula], relaxation: Relaxation, monitor: &'a Monitor) -> Self {
        Self::of(Goals::new(problem, required, &[], relaxation), monitor)
    }

    /// A tableau in which each cube justifies each `preferred` formula, or else has its negation.
    pub fn preferring(problem: &Problem, preferred: &[Formula], monitor: &'a Monitor) -> Self {
        Self::of(Goals::new(problem, &problem.requirements(), preferred, Relaxation::Exact), monitor)
    }

    fn of((goals, mut formulas): (Goals, Formulas), monitor: &'a Monitor) -> Self {
        let tables = Tables::new(&mut formulas, &goals.invariants);
        let bodies: Vec<Formula> =
            goals.invariants.iter().filter_map(|&invariant| formulas.invariant(invariant)).collect();
        let better_adds = goals.better_adds();
        let always_tracked = tables.with_past(bodies.iter().chain(&better_adds).chain(&goals.guard_past));
        let bodies = Bodies::new(&formulas, &bodies);
        let mut tableau = Self {
            formulas,
            goals,
            tables,
            bodies,
            better_adds,
            always_tracked,
            solver: Cdcl::new(Some(Log::default())),
            is_defined: Vec::new(),
            room_for_guards: 0,
            findings: Findings::default(),
            nodes: Interner::default(),
            covers: Vec::new(),
            cover_of: Map::default(),
            traps: Vec::new(),
            dead: Map::default(),
            monitor,
        };
        tableau.load();
        let start = tableau.start();
        tableau.nodes.intern(start);
        tableau
    }

    pub fn has_data(&self) -> bool {
        self.goals.has_data
    }

    /// The formula that a counter counts.
    pub fn counted(&self, counter: CounterId) -> Formula {
        self.goals.reader.counters()[counter].0
    }

    /// The required formulas, and that there is no yesterday. A required `Y a` is not justified, only refuted.
    fn start(&self) -> Vec<Formula> {
        let yesterdays =
            self.goals.polarity.iter().chain(self.goals.guard_past.iter().copied()).filter_map(|formula| {
                let operator = self.formulas.operator(formula);
                let yesterday = if let Operator::Since(..) = operator { self.tables.step(formula) } else { formula };
                (formula.is_positive() && matches!(self.formulas.operator(yesterday), Operator::Yesterday(_)))
                    .then_some(!yesterday)
            });
        let mut start: Vec<Formula> = self.goals.initial.iter().copied().chain(yesterdays).collect();
        start.sort_unstable();
        start.dedup();
        start
    }

    /// Gives a new solver the definitions and the invariants.
    fn load(&mut self) {
        self.solver = Cdcl::new(Some(std::mem::take(&mut self.solver.log)));
        self.is_defined.clear();
        let roots = self.goals.polarity.iter().chain(self.goals.guard_past.iter().copied()).chain([Formula::TRUE]);
        self.room_for_guards = 0;
        self.define(roots.collect());
        self.room_for_guards = 2000 - 2 * self.room_for_guards;
        for invariant in self.goals.invariants.clone() {
            let step = self.solver.add(vec![invariant.into()], Rule::Invariant);
            self.shift(step);
        }
    }

    /// Gives the solver the definitions of these formulas and of all that they mention.
    fn define(&mut self, mut open: Vec<Formula>) {
        while let Some(formula) = open.pop() {
            self.is_defined.resize(self.formulas.size(), false);
            if std::mem::replace(&mut self.is_defined[formula.id().index()], true) {
                continue;
            }
            self.room_for_guards -= 1;
            open.extend(self.formulas.operator(formula).operands());
            if let Operator::Yesterday(_) = self.formulas.operator(formula) {
                open.push(self.tables.step(formula));
            }
            for clause in self.formulas.definition(formula.id()) {
                open.extend(&clause[1..]);
                self.solver.add(clause.into_iter().map(Lit::from).collect(), Rule::Definition);
            }
        }
        self.solver.grow(self.formulas.size());
    }

    /// Says of the next position what a step says of this one.
    fn shift(&mut self, step: StepId) {
        let clause = self.solver.log.clause(step).to_vec();
        let shifted = clause.into_iter().map(|lit| self.formulas.next(lit.into()).into()).collect();
        self.solver.add(shifted, Rule::Shift(step));
    }

    fn cover(&mut self, node: TableauNode, guard: Formula) -> CoverId {
        *self.cover_of.entry((node, guard)).or_insert_with(|| {
            let stuck = selector(&mut self.formulas, self.covers.len());
            self.solver.grow(self.formulas.size());
            push(&mut self.covers, Cover { node, guard, stuck, moves: Vec::new(), proof: None })
        })
    }

    /// Finds one more move, or else completes the cover. Returns whether it found one.
    fn expand(&mut self, id: CoverId, budget: &mut Budget) -> Result<bool, Limit> {
        let Cover { node, guard, stuck, .. } = self.covers[id.index()];
        let premises: Vec<Formula> = self.nodes[node].iter().copied().chain([guard]).collect();
        // With `stuck` first, the last query of a cover fails before the premises have reached every formula.
        let assumptions: Vec<Lit> = [&stuck].into_iter().chain(&premises).map(|&formula| formula.into()).collect();
        let mut expansion = Expansion {
            formulas: &self.formulas,
            tables: &self.tables,
            bodies: &self.bodies,
            premises: &premises,
            better_adds: &self.better_adds,
            always_tracked: &self.always_tracked,
            found: &mut self.findings,
        };
        if let Outcome::Refuted(proof) = self.solver.solve(&assumptions, &mut expansion, budget)? {
            self.complete(id, proof, budget)?;
            return Ok(false);
        }
        let Findings { cube, target, names, adds: [met, lacks], .. } = &mut self.findings;
        self.goals.add_lacks(&self.formulas, [met, lacks], cube);
        for formulas in [&mut *cube, &mut *target] {
            formulas.sort_unstable();
            formulas.dedup();
        }
        budget.spend(100 + 16 * cube.len())?;
        let target = self.nodes.find(target).unwrap_or_else(|| self.nodes.intern(target.clone()));
        let is_postponed = |&&formula: &&Formula| matches!(self.formulas.operator(formula), Operator::Until(_, goal) if formula.is_positive() && cube.binary_search(&!goal).is_ok());
        let postponed = cube.iter().filter(is_postponed).copied().collect();
        let blocking = [stuck].iter().chain(&*cube).map(|&formula| Lit::from(!formula)).collect();
        let step = self.solver.add(blocking, Rule::Move(target));
        self.covers[id.index()].moves.push(Found {
            step,
            target,
            postponed,
            names: names.clone(),
            read: OnceCell::new(),
        });
        self.monitor.nodes.raise_to(self.nodes.len());
        Ok(true)
    }

    /// Keeps only the moves that the proof uses, and of two whose cubes are nested, the smaller.
    fn complete(&mut self, id: CoverId, proof: StepId, budget: &mut Budget) -> Result<(), Limit> {
        let cover = &mut self.covers[id.index()];
        let (log, blocked) = (&mut self.solver.log, Lit::from(!cover.stuck));
        // Blocking makes sure that no cube contains an earlier one. A summary rules out most other pairs at once.
        let summary = |step| {
            log.clause(step).iter().fold(0u128, |bits, lit| bits | 1 << (Formula::from(*lit).index() * 37 % 127))
        };
        let summaries: Vec<u128> = cover.moves.iter().map(|found| summary(found.step)).collect();
        for (place, larger) in cover.moves.iter().enumerate() {
            let is_within = |smaller: &Found| {
                let mut rest = log.clause(larger.step).iter();
                log.clause(smaller.step).iter().all(|lit| rest.any(|other| other == lit))
            };
            let mut later =
                (place + 1..summaries.len()).rev().filter(|&other| summaries[other] & !summaries[place] == 0);
            budget.spend((summaries.len() - place) / 2)?;
            if let Some(smaller) = later.find(|&other| is_within(&cover.moves[other])) {
                log.justify(larger.step, Why::Rup(vec![cover.moves[smaller].step]));
            }
        }
        let (mut used, mut open) = (Set::default(), vec![proof]);
        while let Some(step) = open.pop() {
            if log.clause(step).contains(&blocked)
                && used.insert(step)
                && let Why::Rup(hints) = log.why(step)
            {
                open.extend(hints);
            }
        }
        cover.moves.retain(|found| used.contains(&found.step) && matches!(log.why(found.step), Why::Rule(_)));
        cover.proof = Some(proof);
        self.solver.retire(cover.stuck.into());
        Ok(())
    }

    /// Finds all moves of a cover.
    fn exhaust(&mut self, id: CoverId, budget: &mut Budget) -> Result<(), Limit> {
        if self.room_for_guards < 0 {
            self.load();
        }
        self.define(vec![self.covers[id.index()].guard]);
        while self.expand(id, budget)? {}
        Ok(())
    }
}

//! IC3 (Bradley), in the form of property-directed reachability (Eén, Mishchenko and Brayton).
//!
//! Frame k is a set of clauses that holds at the first k + 1 positions. A bad state in the last frame is *blocked*:
//! either it has a predecessor in the frame before, which is blocked first, or a small part of it has none, and the
//! negation of that part is a new clause. When two frames are equal, they are an inductive invariant.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use datalasso_certificates::format::StepId;
use datalasso_certificates::limits::{Budget, Limit};

use super::system::System;
use crate::engine::sat::{InOrder, Lit, Outcome};

/// A sorted conjunction of latches and their negations.
pub(super) type Cube = Vec<Lit>;

pub(super) enum Verdict {
    /// No reachable state is in one of these cubes. That is inductive, and rules out the target.
    Unreachable(Vec<Cube>),
    Reachable,
}

pub(super) struct Ic3 {
    pub system: System,
    /// Frame 0 is the first position. Each other frame also has the clauses of the later ones.
    frames: Vec<Frame>,
    /// For each variable that is a latch, the one for the next position.
    next: Vec<Lit>,
    /// For each variable, how many blocked cubes have had it.
    activity: Vec<u32>,
    variables: usize,
    /// Selectors of single queries. They are switched off before the next one, since that undoes the solution.
    spent_selectors: Vec<Lit>,
    invariant: Option<Vec<Cube>>,
}

struct Frame {
    selector: Lit,
    blocked: Vec<Cube>,
}

impl Ic3 {
    pub fn new(system: System) -> Self {
        let variables = system.encoding.formulas.size();
        let mut next = vec![Lit::new(0, true); variables];
        system.encoding.latches.iter().for_each(|&[now, later]| next[Lit::from(now).variable()] = later.into());
        let mut ic3 = Self {
            system,
            frames: Vec::new(),
            next,
            activity: vec![0; variables],
            variables,
            spent_selectors: Vec::new(),
            invariant: None,
        };
        ic3.add_frame();
        ic3.add_frame();
        ic3.add_clause(ic3.frames[0].selector, &[ic3.system.has_started.into()]);
        ic3
    }

    /// It may be called again after a limit.
    pub fn run(&mut self, budget: &mut Budget) -> Result<Verdict, Limit> {
        let bad = Lit::from(self.system.after_bad[self.system.after_bad.len() - 1]);
        loop {
            if let Some(cubes) = &self.invariant {
                return Ok(Verdict::Unreachable(cubes.clone()));
            }
            while self.is_satisfiable(self.frames.len() - 1, &[bad], budget)? {
                if !self.block(self.state(), budget)? {
                    return Ok(Verdict::Reachable);
                }
            }
            self.add_frame();
            self.propagate(budget)?;
        }
    }

    /// Blocks a state in the last frame. Returns whether that can be done.
    fn block(&mut self, state: Cube, budget: &mut Budget) -> Result<bool, Limit> {
        let (last, is_first) = (self.frames.len() - 1, Lit::from(!self.system.has_started));
        let mut obligations = BinaryHeap::from([(Reverse(last), 0, state)]);
        while let Some((Reverse(level), depth, state)) = obligations.pop() {
            if state.contains(&is_first) {
                return Ok(false);
            }
            let blocked = self.frames[level..].iter().flat_map(|frame| &frame.blocked);
            budget.spend(4 * blocked.clone().count())?;
            if blocked.into_iter().any(|cube| is_part_of(cube, &state)) {
                continue;
            }
            let Some(core) = self.inductive_part(&state, level, budget)? else {
                obligations.push((Reverse(level - 1), depth + 1, self.state()));
                obligations.push((Reverse(level), depth, state));
                continue;
            };
            let (mut cube, mut level) = (self.generalize(core, level, budget)?, level);
            while level < last
                && let Some(part) = self.inductive_part(&cube, level + 1, budget)?
            {
                (cube, level) = (part, level + 1);
            }
            cube.iter().for_each(|lit| self.activity[lit.variable()] += 1);
            self.add_blocked(cube, level, budget)?;
            obligations.extend((level < last).then_some((Reverse(level + 1), depth, state)));
        }
        Ok(true)
    }

    /// Drops each literal that the cube can do without, the rarest first.
    fn generalize(&mut self, mut cube: Cube, level: usize, budget: &mut Budget) -> Result<Cube, Limit> {
        let mut order = cube.clone();
        order.sort_by_key(|lit| self.activity[lit.variable()]);
        for lit in order {
            let rest: Cube = cube.iter().copied().filter(|&other| other != lit).collect();
            if rest.len() < cube.len()
                && !self.meets_start(&rest, budget)?
                && let Some(part) = self.inductive_part(&rest, level, budget)?
            {
                cube = part;
            }
        }
        Ok(cube)
    }

    /// For a cube without an initial state: a part of it that has none either, and that the frame before `level`
    /// cannot enter from outside. If there is none, [`Self::state`] is a predecessor.
    fn inductive_part(&mut self, cube: &[Lit], level: usize, budget: &mut Budget) -> Result<Option<Cube>, Limit> {
        let is_outside = self.fresh();
        self.add_clause(is_outside, cube);
        let mut order = cube.to_vec();
        order.sort_by_key(|lit| Reverse(self.activity[lit.variable()]));
        let assumed: Vec<Lit> =
            [is_outside].into_iter().chain(order.into_iter().map(|lit| self.shifted(lit))).collect();
        let outcome = self.is_satisfiable(level - 1, &assumed, budget);
        let core = self.system.encoding.solver.core();
        self.spent_selectors.push(is_outside);
        if outcome? {
            return Ok(None);
        }
        let mut part: Cube = cube.iter().copied().filter(|&lit| core.contains(&self.shifted(lit))).collect();
        if part.len() < cube.len() && self.meets_start(&part, budget)? {
            let has_started = Lit::from(self.system.has_started);
            part = if cube.contains(&has_started) { [part, vec![has_started]].concat() } else { cube.to_vec() };
            part.sort_unstable();
        }
        Ok(Some(part))
    }

    /// Moves each clause to the next frame if it holds there, until a frame is left without one of its own.
    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        for level in 1..self.frames.len() - 1 {
            for cube in self.frames[level].blocked.clone() {
                let shifted: Vec<Lit> = cube.iter().map(|&lit| self.shifted(lit)).collect();
                if self.frames[level].blocked.contains(&cube) && !self.is_satisfiable(level, &shifted, budget)? {
                    self.add_blocked(cube, level + 1, budget)?;
                }
            }
            if self.frames[level].blocked.is_empty() {
                self.invariant = Some(self.frames[level..].iter().flat_map(|frame| frame.blocked.clone()).collect());
                break;
            }
        }
        Ok(())
    }

    fn add_blocked(&mut self, cube: Cube, level: usize, budget: &mut Budget) -> Result<(), Limit> {
        budget.spend(self.frames[..=level].iter().map(|frame| 4 * frame.blocked.len()).sum())?;
        self.frames[..=level].iter_mut().for_each(|frame| frame.blocked.retain(|other| !is_part_of(&cube, other)));
        self.add_clause(self.frames[level].selector, &cube);
        self.frames[level].blocked.push(cube);
        Ok(())
    }

    fn meets_start(&mut self, cube: &[Lit], budget: &mut Budget) -> Result<bool, Limit> {
        Ok(!cube.contains(&self.system.has_started.into()) && self.is_satisfiable(0, cube, budget)?)
    }

    /// Whether a position in this frame can make the literals true.
    fn is_satisfiable(&mut self, level: usize, lits: &[Lit], budget: &mut Budget) -> Result<bool, Limit> {
        let earlier = level.checked_sub(1).map(|earlier| !self.frames[earlier].selector);
        let assumed: Vec<Lit> = earlier.into_iter().chain([self.frames[level].selector]).chain(lits.to_vec()).collect();
        let encoding = &mut self.system.encoding;
        self.spent_selectors.drain(..).for_each(|selector| encoding.solver.retire(selector));
        let mut guide = InOrder::<20> { preferred: &encoding.preferred, next: 0 };
        budget.spend(100 + 4 * assumed.len())?;
        Ok(encoding.solver.solve(&assumed, &mut guide, budget)? == Outcome::Satisfied)
    }

    /// The latches in the last solution.
    fn state(&self) -> Cube {
        let encoding = &self.system.encoding;
        let mut state: Cube = encoding
            .latches
            .iter()
            .map(|&[latch, _]| latch.signed(encoding.solver.values.is_true(latch)).into())
            .collect();
        state.sort_unstable();
        state
    }

    fn shifted(&self, lit: Lit) -> Lit {
        self.next[lit.variable()].signed(lit.is_positive())
    }

    fn add_frame(&mut self) {
        let selector = self.fresh();
        if let Some(last) = self.frames.last() {
            self.add_clause(last.selector, &[!selector]);
        }
        self.frames.push(Frame { selector, blocked: Vec::new() });
    }

    /// Where the selector holds, the cube does not.
    fn add_clause(&mut self, selector: Lit, cube: &[Lit]) {
        self.system.encoding.solver.attach(cube.iter().chain([&selector]).map(|&lit| !lit).collect(), StepId(0));
    }

    fn fresh(&mut self) -> Lit {
        self.variables += 1;
        self.system.encoding.solver.grow(self.variables);
        Lit::new(self.variables - 1, true)
    }
}

fn is_part_of(part: &[Lit], whole: &[Lit]) -> bool {
    part.iter().all(|lit| whole.binary_search(lit).is_ok())
}

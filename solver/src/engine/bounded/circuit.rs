//! A Boolean circuit with constraints on it, and its clauses.

use datalasso_certificates::format::StepId;
use datalasso_certificates::formula::{Formula, Formulas, NameId, Operator};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};

use crate::engine::sat::{Cdcl, InOrder, Lit, Outcome};

/// The output of a gate, or its negation. The formula arena serves as a store of gates, with names as inputs.
pub(super) type Wire = Formula;

#[derive(Default)]
pub(super) struct Circuit {
    gates: Formulas,
    /// The inputs, with the values that make for a plain witness.
    preferred: Vec<Lit>,
    clauses: Vec<Vec<Wire>>,
}

impl Circuit {
    pub fn size(&self) -> usize {
        self.gates.size() + self.clauses.len()
    }

    pub fn input(&mut self, preferred: bool) -> Wire {
        let wire = self.gates.build(Operator::Name(NameId::new(self.preferred.len())));
        self.preferred.push(wire.signed(preferred).into());
        wire
    }

    pub fn and(&mut self, a: Wire, b: Wire) -> Wire {
        self.gates.and(a, b)
    }

    pub fn or(&mut self, a: Wire, b: Wire) -> Wire {
        self.gates.or(a, b)
    }

    pub fn any(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        wires.into_iter().fold(Wire::FALSE, |any, wire| self.or(any, wire))
    }

    /// The conjunctions of two lists, place by place.
    pub fn both(&mut self, a: &[Wire], b: &[Wire]) -> Vec<Wire> {
        a.iter().zip(b).map(|(&a, &b)| self.and(a, b)).collect()
    }

    pub fn at_least(&mut self, k: usize, wires: &[Wire]) -> Wire {
        if k > wires.len() {
            return Wire::FALSE;
        }
        let mut reached = vec![Wire::FALSE; k + 1];
        reached[0] = Wire::TRUE;
        for &wire in wires {
            for j in (1..=k).rev() {
                let now = self.and(reached[j - 1], wire);
                reached[j] = self.or(reached[j], now);
            }
        }
        reached[k]
    }

    /// Requires one of the wires to be true.
    pub fn require(&mut self, clause: impl Into<Vec<Wire>>) {
        self.clauses.push(clause.into());
    }

    /// Inputs of which exactly one is true, by preference an early one.
    pub fn one_of(&mut self, count: usize) -> Vec<Wire> {
        let inputs: Vec<Wire> = (0..count).map(|_| self.input(true)).collect();
        let mut earlier = Wire::FALSE;
        for &input in &inputs {
            self.require([!earlier, !input]);
            earlier = self.or(earlier, input);
        }
        self.require(inputs.clone());
        inputs
    }

    /// The value whose selector is true, where exactly one is. The result is only right when it is false, or only
    /// when it is true, or both, as `signs` asks.
    pub fn select(&mut self, selectors: &[Wire], values: &[Wire], signs: [bool; 2]) -> Wire {
        let values = &values[..selectors.len()];
        if values.iter().all(|&value| value == values[0]) {
            return values[0];
        }
        let result = self.input(!signs[1]);
        for (&selector, &value) in selectors.iter().zip(values) {
            for sign in [false, true].into_iter().filter(|&sign| signs[usize::from(sign)]) {
                self.require([!selector, !result.signed(sign), value.signed(sign)]);
            }
        }
        result
    }

    /// Turns the constraints into clauses.
    pub fn into_query(mut self, budget: &mut Budget) -> Result<Query, Limit> {
        let mut solver = Cdcl::<()>::new(None);
        solver.grow(self.gates.size());
        let mut uses = vec![0u8; self.gates.size()];
        let operands =
            (0..self.gates.size()).flat_map(|gate| self.gates.operator(Lit::new(gate, true).into()).operands());
        for wire in operands.chain(self.clauses.iter().flatten().copied()) {
            uses[wire.id().index()] = uses[wire.id().index()].saturating_add(1);
        }
        // A gate with one use melts into that use. Others get a variable, defined in the directions that are used.
        let conjunction =
            |wire: Wire| if let Operator::And(a, b) = self.gates.operator(wire) { Some((a, b)) } else { None };
        let conjuncts = |mut open: Vec<Wire>| {
            let mut parts = Vec::new();
            while let Some(wire) = open.pop() {
                match conjunction(wire).filter(|_| wire.is_positive() && uses[wire.id().index()] == 1) {
                    Some((a, b)) => open.extend([a, b]),
                    None => parts.push(wire),
                }
            }
            parts
        };
        let mut is_defined = vec![false; 2 * self.gates.size()];
        // Each entry says that its head implies one of the wires of its body.
        let mut open: Vec<(Wire, Vec<Wire>)> = self.clauses.into_iter().map(|body| (Wire::TRUE, body)).collect();
        solver.attach(vec![Wire::TRUE.into()], StepId(0));
        while let Some((head, body)) = open.pop() {
            let denied = conjuncts(body.into_iter().map(|wire| !wire).collect());
            for wire in denied.iter().map(|&wire| !wire) {
                let Some((a, b)) = conjunction(wire).filter(|_| !is_defined[wire.index()]) else { continue };
                is_defined[wire.index()] = true;
                self.preferred.push(wire.into());
                if wire.is_positive() {
                    open.extend(conjuncts(vec![a, b]).into_iter().map(|part| (wire, vec![part])));
                } else {
                    open.push((wire, vec![!a, !b]));
                }
            }
            budget.spend(16 + 8 * denied.len())?;
            let premises = denied.into_iter().chain([head]).filter(|&wire| wire != Wire::TRUE);
            solver.attach(premises.map(|wire| Lit::from(!wire)).collect(), StepId(0));
        }
        Ok(Query { solver, preferred: self.preferred })
    }
}

/// A circuit in a solver, which keeps what it has learnt from one call to the next.
pub(crate) struct Query {
    pub solver: Cdcl<()>,
    preferred: Vec<Lit>,
}

impl Query {
    /// Whether the constraints can be met while these inputs are true.
    pub fn solve(&mut self, assumed: &[Lit], budget: &mut Budget) -> Result<bool, Limit> {
        let mut guide = InOrder::<0> { preferred: &self.preferred, next: 0 };
        Ok(self.solver.solve(assumed, &mut guide, budget)? == Outcome::Satisfied)
    }
}

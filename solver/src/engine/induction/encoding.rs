//! The clauses that hold at every position, as a relation between one position and the next.

use datalasso_certificates::format::TableauRule;
use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::index::Index;

use crate::engine::sat::{Cdcl, Lit, Log, Why};

pub(super) struct Encoding {
    pub formulas: Formulas,
    pub solver: Cdcl<TableauRule>,
    /// The negation of each variable, which is how a query decides them.
    pub preferred: Vec<Lit>,
    /// The state variables: each formula `f` but a conjunction for which there is a variable `X f`, with that one.
    pub latches: Vec<[Formula; 2]>,
    is_defined: Vec<bool>,
}

impl Encoding {
    pub fn new(formulas: Formulas, invariants: &[Formula], log: Option<Log<TableauRule>>) -> Self {
        let solver = Cdcl::new(log);
        let mut encoding =
            Self { formulas, solver, preferred: Vec::new(), latches: Vec::new(), is_defined: Vec::new() };
        encoding.define([invariants, &[Formula::TRUE]].concat());
        for &invariant in invariants {
            encoding.solver.add(vec![invariant.into()], TableauRule::Invariant);
        }
        encoding
    }

    /// Adds the definitions of these formulas and of all that they mention. `X` passes through a conjunction.
    pub fn define(&mut self, mut open: Vec<Formula>) {
        let lits = |clause: &[Formula]| clause.iter().copied().map(Lit::from).collect();
        while let Some(formula) = open.pop() {
            self.is_defined.resize(self.formulas.size(), false);
            if std::mem::replace(&mut self.is_defined[formula.id().index()], true) {
                continue;
            }
            let (node, operator) = (Formula::new(formula.id(), true), self.formulas.operator(formula));
            self.preferred.push((!node).into());
            open.extend(operator.operands());
            for clause in self.formulas.definition(node.id()) {
                open.extend(&clause[1..]);
                self.solver.add(lits(&clause), TableauRule::Definition);
            }
            match operator {
                Operator::Yesterday(_) => open.push(self.formulas.next(node)),
                Operator::Next(later) if matches!(self.formulas.operator(later), Operator::And(..)) => {
                    for clause in self.formulas.definition(later.id()) {
                        let step = self.solver.log.add(lits(&clause), Why::Rule(TableauRule::Definition));
                        let shifted: Vec<Formula> = clause.into_iter().map(|part| self.formulas.next(part)).collect();
                        self.solver.add(lits(&shifted), TableauRule::Shift(step));
                        open.extend(shifted);
                    }
                }
                Operator::Next(later) => self.latches.push([later, node]),
                _ => {}
            }
        }
        self.solver.grow(self.formulas.size());
    }
}

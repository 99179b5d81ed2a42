//! A lasso of fixed length as a circuit.
//!
//! Each position has one owner of its value. An owner is a constant, or a family that takes a new value in each
//! round of the loop and has a role for each of its positions.

use datalasso_certificates::format::{Member, Value, Witness};
use datalasso_certificates::formula::{Formula, NameId, Operator};
use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Automaton, Condition, Problem, TransitionId};

use super::circuit::{Circuit, Wire};
use crate::engine::polarity::Polarity;
use crate::engine::sat::Values;
use crate::engine::witness::Columns;

/// No circuit has more gates than this.
const LARGEST_CIRCUIT: usize = 3_000_000;

/// The inputs that describe a lasso.
pub(super) struct Lasso {
    /// For each position, whether the loop starts there.
    starts: Vec<Wire>,
    in_loop: Vec<Wire>,
    /// For each position, which owner it has.
    owners: Vec<Vec<Wire>>,
    is_family: Vec<Wire>,
    /// For each position, which transition reads it.
    transitions: Vec<Vec<Wire>>,
    names: Vec<(NameId, Vec<Wire>)>,
    /// For each formula, whether it holds at the first position. The caller requires or assumes these.
    pub holds: Vec<Wire>,
}

impl Lasso {
    /// `None` if the circuit would be too large.
    pub fn encode(
        problem: &Problem,
        formulas: &[Formula],
        length: usize,
        budget: &mut Budget,
    ) -> Result<Option<(Self, Circuit)>, Limit> {
        let guards = problem.automaton.transitions.iter().map(|transition| transition.guard);
        let polarity = Polarity::of(&problem.formulas, formulas.iter().copied().chain(guards));
        budget.spend(2 * problem.formulas.size() + problem.automaton.transitions.len())?;
        let mut circuit = Circuit::default();
        let owner_count = if polarity.has_data(&problem.formulas) { length.min(5 + length / 4) } else { 1 };
        if length * (owner_count + problem.automaton.transitions.len()) * 4 > LARGEST_CIRCUIT {
            return Ok(None);
        }
        let mut lasso = Self::new(&mut circuit, length, owner_count, polarity.has_data(&problem.formulas));
        let mut columns = Map::<_, Vec<Wire>>::default();
        let column = |columns: &Map<_, Vec<Wire>>, formula: Formula| -> Vec<Wire> {
            columns[&formula.id()].iter().map(|wire| wire.signed(formula.is_positive())).collect()
        };
        for formula in polarity.iter().filter(|&formula| formula.is_positive() || !polarity.contains(!formula)) {
            let (node, size) = (Formula::new(formula.id(), true), circuit.size());
            let operator = problem.formulas.operator(node);
            let operands: Vec<Vec<Wire>> = operator.operands().map(|operand| column(&columns, operand)).collect();
            let signs = [!node, node].map(|formula| polarity.contains(formula));
            columns.insert(node.id(), lasso.column(&mut circuit, operator, &operands, signs));
            budget.spend(length + 12 * (circuit.size() - size))?;
            if circuit.size() + length * columns.len() / 4 > LARGEST_CIRCUIT {
                return Ok(None);
            }
        }
        lasso.holds = formulas.iter().map(|&formula| column(&columns, formula)[0]).collect();
        if problem.automaton.is_given {
            let guards: Vec<_> =
                problem.automaton.transitions.iter().map(|step| column(&columns, step.guard)).collect();
            budget.spend(48 * length * guards.len())?;
            lasso.run(&mut circuit, &problem.automaton, &guards);
        }
        Ok(Some((lasso, circuit)))
    }

    fn new(circuit: &mut Circuit, length: usize, owner_count: usize, has_data: bool) -> Self {
        let starts = circuit.one_of(length);
        let in_loop: Vec<Wire> = starts
            .iter()
            .scan(Wire::FALSE, |any, &start| {
                *any = circuit.or(*any, start);
                Some(*any)
            })
            .collect();
        let is_family: Vec<Wire> =
            (0..owner_count).map(|_| if has_data { circuit.input(false) } else { Wire::FALSE }).collect();
        // Owners are numbered in the order in which they first appear.
        let (mut owners, mut has_appeared) = (Vec::new(), vec![Wire::FALSE; owner_count]);
        for (position, &in_loop) in in_loop.iter().enumerate() {
            let mut choice = circuit.one_of(owner_count.min(position + 1));
            choice.resize(owner_count, Wire::FALSE);
            for owner in (0..owner_count).rev() {
                circuit.require([!choice[owner], !is_family[owner], in_loop]);
                circuit.require([
                    !choice[owner],
                    owner.checked_sub(1).map_or(Wire::TRUE, |earlier| has_appeared[earlier]),
                ]);
                has_appeared[owner] = circuit.or(has_appeared[owner], choice[owner]);
            }
            owners.push(choice);
        }
        Self { starts, in_loop, owners, is_family, transitions: Vec::new(), names: Vec::new(), holds: Vec::new() }
    }

    /// The truth of an operator at each position. It need only be right when it has one of the `signs`.
    fn column(
        &mut self,
        circuit: &mut Circuit,
        operator: Operator,
        operands: &[Vec<Wire>],
        signs: [bool; 2],
    ) -> Vec<Wire> {
        let length = self.starts.len();
        match operator {
            Operator::True => vec![Wire::TRUE; length],
            Operator::Name(name) => {
                let column: Vec<Wire> = (0..length).map(|_| circuit.input(false)).collect();
                self.names.push((name, column.clone()));
                column
            }
            Operator::SameNext => self.same_next(circuit, signs),
            Operator::And(..) => circuit.both(&operands[0], &operands[1]),
            Operator::Next(_) => [&operands[0][1..], &[circuit.select(&self.starts, &operands[0], signs)]].concat(),
            Operator::Until(..) => self.until(circuit, &operands[0], &operands[1], signs),
            Operator::Yesterday(_) => self.yesterday(circuit, &operands[0], signs),
            Operator::Since(..) => {
                let step = |earlier: &mut Wire, (&keep, &now)| {
                    let kept = circuit.and(keep, *earlier);
                    *earlier = circuit.or(now, kept);
                    Some(*earlier)
                };
                let column: Vec<Wire> = operands[0].iter().zip(&operands[1]).scan(Wire::FALSE, step).collect();
                self.yesterday(circuit, &column, signs);
                column
            }
            Operator::Count(_, k) => self.count(circuit, &operands[0], k, true, signs),
            Operator::Outside(_, k) => self.count(circuit, &operands[0], k, false, signs),
            Operator::Order(_) => unreachable!("order is abstracted before this search"),
        }
    }

    fn same_next(&self, circuit: &mut Circuit, signs: [bool; 2]) -> Vec<Wire> {
        let constant_at_start = |owner: usize| {
            let at_start = circuit.select(&self.starts, &self.positions_of(owner), signs);
            circuit.and(at_start, !self.is_family[owner])
        };
        let after_last: Vec<Wire> = (0..self.is_family.len()).map(constant_at_start).collect();
        let next = self.owners[1..].iter().chain([&after_last]);
        self.owners.iter().zip(next).map(|(here, next)| circuit.select(here, next, signs)).collect()
    }

    fn until(&self, circuit: &mut Circuit, keep: &[Wire], goal: &[Wire], signs: [bool; 2]) -> Vec<Wire> {
        let after_last = circuit.input(false);
        let (mut column, mut later) = (goal.to_vec(), after_last);
        for position in (0..goal.len()).rev() {
            let kept = circuit.and(keep[position], later);
            later = circuit.or(goal[position], kept);
            column[position] = later;
            for sign in [false, true].into_iter().filter(|&sign| signs[usize::from(sign)]) {
                circuit.require([!self.starts[position], !after_last.signed(sign), later.signed(sign)]);
            }
        }
        if signs[1] {
            let fulfilments = circuit.both(&self.in_loop, goal);
            circuit.require([&[!after_last], &fulfilments[..]].concat());
        }
        column
    }

    /// What the loop's first position relies on of the position before must also hold of the last one.
    fn yesterday(&self, circuit: &mut Circuit, operand: &[Wire], signs: [bool; 2]) -> Vec<Wire> {
        let (last, earlier) = operand.split_last().expect("a lasso has a position");
        let column = [&[Wire::FALSE], earlier].concat();
        for (&start, &before) in self.starts.iter().zip(&column) {
            for sign in [false, true].into_iter().filter(|&sign| signs[usize::from(sign)]) {
                circuit.require([!start, !before.signed(sign), last.signed(sign)]);
            }
        }
        column
    }

    /// Whether `k` counted positions are inside the class of each position, or outside it.
    fn count(&self, circuit: &mut Circuit, counted: &[Wire], k: u32, is_inside: bool, signs: [bool; 2]) -> Vec<Wire> {
        let recurring = circuit.both(counted, &self.in_loop);
        let is_reached = |owner: usize| {
            let side: Vec<Wire> = self.positions_of(owner).into_iter().map(|own| own.signed(is_inside)).collect();
            let members = circuit.both(&side, counted);
            // Where one position is enough, it need not recur. Leaving that case out lets nested counts propagate.
            let repeated = if k > 1 { circuit.both(&side, &recurring) } else { Vec::new() };
            let (enough, repeated) = (circuit.at_least(k as usize, &members), circuit.any(repeated));
            // The other rounds of a family are other classes.
            let other_rounds = if is_inside { Wire::FALSE } else { circuit.any(recurring.iter().copied()) };
            let endless =
                [circuit.and(!self.is_family[owner], repeated), circuit.and(self.is_family[owner], other_rounds)];
            circuit.any([enough, endless[0], endless[1]])
        };
        let of_owner: Vec<Wire> = (0..self.is_family.len()).map(is_reached).collect();
        self.owners.iter().map(|choice| circuit.select(choice, &of_owner, signs)).collect()
    }

    fn positions_of(&self, owner: usize) -> Vec<Wire> {
        self.owners.iter().map(|choice| choice[owner]).collect()
    }

    /// Requires an accepting run. `guards` has a column for each transition.
    fn run(&mut self, circuit: &mut Circuit, automaton: &Automaton, guards: &[Vec<Wire>]) {
        self.transitions = self.starts.iter().map(|_| circuit.one_of(guards.len())).collect();
        let mut states = vec![vec![Wire::FALSE; automaton.states.len()]; self.starts.len() + 1];
        automaton.initial.iter().for_each(|state| states[0][state.index()] = Wire::TRUE);
        for (position, choice) in self.transitions.iter().enumerate() {
            for (step, &taken) in automaton.transitions.iter().zip(choice) {
                let entered = &mut states[position + 1][step.target.index()];
                *entered = circuit.or(*entered, taken);
            }
        }
        for (position, choice) in self.transitions.iter().enumerate() {
            for ((step, &taken), guard) in automaton.transitions.iter().zip(choice).zip(guards) {
                circuit.require([!taken, guard[position]]);
                circuit.require([!taken, states[position][step.source.index()]]);
                circuit.require([!taken, !self.starts[position], states[self.starts.len()][step.source.index()]]);
            }
        }
        let repeated = |id: usize| {
            let taken: Vec<Wire> = self.transitions.iter().map(|choice| choice[id]).collect();
            let in_loop = circuit.both(&taken, &self.in_loop);
            circuit.any(in_loop)
        };
        let repeated: Vec<Wire> = (0..guards.len()).map(repeated).collect();
        let mut parts: Vec<Wire> = Vec::new();
        for &part in &automaton.acceptance {
            let mut recurs = |mark, is_marked| {
                let steps = automaton.transitions.iter().zip(&repeated);
                circuit.any(
                    steps
                        .filter(|(step, _)| automaton.marks[step.marks].contains(&mark) == is_marked)
                        .map(|(_, &wire)| wire),
                )
            };
            parts.push(match part {
                Condition::Constant(value) => Wire::TRUE.signed(value),
                Condition::Inf(mark, is_marked) => recurs(mark, is_marked),
                Condition::Fin(mark, is_marked) => !recurs(mark, is_marked),
                Condition::And(a, b) => circuit.and(parts[a.index()], parts[b.index()]),
                Condition::Or(a, b) => circuit.or(parts[a.index()], parts[b.index()]),
            });
        }
        circuit.require([parts[parts.len() - 1]]);
    }

    pub fn decode(&self, problem: &Problem, values: &Values) -> Witness {
        let chosen =
            |choice: &[Wire]| choice.iter().position(|&wire| values.is_true(wire)).expect("one of them is true");
        let (mut columns, mut roles) = (Columns::new(problem), vec![0; self.is_family.len()]);
        for (position, choice) in self.owners.iter().enumerate() {
            let owner = chosen(choice);
            let value = if values.is_true(self.is_family[owner]) {
                roles[owner] += 1;
                Value::Member(Member { family: owner as u32, role: roles[owner] - 1, start: 0, stride: 1 })
            } else {
                Value::Constant(owner as u32)
            };
            let names = self.names.iter().filter(|(_, column)| values.is_true(column[position])).map(|&(name, _)| name);
            let transition = self.transitions.get(position).map_or(0, |choice| chosen(choice));
            columns.push(&names.collect::<Vec<_>>(), TransitionId::new(transition), value);
        }
        columns.finish(chosen(&self.starts))
    }
}

//! Finds the truth of the states where guards ask for states. The verifier checks the guess, so it is not trusted.
//!
//! Running the automata again and again settles a guard that asks for the state of another automaton. But if two ask
//! for each other, as `Y @lock.free` and `Y @door.shut` may, each run settles only one more row. Then the states, and
//! the formulas about their past, are worked out together in one pass over the rows.

use datalasso_certificates::formula::{Formula, FormulaId, NameId, Operator, Order};
use datalasso_certificates::index::{Index, Map, Set};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Description, StateId};
use datalasso_verifier::log::{Evaluation, LOWER, Runs, Truth, UPPER};

/// Runs before the first pass over the rows, which costs far more than a run.
const PLAIN_RUNS: usize = 3;
/// Tries beyond one for each automaton: in all, and again within a row.
const SPARE_TRIES: usize = 8;

/// `None` if no solution was found.
pub fn runs(evaluation: &mut Evaluation, budget: &mut Budget) -> Result<Option<Runs>, Limit> {
    for tries in 1..=evaluation.problem.automata.len() + SPARE_TRIES {
        if let Some(runs) = evaluation.run_automata(budget)? {
            return Ok(Some(runs));
        }
        if tries >= PLAIN_RUNS {
            pass(evaluation, budget)?;
        }
    }
    Ok(None)
}

/// Replaces the states by a better guess. What a formula says about their future stays as the last guess has it.
fn pass(evaluation: &mut Evaluation, budget: &mut Budget) -> Result<(), Limit> {
    let (problem, word) = (evaluation.problem, evaluation.word);
    if !evaluation.is_ongoing {
        evaluation.states.values_mut().for_each(|[lower, upper]| lower.clone_from(upper));
    }
    let guards = Vec::from_iter(problem.automata.iter().flat_map(|it| &it.transitions).map(|step| step.guard));
    let nodes = problem.formulas.subformulas(&guards);
    let truths = nodes.iter().map(|node| node.id()).zip(evaluation.truths(&nodes, budget)?).collect();
    let (mut open, mut seen) = (Vec::new(), Set::default());
    for (node, operator) in nodes.into_iter().map(|node| (node.id(), problem.formulas.operator(node))) {
        let is_state = matches!(operator, Operator::Name(name) if evaluation.states.contains_key(&name));
        if is_state || operator.operands().any(|operand| seen.contains(&operand.id())) {
            seen.insert(node);
            open.push(Open { node, operator, active: [0; 2], next_active: [0; 2] });
        }
    }
    let states = std::mem::take(&mut evaluation.states);
    let mut pass = Pass { truths, states, place: 0, previous: [None; 2] };
    // For each automaton, and each class or the whole word, both bounds of the states that its runs are in.
    let mut subsets = vec![Map::<u32, [Vec<StateId>; 2]>::default(); problem.automata.len()];
    for &place in &word.places {
        pass.place = place as usize;
        pass.previous[1] = (!word.classes.first.get(pass.place)).then(|| pass.place - 1);
        // Where guards wait for each other within a row, a complete log gets the solution in which they all move.
        for [lower, upper] in pass.states.values_mut() {
            lower.put(place as usize, !evaluation.is_ongoing);
            upper.put(place as usize, true);
        }
        let key = |automaton: &Description| if automaton.is_each { word.values[place as usize] } else { 0 };
        let mut entered: Vec<[Vec<StateId>; 2]> = Vec::new();
        for _ in 0..problem.automata.len() + SPARE_TRIES {
            budget.spend(open.len() + guards.len() + pass.states.len())?;
            open.iter_mut().for_each(|open| pass.update(open));
            let step = |(automaton, sets): (&Description, &Map<_, _>)| pass.step(automaton, sets.get(&key(automaton)));
            let again = problem.automata.iter().zip(&subsets).map(step).collect();
            if std::mem::replace(&mut entered, again) == entered {
                break;
            }
        }
        for ((automaton, sets), entered) in problem.automata.iter().zip(&mut subsets).zip(entered) {
            sets.insert(key(automaton), entered);
        }
        open.iter_mut().for_each(|open| open.active = open.next_active);
        pass.previous[0] = Some(pass.place);
    }
    evaluation.states = pass.states;
    Ok(())
}

/// A subformula of a guard that depends on a state.
struct Open {
    node: FormulaId,
    operator: Operator,
    /// For `active`, both bounds of its count before this row, and after it.
    active: [u32; 2],
    next_active: [u32; 2],
}

struct Pass {
    truths: Map<FormulaId, Truth>,
    states: Map<NameId, Truth>,
    place: usize,
    /// The place of the row before, and of the row before in this class.
    previous: [Option<usize>; 2],
}

impl Pass {
    fn holds(&self, formula: Formula, bound: usize, place: usize) -> bool {
        let truth = &self.truths[&formula.id()];
        if formula.is_positive() { truth[bound].get(place) } else { !truth[1 - bound].get(place) }
    }

    fn update(&mut self, open: &mut Open) {
        for bound in [LOWER, UPPER] {
            let (this, now) = (Formula::new(open.node, true), |a| self.holds(a, bound, self.place));
            let before = |a, is_own| self.previous[usize::from(is_own)].is_some_and(|at| self.holds(a, bound, at));
            let bit = match open.operator {
                Operator::Name(name) => self.states[&name][bound].get(self.place),
                Operator::And(a, b) => now(a) && now(b),
                Operator::Yesterday(a) => before(a, false),
                Operator::Since(a, b) => now(b) || now(a) && before(this, false),
                Operator::Order(Order::Yesterday(a)) => before(a, true),
                Operator::Order(Order::Since(a, b)) => now(b) || now(a) && before(this, true),
                Operator::Order(Order::Active(a, k)) => {
                    open.next_active[bound] = open.active[bound] + u32::from(now(a)) - u32::from(before(a, true));
                    open.next_active[bound] >= k
                }
                Operator::True | Operator::SameNext | Operator::Next(_) | Operator::Until(..) => return,
                Operator::Count(..) | Operator::Outside(..) | Operator::Order(Order::Next(_) | Order::Until(..)) => {
                    return;
                }
            };
            self.truths.entry(open.node).and_modify(|truth| truth[bound].put(self.place, bit));
        }
    }

    /// The states that the runs enter at this row.
    fn step(&mut self, automaton: &Description, from: Option<&[Vec<StateId>; 2]>) -> [Vec<StateId>; 2] {
        [LOWER, UPPER].map(|bound| {
            let from = from.map_or(&automaton.initial, |sets| &sets[bound]);
            let steps = automaton.transitions.iter().filter(|step| from.contains(&step.source));
            let taken = steps.filter(|step| self.holds(step.guard, bound, self.place));
            let mut entered = Vec::from_iter(taken.map(|step| step.target));
            entered.sort_unstable();
            entered.dedup();
            for (number, state) in automaton.states.iter().enumerate() {
                let truth = state.entered.and_then(|name| self.states.get_mut(&name));
                truth.into_iter().for_each(|it| it[bound].put(self.place, entered.contains(&StateId::new(number))));
            }
            entered
        })
    }
}

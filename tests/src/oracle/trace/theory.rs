//! What a problem asks of a trace.

use super::kleene::Kleene;
use super::links::{Ending, Trace};
use super::window::Window;
use super::{run, temporal};
use crate::tree::{Named, Problem, Statement};

/// The windows that are tried in turn: the rounds in a period, and the periods. Values that take turns at one place
/// of the loop make truth repeat only after several rounds.
const WINDOWS: [(usize, usize); 4] = [(1, 2), (2, 5), (12, 4), (60, 3)];
/// Some operators take quadratic time, so no window grows by more positions.
const WIDEST: usize = 4000;

/// A problem without its abbreviations. Its claims in the file are left out.
pub struct Theory {
    pub(super) problem: Problem,
    /// The automaton without a name is among them.
    pub(super) automata: Vec<Named>,
    /// The demands to which values cannot matter, and the others.
    demands: [Vec<Demand>; 2],
}

enum Demand {
    Accepts(Named),
    Holds(Statement),
    Fails(Statement),
}

impl Demand {
    fn mentions_data(&self) -> bool {
        match self {
            Self::Accepts(named) => {
                named.is_each || named.automaton.transitions.iter().any(|step| step.guard.mentions_data())
            }
            Self::Holds(statement) | Self::Fails(statement) => statement.mentions_data(),
        }
    }

    fn truth(&self, window: &Window) -> Kleene {
        match self {
            Self::Accepts(named) => run::accepts(named, window),
            Self::Holds(statement) => temporal::holds(statement, window),
            Self::Fails(statement) => !temporal::holds(statement, window),
        }
    }
}

impl Theory {
    pub fn new(problem: &Problem) -> Self {
        let problem = problem.expanded();
        let unnamed = problem.automaton.clone();
        let unnamed = unnamed.map(|automaton| Named { number: 0, is_each: false, automaton, ignored: None });
        let automata: Vec<Named> = unnamed.into_iter().chain(problem.named.clone()).collect();
        let statements = problem.statements.iter().cloned().map(Demand::Holds);
        let demands = automata.iter().cloned().map(Demand::Accepts).chain(problem.claim.clone().map(Demand::Fails));
        let (with_data, without) = demands.chain(statements).partition(Demand::mentions_data);
        Self { problem, automata, demands: [without, with_data] }
    }

    /// Whether the trace, with its states as the runs, is a model. On a finite word the answer is never unknown.
    pub fn truth(&self, trace: &Trace) -> Kleene {
        let labels = &self.problem.labels;
        let mut labels_at = trace.events.iter().map(|at| labels.iter().filter(|&&a| at.names.contains(a)).count());
        let has_form = (labels.is_empty() || labels_at.all(|count| count == 1))
            && (trace.ending == Ending::Open || (trace.ending == Ending::Finite) == self.problem.finite);
        if has_form {
            self.truth_without_data(&trace.without_values()) & self.truth_of_data(trace)
        } else {
            Kleene::False
        }
    }

    pub(super) fn truth_without_data(&self, trace: &Trace) -> Kleene {
        truth(&self.demands[0], trace)
    }

    pub(super) fn truth_of_data(&self, trace: &Trace) -> Kleene {
        truth(&self.demands[1], trace)
    }
}

fn truth(demands: &[Demand], trace: &Trace) -> Kleene {
    if demands.is_empty() {
        return Kleene::True;
    }
    let round = if let Ending::Repeats(round) = trace.ending { round } else { 0 };
    let narrow = Window::new(trace, WINDOWS[0].0, WINDOWS[0].1);
    Kleene::all(demands.iter().map(|demand| {
        let settled = |window: &Window| Some(demand.truth(window)).filter(|_| !window.take_void());
        let mut wider = WINDOWS[1..].iter().filter(|(multiple, periods)| round * multiple * periods <= WIDEST);
        settled(&narrow)
            .or_else(|| wider.find_map(|&(multiple, periods)| settled(&Window::new(trace, multiple, periods))))
            .unwrap_or(Kleene::Unknown)
    }))
}

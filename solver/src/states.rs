//! The states that the automata enter along a witness.

use datalasso_certificates::format;
use datalasso_certificates::index::{Index, Map, Set};
use datalasso_certificates::problem::{Description, Problem, StateId};

/// A state of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State<'a> {
    /// What tells it from the automaton's other states: its number in HOA, and otherwise its name.
    pub id: &'a str,
    /// What to show: its name, unless it has none or shares it with another state. Then it is the `id`.
    pub name: &'a str,
}

/// The run of one automaton.
#[derive(Debug)]
pub(crate) struct Run {
    /// No two automata have the same title.
    pub title: String,
    /// By position.
    entered: Vec<Option<StateId>>,
    /// The id and the name of each state that is entered.
    texts: Map<StateId, (String, String)>,
}

impl Run {
    /// One for each automaton, in the order of the input.
    pub fn all(problem: &Problem, lasso: &format::Witness) -> Vec<Self> {
        let mut titles = Set::default();
        let run = |(position, automaton): (usize, &Description)| {
            let mut title = automaton.name.clone().unwrap_or_else(|| (position + 1).to_string());
            while !titles.insert(title.clone()) {
                title = format!("{title}'{}", position + 1);
            }
            let entered = entered(problem, automaton, lasso);
            Self { title, texts: texts(automaton, entered.iter().flatten().copied().collect()), entered }
        };
        problem.automata.iter().enumerate().map(run).collect()
    }

    pub fn state(&self, index: usize) -> Option<State<'_>> {
        let (id, name) = &self.texts[&(*self.entered.get(index)?)?];
        Some(State { id, name })
    }
}

/// The state at each position. An explicit automaton has its transitions in the witness, and any other its names.
pub(crate) fn entered(problem: &Problem, automaton: &Description, lasso: &format::Witness) -> Vec<Option<StateId>> {
    if automaton.is_explicit {
        return lasso.transitions.iter().map(|id| Some(problem.automaton.transitions[id.index()].target)).collect();
    }
    let named = automaton.states.iter().zip(0..).filter_map(|(state, id)| Some((state.entered?, StateId(id))));
    let states: Map<&String, StateId> = named.map(|(name, id)| (&problem.names[name.index()].text, id)).collect();
    let state = |names: &Vec<String>| names.iter().find_map(|name| states.get(name).copied());
    let by_valuation: Vec<Option<StateId>> = lasso.valuations.iter().map(state).collect();
    lasso.holds.iter().map(|&valuation| by_valuation[valuation as usize]).collect()
}

fn texts(automaton: &Description, states: Set<StateId>) -> Map<StateId, (String, String)> {
    let mut uses = Map::<&str, usize>::default();
    automaton
        .states
        .iter()
        .flat_map(|state| state.name.as_deref())
        .for_each(|name| *uses.entry(name).or_default() += 1);
    let text = |id: StateId| {
        let state = &automaton.states[id.index()];
        // A name that is a number would pass for that of another state.
        let name = state.name.as_deref().filter(|&name| uses[name] == 1 && !name.bytes().all(|c| c.is_ascii_digit()));
        (id, (state.id(), name.map_or_else(|| state.id(), str::to_owned)))
    };
    states.into_iter().map(text).collect()
}

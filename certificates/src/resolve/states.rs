//! Finds the states that an `@` may mean.

use crate::automaton::StateId;
use crate::index::{Index, Map, Set, range};
use crate::syntax::{Item, Symbol, Syntax};

/// A state, after the position of its automaton.
pub type Place = (usize, StateId);

/// The states that each way to write one fits.
pub struct States(Map<(Option<Symbol>, Symbol), Vec<Place>>);

impl States {
    /// Indexes the states, if the input asks for any.
    pub fn new(syntax: &Syntax) -> Self {
        let mut places = Map::<_, Vec<Place>>::default();
        let is_asked = syntax.nodes.iter().any(|node| matches!(node.item, Item::State(..)));
        for (position, automaton) in syntax.automata.iter().enumerate().filter(|_| is_asked) {
            let qualifier = automaton.name.as_deref().and_then(|name| syntax.symbols.find(name));
            let states = || range::<StateId>(automaton.states.len()).zip(&automaton.states);
            // In HOA, the number of one state hides the name of another.
            let mut found =
                Vec::from_iter(states().filter_map(|(id, state)| Some((syntax.symbols.find(&*state.id())?, id))));
            let taken: Set<Symbol> = found.iter().map(|&(symbol, _)| symbol).collect();
            let named = states().filter_map(|(id, state)| Some((syntax.symbols.find(state.name.as_deref()?)?, id)));
            found.extend(named.filter(|(symbol, _)| !taken.contains(symbol)));
            found.sort_by_key(|(_, id)| automaton.states[id.index()].span.start);
            for (symbol, state) in found {
                for qualifier in [None].into_iter().chain(qualifier.map(Some)) {
                    places.entry((qualifier, symbol)).or_default().push((position, state));
                }
            }
        }
        Self(places)
    }

    /// The states that `@automaton.state`, or `@state`, fits, in the order of the input.
    pub fn fitting(&self, automaton: Option<Symbol>, state: Symbol) -> &[Place] {
        self.0.get(&(automaton, state)).map_or(&[], Vec::as_slice)
    }
}

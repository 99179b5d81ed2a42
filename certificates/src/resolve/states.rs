//! Finds the state that an `@` means.

use crate::automaton::StateId;
use crate::index::{Map, Set, range};
use crate::source::{Diagnostic, Fault, Parsed, Span, quoted};
use crate::syntax::{Item, Symbol, Syntax};

/// A state, after the position of its automaton.
pub(super) type Place = (usize, StateId);

/// For each way to write a state, the state, or `None` if there are several.
pub(super) struct States(Map<(Option<Symbol>, Symbol), Option<Place>>);

impl States {
    pub fn new(syntax: &Syntax) -> Self {
        let mut places = Map::default();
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
            for (symbol, state) in found {
                for qualifier in [None].into_iter().chain(qualifier.map(Some)) {
                    places
                        .entry((qualifier, symbol))
                        .and_modify(|place| *place = None)
                        .or_insert(Some((position, state)));
                }
            }
        }
        Self(places)
    }

    pub fn find(&self, syntax: &Syntax, automaton: Option<Symbol>, state: Symbol, span: Span) -> Parsed<Place> {
        let text = |symbol| quoted(&syntax.symbols[symbol]);
        let is_known =
            |symbol| syntax.automata.iter().any(|known| known.name.as_deref() == Some(&syntax.symbols[symbol]));
        let message = match (self.0.get(&(automaton, state)), automaton) {
            (Some(&Some(place)), _) => return Ok(place),
            (Some(None), _) => format!("several states have the name {}", text(state)),
            _ if syntax.automata.is_empty() => "this names a state, but there is no automaton".to_owned(),
            (_, Some(name)) if !is_known(name) => format!("there is no automaton {}", text(name)),
            (_, Some(name)) => format!("the automaton {} has no state {}", text(name), text(state)),
            _ if syntax.automata.len() == 1 => format!("the automaton has no state {}", text(state)),
            _ => format!("no automaton has a state {}", text(state)),
        };
        Err(Diagnostic::at(span, message).of(Fault::State))
    }
}

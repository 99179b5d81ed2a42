//! Refuses an `@` that fits no state or several, and says what to type.

use datalasso_certificates::index::Index;
use datalasso_certificates::problem::{Description, State, States};
use datalasso_certificates::source::quoted;
use datalasso_certificates::syntax::{ExpressionId, Item, Syntax};

use super::error::Error;
use super::spelling::{did_you_mean, written};

/// The most states that a hint lists.
const LISTED: usize = 6;

type Automaton = Description<ExpressionId>;

pub(super) fn check(syntax: &Syntax, index: &States) -> Result<(), Error> {
    for node in &syntax.nodes {
        let Item::State(qualifier, symbol) = node.item else { continue };
        let name = &*syntax.symbols[symbol];
        let (message, help) = match index.fitting(qualifier, symbol) {
            [_] => continue,
            [] => unknown(syntax, qualifier.map(|symbol| &*syntax.symbols[symbol]), name),
            several => {
                let states = several.iter().take(LISTED).map(|&(position, state)| {
                    let automaton = &syntax.automata[position];
                    (automaton, &automaton.states[state.index()])
                });
                (format!("several states have the name {}", quoted(name)), Some(choices(syntax, states.collect())))
            }
        };
        return Err(Error::at(node.span, message, help));
    }
    Ok(())
}

/// A state as it is typed so that it is the only one that fits, where its automaton has a name.
fn spelled(syntax: &Syntax, (automaton, state): (&Automaton, &State)) -> String {
    match &automaton.name {
        Some(owner) if syntax.automata.len() > 1 => quoted(&format!("@{}.{}", written(owner), written(&state.id()))),
        _ => quoted(&format!("@{}", written(&state.id()))),
    }
}

fn choices(syntax: &Syntax, states: Vec<(&Automaton, &State)>) -> String {
    let spellings: Vec<String> = states.iter().map(|&state| spelled(syntax, state)).collect();
    let is_repeated = (1..spellings.len()).any(|i| spellings[..i].contains(&spellings[i]));
    if is_repeated || states.iter().any(|(automaton, _)| automaton.name.is_none()) {
        return "give each automaton a name of its own, as in `lock: automaton { … }`, and write `@lock.state`".into();
    }
    format!("write {}", spellings.join(" or "))
}

/// The message and the help.
fn unknown(syntax: &Syntax, qualifier: Option<&str>, name: &str) -> (String, Option<String>) {
    let is_meant = |automaton: &&Automaton| qualifier.is_none() || automaton.name.as_deref() == qualifier;
    let meant: Vec<_> = syntax.automata.iter().filter(is_meant).collect();
    let message = match qualifier {
        _ if syntax.automata.is_empty() => return ("this names a state, but there is no automaton".into(), None),
        Some(owner) if meant.is_empty() => return no_automaton(syntax, owner),
        Some(owner) => format!("the automaton {} has no state {}", quoted(owner), quoted(name)),
        None if meant.len() == 1 => format!("the automaton has no state {}", quoted(name)),
        None => format!("no automaton has a state {}", quoted(name)),
    };
    let states = || meant.iter().flat_map(|&automaton| automaton.states.iter().map(move |state| (automaton, state)));
    let help = did_you_mean(name, states().filter_map(|(_, state)| state.name.as_deref())).or_else(|| {
        let some: Vec<String> = states().take(LISTED).map(|state| spelled(syntax, state)).collect();
        let more = if states().nth(LISTED).is_some() { " and others" } else { "" };
        (!some.is_empty()).then(|| format!("the states are {}{more}", some.join(", ")))
    });
    (message, help)
}

fn no_automaton(syntax: &Syntax, owner: &str) -> (String, Option<String>) {
    let names = || syntax.automata.iter().filter_map(|automaton| automaton.name.as_deref());
    let help = did_you_mean(owner, names()).unwrap_or_else(|| match names().count() == syntax.automata.len() {
        true => format!("the automata are {}", Vec::from_iter(names().take(LISTED).map(quoted)).join(", ")),
        false => format!("name one, as in {}", quoted(&format!("{}: automaton {{ … }}", written(owner)))),
    });
    (format!("there is no automaton {}", quoted(owner)), Some(help))
}

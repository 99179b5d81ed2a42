//! Writes out what `let` and `ignore` abbreviate.

use super::{Formula, Let, Problem, Transition};

impl Problem {
    /// The same problem without `let` and `ignore`.
    pub fn expanded(&self) -> Self {
        let mut plain = Self { lets: Vec::new(), ..self.clone() }.map(|formula| expand(formula, &self.lets, &[]));
        for named in &mut plain.named {
            let Some(guard) = named.ignored.take() else { continue };
            let stay = |state| Transition { source: state, target: state, guard: guard.clone(), marks: Vec::new() };
            named.automaton.transitions.extend((0..named.automaton.states).map(stay));
            named.automaton.transitions.sort_by_key(|transition| transition.source);
        }
        plain
    }
}

/// `bound` has the parameters of the definition that the formula stands in, each with its expanded argument.
fn expand(formula: &Formula, lets: &[Let], bound: &[(char, Formula)]) -> Formula {
    match formula {
        Formula::Name(name) => bound.iter().find(|pair| pair.0 == *name).map_or(formula, |pair| &pair.1).clone(),
        Formula::Use(number, arguments) => {
            let Let { parameters, body } = &lets[*number];
            let arguments = arguments.iter().map(|argument| expand(argument, lets, bound));
            expand(body, lets, &parameters.iter().copied().zip(arguments).collect::<Vec<_>>())
        }
        _ => formula.map(|operand| expand(operand, lets, bound)),
    }
}

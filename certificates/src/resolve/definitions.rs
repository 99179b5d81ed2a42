//! Checks every `let`, used or not: its names mean something, and it does not lead back to itself.

use super::scope::{Meaning, Scope};
use crate::index::Map;
use crate::source::{Diagnostic, Parsed, quoted};
use crate::syntax::{Declared, ExpressionId, Item};

/// A depth-first search through the bodies, each of which it reads once.
pub(super) fn check(scope: &mut Scope) -> Parsed<()> {
    let syntax = scope.syntax;
    let mut is_done = Map::<ExpressionId, bool>::default();
    for &(_, how, _) in &syntax.declarations {
        let Declared::Let(_, body) = how else { continue };
        if *is_done.entry(body).or_default() {
            continue;
        }
        let mut path = vec![(body, syntax.nodes_of(body).iter())];
        while let Some((body, nodes)) = path.last_mut() {
            let Some(node) = nodes.next() else {
                is_done.insert(*body, true);
                path.pop();
                continue;
            };
            if let Item::State(automaton, state) = node.item {
                scope.states.find(syntax, automaton, state, node.span)?;
            } else if let Item::Name(symbol, arguments) = node.item
                && let Meaning::Let(_, used) = scope.meaning(symbol, arguments, node.span)?
                && is_done.get(&used) != Some(&true)
            {
                if is_done.insert(used, false).is_some() {
                    let name = quoted(&syntax.symbols[symbol]);
                    return Err(Diagnostic::at(
                        node.span,
                        format!("this makes a cycle: {name} is defined through itself"),
                    ));
                }
                path.push((used, syntax.nodes_of(used).iter()));
            }
        }
    }
    Ok(())
}

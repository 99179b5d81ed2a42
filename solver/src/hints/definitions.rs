//! Checks each `let`, used or not, and each use of one.

use datalasso_certificates::index::{Map, Set};
use datalasso_certificates::source::quoted;
use datalasso_certificates::syntax::{Declared, ExpressionId, Item, Node, Symbol, Syntax};

use super::error::Error;
use super::help::undeclared;
use super::texts::{Texts, sets};

/// The most names of a cycle that its error lists.
const LISTED: usize = 6;

type Declarations = Map<Symbol, Declared>;

pub(super) fn check(syntax: &Syntax, texts: Texts) -> Result<(), Error> {
    // Of two declarations of one name, which lowering refuses if one is a `let`, the first counts.
    let declared: Declarations = syntax.declarations.iter().rev().map(|&(symbol, how, _)| (symbol, how)).collect();
    // In a sentence, a set may hide a `let`. Lowering refuses such a name where it is a wrong use of the `let`.
    let sets: Set<Symbol> = sets(syntax).map(|(symbol, _)| symbol).collect();
    let is_set = |node: &&Node| matches!(node.item, Item::Name(symbol, 0) if sets.contains(&symbol));
    syntax.nodes.iter().filter(|node| !is_set(node)).try_for_each(|node| arguments(node, syntax, &declared))?;
    bodies(syntax, &declared, texts)
}

fn arguments(node: &Node, syntax: &Syntax, declared: &Declarations) -> Result<(), Error> {
    let Item::Name(symbol, given) = node.item else { return Ok(()) };
    let name = || quoted(&syntax.symbols[symbol]);
    match declared.get(&symbol) {
        Some(&Declared::Let(wanted, _)) if wanted != given => {
            let plural = if wanted == 1 { "" } else { "s" };
            Err(Error::at(node.span, format!("{} takes {wanted} argument{plural}, not {given}", name()), None))
        }
        Some(Declared::Label | Declared::Proposition | Declared::Listed) if given > 0 => {
            let help = "put an operator before the parenthesis, or `ltl` if it starts a statement".to_owned();
            Err(Error::at(node.span, format!("{} is no `let`, so it takes no arguments", name()), Some(help)))
        }
        _ => Ok(()),
    }
}

/// A depth-first search through the bodies, each of which it reads once.
fn bodies(syntax: &Syntax, declared: &Declarations, texts: Texts) -> Result<(), Error> {
    let mut is_done = Map::<ExpressionId, bool>::default();
    for &(symbol, how, _) in &syntax.declarations {
        let Declared::Let(_, body) = how else { continue };
        if *is_done.entry(body).or_default() {
            continue;
        }
        let mut path = vec![(symbol, body, syntax.nodes_of(body).iter())];
        while let Some((_, body, nodes)) = path.last_mut() {
            let Some(node) = nodes.next() else {
                is_done.insert(*body, true);
                path.pop();
                continue;
            };
            let Item::Name(symbol, _) = node.item else { continue };
            let name = || quoted(&syntax.symbols[symbol]);
            match declared.get(&symbol) {
                None => {
                    let help = undeclared(node.span, syntax, texts);
                    return Err(Error::at(node.span, format!("{} is not declared", name()), help));
                }
                Some(&Declared::Let(_, used)) if is_done.get(&used) != Some(&true) => {
                    if is_done.insert(used, false).is_some() {
                        let between = path.iter().skip_while(|step| step.1 != used).skip(1).map(|step| step.0);
                        let message = format!("this makes a cycle: {} is defined through itself", name());
                        return Err(Error::at(node.span, message, way(between, syntax)));
                    }
                    path.push((symbol, used, syntax.nodes_of(used).iter()));
                }
                Some(_) => {}
            }
        }
    }
    Ok(())
}

fn way(mut between: impl Iterator<Item = Symbol>, syntax: &Syntax) -> Option<String> {
    let names: Vec<String> = between.by_ref().take(LISTED).map(|symbol| quoted(&syntax.symbols[symbol])).collect();
    let more = if between.next().is_some() { " and others" } else { "" };
    (!names.is_empty()).then(|| format!("the cycle goes through {}{more}", names.join(", ")))
}

//! How formulas in another tool's syntax were read: in our own syntax, with each operator in parentheses.

use datalasso_certificates::index::Index;
use datalasso_certificates::source::Span;
use datalasso_certificates::syntax::{Connective, Infix, Item, NodeId, Operation, Prefix, Syntax};
use datalasso_verifier::{Dialect, Verified};

/// One text for each lone formula and then for the claim, unless they are in our own syntax.
pub fn readings(Verified { sources, claim, finite, syntax: dialect, .. }: &Verified) -> Vec<String> {
    if *dialect == Dialect::default() {
        return Vec::new();
    }
    let syntax = Syntax::parse(sources, claim.as_deref(), *finite, *dialect).expect("it has been parsed before");
    let is_foreign =
        |span: Span| span.source as usize == sources.len() || syntax.formula_sources.contains(&span.source);
    let foreign = syntax.expressions.iter().filter(|expression| is_foreign(expression.span));
    foreign.map(|expression| spell(&syntax, expression.root)).collect()
}

fn spell(syntax: &Syntax, root: NodeId) -> String {
    let (mut text, mut open) = (String::new(), vec![Ok(root)]);
    while let Some(next) = open.pop() {
        let Ok(node) = next.map_err(|words: String| text += &words) else { continue };
        let words = Err(words(syntax, syntax.nodes[node.index()].item));
        match syntax.operands(node).collect::<Vec<_>>()[..] {
            [right, left] if node == root => open.extend([Ok(right), words, Ok(left)]),
            [right, left] => open.extend([Err(")".into()), Ok(right), words, Ok(left), Err("(".into())]),
            ref operands => open.extend(operands.iter().copied().map(Ok).chain([words])),
        }
    }
    text
}

fn words(syntax: &Syntax, item: Item) -> String {
    match item {
        // Quotes tell a name such as `Fa` from operators.
        Item::Name(name, _) => format!("{:?}", syntax.symbols[name]),
        Item::Operation(Operation::Constant(value)) => value.to_string(),
        Item::Operation(Operation::Last) => "wX false".into(),
        Item::Operation(Operation::Prefix(operator)) => prefix(operator),
        Item::Operation(Operation::Infix(operator)) => format!(" {} ", infix(operator)),
        Item::Operation(Operation::Bounded { step, from: 1, to: Some(1), .. }) => prefix(step),
        Item::Operation(Operation::Bounded { over, step, from, to }) => {
            let to = to.map_or(String::new(), |to| to.to_string());
            format!("{}[{from}:{to}, by {}] ", prefix(over).trim_end(), prefix(step).trim_end())
        }
        other => format!("{other:?} "),
    }
}

fn prefix(operator: Prefix) -> String {
    use Prefix::{Always, Eventually, Historically, Next, Not, Once, WeakNext, WeakYesterday, Yesterday};
    let future = [(Not, "!"), (Next, "X "), (WeakNext, "wX "), (Eventually, "F "), (Always, "G ")];
    let past = [(Yesterday, "Y "), (WeakYesterday, "Z "), (Once, "O "), (Historically, "H ")];
    let known = future.into_iter().chain(past).find(|&(known, _)| known == operator);
    known.map_or_else(|| format!("{operator:?} "), |(_, words)| words.into())
}

fn infix(operator: Infix) -> &'static str {
    match operator {
        Infix::Connective(Connective::And) => "&",
        Infix::Connective(Connective::Or) => "|",
        Infix::Connective(Connective::Implies) => "->",
        Infix::Connective(Connective::Iff) => "<->",
        Infix::Xor => "xor",
        Infix::Until => "U",
        Infix::Release => "R",
        Infix::WeakUntil => "W",
        Infix::StrongRelease => "M",
        Infix::Since => "S",
        Infix::Triggered => "T",
    }
}

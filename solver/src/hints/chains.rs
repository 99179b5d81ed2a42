//! Warnings for chains of operators without parentheses, which we group in one way and a common tool in another.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::index::{Index, Map, range};
use datalasso_certificates::source::Span;
use datalasso_certificates::syntax::Connective::{Iff, Implies, Or};
use datalasso_certificates::syntax::{Infix, Item, NodeId, Operation, Syntax};
use datalasso_certificates::tokens::Token::Sign;

use super::texts::Texts;

/// The chains in lone formulas and in the claim, which are what `--syntax` applies to.
pub(super) fn groupings(syntax: &Syntax, texts: Texts) -> impl Iterator<Item = (Span, String)> {
    let infix = move |id: NodeId| match syntax.nodes[id.index()] {
        node if texts.dialect != Dialect::default() || !texts.is_lone(node.span.source, syntax) => None,
        node => match node.item {
            Item::Operation(Operation::Infix(infix)) => Some((infix, node.span)),
            _ => None,
        },
    };
    let pairs = range(syntax.nodes.len()).filter_map(move |id| Some((id, infix(id)?)));
    let pairs =
        pairs.flat_map(move |(id, outer)| syntax.operands(id).filter_map(infix).map(move |inner| (outer, inner)));
    let mut depths = Map::default();
    pairs.filter_map(move |(outer, inner)| {
        let is_left = inner.1.start < outer.1.start;
        let [(first, earlier), (second, later)] = if is_left { [inner, outer] } else { [outer, inner] };
        let tool = regrouping_tool(first, second)?;
        let depths = depths.entry(later.source).or_insert_with(|| parentheses(later.source, texts));
        // The operators of a Declare constraint are not in the text.
        if earlier == later || depths.get(&earlier.start) != depths.get(&later.start) {
            return None;
        }
        let [first, second] = [earlier, later].map(|span| texts.text(span));
        let (left, right) = (format!("(a {first} b) {second} c"), format!("a {first} (b {second} c)"));
        let (ours, theirs) = if is_left { (left, right) } else { (right, left) };
        let chain = format!("a {first} b {second} c");
        Some((
            later,
            format!("`{chain}` is read as `{ours}`, but with `--syntax {tool}` as `{theirs}`; add parentheses"),
        ))
    })
}

/// A dialect that groups `a first b second c` the other way.
fn regrouping_tool(first: Infix, second: Infix) -> Option<&'static str> {
    let is_temporal = |infix| !matches!(infix, Infix::Connective(_) | Infix::Xor);
    let is_in_spin = |infix| matches!(infix, Infix::Until | Infix::WeakUntil);
    match (first, second) {
        (Infix::Connective(Implies), Infix::Connective(Iff)) => Some("spot"),
        (Infix::Connective(Implies), Infix::Connective(Implies)) => Some("spin"),
        (Infix::Connective(Iff), Infix::Connective(Implies)) | (Infix::Connective(Or), Infix::Xor) => Some("nusmv"),
        _ if is_in_spin(first) && is_in_spin(second) => Some("spin"),
        _ => (is_temporal(first) && is_temporal(second)).then_some("black"),
    }
}

/// By the offset of each token, the parentheses that are open there.
fn parentheses(source: u32, texts: Texts) -> Map<u32, i32> {
    let depths = texts.tokens(source).scan(0, |depth, lexer| {
        *depth += i32::from(lexer.token == Sign("(")) - i32::from(lexer.token == Sign(")"));
        Some((lexer.span.start, *depth))
    });
    depths.collect()
}

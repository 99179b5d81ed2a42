//! Warnings for formulas that we read in one way, and a common tool in another.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::source::{Span, quoted};
use datalasso_certificates::syntax::Syntax;
use datalasso_certificates::tokens::Token::{self, Sign, Word};

use super::spelling::add_spaces;
use super::texts::Texts;

/// For an undeclared name, as it is written, that is something else to another tool.
pub(super) fn misread_name(name: &str, syntax: &Syntax, dialect: Dialect) -> Option<String> {
    if dialect != Dialect::default() {
        let is_constant = ["true", "false"].iter().any(|constant| name.eq_ignore_ascii_case(constant));
        return is_constant.then(|| format!("with `--syntax {}`, `{name}` is a name and no constant", dialect.name()));
    }
    if name == "last" {
        let message = "`last` is a name here; with `--syntax ltlf` it is the last position, which we write `wX false`";
        return Some(message.to_owned());
    }
    if let Some(plain) = name.strip_suffix('\u{305}') {
        let negation = quoted(&format!("!{plain}"));
        return Some(format!("{} is a name of its own; with `--syntax spot` it is {negation}", quoted(name)));
    }
    // `Gok` is suspect beside `ok`, and beside `Xok`.
    let is_used = |rest: &str| {
        let mut relatives = ["", "X", "F", "G"].iter().map(|operator| format!("{operator}{rest}"));
        relatives.any(|relative| relative != name && syntax.symbols.find(&*relative).is_some())
    };
    let spaced = add_spaces(name, is_used)?;
    let is_split_by_spot = !name.trim_start_matches(['X', 'F', 'G']).starts_with(['Y', 'Z', 'O', 'H']);
    Some(if is_split_by_spot { format!("{spaced}, or use `--syntax spot`") } else { spaced })
}

/// The operators of one pair of parentheses that a later one may still form a chain with.
#[derive(Default)]
struct Chain<'a> {
    arrow: Option<&'a str>,
    temporal: Option<&'a str>,
}

/// Chains of operators without parentheses, in lone formulas and the claim, that tools group differently.
pub(super) fn groupings(syntax: &Syntax, texts: Texts) -> impl Iterator<Item = (Span, String)> {
    let claim = texts.sources.len() as u32;
    let is_checked = move |source: &u32| *source == claim || syntax.formula_sources.contains(source);
    (0..=claim).filter(move |_| texts.dialect == Dialect::default()).filter(is_checked).flat_map(move |source| {
        let mut open = vec![Chain::default()];
        let tokens = texts.tokens(source).take_while(|lexer| !matches!(lexer.token, Word("forall" | "exists")));
        tokens.filter_map(move |lexer| Some((lexer.span, regrouped(&mut open, lexer.token)?)))
    })
}

fn regrouped<'a>(open: &mut Vec<Chain<'a>>, token: Token<'a>) -> Option<String> {
    let depth = open.len();
    let chain = open.last_mut()?;
    match token {
        Sign("(") => open.push(Chain::default()),
        Sign(")") if depth > 1 => drop(open.pop()),
        Sign(",") | Word("in") => *chain = Chain::default(),
        Sign("&" | "|") | Word("and" | "or" | "xor") => chain.temporal = None,
        Sign(arrow @ ("->" | "<->")) | Word(arrow @ ("implies" | "iff")) => {
            let arrow = if matches!(arrow, "->" | "implies") { "->" } else { "<->" };
            chain.temporal = None;
            let earlier = chain.arrow.replace(arrow).filter(|&earlier| earlier != arrow)?;
            let tool = if earlier == "->" { "spot" } else { "nusmv" };
            return Some(both_readings([earlier, arrow], earlier == "->", tool));
        }
        Word(operator @ ("U" | "R" | "V" | "W" | "M" | "S" | "T")) => {
            let earlier = chain.temporal.replace(operator)?;
            let is_in_spin = [earlier, operator].iter().all(|operator| matches!(*operator, "U" | "V" | "W"));
            return Some(both_readings([earlier, operator], false, if is_in_spin { "spin" } else { "black" }));
        }
        _ => {}
    }
    None
}

fn both_readings([first, second]: [&str; 2], is_ours_left: bool, tool: &str) -> String {
    let (left, right) = (format!("(a {first} b) {second} c"), format!("a {first} (b {second} c)"));
    let (ours, theirs) = if is_ours_left { (left, right) } else { (right, left) };
    format!("`a {first} b {second} c` is read as `{ours}`, but with `--syntax {tool}` as `{theirs}`; add parentheses")
}

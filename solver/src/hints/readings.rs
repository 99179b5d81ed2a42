//! Warnings for names that we read in one way, and a common tool in another.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::source::quoted;
use datalasso_certificates::syntax::Syntax;

use super::spelling::add_spaces;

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

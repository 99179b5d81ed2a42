//! Words that are close to what was typed.

use datalasso_certificates::source::quoted;

/// Suggests the candidate that is closest to a misspelt word, if one is close.
pub(crate) fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    closest(word, candidates).map(|best| format!("did you mean {}?", quoted(best)))
}

/// The other word that is closest to this one, if one is close.
pub(crate) fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| text.chars().take(40).flat_map(char::to_lowercase).collect::<Vec<_>>();
    let wrong = letters(word);
    let scored = candidates.into_iter().take(10_000).map(|right| (distance(&wrong, &letters(right)), right));
    let (cost, best) = scored.filter(|&(_, right)| right != word).min_by_key(|&(cost, _)| cost)?;
    (cost <= wrong.len() / 3).then_some(best)
}

/// The number of insertions, deletions, changes and swaps of neighbours between two words.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for (i, j) in (1..=a.len()).flat_map(|i| (1..=b.len()).map(move |j| (i, j))) {
        let change = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
        table[i][j] = change.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
        if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
            table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
        }
    }
    table[a.len()][b.len()]
}

/// For a name such as `GF` or `XXp`, says how to write the operators that were probably meant.
pub(super) fn add_spaces(name: &str, is_name: impl Fn(&str) -> bool) -> Option<String> {
    let rest = name.trim_start_matches(['X', 'F', 'G', 'Y', 'Z', 'O', 'H']);
    let operators = &name[..name.len() - rest.len()];
    let is_short = rest.starts_with(char::is_lowercase) && rest.chars().skip(1).all(|c| c.is_ascii_digit());
    let is_run = operators.len() > 1 && rest.starts_with(char::is_lowercase);
    if operators.is_empty() || name.len() < 2 || !(rest.is_empty() || is_short || is_run || is_name(rest)) {
        return None;
    }
    let spaced: String = operators.chars().flat_map(|operator| [operator, ' ']).chain(rest.chars()).collect();
    Some(format!("{} is one name; for operators, add spaces: {}", quoted(name), quoted(spaced.trim_end())))
}

/// A state or an automaton as it must be typed after `@`.
pub(super) fn written(name: &str) -> String {
    let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_') && name.starts_with(|c: char| !c.is_numeric());
    if is_word || name.parse::<u32>().is_ok() { name.to_owned() } else { format!("{name:?}") }
}

//! Ties the labels and the propositions of the rules to the rows of a log.

use std::cmp::Reverse;

use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::problem::{NameKind, Problem};
use datalasso_certificates::source::quoted;
use datalasso_logs::{Error, Log, Request};

/// The most names that a note lists.
const LISTED: usize = 5;

/// The names of one kind, each with its index.
fn of_kind(problem: &Problem, kind: NameKind) -> impl Iterator<Item = (usize, &str)> {
    let names = problem.names.iter().enumerate().filter(move |(_, name)| name.kind == kind);
    names.map(|(index, name)| (index, name.text.as_str()))
}

/// The columns that the rules need.
pub fn request(problem: &Problem) -> Request {
    Request {
        is_label_optional: of_kind(problem, NameKind::Label).next().is_none(),
        propositions: of_kind(problem, NameKind::Proposition).map(|(_, text)| text.into()).collect(),
        ..Request::default()
    }
}

/// For each name, the rows at which it holds. A proposition without a column may be a label of the log, as the
/// names of a formula or of an HOA automaton often are.
pub fn bind(problem: &Problem, log: &mut Log) -> Result<Vec<Vec<u32>>, Error> {
    let (mut holds, mut without_column) = (vec![Vec::new(); problem.names.len()], Vec::new());
    for ((index, text), rows) in of_kind(problem, NameKind::Proposition).zip(std::mem::take(&mut log.propositions)) {
        match rows {
            Some(rows) => holds[index] = rows,
            None => without_column.push((index, text)),
        }
    }
    let other = problem.other.map(Index::index);
    let labels = || of_kind(problem, NameKind::Label).filter(|&(index, _)| Some(index) != other);
    let by_text: Map<&str, usize> = labels().chain(without_column.iter().copied()).map(|(i, text)| (text, i)).collect();
    let find = |text: &str| by_text.get(text).or_else(|| by_text.get(text.trim())).copied();
    let names: Vec<Option<usize>> = log.label_texts.iter().map(find).collect();
    let mut undeclared = vec![0; names.len()];
    for (row, &label) in (0..).zip(&log.labels) {
        let name = names[label as usize];
        undeclared[label as usize] += usize::from(name.is_none());
        name.or(other).into_iter().for_each(|name| holds[name].push(row));
    }
    if let Some((_, text)) = without_column.iter().find(|&&(index, _)| holds[index].is_empty()) {
        let message = format!("the proposition {} is no column of the log, and no row's label", quoted(text));
        let help = format!("if it is a label, declare it with `labels`; the columns are {}", log.columns);
        return Err(Error { message, line: None, help: Some(help) });
    }

    if !without_column.is_empty() {
        let texts = list(without_column.iter().map(|(_, text)| quoted(text)));
        log.notes.push(format!("a proposition without a column holds where it is the row's label: {texts}"));
    }
    if labels().next().is_some() {
        log.notes.extend(undeclared_note(log, &undeclared));
        let mut plain_labels = Map::from_iter(labels().map(|(_, text)| (plain(text), text)));
        plain_labels.remove("");
        let unknown = log.label_texts.iter().zip(&names).filter(|(_, name)| name.is_none());
        let alike = unknown.filter_map(|(text, _)| Some((quoted(text), quoted(plain_labels.get(&plain(text))?))));
        let alike = Vec::from_iter(alike.map(|(text, label)| format!("{text} is not {label}")));
        log.notes
            .extend((!alike.is_empty()).then(|| format!("labels must match exactly: {}", list(alike.into_iter()))));
    }
    let absent: Vec<String> = labels().filter(|&(i, _)| holds[i].is_empty()).map(|(_, text)| quoted(text)).collect();
    if !absent.is_empty() {
        log.notes.push(format!("no row has the label {}", list(absent.into_iter())));
    }
    Ok(holds)
}

/// What is left of a label without its case, its spaces and its punctuation.
fn plain(label: &str) -> String {
    label.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// `counts` has the rows of each label that is not declared.
fn undeclared_note(log: &Log, counts: &[usize]) -> Option<String> {
    let mut labels: Vec<(&str, usize)> = log.label_texts.iter().zip(counts.iter().copied()).collect();
    labels.retain(|&(_, count)| count > 0);
    labels.sort_by_key(|&(_, count)| Reverse(count));
    let rows = match counts.iter().sum() {
        0 => return None,
        1_usize => "1 row has".into(),
        total => format!("{total} rows have"),
    };
    let labels = list(labels.iter().map(|(text, count)| format!("{} ({count})", quoted(text))));
    Some(format!("{rows} a label that is not declared, so no declared one holds there: {labels}"))
}

pub fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(LISTED);
    let listed = items.take(LISTED).collect::<Vec<_>>().join(", ");
    if more == 0 { listed } else { format!("{listed} and {more} more") }
}

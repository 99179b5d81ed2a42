//! The report as text: a table of the rules, and then for each broken one the rows of its first offending value.

use std::io::{self, Write};

use datalasso::log::{Report, Row, Rule, Verdict};
use datalasso_certificates::source::printable;
use unicode_width::UnicodeWidthStr;

use crate::terminal::Style;

const HEADER: [&str; 4] = ["rule", "verdict", "values", "first offending row"];
/// A longer name does not widen its column.
const WIDEST: usize = 64;
/// The most characters that are shown of a label, a value, or the text of a rule without a name.
const LONGEST: usize = 60;
/// The most rows of an offending value that are shown.
const MOST_ROWS: usize = 8;

pub fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    writeln!(out, "{}", Style::BOLD.paint(report.verdict(), &io::stdout()))?;
    let failing = report.rules().filter(|rule| rule.verdict() == Verdict::Fails).count();
    let (events, values) = (counted(report.events(), "event"), counted(report.values(), "value"));
    writeln!(out, "{events}, {values}; {failing} of {} broken", counted(report.rules().len(), "rule"))?;

    let rules: Vec<(Rule, Option<Row>)> = report.rules().map(|rule| (rule, rule.first_offender())).collect();
    let table: Vec<[String; 4]> = rules.iter().map(|&(rule, first)| cells(rule, first)).collect();
    let widest = |column: usize| table.iter().map(|cells| cells[column].width()).fold(HEADER[column].len(), usize::max);
    let (name_width, count_width) = (widest(0).min(WIDEST), widest(2));
    let line = |[name, verdict, count, first]: &[String; 4]| {
        let padding = " ".repeat(name_width.saturating_sub(name.width()));
        format!("{name}{padding}  {verdict:7}  {count:>count_width$}  {first}").trim_end().to_owned()
    };
    writeln!(out, "\n{}", faint(&line(&HEADER.map(String::from))))?;
    table.iter().try_for_each(|cells| writeln!(out, "{}", line(cells)))?;
    if rules.iter().any(|(rule, _)| rule.verdict() == Verdict::Pending && rule.is_broken_so_far()) {
        writeln!(out, "Beside PENDING is what would break the rule if the log ended here.")?;
    }
    let failures = rules.iter().filter(|(rule, _)| rule.verdict() == Verdict::Fails);
    failures.filter_map(|&(rule, first)| Some((rule, first?))).try_for_each(|(rule, row)| write_class(out, rule, row))
}

fn cells(rule: Rule, first: Option<Row>) -> [String; 4] {
    let first = match first {
        Some(row) => format!("line {}: {}, value {}", row.line(), shown(row.label()), shown(row.value())),
        None if rule.is_broken_so_far() => "the log as a whole".into(),
        None => String::new(),
    };
    let count = rule.violating_values().map_or("-".into(), |count| count.to_string());
    [title(rule), rule.verdict().to_string(), count, first]
}

fn write_class(out: &mut dyn Write, rule: Rule, offender: Row) -> io::Result<()> {
    writeln!(out, "\n{}: the rows of value {}", title(rule), shown(offender.value()))?;
    let rows = offender.context(MOST_ROWS);
    let earlier = rows.clone().next().map_or(0, Row::index_in_class);
    let later = offender.class().len() - earlier - rows.len();
    let width = rows.clone().map(|row| row.line().to_string().len()).max().unwrap_or_default();
    let elide = |out: &mut dyn Write, count, when| match count {
        0 => Ok(()),
        _ => writeln!(out, "{}", faint(&format!("  ... {} ...", counted(count, when)))),
    };
    elide(out, earlier, "earlier row")?;
    for row in rows {
        let mark = if row.number() == offender.number() { '>' } else { ' ' };
        writeln!(out, "{mark} line {:width$}  {}", row.line(), shown(row.label()))?;
    }
    elide(out, later, "later row")
}

fn title(rule: Rule) -> String {
    rule.name().map_or_else(|| shown(&rule.title()), printable)
}

/// Users' text, cut and safe to print.
fn shown(text: &str) -> String {
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", printable(&text[..cut])),
        None if text.is_empty() => "-".into(),
        None => printable(text),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn faint(text: &str) -> String {
    Style::FAINT.paint(text, &io::stdout())
}

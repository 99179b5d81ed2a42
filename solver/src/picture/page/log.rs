//! The page for a log. Its size depends on the number of rules, and not on the number of rows.

use maud::{Markup, html};

use super::details::Details;
use super::frame::{Page, warnings};
use super::words::{self, MOST_SECTIONS, code, header, link, name, place, prose, section};
use crate::log::{Report, Row, Rule, Verdict};
use crate::picture::text::{counted, grouped};

/// Of one rule.
const MOST_VALUES: usize = 5;
/// Of one value.
const MOST_ROWS: usize = 6;

/// The page for a log: the rules, and the first values that break each.
pub fn log(report: &Report, details: Details) -> Page {
    let rules: Vec<(Rule, Option<Row>)> = report.rules().map(|rule| (rule, rule.first_offender())).collect();
    let mut sections: Vec<usize> = (0..rules.len()).filter(|&number| rules[number].1.is_some()).collect();
    sections.sort_by_key(|&number| rules[number].0.verdict() != Verdict::Fails);
    let left_out = sections.split_off(sections.len().min(MOST_SECTIONS)).len();
    let body = html! {
        table {
            (header(&["Verdict", "Rule", "Offending values", "First offending row"]))
            tbody {
                @for (number, &(rule, first)) in rules.iter().enumerate() {
                    (rule_row(report, rule, first, sections.contains(&number).then_some(number))) "\n"
                }
            }
        }
        @if report.rules().any(|rule| rule.verdict() == Verdict::Pending && rule.is_broken_so_far()) {
            p.aside { "Beside PENDING is what would break the rule if the log ended here." }
        }
        (warnings(details))
        @if report.notes().len() > 0 {
            section.warnings { h2 { "Notes on the log" } ul { @for note in report.notes() { li { (prose(note)) } } } }
        }
        @for &number in &sections { (offenders(number, rules[number].0)) }
        @if left_out > 0 { p.aside { "Left out: the offenders against " (counted(left_out, "more rule")) "." } }
    };
    let broken = report.rules().filter(|rule| rule.verdict() == Verdict::Fails).count();
    let (events, values) = (counted(report.events(), "event"), counted(report.values(), "value"));
    let summary = format!("{events}, {values}; {broken} of {} broken.", counted(rules.len(), "rule"));
    let sources: Vec<&str> = report.rules().map(|rule| rule.location().source.as_str()).collect();
    Page::new(report.verdict(), &sources, &summary, details, body)
}

fn rule_row(report: &Report, rule: Rule, first: Option<Row>, section: Option<usize>) -> Markup {
    html! {
        tr {
            td.tight { (words::verdict(rule.verdict())) }
            th scope="row" { (link(name(&rule.title()), section)) }
            td.share {
                @match rule.violating_values() {
                    Some(count) => {
                        @let percent = (100 * count).div_ceil(report.values().max(1));
                        span { (grouped(count)) }
                        span.bar aria-hidden="true" { span style={ "width:" (percent) "%" } {} }
                    }
                    None => span { "–" },
                }
            }
            td {
                @if let Some(row) = first {
                    span.aside { "line " (row.line()) ": " } (name(row.label())) span.aside { ", value " } (name(row.value()))
                } @else if rule.is_broken_so_far() {
                    span.aside { "the log as a whole" }
                }
            }
        }
    }
}

fn offenders(number: usize, rule: Rule) -> Markup {
    let offenders = rule.offenders();
    let count = offenders.len();
    let heading = html! { span { code { (name(&rule.title())) } } " " (words::verdict(rule.verdict())) };
    let body = html! {
        p.asked { (code(rule.text())) (place(rule.location())) }
        table.offenders {
            (header(&["Value", "Its rows with their lines; ▲ marks the offending one"]))
            tbody {
                @for row in offenders.take(MOST_VALUES) { tr { th scope="row" { span { (name(row.value())) } } td { (lane(row)) } } "\n" }
            }
        }
        @if count > MOST_VALUES { p.aside { "These are the first " (MOST_VALUES) " of " (counted(count, "value")) "." } }
    };
    section(number, heading, body)
}

/// The rows of one value, round the one that breaks the rule.
fn lane(offender: Row) -> Markup {
    let rows = offender.context(MOST_ROWS);
    let earlier = rows.clone().next().map_or(0, Row::index_in_class);
    let later = offender.class().len() - earlier - rows.len();
    html! {
        ol.lane {
            @if earlier > 0 { li { span.aside { (grouped(earlier)) " earlier" } } }
            @for row in rows {
                @if row.number() == offender.number() {
                    li.marked { code { (name(row.label())) } small { "▲ " (row.line()) } }
                } @else {
                    li { code { (name(row.label())) } small { (row.line()) } }
                }
            }
            @if later > 0 { li { span.aside { (grouped(later)) " later" } } }
        }
    }
}

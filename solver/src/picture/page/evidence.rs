//! What shows a verdict: the timeline of a witness, or the statements that a refutation rests on.

use maud::{Markup, html};

use super::words::{code, header, place, prose};
use crate::picture::text::counted;
use crate::picture::timeline::chart::{Chart, Column};
use crate::picture::timeline::figure;
use crate::{Explanation, Transition, Verdict};

const MOST_STATEMENTS: usize = 50;
/// Of one automaton.
const MOST_TRANSITIONS: usize = 20;

/// The table says the same as the picture, for a screen reader and for copying.
pub fn witness(chart: &Chart) -> Markup {
    let has_own_states = chart.events().any(|event| !event.own_states.is_empty());
    let mut titles = vec!["Position", "Holds"];
    titles.extend(chart.has_values.then_some("Value").into_iter().chain(has_own_states.then_some("State")));
    titles.extend(chart.automata.iter().map(String::as_str));
    html! {
        figure tabindex="0" { (figure::pieces(chart)) }
        details {
            summary { "The same as a table" }
            table.compact {
                (header(&titles))
                @for part in &chart.parts {
                    tbody {
                        @if !part.title.is_empty() { tr { th.aside scope="rowgroup" colspan=(titles.len()) { (part.title) } } }
                        @for column in &part.columns { (row(chart, column, titles.len())) }
                    }
                }
            }
        }
    }
}

fn row(chart: &Chart, column: &Column, width: usize) -> Markup {
    html! {
        tr {
            @match column {
                Column::Gap(count) => td.aside colspan=(width) { (counted(*count, "more position")) },
                Column::Event(event) => {
                    th scope="row" { (event.number) }
                    td { (code(&event.tooltip)) @if event.is_marked { " " strong.bad { "← " (chart.mark) } } }
                    @if chart.has_values { td { (chart.lanes[event.lane].trim_start_matches("value ")) } }
                    @if !event.own_states.is_empty() { td { (code(&event.own_states.join(", "))) } }
                    @for state in &event.states { td { (code(state)) } }
                }
            }
        }
    }
}

pub fn explanation(verdict: Verdict, explanation: &Explanation) -> Markup {
    let statements = &explanation.statements;
    html! {
        p { (explanation.heading(verdict)) }
        @if !statements.is_empty() {
            ul.statements {
                @for statement in statements.iter().take(MOST_STATEMENTS) {
                    li {
                        div { (code(&statement.text)) (place(&statement.location)) }
                        @match &statement.transitions {
                            // After a search that was cut short, these may well be all that the automaton has.
                            Some(steps) if !explanation.is_minimal && !steps.is_empty() => details {
                                summary { (counted(steps.len(), "transition")) " that may matter" }
                                (transitions(steps))
                            },
                            Some(steps) => (transitions(steps)),
                            None => {},
                        }
                    }
                }
                (more(statements.len(), MOST_STATEMENTS, "more statement"))
            }
        }
        @if !explanation.is_minimal { p.aside { "A limit cut the search short, so fewer may be enough." } }
        @for line in explanation.counting(verdict) { p { (prose(&line)) } }
    }
}

fn transitions(steps: &[Transition]) -> Markup {
    html! {
        ul {
            @for step in steps.iter().take(MOST_TRANSITIONS) { li { div { (code(&step.text)) (place(&step.location)) } } }
            (more(steps.len(), MOST_TRANSITIONS, "more transition"))
            @if steps.is_empty() { li.aside { "its states matter, but none of its guards" } }
        }
    }
}

fn more(count: usize, most: usize, noun: &str) -> Markup {
    html! { @if count > most { li.aside { "and " (counted(count - most, noun)) } } }
}

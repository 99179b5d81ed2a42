//! Draws one band: from the top, the titles of its parts, the numbers, the lanes, the automata, and the mark.

use maud::{Markup, html};

use super::chart::{Chart, Column, Event};
use super::layout::{BESIDE, Band, Cell, Layout, TAIL, box_width, gap_text};
use super::pen::{self, LINE, caption_width, line, rectangle, text};

/// The height of a row with one line of text.
const ROW: usize = 24;
/// Above and below the contents of a lane.
const PADDING: usize = 6;

/// A piece of a picture, with its top at height 0.
pub struct Drawing {
    pub markup: Markup,
    pub height: usize,
}

pub fn draw(chart: &Chart, layout: &Layout, band: &Band) -> Drawing {
    let top = if chart.parts.iter().any(|part| !part.title.is_empty()) { ROW } else { 0 };
    let (mut rows, mut bottom) = (Vec::new(), top + ROW);
    for &number in &band.lanes {
        let Drawing { markup, height } = lane(chart, layout, band, number, bottom);
        rows.push(markup);
        bottom += height;
    }
    for (number, name) in chart.automata.iter().enumerate() {
        rows.push(automaton(band, number, name, bottom + 2));
        bottom += ROW + 4;
    }
    bottom += 4;
    let marked: Vec<&Cell> = band.events().filter(|(_, event)| event.is_marked).map(|(cell, _)| cell).collect();
    let markup = html! {
        @for cells in band.cells.chunk_by(|one, other| one.part == other.part) { (part(chart, cells, bottom)) }
        @for cell in &marked { (rectangle("breach", cell.left + 2, top + 1, cell.right - cell.left - 4, bottom - top - 1, 4)) }
        (text("caption", 0, top + ROW / 2, chart.axis))
        @for cell in &band.cells {
            @match cell.column {
                Column::Event(event) => (text("caption middle", cell.middle(), top + ROW / 2, &event.number.to_string())),
                Column::Gap(count) => {
                    (text("caption middle", cell.middle(), top + ROW / 2, &gap_text(*count)))
                    path.gap d={ "M" (cell.middle() - 3) " " (top + ROW) "V" (bottom) "m6 0V" (top + ROW) } {}
                }
            }
        }
        @for row in rows { (row) }
        @for cell in &marked { path.pointer d={ "M" (cell.middle()) " " (bottom + 2) "l5 8h-10z" } {} }
        @if let Some(cell) = marked.first() {
            @let half = caption_width(chart.mark) / 2 + 8;
            (text("mark middle", cell.middle().clamp(half, layout.width - half), bottom + 20, chart.mark))
        }
    };
    Drawing { markup, height: bottom + if marked.is_empty() { 0 } else { 30 } }
}

/// The title of a part, and the ground on which a round of the loop stands.
fn part(chart: &Chart, cells: &[Cell], bottom: usize) -> Markup {
    let (part, left) = (&chart.parts[cells[0].part], cells[0].left + 1);
    let width = cells[cells.len() - 1].right - 1 - left;
    let is_continued = !std::ptr::eq(cells[0].column, &part.columns[0]);
    let longer = is_continued.then(|| format!("{}, continued", part.title));
    let title = longer.iter().chain([&part.title]).find(|title| caption_width(title) + 12 <= width);
    html! {
        @if part.is_loop { (rectangle("round", left, 1, width, bottom - 1, 5)) }
        @if let Some(title) = title.filter(|_| !part.title.is_empty()) { (text("caption", left + 8, ROW / 2 + 2, title)) }
    }
}

fn box_height(event: &Event) -> usize {
    event.names.len() * LINE + 7
}

fn lane(chart: &Chart, layout: &Layout, band: &Band, number: usize, top: usize) -> Drawing {
    let events: Vec<(&Cell, &Event)> = band.events().filter(|(_, event)| event.lane == number).collect();
    let tallest = events.iter().map(|(_, event)| box_height(event)).max().unwrap_or(LINE);
    let states = events.iter().map(|(_, event)| event.own_states.len()).max().unwrap_or(0);
    let (y, edge) = (top + PADDING + tallest / 2, band.right() + TAIL - 2);
    let reach = |event| box_width(event) / 2 + BESIDE / 2;
    let start = events.first().filter(|(_, event)| event.is_first).map(|(cell, event)| cell.middle() - reach(event));
    let end = events.last().filter(|(_, event)| event.is_last).map(|(cell, event)| cell.middle() + reach(event));
    let markup = html! {
        (text("title", 0, y, &chart.lanes[number]))
        @if let Some(x) = start { (line("guide", layout.gutter - 6, x, y)) }
        (line("life", start.unwrap_or(layout.gutter - 6), end.unwrap_or(edge - 6), y))
        @if let Some(x) = start { (pen::dot(x, y)) }
        (end.map_or_else(|| pen::arrow(edge, y), |x| pen::bar(x, y)))
        @for (cell, event) in &events { (self::event(chart, event, cell.middle(), y)) }
    };
    Drawing { markup, height: tallest + states * LINE + if states > 0 { PADDING + 2 } else { 2 * PADDING } }
}

/// Its box has the middle (`x`, `y`).
fn event(chart: &Chart, event: &Event, x: usize, y: usize) -> Markup {
    let (width, height) = (box_width(event), box_height(event));
    let top = y - height / 2;
    html! {
        g.event.marked[event.is_marked] {
            title { (chart.axis) " " (event.number) ": " (event.tooltip) }
            (rectangle("box", x - width / 2, top, width, height, 5))
            @for (line, name) in event.names.iter().enumerate() { (text("name middle", x, top + 11 + line * LINE, name)) }
        }
        @for (line, state) in event.own_states.iter().enumerate() {
            (text("state middle", x, top + height + 9 + line * LINE, state))
        }
    }
}

/// A bar for each stretch in which the automaton stays in one state.
fn automaton(band: &Band, number: usize, name: &str, top: usize) -> Markup {
    fn state<'a>(cell: &Cell<'a>, automaton: usize) -> Option<&'a String> {
        cell.column.event().map(|event| &event.states[automaton])
    }
    html! {
        (text("title", 0, top + ROW / 2, name))
        @for cells in band.cells.chunk_by(|one, other| (one.part, state(one, number)) == (other.part, state(other, number))) {
            @if let Some(name) = state(&cells[0], number) {
                @let left = cells[0].left + 4;
                (rectangle("stay", left, top + 2, cells[cells.len() - 1].right - 4 - left, ROW - 4, 2))
                (text("state middle", cells[0].middle(), top + ROW / 2, name))
            }
        }
    }
}

//! Puts the bands of a timeline together with its legend: as one file, or as pieces between which a page may break.

use maud::{Markup, PreEscaped, html};

use super::band::{self, Drawing};
use super::chart::Chart;
use super::layout::Layout;
use super::pen::{self, caption_width, line, rectangle, text};
use crate::picture::text::{counted, label, wrap};

pub const STYLE: &str = include_str!("timeline.css");
/// Round the contents of a file.
const MARGIN: usize = 20;
/// Between two pieces of a file.
const SPACE: usize = 14;
const ROW: usize = 18;
const LEGEND: &str = "A lane starts with a dot if its value is fresh, and ends in an arrow if it is used again.";

/// A file has a ground of its own, so it is legible on any page.
pub fn file(chart: &Chart) -> String {
    let layout = Layout::new(chart);
    let inner = layout.width.max(pen::width(&chart.title) * 4 / 3);
    let bands = layout.bands.iter().map(|band| band::draw(chart, &layout, band));
    let (mut pieces, mut top) = (Vec::new(), MARGIN);
    for Drawing { markup, height } in
        [heading(chart, inner)].into_iter().chain(bands).chain([legend(chart, &notes(chart, &layout), inner)])
    {
        pieces.push(html! { g transform={ "translate(" (MARGIN) " " (top) ")" } { (markup) } "\n" });
        top += height + SPACE;
    }
    let (width, height) = (inner + 2 * MARGIN, top - SPACE + MARGIN);
    let contents = html! {
        style { (PreEscaped(STYLE)) }
        (rectangle("ground", 1, 1, width - 2, height - 2, 8)) "\n"
        @for piece in pieces { (piece) }
    };
    svg(&chart.title, &description(chart), width, Drawing { markup: contents, height }).into_string() + "\n"
}

/// The contents of a `figure`, in a page that has the [`STYLE`].
pub fn pieces(chart: &Chart) -> Markup {
    let layout = Layout::new(chart);
    html! {
        @for (place, band) in layout.bands.iter().enumerate() {
            @let title = match layout.bands.len() {
                1 => chart.title.clone(),
                count => format!("{}, part {} of {count}", chart.title, place + 1),
            };
            @let description = if place == 0 { description(chart) } else { "The timeline goes on.".into() };
            (svg(&title, &description, layout.width, band::draw(chart, &layout, band))) "\n"
        }
        figcaption {
            @if chart.has_values { (svg("Legend", LEGEND, layout.width, legend(chart, "", layout.width))) }
            (notes(chart, &layout))
        }
    }
}

fn svg(title: &str, description: &str, width: usize, Drawing { markup, height }: Drawing) -> Markup {
    html! {
        svg.datalasso-timeline xmlns="http://www.w3.org/2000/svg" role="img" width=(width) height=(height)
            viewBox={ "0 0 " (width) " " (height) } {
            title { (title) }
            desc { (description) }
            (markup)
        }
    }
}

fn notes(chart: &Chart, layout: &Layout) -> String {
    let lacks_lanes = layout.bands.iter().any(|band| band.lanes.len() < chart.lanes.len());
    chart.notes.join(" ") + if lacks_lanes { " The timeline wraps, and each piece leaves out idle lanes." } else { "" }
}

/// For those who cannot see it.
fn description(chart: &Chart) -> String {
    let (events, lanes) = (counted(chart.events().count(), "event"), counted(chart.lanes.len(), "lane"));
    let marked = chart.events().find(|event| event.is_marked);
    let mark = marked.map(|event| format!(" At {} {}, {}: {}.", chart.axis, event.number, event.tooltip, chart.mark));
    format!("A timeline of {events} in {lanes}.{}", mark.unwrap_or_default())
}

fn heading(chart: &Chart, width: usize) -> Drawing {
    let widest_character = if chart.subtitle.is_ascii() { 8 } else { 16 };
    let length = width / widest_character;
    let lines = wrap(&chart.subtitle, length);
    let markup = html! {
        text.heading y="14" { (chart.title) }
        @for (place, line) in lines.iter().enumerate() { (text("title", 0, 32 + place * ROW, &label(line, length))) }
    };
    Drawing { markup, height: 22 + lines.len() * ROW }
}

/// Draws an end of a lane at a point.
type Tip = fn(usize, usize) -> Markup;

fn legend(chart: &Chart, notes: &str, width: usize) -> Drawing {
    let keys: [(Tip, usize, &str); 3] =
        [(pen::dot, 4, "fresh value"), (pen::bar, 20, "never used again"), (pen::arrow, 22, "used again later")];
    let (mut marks, mut x) = (Vec::new(), 0);
    for (tip, offset, meaning) in keys.into_iter().filter(|_| chart.has_values) {
        marks.push(html! {
            (line("life", x + 2, x + 19, ROW / 2)) (tip(x + offset, ROW / 2)) (text("caption", x + 28, ROW / 2, meaning))
        });
        x += caption_width(meaning) + 40;
    }
    let top = if marks.is_empty() { 0 } else { ROW + 2 };
    let lines = wrap(notes, width / caption_width(" "));
    let markup = html! {
        @for mark in marks { (mark) }
        @for (place, line) in lines.iter().enumerate() { (text("caption", 0, top + ROW / 2 + place * ROW, line)) }
    };
    Drawing { markup, height: top + lines.len() * ROW }
}

//! Gives each column of a chart its place, and wraps the columns into bands as words are wrapped into lines.
//!
//! A band ends when it is full, or has lanes enough. A part that would fit into a band of its own is not split, so the
//! rounds of a loop stand side by side or one above the other.

use std::collections::BTreeSet;

use super::chart::{Chart, Column, Event};
use super::pen::{caption_width, width};
use crate::picture::text::grouped;

const WIDEST: usize = 928;
/// The legend needs this much.
const NARROWEST: usize = 480;
const MOST_LANES: usize = 12;
/// Beside a box, on each side: room for the ends of a lane.
pub const BESIDE: usize = 16;
/// After the last column: room for an arrow.
pub const TAIL: usize = 20;

pub struct Layout<'a> {
    /// The width of the titles of the lanes.
    pub gutter: usize,
    pub width: usize,
    pub bands: Vec<Band<'a>>,
}

#[derive(Default)]
pub struct Band<'a> {
    pub cells: Vec<Cell<'a>>,
    /// Those with an event here, and as far as there is room, those with events before and after.
    pub lanes: BTreeSet<usize>,
}

pub struct Cell<'a> {
    pub column: &'a Column,
    /// Its place among the chart's parts.
    pub part: usize,
    pub left: usize,
    pub right: usize,
}

impl Cell<'_> {
    pub fn middle(&self) -> usize {
        self.left.midpoint(self.right)
    }
}

impl<'a> Band<'a> {
    pub fn right(&self) -> usize {
        self.cells.last().map_or(0, |cell| cell.right)
    }

    pub fn events(&self) -> impl Iterator<Item = (&Cell<'a>, &'a Event)> {
        self.cells.iter().filter_map(|cell| Some((cell, cell.column.event()?)))
    }
}

pub fn box_width(event: &Event) -> usize {
    widest(&event.names) + 14
}

pub fn gap_text(count: usize) -> String {
    format!("{} more", grouped(count))
}

fn widest(texts: &[String]) -> usize {
    texts.iter().map(|text| width(text)).max().unwrap_or(0)
}

fn column_width(column: &Column) -> usize {
    match column {
        Column::Gap(count) => caption_width(&gap_text(*count)) + 2 * BESIDE,
        Column::Event(event) => {
            let beneath = widest(&event.own_states).max(widest(&event.states) + 8);
            (box_width(event) + 2 * BESIDE).max(beneath.max(width(&event.number.to_string())) + 12)
        }
    }
}

impl<'a> Layout<'a> {
    pub fn new(chart: &'a Chart) -> Self {
        let gutter = widest(&chart.lanes).max(widest(&chart.automata)).max(caption_width(chart.axis)) + 16;
        let (mut bands, mut band) = (Vec::new(), Band::default());
        for (number, part) in chart.parts.iter().enumerate() {
            let least = (caption_width(&part.title) + 16).div_ceil(part.columns.len());
            let widths: Vec<usize> = part.columns.iter().map(|column| column_width(column).max(least)).collect();
            let whole: usize = widths.iter().sum();
            for (place, (column, width)) in part.columns.iter().zip(widths).enumerate() {
                let needed = if place == 0 && gutter + whole + TAIL <= WIDEST { whole } else { width };
                let lane = column.event().map(|event| event.lane);
                let is_crowded = band.lanes.len() == MOST_LANES && lane.is_some_and(|lane| !band.lanes.contains(&lane));
                if is_crowded || band.right() + needed + TAIL > WIDEST {
                    bands.push(std::mem::take(&mut band));
                }
                let left = band.right().max(gutter);
                band.cells.push(Cell { column, part: number, left, right: left + width });
                band.lanes.extend(lane);
            }
        }
        bands.push(band);
        add_passing_lanes(&mut bands);
        let width = bands.iter().map(|band| band.right() + TAIL).fold(NARROWEST, usize::max);
        Self { gutter, width, bands }
    }
}

fn add_passing_lanes(bands: &mut [Band]) {
    for place in 1..bands.len() {
        let lanes = |bands: &[Band]| bands.iter().flat_map(|band| band.lanes.clone()).collect::<BTreeSet<_>>();
        let passing = &(&lanes(&bands[..place]) & &lanes(&bands[place + 1..])) - &bands[place].lanes;
        let room = MOST_LANES - bands[place].lanes.len();
        bands[place].lanes.extend(passing.into_iter().take(room));
    }
}

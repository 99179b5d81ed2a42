//! The marks that a timeline is made of, and how wide its texts are. All lengths are in pixels.
//!
//! No font is embedded, so a width is an upper estimate. Users' text is set in a fixed-width font, and whatever is not
//! ASCII is also told its width.

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

/// From one line of text to the next.
pub const LINE: usize = 15;

/// Of text at 12 pixels, whose characters are 0.6 as wide.
pub fn width(text: &str) -> usize {
    (text.width() * 29).div_ceil(4)
}

/// Of our own words, which are set in a proportional font.
pub fn caption_width(text: &str) -> usize {
    text.width() * 7
}

/// One line, with its middle at height `y`. The class says which of its points is at `x`.
pub fn text(class: &str, x: usize, y: usize, text: &str) -> Markup {
    let length = (!text.is_ascii()).then(|| width(text));
    html! {
        text class=(class) x=(x) y=(y + 4) textLength=[length] lengthAdjust=[length.map(|_| "spacingAndGlyphs")] {
            (text)
        }
    }
}

pub fn rectangle(class: &str, x: usize, y: usize, width: usize, height: usize, radius: usize) -> Markup {
    html! { rect class=(class) x=(x) y=(y) width=(width) height=(height) rx=(radius) {} }
}

pub fn line(class: &str, from: usize, to: usize, y: usize) -> Markup {
    html! { path class=(class) d={ "M" (from) " " (y) "H" (to) } {} }
}

/// Where a value is used for the first time.
pub fn dot(x: usize, y: usize) -> Markup {
    html! { circle.tip cx=(x) cy=(y) r="3.5" {} }
}

/// Where it is used for the last time.
pub fn bar(x: usize, y: usize) -> Markup {
    rectangle("tip", x - 1, y - 5, 2, 10, 0)
}

/// Where it goes on. The point is at `x`.
pub fn arrow(x: usize, y: usize) -> Markup {
    html! { path.tip d={ "M" (x) " " (y) "l-8 -4.5v9z" } {} }
}

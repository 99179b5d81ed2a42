//! From text to tokens.

pub(crate) mod hoa;
mod lexer;
pub(crate) mod text;

pub use lexer::{Lexer, Token};
pub use text::LINE_ENDS;

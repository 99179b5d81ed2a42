//! From tokens to the syntax tree.

mod automaton;
mod declare;
mod hoa;
mod inputs;
mod operators;
mod parser;
mod postfix;
mod sentence;
mod statement;
mod temporal;

pub use declare::templates;
pub use inputs::Language;
pub use operators::RESERVED;
pub use statement::starts_statement;

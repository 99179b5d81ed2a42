//! Problems as syntax trees. The product only ever sees them printed.

mod automaton;
mod expand;
mod files;
mod formula;
mod print;
mod problem;
mod sentence;
mod shrink;
mod statement;

pub use automaton::{Acceptance, Automaton, Condition, Named, Transition};
pub use formula::{Binary, Comparison, Connective, Formula, Unary};
pub use print::Style;
pub use problem::{Claim, Let, Problem};
pub use sentence::{Quantifier, Relation, Sentence, Variable};
pub use statement::Statement;

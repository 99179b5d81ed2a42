//! What each spelling means, in the dialects that have it.

use crate::syntax::Connective::{And, Iff, Implies, Or};
use crate::syntax::{Infix, Operation, Prefix};

/// Words that are names only in double quotes. The language's other words are names wherever they can be.
#[rustfmt::skip]
pub const RESERVED: &[&str] = &[
    "X", "wX", "F", "G", "U", "R", "W", "M", "Y", "Z", "O", "H", "S", "T", "some", "another", "every", "elsewhere",
    "true", "True", "TRUE", "false", "False", "FALSE", "first", "same_prev", "same_next",
];

/// Each operation with its spellings.
const SPELLINGS: &[(Operation, &[&str])] = &[
    (Operation::Infix(Infix::Connective(And)), &["&", "*", "and", "AND"]),
    (Operation::Infix(Infix::Connective(Or)), &["|", "+", "or", "OR"]),
    (Operation::Prefix(Prefix::Not), &["!", "~", "∼", "not", "NOT"]),
    (Operation::Infix(Infix::Connective(Implies)), &["->", "implies", "THEN"]),
    (Operation::Infix(Infix::Connective(Iff)), &["<->", "iff", "IFF", "equivalent", "xnor"]),
    (Operation::Infix(Infix::Xor), &["xor", "^"]),
    (Operation::Infix(Infix::Until), &["U", "until", "stronguntil"]),
    (Operation::Infix(Infix::Release), &["R", "V", "release"]),
    (Operation::Infix(Infix::WeakUntil), &["W", "weakuntil"]),
    (Operation::Infix(Infix::StrongRelease), &["M"]),
    (Operation::Infix(Infix::Since), &["S"]),
    (Operation::Infix(Infix::Triggered), &["T"]),
    (Operation::Prefix(Prefix::Next), &["X", "next"]),
    (Operation::Prefix(Prefix::WeakNext), &["wX", "WX"]),
    (Operation::Prefix(Prefix::Eventually), &["F", "eventually"]),
    (Operation::Prefix(Prefix::Always), &["G", "always"]),
    (Operation::Prefix(Prefix::Yesterday), &["Y"]),
    (Operation::Prefix(Prefix::WeakYesterday), &["Z"]),
    (Operation::Prefix(Prefix::Once), &["O"]),
    (Operation::Prefix(Prefix::Historically), &["H"]),
    (Operation::Prefix(Prefix::Some), &["some"]),
    (Operation::Prefix(Prefix::Another), &["another"]),
    (Operation::Prefix(Prefix::Every), &["every"]),
    (Operation::Prefix(Prefix::Elsewhere), &["elsewhere"]),
    (Operation::Prefix(Prefix::Own), &["own"]),
    (Operation::Prefix(Prefix::Whole), &["whole"]),
    (Operation::Count { is_active: false, least: 0, below: None }, &["count"]),
    (Operation::Count { is_active: true, least: 0, below: None }, &["active"]),
    (Operation::Constant(true), &["true", "True", "TRUE", "1"]),
    (Operation::Constant(false), &["false", "False", "FALSE", "0"]),
    (Operation::First, &["first"]),
    (Operation::Last, &["last"]),
    (Operation::SamePrevious, &["same_prev"]),
    (Operation::SameNext, &["same_next"]),
];

pub(super) fn meaning(spelling: &str) -> Option<Operation> {
    SPELLINGS.iter().find(|(_, spellings)| spellings.contains(&spelling)).map(|&(operation, _)| operation)
}

//! Test support: random problems, and oracles that judge the product's answers to them.
//!
//! [`random`] draws a [`tree`], [`product`] prints it and has it solved, and [`judge`] compares the answer with
//! what each [`oracle`] says.

pub mod judge;
pub mod mutation;
pub mod oracle;
pub mod patience;
pub mod product;
pub mod random;
pub mod tree;

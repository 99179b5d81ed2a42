//! `datalasso._native`, the extension module behind the Python package. `datalasso/_native.pyi` has its types.
//!
//! It runs the library without the GIL, and hands back JSON and handles. What a user sees of them is written in Python.

#![cfg(feature = "extension")]

mod failure;
mod input;
mod log;
mod solve;
mod solved;
mod task;
mod verify;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        failure::NativeError,
        input::read_source,
        log::{Checked, Checker},
        solve::solve,
        solved::Solved,
        verify::verify,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

//! The start of the unrolled witness, as CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use datalasso::Witness;

use super::text::{name, names};

pub fn write(out: &mut dyn Write, witness: &Witness, length: usize) -> io::Result<()> {
    writeln!(out, "position,holds,state,value")?;
    for (number, position) in (1..=length).zip(witness.unroll()) {
        let holds = names(position.holds().chain(position.sets()));
        let state = position.state().map(name).unwrap_or_default();
        writeln!(out, "{number},{},{},{}", field(&holds), field(&state), position.value())?;
    }
    Ok(())
}

/// Only a name in double quotes can hold a separator, and none holds a tab or a line break. A spreadsheet that
/// splits at semicolons does not see the quotes, and would compute with what follows one, so those are escaped too.
fn field(text: &str) -> Cow<'_, str> {
    if !text.contains('"') {
        return text.into();
    }
    format!("\"{}\"", text.replace('"', "\"\"").replace(';', "\\u{3b}")).into()
}

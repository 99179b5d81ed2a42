//! The start of the unrolled witness, as CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use datalasso::{State, Witness};

use super::text::{name, names};

pub fn write(out: &mut dyn Write, witness: &Witness, length: usize) -> io::Result<()> {
    let has_several = witness.automata().len() > 1;
    let title = |automaton| field(&name(&format!("state_{automaton}"))).into_owned();
    let titles = if has_several { witness.automata().map(title).collect::<Vec<_>>().join(",") } else { "state".into() };
    writeln!(out, "position,holds,{titles},value")?;
    for (number, position) in (1..=length).zip(witness.unroll()) {
        let holds = names(position.holds().chain(position.sets()));
        let cell = |state: Option<State>| state.map_or(String::new(), |state| field(&name(state.id)).into_owned());
        let states = position.states().map(cell).collect::<Vec<_>>().join(",");
        writeln!(out, "{number},{},{states},{}", field(&holds), position.value())?;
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

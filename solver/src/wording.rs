//! The sentences that go with an explanation.

use datalasso_certificates::source::quoted;

use crate::{Explanation, Tally, Verdict};

const MOST_TALLIES: usize = 4;

impl Explanation {
    /// The sentence that leads to the statements, for an answer with this verdict.
    pub fn heading(&self, verdict: Verdict) -> &'static str {
        match (verdict, self.statements.len()) {
            (Verdict::Holds, 0) => "The claim needs no statement.",
            (Verdict::Holds, 1) => "The claim follows from this statement:",
            (Verdict::Holds, _) => "The claim follows from these statements:",
            (Verdict::Fails, 0) => "It takes no statement to rule it out.",
            (Verdict::Fails, 1) => "This statement rules it out:",
            (Verdict::Fails, _) => "These statements rule it out:",
            (_, 1) => "This statement cannot hold:",
            (_, _) => "These statements cannot all hold:",
        }
    }

    /// The counting argument in a sentence or two, if there is one.
    pub fn counting(&self, verdict: Verdict) -> Vec<String> {
        let word = if verdict == Verdict::Holds { "a counterexample" } else { "the word" };
        match &self.tallies[..] {
            [] => Vec::new(),
            [tally] if (tally.group, tally.needs) == (1, 1) => {
                let (needy, suppliers) = (quoted(&tally.name), suppliers(tally));
                vec![format!("Counting: {}, but {word} would have more {needy} than {suppliers}.", need(tally))]
            }
            [tally] => vec![format!("Counting: {}, but {word} would have too few {}.", need(tally), suppliers(tally))],
            tallies => {
                let mut needs: Vec<String> = tallies.iter().take(MOST_TALLIES).map(need).collect();
                let more = tallies.len() - needs.len();
                needs.extend((more > 0).then(|| format!("and {more} more")));
                let conflict = format!("But {word} cannot have the right number of each.");
                vec![format!("Counting: {}.", needs.join("; ")), conflict]
            }
        }
    }
}

/// Such as "each `item` needs its own `order`".
fn need(tally: &Tally) -> String {
    let (needy, suppliers) = (quoted(&tally.name), suppliers(tally));
    match (tally.group, tally.needs) {
        (1, 1) => format!("each {needy} needs its own {suppliers}"),
        (1, needs) => format!("each {needy} needs {needs} {suppliers} of its own"),
        (group, 1) => format!("every {group} {needy} need their own {suppliers}"),
        (group, needs) => format!("every {group} {needy} need {needs} {suppliers} of their own"),
    }
}

fn suppliers(tally: &Tally) -> String {
    tally.suppliers.iter().map(|supplier| quoted(supplier)).collect::<Vec<_>>().join(" or ")
}

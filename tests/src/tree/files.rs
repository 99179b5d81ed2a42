//! Prints a problem as its `.dw` and HOA files.

use std::fmt;

use super::print::{Style, list};
use super::{Acceptance, Automaton, Condition, Connective, Formula, Let, Named, Problem, Unary};

impl Problem {
    /// The name and the text of each input file. The claim of `--prove` is not among them.
    pub fn files(&self) -> Vec<(String, String)> {
        let mut files = Vec::new();
        let mut lines = Vec::new();
        for (keyword, names) in [("labels", &self.labels), ("props", &self.props)] {
            lines.extend((!names.is_empty()).then(|| format!("{keyword} {}", list(names, ", "))));
        }
        lines.extend(self.finite.then(|| "words finite".into()));
        lines.extend(self.lets.iter().enumerate().map(|(number, definition)| definition_line(number, definition)));
        if let Some(automaton) = &self.automaton {
            match &automaton.acceptance {
                Acceptance::Lines(accepting) => lines.push(block(automaton, accepting)),
                Acceptance::Hoa(condition) => {
                    files.push(("system.hoa".into(), hoa(automaton, condition, &self.names(), false)));
                }
            }
        }
        for named @ Named { number, automaton, .. } in &self.named {
            match &automaton.acceptance {
                Acceptance::Lines(accepting) => lines.push(named_block(named, accepting)),
                Acceptance::Hoa(condition) => {
                    files.push((format!("m{number}.hoa"), hoa(automaton, condition, &self.names(), true)));
                }
            }
        }
        lines.extend(self.statements.iter().map(|statement| Style::PLAIN.statement(statement)));
        for (number, claim) in self.claims.iter().enumerate() {
            let keyword = if claim.is_possible { "possible" } else { "claim" };
            lines.push(format!("{keyword} c{number}: {}", Style::PLAIN.statement(&claim.statement)));
        }
        files.push(("problem.dw".into(), lines.join("\n") + "\n"));
        files
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.files().iter().try_for_each(|(_, text)| out.write_str(text))?;
        self.claim.iter().try_for_each(|claim| writeln!(out, "# --prove '{}'", Style::PLAIN.statement(claim)))
    }
}

fn definition_line(number: usize, definition: &Let) -> String {
    let head = Formula::Use(number, definition.parameters.iter().map(|&name| Formula::Name(name)).collect());
    format!("let {} = {}", Style::PLAIN.formula(&head), Style::PLAIN.formula(&definition.body))
}

fn states(letter: char, states: &[usize]) -> String {
    list(states.iter().map(|state| format!("{letter}{state}")), ", ")
}

/// The lines up to the first transition.
fn opening(letter: char, initial: &[usize], accepting: &[Vec<usize>]) -> String {
    let lines = accepting.iter().map(|line| format!("  accepting {}\n", states(letter, line)));
    format!("automaton {{\n  initial {}\n{}", states(letter, initial), list(lines, ""))
}

/// One line for each transition, since a witness refers to them by number.
fn block(automaton: &Automaton, accepting: &[Vec<usize>]) -> String {
    let mut text = opening('q', &automaton.initial, accepting);
    for step in &automaton.transitions {
        text += &format!("  q{} -> q{} on {}\n", step.source, step.target, Style::PLAIN.formula(&step.guard));
    }
    text + "}"
}

/// Transitions that differ only in their source share a line.
fn named_block(named: &Named, accepting: &[Vec<usize>]) -> String {
    let each = if named.is_each { "each " } else { "" };
    let mut text = format!("m{}: {each}{}", named.number, opening('s', &named.automaton.initial, accepting));
    let mut left: Vec<_> = named.automaton.transitions.iter().collect();
    while let Some(&first) = left.first() {
        let alike = left.extract_if(.., |step| step.target == first.target && step.guard == first.guard);
        let mut sources: Vec<usize> = alike.map(|step| step.source).collect();
        sources.dedup();
        text +=
            &format!("  {} -> s{} on {}\n", states('s', &sources), first.target, Style::PLAIN.formula(&first.guard));
    }
    text.extend(named.ignored.iter().map(|guard| format!("  ignore {}\n", Style::PLAIN.formula(guard))));
    text + "}"
}

fn hoa(automaton: &Automaton, condition: &Condition, names: &[char], has_state_names: bool) -> String {
    let profile = [Formula::First, Formula::SamePrev, Formula::SameNext];
    let atoms: Vec<Formula> = names.iter().map(|&name| Formula::Name(name)).chain(profile).collect();
    let quoted = atoms.iter().map(|atom| format!("\"{}\"", Style::PLAIN.formula(atom)));
    let mut text = format!("HOA: v1\nStates: {}\nAP: {} {}\n", automaton.states, atoms.len(), list(quoted, " "));
    for state in &automaton.initial {
        text += &format!("Start: {state}\n");
    }
    text += &format!("Acceptance: {} {}\n--BODY--\n", Condition::MARKS, hoa_condition(condition));
    for state in 0..automaton.states {
        text += &if has_state_names { format!("State: {state} \"s{state}\"\n") } else { format!("State: {state}\n") };
        for step in automaton.transitions.iter().filter(|step| step.source == state) {
            text += &format!("  [{}] {} {{{}}}\n", hoa_label(&step.guard, &atoms), step.target, list(&step.marks, " "));
        }
    }
    text + "--END--\n"
}

fn hoa_condition(condition: &Condition) -> String {
    let sign = |is_marked: &bool| if *is_marked { "" } else { "!" };
    match condition {
        Condition::Constant(truth) => if *truth { "t" } else { "f" }.into(),
        Condition::Inf(mark, is_marked) => format!("Inf({}{mark})", sign(is_marked)),
        Condition::Fin(mark, is_marked) => format!("Fin({}{mark})", sign(is_marked)),
        Condition::And(a, b) => format!("{} & {}", hoa_condition(a), hoa_condition(b)),
        Condition::Or(a, b) => format!("({} | {})", hoa_condition(a), hoa_condition(b)),
    }
}

fn hoa_label(guard: &Formula, atoms: &[Formula]) -> String {
    match guard {
        Formula::Constant(truth) => if *truth { "t" } else { "f" }.into(),
        Formula::Unary(Unary::Not, a) => format!("!({})", hoa_label(a, atoms)),
        Formula::Connect(Connective::And, a, b) => format!("{} & {}", hoa_label(a, atoms), hoa_label(b, atoms)),
        Formula::Connect(Connective::Or, a, b) => format!("({} | {})", hoa_label(a, atoms), hoa_label(b, atoms)),
        atom => atoms.iter().position(|known| known == atom).expect("HOA guards use only !, & and |").to_string(),
    }
}

//! A short way to write stages, which numbers the atoms.
//!
//! A clause is literals between `|`, each with an optional `!`. An atom is `inf TERM`, `accepts PART` or an
//! inequality such as `- N(1) + 2 X(1,0) >= 0`. The terms are `N(cell)`, `X(cell,letter)`, `M(mark,true)`,
//! `E(set)` and `Z(set)`, and in a class clause `n0`, `n1`, …. A bare number is that literal. In a rule, a
//! literal between backticks stands for its number among the class atoms.

#[derive(Clone, Default)]
pub struct Stage {
    class_atoms: Vec<String>,
    class_steps: Vec<String>,
    cells: Vec<String>,
    sets: Vec<String>,
    atoms: Vec<String>,
    steps: Vec<String>,
    then: Option<String>,
}

impl Stage {
    pub fn class(mut self, clause: &str, rule: &str) -> Self {
        let clause = literals(&mut self.class_atoms, clause, inequality);
        self.class_steps.push(format!("[{clause:?}, {rule}]"));
        self
    }

    pub fn cell(mut self, parent: u32, threshold: &str) -> Self {
        let threshold = literal(&mut self.class_atoms, threshold, inequality);
        self.cells.push(format!("[{parent}, {threshold}]"));
        self
    }

    pub fn set(mut self, members: &[u32]) -> Self {
        self.sets.push(format!("{members:?}"));
        self
    }

    pub fn word(mut self, clause: &str, rule: &str) -> Self {
        let mut parts: Vec<String> = rule.split('`').map(str::to_owned).collect();
        for part in parts.iter_mut().skip(1).step_by(2) {
            *part = literal(&mut self.class_atoms, part, inequality).to_string();
        }
        let clause = literals(&mut self.atoms, clause, word_atom);
        self.steps.push(format!("[{clause:?}, {}]", parts.concat()));
        self
    }

    /// Without this, the stage says that it is refuted.
    pub fn then(self, then: &str) -> Self {
        Self { then: Some(then.to_owned()), ..self }
    }

    /// The places of the class step and of the word step that would come next.
    pub fn next_places(&self) -> [String; 2] {
        [format!("class step {}", self.class_steps.len()), format!("word step {}", self.steps.len())]
    }

    pub fn json(&self) -> String {
        let tables = [
            ("class_atoms", &self.class_atoms),
            ("class_steps", &self.class_steps),
            ("cells", &self.cells),
            ("sets", &self.sets),
            ("atoms", &self.atoms),
            ("steps", &self.steps),
        ];
        let tables = tables.map(|(name, table)| format!(r#""{name}": [{}], "#, table.join(", ")));
        format!(r#"{{{}"then": {}}}"#, tables.concat(), self.then.as_deref().unwrap_or(r#""refuted""#))
    }
}

/// A stage without clauses.
pub fn then(then: &str) -> Stage {
    Stage::default().then(then)
}

/// The number of an entry of a table, from 1. It is added if it is new.
pub fn number(table: &mut Vec<String>, entry: String) -> i32 {
    if !table.contains(&entry) {
        table.push(entry.clone());
    }
    table.iter().position(|known| *known == entry).unwrap() as i32 + 1
}

fn literals(table: &mut Vec<String>, clause: &str, atom: fn(&str) -> String) -> Vec<i32> {
    clause.split('|').filter(|text| !text.is_empty()).map(|text| literal(table, text.trim(), atom)).collect()
}

fn literal(table: &mut Vec<String>, text: &str, atom: fn(&str) -> String) -> i32 {
    match text.strip_prefix('!') {
        Some(negated) => -literal(table, negated, atom),
        None => text.parse().unwrap_or_else(|_| number(table, atom(text))),
    }
}

fn word_atom(text: &str) -> String {
    match text.split_once(' ').unwrap() {
        ("inf", counted) => format!(r#"{{"infinite": {}}}"#, term(counted)),
        ("accepts", part) => format!(r#"{{"accepts": {part}}}"#),
        _ => format!(r#"{{"at_least": {}}}"#, inequality(text)),
    }
}

fn inequality(text: &str) -> String {
    let (sum, bound) = text.split_once(">= ").unwrap();
    let (mut terms, mut sign, mut factor) = (Vec::new(), "", "1");
    for token in sum.split_whitespace() {
        if token == "-" {
            sign = "-";
        } else if token.starts_with(char::is_numeric) {
            factor = token;
        } else if token != "+" {
            terms.push(format!(r#"[{}, "{sign}{factor}"]"#, term(token)));
            (sign, factor) = ("", "1");
        }
    }
    format!(r#"[[{}], "{bound}"]"#, terms.join(", "))
}

fn term(text: &str) -> String {
    let (kind, inside) = (&text[..1], text[1..].trim_matches(['(', ')']));
    match kind {
        "n" => inside.to_owned(),
        "N" => format!(r#"{{"classes": {inside}}}"#),
        "X" => format!(r#"{{"letters": [{inside}]}}"#),
        "M" => format!(r#"{{"marked": [{inside}]}}"#),
        "E" => format!(r#"{{"edges": {inside}}}"#),
        "Z" => format!(r#"{{"ends": {inside}}}"#),
        _ => panic!("unknown term {text}"),
    }
}

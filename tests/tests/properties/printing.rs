//! All printings of one tree parse to the same formula.

use datalasso_certificates::problem as lowered;
use datalasso_certificates::source::Source;
use datalasso_tests::judge::shrink;
use datalasso_tests::random::{Logic, Vocabulary, any_sentence};
use datalasso_tests::tree::{Problem, Statement, Style};
use quickcheck::Gen;

use crate::cases;

const NAMES: [char; 3] = ['p', 'q', 'r'];

#[derive(Debug)]
enum Mismatch {
    Refused,
    Differs,
}

fn printings(problem: &Problem) -> String {
    let lines = [Style::PLAIN].iter().chain(&Style::OTHERS).map(|style| style.statement(&problem.statements[0]));
    format!("props p, q, r\n{}", lines.collect::<Vec<_>>().join("\n"))
}

/// The arena holds each formula once, so equal formulas of one problem have the same index.
fn mismatch(problem: &Problem) -> Option<Mismatch> {
    let Ok(parsed) = lowered::Problem::parse(&[Source::new("all.dw", printings(problem))], None, problem.finite) else {
        return Some(Mismatch::Refused);
    };
    assert_eq!(parsed.statements.len(), 1 + Style::OTHERS.len());
    parsed
        .statements
        .iter()
        .any(|statement| statement.formula != parsed.statements[0].formula)
        .then_some(Mismatch::Differs)
}

fn round_trip(statement: impl Fn(&mut Gen) -> Statement) {
    for mut dice in cases(3000) {
        let problem = Problem::default().with(statement(&mut dice));
        if let Some(found) = mismatch(&problem) {
            let (problem, found) = shrink(problem, found, mismatch);
            panic!("{found:?}\n{}", printings(&problem));
        }
    }
}

#[test]
fn temporal_formulas_and_constraints() {
    round_trip(|dice| Vocabulary::new(&NAMES, Logic::Beyond).statement(dice, 4));
}

#[test]
fn sentences() {
    round_trip(|dice| Statement::Fo(Vec::new(), any_sentence(dice, &NAMES, 6)));
}

//! The parsers, the lowering and the replay against the direct evaluators, on random words. No solver is involved:
//! each word goes to the verifier as a witness.

use datalasso_certificates::format::Witness;
use datalasso_tests::judge::shrink;
use datalasso_tests::oracle::holds;
use datalasso_tests::product::{sources, word};
use datalasso_tests::random::{Dice, Logic, Vocabulary, any_sentence, declarations, sentence, witness};
use datalasso_tests::tree::{Problem, Statement, Style};
use datalasso_verifier::{Error, Reason, verify};
use quickcheck::Gen;
use serde_json::json;

use crate::cases;

#[derive(Debug)]
enum Mismatch {
    AcceptsTheFalse,
    RejectsTheTrue,
}

/// Whether the verifier accepts that the word satisfies the problem's one statement, or else that it violates it.
/// An error is a fault in the form of the witness.
pub fn offer(problem: &Problem, witness: &Witness, as_true: bool) -> Result<bool, Reason> {
    let declared = Problem { statements: Vec::new(), ..problem.clone() };
    let mut certificate = json!({
        "format": "datalasso-certificate",
        "version": 2,
        "verdict": if as_true { "sat" } else { "fails" },
        "sources": sources(if as_true { problem } else { &declared }),
        "evidence": { "witness": witness },
    });
    if !as_true {
        certificate["claim"] = Style::PLAIN.statement(&problem.statements[0]).into();
    }
    match verify(certificate.to_string().as_bytes()) {
        Ok(_) => Ok(true),
        Err(Error::Rejected(rejection)) if rejection.reason == Reason::NotSatisfied => Ok(false),
        Err(Error::Rejected(rejection)) => Err(rejection.reason),
        Err(other) => panic!("{other}\n{certificate}"),
    }
}

pub fn is_accepted(problem: &Problem, witness: &Witness, as_true: bool) -> bool {
    offer(problem, witness, as_true).unwrap_or_else(|reason| panic!("{reason}\n{problem}{}", json!(witness)))
}

/// The replay is exact on constants. With families it may be unsure, and then accepts neither truth value.
fn compare(count: u32, with_families: bool, statement: impl Fn(&mut Gen, &[char]) -> Statement) {
    let (mut total, mut true_ones, mut unsure) = (0, 0, 0);
    for mut dice in cases(count) {
        let declared = Problem { finite: !with_families && dice.chance(35), ..declarations(&mut dice) };
        let problem = declared.with(statement(&mut dice, &declared.names()));
        let witness = witness(&mut dice, &problem, with_families);
        let word = word(&problem, &witness);
        let mismatch = |problem: &Problem| {
            let truth = holds(&problem.statements[0], &word);
            if is_accepted(problem, &witness, !truth) {
                return Some(Mismatch::AcceptsTheFalse);
            }
            (!is_accepted(problem, &witness, truth)).then_some(Mismatch::RejectsTheTrue)
        };
        match mismatch(&problem) {
            None => true_ones += usize::from(holds(&problem.statements[0], &word)),
            Some(Mismatch::RejectsTheTrue) if with_families => unsure += 1,
            Some(found) => {
                let (problem, found) = shrink(problem, found, mismatch);
                panic!("{found:?} on {word}\n{problem}{}", json!(witness));
            }
        }
        total += 1;
    }
    assert!((total / 5..total * 4 / 5).contains(&true_ones), "{true_ones} of {total} statements were true");
    assert!(unsure < total / 10, "the replay was unsure of {unsure} of {total} statements");
}

fn temporal(dice: &mut Gen, names: &[char]) -> Statement {
    let vocabulary = Vocabulary::new(names, Logic::Beyond);
    let depth = dice.between(1, 3);
    if dice.chance(25) { Statement::Ltl(vocabulary.rule(dice)) } else { vocabulary.statement(dice, depth) }
}

fn first_order(dice: &mut Gen, names: &[char]) -> Statement {
    let depth = dice.between(3, 7);
    Statement::Fo(Vec::new(), if dice.chance(25) { sentence(dice, names) } else { any_sentence(dice, names, depth) })
}

#[test]
fn temporal_formulas_on_words_of_constants() {
    compare(10_000, false, temporal);
}

#[test]
fn temporal_formulas_on_words_with_families() {
    compare(5000, true, temporal);
}

#[test]
fn sentences_on_words_of_constants() {
    compare(10_000, false, first_order);
}

#[test]
fn sentences_on_words_with_families() {
    compare(5000, true, first_order);
}

//! An explanation, taken as a problem of its own, has no model, and gets one when any statement is left out.

use datalasso::Explanation;
use datalasso_tests::product::{generous, parse};
use datalasso_tests::random::{Dice, Kind};
use datalasso_tests::tree::{Problem, Style};

use crate::answers::agreed;
use crate::cases;

/// The declarations and the claim, with the statements that have these texts.
fn part(problem: &Problem, texts: &[&str]) -> Problem {
    let mut part = problem.clone();
    part.statements.retain(|statement| texts.contains(&&*Style::PLAIN.statement(statement)));
    part.automaton.take_if(|_| !texts.contains(&"automaton { …"));
    part
}

#[test]
fn explanations_suffice_and_are_minimal() {
    let mut shortened = 0;
    for mut dice in cases(100) {
        let kind = dice.pick(&[Kind::Constraints, Kind::Counting, Kind::Profile, Kind::LtlStrong, Kind::LtlFull]);
        let problem = Problem { finite: dice.chance(25), ..kind.draw(&mut dice) };
        let answer = parse(&problem).unwrap().solve(&generous()).unwrap();
        let Some(Explanation { statements, is_minimal, .. }) = answer.explain(&generous()).unwrap() else { continue };
        let texts: Vec<&str> = statements.iter().map(|statement| statement.text.as_str()).collect();
        assert!(is_minimal && !agreed(&part(&problem, &texts), None).has_model, "{texts:?} in\n{problem}");
        for left_out in (0..texts.len()).filter(|_| texts.len() > 1) {
            let fewer = [&texts[..left_out], &texts[left_out + 1..]].concat();
            assert!(agreed(&part(&problem, &fewer), None).has_model, "{fewer:?} suffice in\n{problem}");
        }
        shortened += usize::from(part(&problem, &texts) != problem);
    }
    assert!(shortened > 20, "only {shortened} explanations leave a statement out");
}

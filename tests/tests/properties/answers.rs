//! The solver against the oracles, on random problems of each kind.

use datalasso_tests::judge::{Agreed, Fault, judge, shrink};
use datalasso_tests::oracle::Candidate;
use datalasso_tests::patience::Patience;
use datalasso_tests::random::{Dice, Kind, Logic, Vocabulary, any_sentence, declarations, planted};
use datalasso_tests::tree::{Problem, Statement};
use quickcheck::Gen;

use crate::cases;

/// Fails the test with a shrunk problem, unless every oracle agrees with the solver.
pub fn agreed(problem: &Problem, planted: Option<&Candidate>) -> Agreed {
    let check = |problem: &Problem| judge(problem, planted, Patience::GENEROUS);
    check(problem).unwrap_or_else(|fault| {
        assert!(!matches!(fault, Fault::Unknown(_)), "{fault}\n{problem}");
        let (problem, fault) = shrink(problem.clone(), fault, |smaller| check(smaller).err());
        panic!("{fault}\n{problem}")
    })
}

/// Both verdicts must be common, or the kind would test only half of the solver.
pub fn agree_on(count: u32, draw: impl Fn(&mut Gen) -> Problem) -> Vec<Agreed> {
    let answers: Vec<Agreed> = cases(count).map(|mut dice| agreed(&draw(&mut dice), None)).collect();
    let (models, all) = (answers.iter().filter(|answer| answer.has_model).count(), answers.len());
    assert!((all / 10..all * 9 / 10).contains(&models), "{models} of {all} problems have a model");
    answers
}

macro_rules! kinds {
    ($($test:ident: $kind:ident,)*) => {$(
        #[test]
        fn $test() {
            agree_on(60, |dice| Kind::$kind.draw(dice));
        }
    )*};
}

kinds! {
    profile_automata: Profile,
    locally_different_words: Different,
    few_values: FewValues,
    hoa_acceptance: Hoa,
    ltl_with_some: LtlWeak,
    ltl_with_another: LtlStrong,
    ltl_with_next_same_and_next_different: LtlFull,
    ltl_with_past_count_and_elsewhere: LtlBeyond,
    sentences: Fo2,
    sentences_with_sets: Sets,
    all_forms_together: Mixed,
    claims: Claim,
}

#[test]
fn constraints_as_the_paper_decides_them() {
    for kind in [Kind::Constraints, Kind::States, Kind::Counting] {
        let answers = agree_on(60, |dice| kind.draw(dice));
        assert!(answers.iter().filter(|answer| answer.is_in_paper).count() > answers.len() / 5, "{kind:?}");
    }
}

fn agree_on_finite(kinds: &[Kind]) -> Vec<Agreed> {
    agree_on(60, |dice| Problem { finite: true, ..dice.pick(kinds).draw(dice) })
}

#[test]
fn finite_words_as_the_paper_decides_them() {
    let answers = agree_on_finite(&[Kind::Constraints, Kind::States, Kind::Counting]);
    assert!(answers.iter().filter(|answer| answer.is_in_paper).count() > answers.len() / 5);
}

#[test]
fn finite_words_of_profile_automata() {
    agree_on_finite(&[Kind::Profile, Kind::Different, Kind::FewValues]);
}

#[test]
fn finite_words_of_temporal_formulas() {
    agree_on_finite(&[Kind::LtlWeak, Kind::LtlStrong, Kind::LtlFull, Kind::LtlBeyond]);
}

#[test]
fn finite_words_of_sentences() {
    agree_on_finite(&[Kind::Fo2, Kind::Sets, Kind::Mixed]);
}

#[test]
fn planted_problems_have_a_model() {
    for mut dice in cases(200) {
        let (problem, model) = planted(&mut dice);
        assert!(agreed(&problem, Some(&Candidate::Word(model))).has_model, "{problem}");
    }
}

#[test]
fn a_statement_and_its_negation_are_never_both_refuted() {
    for mut dice in cases(100) {
        let declared = Problem { finite: dice.chance(25), ..declarations(&mut dice) };
        let formula = Vocabulary::new(&declared.names(), Logic::Beyond).formula(&mut dice, 3);
        let sentence = any_sentence(&mut dice, &declared.names(), 4);
        let formulas = [formula.clone(), !formula].map(Statement::Ltl);
        let sentences = [sentence.clone(), !sentence].map(|sentence| Statement::Fo(Vec::new(), sentence));
        for pair in [formulas, sentences] {
            let [stated, denied] = pair.map(|statement| declared.with(statement));
            assert!(agreed(&stated, None).has_model | agreed(&denied, None).has_model, "{stated}");
        }
    }
}

#[test]
fn a_claim_holds_exactly_when_its_negation_leaves_no_model() {
    for mut dice in cases(50) {
        let problem = dice.pick(&[Kind::Constraints, Kind::Profile, Kind::Hoa, Kind::LtlFull]).draw(&mut dice);
        let claim = Vocabulary::new(&problem.names(), Logic::Beyond).rule(&mut dice);
        let denied = problem.with(Statement::Ltl(!claim.clone()));
        let claimed = Problem { claim: Some(Statement::Ltl(claim)), ..problem };
        assert_eq!(agreed(&claimed, None).has_model, agreed(&denied, None).has_model, "{claimed}");
    }
}

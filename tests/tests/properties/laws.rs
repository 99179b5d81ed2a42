//! Laws that the solver must prove, and near-laws that it must break.

use datalasso::{Input, Source, Verdict};
use datalasso_tests::product::generous;
use datalasso_tests::random::{Logic, Vocabulary};
use datalasso_tests::tree::Style;

use crate::cases;

/// The two sides hold at the same positions, of infinite and of finite words. φ and ψ are any formulas.
const EQUIVALENCES: &[(&str, &str)] = &[
    ("some φ", "φ | another φ"),
    ("every φ", "!some !φ"),
    ("some φ", "count(φ) >= 1"),
    ("some some φ", "every some φ"),
    ("some (φ | ψ)", "some φ | some ψ"),
    ("φ & another φ", "φ & count(φ) >= 2"),
    ("count(φ) = 2", "count(φ) >= 2 & count(φ) <= 2"),
    ("count(φ) <= 1", "!(count(φ) >= 2)"),
    ("count(φ) > 1", "!(count(φ) < 2)"),
    ("some φ | elsewhere φ", "O φ | F φ"),
    ("elsewhere some φ", "elsewhere φ"),
    ("X φ", "X= φ | X!= φ"),
    ("X= φ", "same_next & X φ"),
    ("X= some φ", "same_next & some φ"),
    ("same_prev", "Y same_next"),
    ("first", "!Y true"),
    ("wX φ", "!X !φ"),
    ("G φ", "!F !φ"),
    ("F φ", "true U φ"),
    ("φ R ψ", "!(!φ U !ψ)"),
    ("φ M ψ", "!(!φ W !ψ)"),
    ("φ W ψ", "φ U ψ | G φ"),
    ("φ M ψ", "ψ U (φ & ψ)"),
    ("φ U ψ", "ψ | φ & X (φ U ψ)"),
    ("φ R ψ", "ψ & (φ | wX (φ R ψ))"),
    ("Z φ", "!Y !φ"),
    ("H φ", "!O !φ"),
    ("φ T ψ", "!(!φ S !ψ)"),
    ("φ S ψ", "ψ | φ & Y (φ S ψ)"),
    ("X Y φ", "φ & X true"),
];

/// Statements with the same models, infinite and finite.
const RESTATEMENTS: &[(&str, &str)] = &[
    ("key φ", "ltl G (φ -> !another φ)"),
    ("include φ in ψ", "ltl G (φ -> some ψ)"),
    ("deny φ, ψ", "ltl G (φ -> !some ψ)"),
    ("deny φ, ψ", "deny ψ, φ"),
    ("include φ in false", "ltl G !φ"),
];

/// Sentences, and native statements with the same models.
const SENTENCES: &[(&str, &str)] = &[
    ("forall x, y. p(x) & p(y) & x ~ y -> x = y", "key p"),
    ("forall x. p(x) -> exists y. x ~ y & q(y)", "include p in q"),
    ("forall x. exists y. p(x) -> x ~ y & q(y)", "include p in q"),
    ("!exists x, y. p(x) & q(y) & x ~ y", "deny p, q"),
    ("forall x, y. succ(x, y) -> x !~ y", "ltl G !same_next"),
    ("forall x. p(x) -> exists y. x ~ y & x != y & q(y)", "ltl G (p -> another q)"),
    ("forall x. p(x) -> exists y. x !~ y & q(y)", "ltl G (p -> elsewhere q)"),
    ("exists x. p(x) & exists y. y = x + 1 & x ~ y & q(y)", "ltl F (p & X= q)"),
    ("exists x. p(x) & !exists y. succ(y, x)", "ltl p"),
    ("forall x, y. p(x) & p(y) -> x = y", "ltl G (p -> wX G !p)"),
    ("forall x. exists y. x ~ y & exists x. succ(y, x) & p(x)", "ltl G some X p"),
    (
        "forall x, y. x ~ y -> x = y | succ(x, y) | succ(y, x)",
        "ltl G (count(true) = 1 | count(true) = 2 & (same_prev | same_next))",
    ),
];

/// Whether the claim follows from the statements over infinite words, and over finite ones.
const ENTAILMENTS: &[(&str, &str, [bool; 2])] = &[
    ("", "G (some p -> another p)", [false, false]),
    ("", "G (another another p -> p)", [false, false]),
    ("", "G (elsewhere p -> !some p)", [false, false]),
    ("", "G (p W q -> p U q)", [false, false]),
    ("", "G (wX p -> X p)", [true, false]),
    ("", "F !X true", [false, true]),
    ("", "G F p -> F G p", [false, true]),
    ("key p  key q", "key p | q", [false, false]),
    ("key p  key q  deny p, q", "key p | q", [true, true]),
    ("include p in q  include q in r", "include p in r", [true, true]),
    ("include p in q  deny q, r", "deny p, r", [true, true]),
    ("key p  include p in q  ltl G F p", "G F q", [true, false]),
    ("key p  include p in q  ltl G (q -> p)", "G (p -> q)", [true, true]),
    // Only an infinite set has an injection into a proper part of itself.
    ("key p  key q  include p in q  ltl G (q -> X p)", "include q in p", [false, true]),
    ("fo exists set X. forall x, y. x ~ y & x != y -> (X(x) <-> !X(y))", "G count(true) <= 2", [true, true]),
];

fn follows(statements: &str, claim: &str, is_finite: bool) -> bool {
    let source = Source::new("law.dw", format!("props p, q, r\n{statements}"));
    let problem = Input::new().source(source).claim(claim).finite(is_finite).parse().unwrap_or_else(|e| panic!("{e}"));
    let answer = problem.solve(&generous());
    answer.unwrap_or_else(|error| panic!("{error}: does `{claim}` follow from `{statements}`?")).verdict()
        == Verdict::Holds
}

fn assert_follows(statements: &str, claim: &str) {
    for is_finite in [false, true] {
        assert!(follows(statements, claim, is_finite), "`{statements}` must entail `{claim}` (finite: {is_finite})");
    }
}

/// Each law with plain names for φ and ψ, and then with random formulas.
fn instances(laws: &[(&str, &str)]) -> Vec<[String; 2]> {
    let vocabulary = Vocabulary::new(&['p', 'q'], Logic::Beyond);
    let mut all = Vec::new();
    for (law, mut dice) in laws.iter().cycle().zip(cases(2 * laws.len() as u32)) {
        let mut draw = || format!("({})", Style::PLAIN.formula(&vocabulary.formula(&mut dice, 1)));
        let [phi, psi] = if all.len() < laws.len() { ["p".into(), "q".into()] } else { [draw(), draw()] };
        all.push([law.0, law.1].map(|side| side.replace('φ', &phi).replace('ψ', &psi)));
    }
    all
}

#[test]
fn dualities_and_unfoldings() {
    for [left, right] in instances(EQUIVALENCES) {
        assert_follows("", &format!("G (({left}) <-> ({right}))"));
    }
}

#[test]
fn each_constraint_equals_its_formula() {
    for [left, right] in instances(RESTATEMENTS) {
        assert_follows(&left, &right);
        assert_follows(&right, &left);
    }
}

#[test]
fn sentences_equal_native_statements() {
    for (sentence, native) in SENTENCES {
        assert_follows(&format!("fo {sentence}"), native);
        assert_follows(native, &format!("fo {sentence}"));
    }
}

#[test]
fn entailments_depend_on_whether_words_are_finite() {
    for (statements, claim, expected) in ENTAILMENTS {
        let found = [false, true].map(|is_finite| follows(statements, claim, is_finite));
        assert_eq!(found, *expected, "does `{claim}` follow from `{statements}`?");
    }
}

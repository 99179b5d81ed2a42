//! The lemmas about order, the marks, and the table of formulas that is erased.

use datalasso_certificates::format::Lemma::{self, *};
use datalasso_certificates::format::{Literal, Reduction};
use datalasso_certificates::formula::{NameId, Operator, Order};
use datalasso_certificates::order::Flaw;
use datalasso_verifier::Limit;
use datalasso_verifier::Verdict::Unsat;

use crate::reduction::{Proof, flawed, not_refuted};
use crate::{Outcome, edit};

fn proof(statements: &str, marks: &[&str], lemmas: &[Lemma<&str>]) -> Proof {
    Proof::new(&format!("props p, q  {statements}"), marks, lemmas, &[])
}

/// The lemmas refute the statements, and each of them is needed. They do not refute what the `change` makes of the
/// statements, which has a model.
#[track_caller]
fn check(statements: &str, change: [&str; 2], marks: &[&str], lemmas: &[Lemma<&str>]) {
    let whole = proof(statements, marks, lemmas);
    assert_eq!(whole.outcome(), Ok(Unsat));
    for number in 0..lemmas.len() {
        let without = whole.edited(|reduction| _ = reduction.lemmas.remove(number));
        assert_eq!(without.outcome(), not_refuted(), "without lemma {number}");
    }
    assert_eq!(proof(&edit(statements, change[0], change[1]), marks, lemmas).outcome(), not_refuted());
}

fn refused(flaw: Flaw) -> Outcome {
    flawed("the lemmas", flaw)
}

/// Appends a formula to the table.
fn list(reduction: &mut Reduction, operator: Operator<Literal>) -> Literal {
    reduction.formulas.push(operator);
    Literal(reduction.formulas.len() as i32)
}

#[test]
fn erasing_unfolds_and_cancels_steps() {
    for (formula, expected) in [
        ("p & !own F p", Ok(Unsat)),
        ("own X F p & !own F p", Ok(Unsat)),
        ("own Y O p & !own O p", Ok(Unsat)),
        ("own X Y p & !p", Ok(Unsat)),
        ("own Y X p & !p", Ok(Unsat)),
        ("own X p & own X !p", Ok(Unsat)),
        ("own X some p & !some p", Ok(Unsat)),
        ("own X p & !p", not_refuted()),
        ("own X p & !X p", not_refuted()),
        ("!own X p & !own X !p", not_refuted()),
        ("X (own X p & own Y !p)", not_refuted()),
        ("own X active(p) >= 1 & active(p) < 1", not_refuted()),
    ] {
        assert_eq!(proof(&format!("ltl {formula}"), &[], &[]).outcome(), expected, "{formula}");
    }
}

#[test]
fn a_statement_that_is_not_listed_is_left_out() {
    let whole = proof("ltl p  ltl !p", &[], &[]);
    assert_eq!(whole.outcome(), Ok(Unsat));
    assert_eq!(whole.edited(|reduction| reduction.formulas.clear()).outcome(), not_refuted());
}

#[test]
fn counts_are_kept_or_become_names() {
    let erased = proof("ltl p & !some p", &[], &[]);
    assert_eq!(erased.outcome(), not_refuted());
    assert_eq!(erased.edited(|reduction| reduction.keeps_counts = true).outcome(), Ok(Unsat));
}

#[test]
fn shift() {
    check("ltl G p  ltl own X !p", ["X !p", "X !q"], &[], &[Shift("G p")]);
    check("ltl G p  ltl F own Y !p", ["Y !p", "Y !q"], &[], &[Shift("G p")]);
}

#[test]
fn local() {
    check("ltl own X p & X G !p", ["X G", "X"], &[], &[Local("own X p")]);
    check("ltl X own Y p & !p", ["X", "X X"], &[], &[Local("own Y p")]);
    check("ltl own F p & G !p", ["G", "X G"], &[], &[Local("own F p")]);
    check("ltl own O p & !p", ["own O p & !p", "X (own O p & !p)"], &[], &[Local("own O p")]);
    check("ltl active(p) >= 1 & !p", ["!p", "!q"], &[], &[Local("active(p) >= 1")]);
}

#[test]
fn exact() {
    let steps = [Exact(0, "own X p"), Exact(0, "!own Y q")];
    check("ltl q & own X p & G (p -> !own Y q)", ["ltl q", "ltl !q"], &["true"], &steps);
    let searches = [Exact(0, "own F p"), Exact(0, "!own O q")];
    check("ltl q & own F p & G (p -> !own O q)", ["ltl q", "ltl !q"], &["true"], &searches);
}

#[test]
fn a_mark_is_on_the_class_of_the_first_position_with_its_formula() {
    let steps = |mark| [Exact(mark, "own X p"), Exact(mark, "!own Y q")];
    let with = |start: &str, marks: &[&str]| {
        proof(&format!("ltl {start} & G (p -> !own Y q)"), marks, &steps(marks.len() as u32 - 1)).outcome()
    };
    assert_eq!(with("!q & X (q & own X p)", &["q"]), Ok(Unsat));
    assert_eq!(with("q & X (q & own X p)", &["q"]), not_refuted());
    // The earlier mark takes the class.
    assert_eq!(with("q & own X p", &["true", "q"]), not_refuted());
}

#[test]
fn adjacent() {
    for (step, rest) in [("own X p", "X !p"), ("!own X p", "X p"), ("own Y p", "!p"), ("!own Y p", "p")] {
        let statement = format!("ltl same_next & {} {step} & {rest}", if step.contains('Y') { "X" } else { "" });
        check(&statement, ["same_next", "!same_next & X !same_next"], &[], &[Adjacent(step)]);
    }
}

#[test]
fn along() {
    check("ltl some p & !own O p & !own X F p", ["X F p", "X p"], &[], &[Along("some p")]);
    check("ltl !some p & own X F p", ["own X F p", "X F p"], &[], &[Along("!some p")]);
}

#[test]
fn place() {
    check("ltl active(p) >= 2", ["ltl", "ltl X"], &[], &[Place("p", 1)]);
    check("ltl !p & X own Y p", ["!p", "p"], &[], &[Place("p", 0)]);
    check("ltl p & X (p & !own Y p & active(p) < 2)", ["!own", "own"], &[], &[Place("p", 1)]);
    let up_to = |threshold| proof("ltl X active(p) >= 3", &[], &[Place("p", threshold)]).outcome();
    assert_eq!([up_to(1), up_to(2)], [not_refuted(), Ok(Unsat)]);
}

#[test]
fn counted() {
    let lemmas = [Adjacent("own X true"), Counted("p")];
    check("ltl p & !same_next & X (p & active(p) < 2)", ["!same", "same"], &["true"], &lemmas);
}

#[test]
fn taken() {
    check("ltl active(p) >= 1 & own X true & G !own Y p", ["own X true", "!own X true"], &[], &[Taken("p")]);
    check("words finite  ltl p & own X true & !X true", ["!X true", "X true"], &[], &[Place("p", 0), Taken("p")]);
}

#[test]
fn left() {
    // After the change, p goes on to hold where q does, and its token never leaves the place.
    let statements = "ltl active(p) >= 1 & G (own Y p -> p)  ltl G (p -> !q & own F q)";
    check(statements, ["ltl G", "ltl"], &[], &[Left("p", "own F q")]);
}

#[test]
fn the_parameters_must_fit_the_lemma() {
    for lemma in [
        Shift("F p"),
        Shift("G q"),
        Shift("!G p"),
        Local("X p"),
        Local("!own X p"),
        Adjacent("X p"),
        Adjacent("own F p"),
        Exact(1, "own X p"),
        Exact(0, "X p"),
        Exact(0, "active(p) >= 1"),
        Left("p", "F q"),
        Left("p", "!own F q"),
        Left("p", "own O q"),
    ] {
        let second = proof("ltl G p  ltl F p  ltl G q | p", &["q"], &[Shift("G p"), lemma]);
        assert_eq!(second.outcome(), refused(Flaw::Lemma(1)), "{lemma:?}");
    }
}

#[test]
fn the_formula_of_a_mark_speaks_of_no_mark() {
    let second_at = |name| {
        let edited = proof("ltl true", &["p", "q"], &[]).edited(|reduction| {
            let name = list(reduction, Operator::Name(NameId(name)));
            reduction.marks[1] = list(reduction, Operator::Next(name));
        });
        edited.outcome()
    };
    assert_eq!(second_at(1), not_refuted());
    assert_eq!([second_at(2), second_at(3)], [refused(Flaw::Mark(1)), refused(Flaw::Mark(1))]);
    assert_eq!(second_at(4), refused(Flaw::OutOfRange("name")));
}

#[test]
fn literals_must_be_in_range() {
    let uses: [fn(&mut Reduction, Literal); 4] = [
        |reduction, literal| _ = list(reduction, Operator::Next(literal)),
        |reduction, literal| reduction.marks.push(literal),
        |reduction, literal| reduction.lemmas.push(Taken(literal)),
        |reduction, literal| reduction.places.push(literal),
    ];
    // The table has `true` and `p`.
    for (used, number) in uses.iter().flat_map(|used| [0, 3, i32::MIN].map(|number| (used, number))) {
        let edited = proof("ltl p", &[], &[]).edited(|reduction| {
            reduction.formulas.truncate(2);
            used(reduction, Literal(number));
        });
        assert_eq!(edited.outcome(), refused(Flaw::OutOfRange("formula")), "{number}");
    }
}

#[test]
fn a_place_needs_the_formula_that_takes_its_tokens() {
    let edited = proof("ltl p", &[], &[]).edited(|reduction| reduction.places.push(Literal(2)));
    assert_eq!(edited.outcome(), refused(Flaw::OutOfRange("formula for taking a token")));
}

#[test]
fn large_numbers_are_paid_for() {
    let too_much = || refused(Limit::Work.into());
    for lemma in [Place("p", u32::MAX), Along("count(p) >= 1000000000")] {
        assert_eq!(proof("ltl p", &[], &[lemma]).outcome(), too_much());
    }
    let outside = |reduction: &mut Reduction| list(reduction, Operator::Outside(Literal(2), u32::MAX));
    let read_along = proof("ltl p", &[], &[]).edited(|reduction| {
        let outside = outside(reduction);
        reduction.lemmas.push(Along(outside));
    });
    assert_eq!(read_along.outcome(), too_much());
    // It would get a marking with 2³³ names.
    let kept = proof("ltl p", &[], &[]).edited(|reduction| (reduction.keeps_counts, _) = (true, outside(reduction)));
    assert_eq!(kept.outcome(), too_much());
}

#[test]
fn each_place_pays_for_its_tests() {
    let edited = Proof::new("props p  ltl p", &[], &[], &["p"]).edited(|reduction| {
        let put = reduction.places[0];
        reduction.formulas.extend((1..=5000).map(|k| Operator::Order(Order::Active(put, k))));
        reduction.places = vec![put; 5000];
    });
    assert_eq!(edited.outcome(), refused(Limit::Work.into()));
}

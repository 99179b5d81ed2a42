//! Order within a class: the solver against the oracles, and laws. Any one problem may stay undecided, but not many.

use std::time::Duration;

use datalasso::{Error, Input, Source, Verdict};
use datalasso_tests::judge::{Agreed, Fault, judge, shrink};
use datalasso_tests::oracle::Candidate;
use datalasso_tests::patience::Patience;
use datalasso_tests::random::{Dice, Kind};
use datalasso_tests::tree::Problem;

use crate::cases;

/// The two sides hold at the same positions, of infinite and of finite words.
const EQUIVALENCES: &[(&str, &str)] = &[
    ("count(p) >= 2", "own O F (p & X F p)"),
    ("some p", "own (O p | F p)"),
    ("another p", "own (Y O p | X F p)"),
    ("every p", "own (H p & G p)"),
    ("own some X p", "some own X p"),
    ("X= p", "same_next & own X p"),
    ("own X= Y p", "same_next & p"),
    ("own same_prev", "Y same_next"),
    ("own whole X p", "X p"),
    ("own own F p", "own F p"),
    ("own first", "!own Y true"),
    ("own wX p", "!own X !p"),
    ("own X Y p", "p & own X true"),
    ("own (p U q)", "q | p & own X (p U q)"),
    ("own (p S q)", "q | p & own Y (p S q)"),
    ("active(p) < 1", "active(p) = 0"),
    ("p & active(p) >= 1", "p"),
    ("active(true) >= 2", "O (!first & !same_prev)"),
    ("active(own O p) >= 1", "O p"),
];

/// Statements with the same models.
const RESTATEMENTS: &[(&str, &str)] = &[
    ("each ltl p U q", "ltl G (own first -> own (p U q))"),
    ("each ltl G (p -> wX G !p)", "key p"),
    ("each ltl F p -> F q", "include p in q"),
    ("each ltl !(F p & F q)", "deny p, q"),
];

/// Claims that fail on infinite words, and whether they fail on finite ones too.
const NEAR_LAWS: &[(&str, &str, bool)] = &[
    ("", "G (own X p -> X p)", true),
    ("", "G (F p -> own F p)", true),
    ("", "G (own wX p -> own X p)", true),
    ("", "each ltl F !X true", false),
    ("include p in q", "each ltl G (p -> F q)", true),
    ("each ltl G (p -> X q)  ltl G !(p & q)", "G active(p) <= 2", true),
    ("each ltl G (p -> X F q)  ltl G !(p & q)", "F active(p) = 0", false),
];

/// The body of an `each automaton` over `a` and `b`, and a formula with the same classes.
const AUTOMATA: &[(&str, &str)] = &[
    ("initial 0  accepting 0  0, 1 -> 1 on a  0, 1 -> 0 on b  ignore !a & !b", "G (a -> F b)"),
    ("initial 0  0 -> 0 on !a & !b  0 -> 1 on a  1 -> 1 on true", "!b W a"),
    ("initial 0  accepting 1  0 -> 0 on true  0, 1 -> 1 on !a", "F G !a"),
    ("initial 0  0 -> 0 on !b | Y a", "G (b -> Y a)"),
];

const PATIENCE: Patience = Patience::Processor(Duration::from_secs(1));

/// Fails the test with a shrunk problem if an oracle contradicts the solver.
fn agreed(problem: &Problem, planted: Option<&Candidate>) -> Option<Agreed> {
    let check = |problem: &Problem| judge(problem, planted, PATIENCE);
    match check(problem) {
        Ok(agreed) => Some(agreed),
        Err(fault) if fault.is_allowed(problem) => None,
        Err(fault @ Fault::Unknown(_)) => panic!("{fault}\n{problem}"),
        Err(fault) => {
            let (problem, fault) = shrink(problem.clone(), fault, |smaller| check(smaller).err());
            panic!("{fault}\n{problem}")
        }
    }
}

/// The outcomes that are decided, which must be most.
fn decided<T>(outcomes: impl Iterator<Item = Option<T>>) -> Vec<T> {
    let outcomes: Vec<_> = outcomes.collect();
    let undecided: Vec<_> = (0..outcomes.len()).filter(|&i| outcomes[i].is_none()).collect();
    assert!(undecided.len() <= outcomes.len() / 4, "of {}, these are undecided: {undecided:?}", outcomes.len());
    outcomes.into_iter().flatten().collect()
}

fn agree_on(kinds: &[Kind]) {
    let turns = cases(30).zip(kinds.iter().cycle());
    let answers = decided(turns.map(|(mut dice, kind)| agreed(&kind.draw(&mut dice), None)));
    let (models, all) = (answers.iter().filter(|answer| answer.has_model).count(), answers.len());
    assert!((all / 10..all * 9 / 10).contains(&models), "{models} of {all} problems have a model");
    assert!(answers.iter().filter(|answer| answer.is_replayed).count() > models / 2);
}

#[test]
fn formulas() {
    agree_on(&[Kind::Rules, Kind::Nested, Kind::Steps, Kind::Combined]);
}

#[test]
fn automata() {
    agree_on(&[Kind::Cycles, Kind::Crowds, Kind::Backlog]);
}

#[test]
fn all_forms_and_claims() {
    agree_on(&[Kind::Free, Kind::OrderClaims]);
}

#[test]
fn planted_problems_have_a_model() {
    let answers = decided(cases(30).map(|mut dice| {
        let (problem, model) = Kind::PlantedOrder.draw_with_model(&mut dice);
        agreed(&problem, model.as_ref())
    }));
    assert!(answers.iter().all(|answer| answer.has_model));
}

fn verdict(input: Input) -> Option<Verdict> {
    let problem = input.clone().parse().unwrap_or_else(|error| panic!("{error}"));
    match PATIENCE.run(|limits| problem.solve(limits)) {
        Ok(answer) => Some(answer.verdict()),
        Err(Error::Limit(_)) => None,
        Err(error) => panic!("{error}: {input:?}"),
    }
}

/// Each claim gets its verdict or none, on infinite words and on finite ones.
fn assert_verdicts(claims: impl Iterator<Item = (String, String, [Verdict; 2])>) {
    decided(claims.flat_map(|(statements, claim, expected)| {
        [false, true].map(|is_finite| {
            let source = Source::new("law.dw", format!("props p, q\n{statements}"));
            let found = verdict(Input::new().source(source).claim(&claim).finite(is_finite));
            let is_right = found.is_none_or(|found| found == expected[usize::from(is_finite)]);
            assert!(is_right, "{found:?} for `{claim}` after `{statements}` (finite: {is_finite})");
            found
        })
    }));
}

const HOLDS: [Verdict; 2] = [Verdict::Holds; 2];

#[test]
fn order_counts_and_unfolds() {
    assert_verdicts(EQUIVALENCES.iter().map(|(a, b)| (String::new(), format!("G (({a}) <-> ({b}))"), HOLDS)));
}

#[test]
fn each_ltl_restates_the_constraints() {
    let both_ways = RESTATEMENTS.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
    assert_verdicts(both_ways.map(|(statement, claim)| (statement.into(), claim.into(), HOLDS)));
}

#[test]
fn near_laws_fail() {
    assert_verdicts(NEAR_LAWS.iter().map(|&(statements, claim, also_finite)| {
        (statements.into(), claim.into(), [Verdict::Fails, if also_finite { Verdict::Fails } else { Verdict::Holds }])
    }));
}

#[test]
fn an_each_automaton_equals_its_formula() {
    decided(cases(16).zip(AUTOMATA.iter().cycle()).map(|(mut dice, (body, formula))| {
        let rest = dice.pick(&[Kind::Rules, Kind::Nested]).draw(&mut dice);
        let with = |text: String| verdict(Input::new().source(Source::new("law.dw", format!("{rest}{text}"))));
        let automaton = format!("life: each automaton {{ {body} }}");
        let entailed = with(format!("{automaton}  ltl F (own first & !own ({formula}))"));
        assert_ne!(entailed, Some(Verdict::Sat), "{rest}{automaton}");
        let verdicts = with(automaton).zip(with(format!("each ltl {formula}")));
        verdicts.inspect(|(a, b)| assert_eq!(a, b, "{rest}each ltl {formula}"))
    }));
}

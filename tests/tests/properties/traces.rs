//! The oracle for order against known truths, against the other evaluator and against itself, without the solver.

use datalasso_tests::oracle::{Ending, Event, Kleene, Names, States, Theory, Trace, holds, paper_verdict};
use datalasso_tests::product::word;
use datalasso_tests::random::{
    Dice, Kind, Logic, Vocabulary, any_statement, declarations, lasso, ordered_formula, ordered_statement, witness,
};
use datalasso_tests::tree::Unary::{Finally, Globally, Next, Once, Own, WeakNext, Whole, Yesterday};
use datalasso_tests::tree::{Comparison, Connective, Formula, Problem, Statement};
use quickcheck::Gen;

use crate::cases;

fn truth(statement: &Statement, trace: &Trace) -> Kleene {
    let problem = Problem { finite: trace.ending == Ending::Finite, ..Problem::default() };
    Theory::new(&problem.with(statement.clone())).truth(trace)
}

/// Each event is a name and the distance to the previous position of its class.
fn trace(events: &str, ending: Ending) -> Trace {
    let event = |text: &str| {
        let names = Names::default().with(text.chars().next().unwrap());
        Event { names, back: text[1..].parse().unwrap(), states: States::default() }
    };
    Trace { events: events.split(' ').map(event).collect(), ending }
}

/// The truth at the first positions, as `0`, `1` or `?`.
fn column(formula: &Formula, trace: &Trace, length: usize) -> String {
    let at = |i| truth(&Statement::Ltl((0..i).fold(formula.clone(), |inner, _| Next.of(inner))), trace);
    (0..length).map(|i| ['0', '?', '1'][at(i) as usize]).collect()
}

#[test]
fn known_truths() {
    let (a, b) = (|| Formula::Name('a'), || Formula::Name('b'));
    // The values are 1 2 1 3 2, and then in the lasso 4 3 5 4 and so on.
    let traces = [Ending::Finite, Ending::Open, Ending::Repeats(2)].map(|ending| trace("a0 a0 b2 a0 b3", ending));
    let table = [
        (Own.of(Formula::First), ["11010", "11010", "1101010"]),
        (Own.of(Next.of(b())), ["11000", "11???", "1101010"]),
        (Own.of(WeakNext.of(a())), ["00111", "00???", "0010101"]),
        (Own.of(Finally.of(b())), ["11101", "111?1", "1111111"]),
        (Own.of(Globally.of(a())), ["00010", "000?0", "0000000"]),
        (Own.of(Yesterday.of(Whole.of(Next.of(b())))), ["00001", "00001", "0000101"]),
        (a().active(Comparison::Exactly, 2), ["01010", "01010", "0101010"]),
        (b().active(Comparison::MoreThan, 1), ["00001", "00001", "0000111"]),
        (Finally.of(b().active(Comparison::AtLeast, 9)), ["00000", "?????", "1111111"]),
    ];
    for (formula, expected) in table {
        let found = [0, 1, 2].map(|i| column(&formula, &traces[i], expected[i].len()));
        assert_eq!(found, expected, "{formula:?}");
    }
    // Two values take turns, so truth repeats only every other round.
    assert_eq!(column(&Own.of(Once.of(b())), &trace("b0 a0 a2", Ending::Repeats(1)), 6), "101010");
}

#[test]
fn it_agrees_with_the_other_evaluator() {
    let (mut total, mut certain) = (0, 0);
    for mut dice in cases(1500) {
        let problem = Problem { finite: dice.chance(25), ..declarations(&mut dice) };
        let has_any_rates = dice.chance(50);
        let word = if has_any_rates {
            word(&problem, &witness(&mut dice, &problem, !problem.finite))
        } else {
            lasso(&mut dice, &problem)
        };
        let trace = Trace::of(&word, |_| States::default());
        let temporal = Vocabulary::new(&problem.names(), Logic::Beyond).statement(&mut dice, 2);
        for statement in [temporal, any_statement(&mut dice, &problem.names())] {
            let found = truth(&statement, &trace);
            let may_be_unknown = has_any_rates && matches!(trace.ending, Ending::Drifts(_));
            let is_right = found == holds(&statement, &word).into() || may_be_unknown && found == Kleene::Unknown;
            assert!(is_right, "{found:?} on {word}\n{statement:?}");
            (total, certain) = (total + 1, certain + usize::from(found != Kleene::Unknown));
        }
    }
    assert!(certain > total * 9 / 10, "it was certain of {certain} of {total}");
}

fn any_trace(dice: &mut Gen) -> (Vocabulary, Trace) {
    let problem = Problem { finite: dice.chance(25), ..declarations(dice) };
    (Vocabulary::new(&problem.names(), Logic::Beyond), Trace::of(&lasso(dice, &problem), |_| States::default()))
}

/// This would fail if a window were too narrow, or a prefix gave a truth that the word takes back.
#[test]
fn truth_depends_neither_on_the_cut_nor_on_how_much_is_seen() {
    for mut dice in cases(3000) {
        let (vocabulary, trace) = any_trace(&mut dice);
        let statement = ordered_statement(&mut dice, &vocabulary, 2);
        let expected = truth(&statement, &trace);
        assert_ne!(expected, Kleene::Unknown, "{trace}\n{statement:?}");
        let cut = |length, ending| Trace { events: (0..length).map(|i| *trace.at(i)).collect(), ending };
        let mut seen = trace.events.len();
        if let Ending::Repeats(round) = trace.ending {
            seen += 9 * round + 1;
            assert_eq!(truth(&statement, &cut(seen, Ending::Repeats(2 * round))), expected, "{trace}\n{statement:?}");
        }
        let early = truth(&statement, &cut(dice.between(1, seen), Ending::Open));
        assert!([expected, Kleene::Unknown].contains(&early), "{trace}\n{statement:?}");
    }
}

/// The two sides of each law go through different parts of the evaluator.
#[test]
fn order_agrees_with_counting() {
    for mut dice in cases(1000) {
        let (vocabulary, trace) = any_trace(&mut dice);
        let a = Whole.of(ordered_formula(&mut dice, &vocabulary, 1));
        let twice = Own.of(Once.of(Finally.of(a.clone() & Next.of(Finally.of(a.clone())))));
        let is_last = a.clone() & !Own.of(Next.of(Formula::Constant(true)));
        let ended_twice = Once.of(is_last.clone() & Yesterday.of(Once.of(is_last.clone())));
        for (left, right) in
            [(a.count(Comparison::AtLeast, 2), twice), (is_last.active(Comparison::AtLeast, 2), ended_twice)]
        {
            let law = Statement::Ltl(Globally.of(Connective::Iff.of(left, right)));
            assert_eq!(truth(&law, &trace), Kleene::True, "{trace}\n{law:?}");
        }
    }
}

#[test]
fn the_search_finds_most_models_that_the_paper_promises_and_no_other() {
    let (mut promised, mut found) = (0, 0);
    for mut dice in cases(40) {
        for kind in [Kind::Constraints, Kind::States, Kind::Counting, Kind::Finite] {
            let problem = kind.draw(&mut dice);
            let Some(has_model) = paper_verdict(&problem) else { continue };
            let theory = Theory::new(&problem);
            let model = theory.short_model(5000);
            assert!(model.iter().all(|model| has_model && theory.truth(model) == Kleene::True), "{problem}");
            promised += usize::from(has_model);
            found += usize::from(model.is_some());
        }
    }
    assert!(found > promised * 3 / 4, "it found {found} of {promised}");
}

#[test]
fn the_search_finds_most_planted_models() {
    let problems: Vec<Problem> = cases(100).map(|mut dice| Kind::PlantedOrder.draw(&mut dice)).collect();
    let found = problems.iter().filter(|problem| Theory::new(problem).short_model(5000).is_some()).count();
    assert!(found > problems.len() * 3 / 4, "it found {found} of {}", problems.len());
}

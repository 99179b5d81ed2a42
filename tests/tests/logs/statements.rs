//! Verdicts and counts against the oracle, which shares no code with the product, and against certified witnesses.

use std::collections::BTreeSet;
use std::time::Duration;

use datalasso::Limits;
use datalasso::log::Verdict;
use datalasso_tests::oracle::{Ending, Kleene, Trace};
use datalasso_tests::product::{parse, trace};
use datalasso_tests::random::{Dice, Kind, Logic, Suite, Vocabulary, any_statement, declarations, ordered_statement};
use datalasso_tests::tree::Unary::{Globally, Next, Own, Somewhere};
use datalasso_tests::tree::{Comparison, Formula, Problem, Statement};
use quickcheck::Gen;

use crate::support::{check, checker, verdicts};
use crate::words::{any_word, cases, oracle, prefix, report, values};

fn one_statement(dice: &mut Gen) -> Problem {
    let problem = declarations(dice);
    let (names, depth) = (problem.names(), dice.between(1, 3));
    let vocabulary = Vocabulary::new(&names, Logic::Beyond);
    problem.with(if dice.chance(70) {
        ordered_statement(dice, &vocabulary, depth)
    } else {
        any_statement(dice, &names)
    })
}

fn verdict(holds: bool) -> Verdict {
    if holds { Verdict::Holds } else { Verdict::Fails }
}

/// The values that break a statement, by the definition of its form.
fn violators(statement: &Statement, word: &Trace) -> Option<BTreeSet<usize>> {
    let at_each_row = match statement.clone() {
        Statement::Key(p) => p.clone().implies(p.count(Comparison::FewerThan, 2)),
        Statement::Include(p, q) => p.implies(Somewhere.of(q)),
        Statement::Deny(p, q) => p.implies(!Somewhere.of(q)),
        Statement::EachLtl(formula) => Own.of(Formula::First.implies(formula)),
        Statement::Ltl(Formula::Unary(Globally, formula)) => *formula,
        Statement::Ltl(_) | Statement::Fo(..) => return None,
    };
    let at = |row| Statement::Ltl((0..row).fold(at_each_row.clone(), |formula, _| Next.of(formula)));
    let is_broken = |row| oracle(&Problem::default().with(at(row)))(word) == Kleene::False;
    Some(values(word).into_iter().enumerate().filter(|&(row, _)| is_broken(row)).map(|(_, value)| value).collect())
}

#[test]
fn verdicts_and_offending_values_are_the_oracles() {
    let (mut held, mut counted) = (0, 0);
    for mut dice in cases(4000) {
        // Long words cross the machine words of a column.
        let length = if dice.chance(4) { dice.pick(&[63, 64, 65, 128, 140]) } else { dice.between(1, 9) };
        let problem = one_statement(&mut dice);
        let word = any_word(&mut dice, &problem, length);
        let report = report(&problem, &word);
        let (rule, holds) = (report.rules().next().unwrap(), oracle(&problem)(&word) == Kleene::True);
        assert_eq!(rule.verdict(), verdict(holds), "{problem}{word}");
        held += usize::from(holds);
        if let Some(expected) = violators(&problem.statements[0], &word) {
            let mut shown = Vec::from_iter(rule.offenders().map(|row| row.value().parse::<usize>().unwrap()));
            shown.sort_unstable();
            assert_eq!(rule.violating_values(), Some(expected.len()), "{problem}{word}");
            assert_eq!(shown, Vec::from_iter(expected), "{problem}{word}");
            counted += usize::from(shown.len() > 1);
        }
    }
    assert!(held > 1000 && counted > 300, "{held} held, and {counted} had several offenders");
}

#[test]
fn an_until_on_an_ongoing_log_is_lost_once_neither_side_holds() {
    let until = checker("labels a, b, c  ltl a U b").ongoing(true);
    for (labels, expected) in [("aa", Verdict::Pending), ("ac", Verdict::Fails), ("aca", Verdict::Fails)] {
        let rows = String::from_iter(labels.chars().map(|label| format!("1,{label}\n")));
        assert_eq!(check(&until, format!("id,event\n{rows}")).unwrap().verdict(), expected, "{labels}");
    }
}

#[test]
fn an_ongoing_log_fails_only_for_good() {
    let (mut lost, mut seen_lost) = (0, 0);
    for mut dice in cases(3000) {
        let (problem, length) = (one_statement(&mut dice), dice.between(1, 9));
        let (word, cut) = (any_word(&mut dice, &problem, length), dice.between(1, length));
        let (open, ended) = (prefix(&word, cut, Ending::Open), prefix(&word, cut, Ending::Finite));
        let (ongoing, complete) = (report(&problem, &open), report(&problem, &ended));
        let (rule, so_far) = (ongoing.rules().next().unwrap(), complete.rules().next().unwrap());
        assert_eq!(rule.is_broken_so_far(), so_far.verdict() == Verdict::Fails, "{problem}{open}");
        if rule.verdict() == Verdict::Fails {
            assert_eq!(oracle(&problem)(&word), Kleene::False, "{problem}{word}, cut at {cut}");
            let for_good = violators(&problem.statements[0], &word);
            let is_among = |value: &str| for_good.iter().all(|values| values.contains(&value.parse().unwrap()));
            assert!(rule.offenders().all(|row| is_among(row.value())), "{problem}{word}, cut at {cut}");
        } else {
            assert_eq!(verdicts(&ongoing), [(Verdict::Pending, so_far.violating_values())], "{problem}{open}");
        }
        if oracle(&problem)(&open) == Kleene::False {
            (lost, seen_lost) = (lost + 1, seen_lost + usize::from(rule.verdict() == Verdict::Fails));
        }
    }
    // The two write some formulas in different ways, which three-valued logic tells apart.
    assert!(lost > 500 && seen_lost >= lost * 98 / 100, "{seen_lost} of {lost} were seen to be lost");
}

#[test]
fn a_sentence_holds_if_some_choice_of_its_sets_does() {
    let (mut held, mut lost) = (0, 0);
    for mut dice in cases(400) {
        let mut problem = Kind::Sets.draw(&mut dice);
        problem.statements.retain(|statement| matches!(statement, Statement::Fo(..)));
        let (sets, length, truth) = (problem.sets(), dice.between(1, 4), oracle(&problem));
        let word = any_word(&mut dice, &problem, length);
        let chosen = |choice: usize| {
            let mut word = word.clone();
            for bit in (0..sets.len() * length).filter(|bit| choice >> bit & 1 == 1) {
                word.events[bit % length].names = word.events[bit % length].names.with(sets[bit / length]);
            }
            word
        };
        let holds = (0..1 << (sets.len() * length)).any(|choice| truth(&chosen(choice)) == Kleene::True);
        assert_eq!(verdicts(&report(&problem, &word)), [(verdict(holds), None)], "{problem}{word}");
        let early = report(&problem, &prefix(&word, dice.between(1, length), Ending::Open)).verdict();
        assert!(!holds || early == Verdict::Pending, "{problem}{word}");
        (held, lost) = (held + usize::from(holds), lost + usize::from(early == Verdict::Fails));
    }
    assert!(held > 40 && lost > 20, "{held} held, and {lost} were lost early");
}

/// A witness chooses one run, and on a log `@q` is about all of them. So `automata` has the problems with `@`.
#[test]
fn a_finite_witness_satisfies_its_problem_as_a_log() {
    for suite in ["basic", "models", "order"] {
        let mut checked = 0;
        for (mut dice, (_, kind)) in cases(200).zip(Suite::named(suite).unwrap().turns()) {
            let problem = Problem { finite: true, claim: None, claims: Vec::new(), ..kind.draw(&mut dice) };
            let Some(parsed) = parse(&problem).ok().filter(|_| !problem.to_string().contains('@')) else { continue };
            let answer = parsed.solve(&Limits::new().time(Duration::from_millis(200)));
            let Some(word) = answer.ok().and_then(|answer| Some(trace(&answer.witness()?))) else { continue };
            assert_eq!(report(&problem, &word).verdict(), Verdict::Holds, "{problem}{word}");
            let start = prefix(&word, dice.between(1, word.events.len()), Ending::Open);
            assert_eq!(report(&problem, &start).verdict(), Verdict::Pending, "{problem}{word}");
            checked += 1;
        }
        assert!(checked > 10, "only {checked} witnesses of {suite}");
    }
}

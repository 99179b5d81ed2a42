//! Automata of both kinds on logs, against the oracle's check of one run at a time.

use datalasso::log::{Error, Verdict};
use datalasso_tests::oracle::{Ending, Kleene, Trace};
use datalasso_tests::random::{Dice, Logic, Vocabulary, named, ordered_formula};
use datalasso_tests::tree::Unary::{Globally, Historically, Once, Own, Whole, Yesterday};
use datalasso_tests::tree::{
    Acceptance, Automaton, Comparison, Connective, Formula, Named, Problem, Statement, Transition,
};
use quickcheck::Gen;

use crate::support::{check, checker, verdicts};
use crate::words::{any_word, cases, oracle, prefix, report};

const LABELS: [char; 3] = ['a', 'b', 'c'];

fn labelled(named: Vec<Named>) -> Problem {
    Problem { labels: LABELS.to_vec(), named, ..Problem::default() }
}

#[test]
fn an_automaton_holds_if_it_has_an_accepting_run() {
    let (mut held, mut lost) = (0, 0);
    for mut dice in cases(1000) {
        let (is_each, length) = (dice.chance(50), dice.between(1, 4));
        let mut named = named(&mut dice, &LABELS, 1, is_each);
        for step in &mut named.automaton.transitions {
            if dice.chance(30) {
                step.guard = ordered_formula(&mut dice, &Vocabulary::new(&LABELS, Logic::Beyond), 1);
            }
        }
        let (states, problem) = (named.automaton.states, labelled(vec![named]));
        let (word, truth) = (any_word(&mut dice, &problem, length), oracle(&problem));
        let with_run = |run: usize| {
            let mut word = word.clone();
            (0..).zip(&mut word.events).for_each(|(row, event)| event.states[1] = run / states.pow(row) % states);
            word
        };
        let holds = (0..states.pow(length as u32)).any(|run| truth(&with_run(run)) == Kleene::True);
        let [(verdict, values)] = verdicts(&report(&problem, &word))[..] else { panic!("there is one rule") };
        assert_eq!(verdict == Verdict::Holds, holds, "{problem}{word}");
        assert_eq!(values.map(|values| values == 0), is_each.then_some(holds), "{problem}{word}");
        let early = report(&problem, &prefix(&word, dice.between(1, length), Ending::Open)).verdict();
        assert!(!holds || early == Verdict::Pending, "{problem}{word}");
        (held, lost) = (held + usize::from(holds), lost + usize::from(early == Verdict::Fails));
    }
    assert!(held > 100 && lost > 100, "{held} held, and {lost} were lost early");
}

/// It has one run on every word, and its guards ask about the earlier states of both automata.
fn entangled(dice: &mut Gen, number: usize) -> Named {
    let mut transitions = Vec::new();
    for source in 0..2 {
        let state = Formula::Enters(dice.between(1, 2), dice.below(2));
        let past = match dice.below(5) {
            0 => dice.pick(&[Once, Historically]).of(state | Formula::Name('c')),
            1 => state.active(Comparison::AtLeast, dice.between(1, 2)),
            _ => state,
        };
        let earlier = dice.pick(&[Own, Whole]).of(Yesterday.of(past));
        // The second may also see where the first goes at this row.
        let now =
            if number == 2 && dice.chance(30) { Formula::Enters(1, 0) } else { Formula::Name(dice.pick(&LABELS)) };
        let guard = dice.pick(&[Connective::Iff, Connective::Iff, Connective::Or]).of(earlier, now);
        let step = |(target, guard)| Transition { source, target, guard, marks: Vec::new() };
        transitions.extend([(0, guard.clone()), (1, !guard)].map(step));
    }
    let automaton = Automaton { states: 2, initial: vec![0], transitions, acceptance: Acceptance::Lines(Vec::new()) };
    Named { number, is_each: dice.chance(50), automaton, ignored: None }
}

#[test]
fn guards_may_ask_for_each_others_states() {
    for mut dice in cases(150) {
        let mut problem = labelled(vec![entangled(&mut dice, 1), entangled(&mut dice, 2)]);
        let (mut word, truth) = (any_word(&mut dice, &problem, 24), oracle(&problem));
        for row in 0..word.events.len() {
            let fits = |pair: &usize| {
                word.events[row].states[1..3].copy_from_slice(&[pair % 2, pair / 2]);
                truth(&prefix(&word, row + 1, Ending::Finite)) == Kleene::True
            };
            let pair = (0..4).find(fits).expect("each automaton has a step");
            // The propositions record the run that the oracle accepts.
            let recorded = [('p', pair % 2), ('q', pair / 2)].into_iter().filter(|&(_, state)| state == 1);
            word.events[row].names = recorded.fold(word.events[row].names, |names, (name, _)| names.with(name));
        }
        for (number, name) in [(1, 'p'), (2, 'q')] {
            problem.props.push(name);
            let same = Connective::Iff.of(Formula::Enters(number, 1), Formula::Name(name));
            problem.statements.push(Statement::Ltl(Globally.of(same)));
        }
        assert_eq!(report(&problem, &word).verdict(), Verdict::Holds, "{problem}{word}");
        let open = Trace { ending: Ending::Open, ..word };
        assert_eq!(report(&problem, &open).verdict(), Verdict::Pending, "{problem}{open}");
    }
}

#[test]
fn a_state_holds_where_some_run_so_far_enters_it() {
    let rules = "labels a, b
        m: automaton { initial s  accepting good  s -> good on a  s -> doomed on a  good -> good on b }
        ltl @good & @doomed & X (@good & !@doomed)";
    assert_eq!(check(&checker(rules), "id,event\n1,a\n1,b\n").unwrap().verdict(), Verdict::Holds);
}

#[test]
fn a_run_is_lost_where_it_can_no_longer_accept() {
    let rules = "labels a, b  each automaton { initial ok  accepting ok  ok -> ok on a  ok -> bad on b  ignore a }";
    for is_ongoing in [false, true] {
        let report = check(&checker(rules).ongoing(is_ongoing), "id,event\n1,a\n2,a\n1,b\n1,a\n").unwrap();
        assert_eq!(verdicts(&report), [(Verdict::Fails, Some(1))]);
        assert_eq!(report.rules().next().unwrap().first_offender().unwrap().line(), 4);
    }
}

#[test]
fn guards_within_one_row_move_together_or_are_refused() {
    let pair = |guard| {
        format!(
            "labels a
            m: automaton {{ initial p  p -> p on @n.q }}
            n: automaton {{ initial q  q -> q on {guard} }}"
        )
    };
    assert_eq!(check(&checker(&pair("@m.p")), "id,event\n1,a\n1,a\n").unwrap().verdict(), Verdict::Holds);
    let Err(Error::BadRule(refusal)) = check(&checker(&pair("!@m.p")), "id,event\n1,a\n") else { panic!() };
    assert!(refusal.message().contains("through themselves") && refusal.location().unwrap().line == 2, "{refusal}");
}

#[test]
fn a_note_names_the_rules_about_the_states_of_an_automaton_that_fails() {
    let checker = checker(
        "labels open, close
         file: each automaton { initial shut  shut -> ajar on open  ajar -> shut on close }
         watch: automaton { initial q  q -> q on open | @file.shut }
         limit: ltl G active(@file.ajar) <= 1
         unique: key open",
    );
    let notes = |log: &str| Vec::from_iter(check(&checker, log).unwrap().notes().map(str::to_owned));
    assert_eq!(notes("id,event\n1,open\n1,close\n"), [""; 0]);
    assert_eq!(
        notes("id,event\n1,close\n1,open\n2,open\n"),
        ["`file` loses its state at a row that it cannot read, which may change the verdict of `watch`, `limit`"]
    );
}

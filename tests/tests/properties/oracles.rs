//! The oracles against each other and against known answers, without the solver.

use datalasso_tests::oracle::{Word, holds, is_model, paper_verdict, short_model};
use datalasso_tests::product::word;
use datalasso_tests::random::{Kind, Logic, Vocabulary, any_sentence, declarations, witness};
use datalasso_tests::tree::{Acceptance, Automaton, Formula, Problem, Statement, Transition};

use crate::cases;

/// The same word, with one round moved into the prefix and the loop taken twice.
fn unrolled(word: &Word) -> Word {
    let loop_start = word.after(1);
    let positions = (0..word.after(3)).map(|i| {
        let mut position = *word.at(i);
        position.value.start = word.value(i).1;
        position.value.stride *= if i < loop_start { 0 } else { 2 };
        position
    });
    Word { positions: positions.collect(), loop_start }
}

/// This would fail if an evaluator took truth to repeat earlier than it does.
#[test]
fn truth_does_not_depend_on_how_a_word_is_written() {
    for mut dice in cases(500) {
        let problem = declarations(&mut dice);
        let word = word(&problem, &witness(&mut dice, &problem, true));
        let temporal = Vocabulary::new(&problem.names(), Logic::Beyond).statement(&mut dice, 2);
        for statement in [temporal, Statement::Fo(Vec::new(), any_sentence(&mut dice, &problem.names(), 4))] {
            assert_eq!(holds(&statement, &word), holds(&statement, &unrolled(&word)), "{word}\n{statement:?}");
        }
    }
}

#[test]
fn the_search_finds_most_models_that_the_paper_promises_and_no_other() {
    let (mut promised, mut found) = (0, 0);
    for mut dice in cases(60) {
        for kind in [Kind::Constraints, Kind::States, Kind::Counting, Kind::Finite] {
            let problem = kind.draw(&mut dice);
            let Some(has_model) = paper_verdict(&problem) else { continue };
            let model = short_model(&problem, 5000);
            assert!(model.iter().all(|model| has_model && is_model(&problem, model)), "{problem}");
            promised += usize::from(has_model);
            found += usize::from(model.is_some());
        }
    }
    assert!(found > promised * 3 / 4, "it found {found} of {promised}");
}

/// An automaton over `a` and `b` that reads one cycle of labels for ever.
fn ring(labels: &str, statements: Vec<Statement>) -> Problem {
    let states = labels.len();
    let step = |(source, label)| Transition {
        source,
        target: (source + 1) % states,
        guard: Formula::Name(label),
        marks: Vec::new(),
    };
    let transitions = labels.chars().enumerate().map(step).collect();
    let automaton = Automaton { states, initial: vec![0], transitions, acceptance: Acceptance::Lines(vec![vec![0]]) };
    Problem { labels: vec!['a', 'b'], automaton: Some(automaton), statements, ..Problem::default() }
}

#[test]
fn the_papers_algorithm_is_corrected() {
    let (a, b) = (|| Formula::Name('a'), || Formula::Name('b'));
    // As printed, it lets `a` occur although no class may hold it.
    assert_eq!(paper_verdict(&ring("a", vec![Statement::Include(a(), b())])), Some(false));
    assert_eq!(paper_verdict(&ring("ab", vec![Statement::Deny(a(), a())])), Some(false));
    // Labels pair off at unequal rates, but only in an infinite word.
    let paired = ring("aab", vec![Statement::Key(a()), Statement::Key(b()), Statement::Include(a(), b())]);
    assert_eq!(paper_verdict(&paired), Some(true));
    assert_eq!(paper_verdict(&Problem { finite: true, ..paired }), Some(false));
}

//! The replay of witnesses with queues against the direct evaluator. No solver is involved.

use std::collections::{BTreeMap, VecDeque};

use datalasso_certificates::format::{QueueId, Turn, Witness};
use datalasso_tests::judge::shrink;
use datalasso_tests::oracle::{Kleene, Names, States, Theory, Trace};
use datalasso_tests::random::{Dice, Logic, Vocabulary, any_sentence, declarations, ordered_statement, queued_witness};
use datalasso_tests::tree::{Formula, Problem, Statement};
use datalasso_verifier::Reason;
use quickcheck::Gen;
use serde_json::json;

use crate::cases;
use crate::meaning::{is_accepted, offer};

/// Runs the queues.
fn trace(witness: &Witness) -> Trace {
    let length = witness.holds.len();
    let places = (0..length).chain((witness.loop_start.unwrap_or(length)..length).cycle());
    let mut queues = BTreeMap::<QueueId, VecDeque<u64>>::new();
    let word = places.zip(0..).map(|(place, fresh)| {
        let Turn(take, put) = witness.turns[place];
        let value = take.map_or(Some(fresh), |queue| queues.get_mut(&queue)?.pop_front());
        let value = value.expect("the verifier has accepted the queues");
        put.into_iter().for_each(|queue| queues.entry(queue).or_default().push_back(value));
        let letters = witness.valuations[witness.holds[place] as usize].iter().flat_map(|name| name.chars());
        (letters.fold(Names::default(), Names::with), States::default(), value)
    });
    Trace::read(word, length, witness.loop_start)
}

fn well_formed(dice: &mut Gen, declared: &Problem) -> Witness {
    let any_word = declared.with(Statement::Ltl(Formula::Constant(true)));
    loop {
        let witness = queued_witness(dice, declared);
        if !matches!(offer(&any_word, &witness, true), Err(Reason::EmptyQueue | Reason::WaitsForEver)) {
            return witness;
        }
    }
}

/// The replay may be unsure where a queue has several takers or putters, but it may never be wrong.
fn compare(count: u32, statement: impl Fn(&mut Gen, &[char]) -> Statement) {
    let (mut total, mut confirmed) = (0, [0, 0]);
    for mut dice in cases(count) {
        let declared = Problem { finite: dice.chance(25), ..declarations(&mut dice) };
        let problem = declared.with(statement(&mut dice, &declared.names()));
        let witness = well_formed(&mut dice, &declared);
        let trace = trace(&witness);
        let known = |problem: &Problem| {
            Some(Theory::new(problem).truth(&trace)).filter(|&it| it != Kleene::Unknown).map(|it| it == Kleene::True)
        };
        let is_fooled = |problem: &Problem| known(problem).filter(|&truth| is_accepted(problem, &witness, !truth));
        if let Some(truth) = is_fooled(&problem) {
            let (problem, truth) = shrink(problem, truth, is_fooled);
            panic!("it is {truth} on {trace}\n{problem}{}", json!(witness));
        }
        if let Some(truth) = known(&problem) {
            confirmed[usize::from(truth)] += usize::from(is_accepted(&problem, &witness, truth));
        }
        total += 1;
    }
    assert!(confirmed.iter().all(|&count| count > total / 5), "of {total}, both agree on {confirmed:?}");
}

#[test]
fn formulas_with_order() {
    compare(4000, |dice, names| {
        let depth = dice.between(1, 3);
        ordered_statement(dice, &Vocabulary::new(names, Logic::Beyond), depth)
    });
}

/// These have counts outside the class of up to 3, which no formula can write.
#[test]
fn sentences() {
    compare(1000, |dice, names| Statement::Fo(Vec::new(), any_sentence(dice, names, 4)));
}

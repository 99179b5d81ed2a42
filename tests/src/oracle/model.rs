//! What it takes for a word, with its run, to be a model.

use super::temporal::evaluate;
use super::truth::Truth;
use super::{Word, first_order};
use crate::tree::{Acceptance, Automaton, Formula, Problem, Statement};

pub fn is_model(problem: &Problem, word: &Word) -> bool {
    passes(problem, word, false) && passes(problem, word, true)
}

/// Checks only the parts of the problem that mention data, or only the others.
pub(super) fn passes(problem: &Problem, word: &Word, data: bool) -> bool {
    let is_due = |statement: &&Statement| statement.mentions_data() == data;
    (data || has_form(problem, word))
        && problem.automaton.iter().all(|automaton| guards_hold(automaton, word, data))
        && problem.statements.iter().filter(is_due).all(|statement| holds(statement, word))
        && problem.claim.iter().filter(is_due).all(|claim| !holds(claim, word))
}

pub fn holds(statement: &Statement, word: &Word) -> bool {
    // Whether, at each P-position, the number of Q-positions with its value is allowed.
    let each = |p: &Formula, q: &Formula, is_allowed: fn(usize) -> bool| {
        let (p, q) = (evaluate(p, word), evaluate(q, word));
        let rhythm = p.rhythm.join(q.rhythm.across_classes(word));
        Truth::tabulate(word, rhythm, |i| !p.at(i) || is_allowed(q.count_in_class(word, i))).is_always()
    };
    match statement {
        Statement::Key(p) => each(p, p, |count| count == 1),
        Statement::Include(p, q) => each(p, q, |count| count > 0),
        Statement::Deny(p, q) => each(p, q, |count| count == 0),
        Statement::Ltl(formula) => evaluate(formula, word).at(0),
        Statement::Fo(_, sentence) => first_order::evaluate(sentence, word),
        Statement::EachLtl(_) => panic!("only a trace gives `each ltl` a truth"),
    }
}

/// The word has the right length and one label at each position, and its transitions are an accepting run.
fn has_form(problem: &Problem, word: &Word) -> bool {
    let labels = |i| problem.labels.iter().filter(|&&label| word.at(i).names.contains(label)).count();
    word.is_finite() == problem.finite
        && (problem.labels.is_empty() || (0..word.positions.len()).all(|i| labels(i) == 1))
        && problem.automaton.iter().all(|automaton| accepts(automaton, word))
}

fn accepts(automaton: &Automaton, word: &Word) -> bool {
    let run = word.positions.iter().map(|position| {
        automaton.transitions.get(position.transition).filter(|transition| transition.target == position.state)
    });
    let Some(run) = run.collect::<Option<Vec<_>>>() else { return false };
    let (last, recurring) = (run[run.len() - 1], &run[word.loop_start..]);
    let is_connected = automaton.initial.contains(&run[0].source)
        && run.windows(2).all(|pair| pair[0].target == pair[1].source)
        && recurring.first().is_none_or(|first| first.source == last.target);
    is_connected
        && match &automaton.acceptance {
            Acceptance::Lines(lines) if word.is_finite() => lines.iter().all(|line| line.contains(&last.target)),
            Acceptance::Lines(lines) => lines.iter().all(|line| recurring.iter().any(|t| line.contains(&t.target))),
            Acceptance::Hoa(condition) => condition.is_met(recurring),
        }
}

fn guards_hold(automaton: &Automaton, word: &Word, data: bool) -> bool {
    automaton.transitions.iter().enumerate().all(|(number, transition)| {
        let is_used = word.positions.iter().any(|position| position.transition == number);
        if !is_used || transition.guard.mentions_data() != data {
            return true;
        }
        let guard = evaluate(&transition.guard, word);
        Truth::tabulate(word, guard.rhythm, |i| word.at(i).transition != number || guard.at(i)).is_always()
    })
}

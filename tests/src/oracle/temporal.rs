//! Evaluates temporal formulas without order. Each operator has its own definition: none is rewritten to another.

use super::Word;
use super::truth::{Rhythm, Truth};
use crate::tree::{Binary, Formula, Unary};

pub fn evaluate(formula: &Formula, word: &Word) -> Truth {
    let steady = Rhythm::STEADY;
    match formula {
        Formula::Constant(truth) => Truth::tabulate(word, steady, |_| *truth),
        Formula::Name(name) => Truth::tabulate(word, steady, |i| word.at(i).names.contains(*name)),
        Formula::State(state) => Truth::tabulate(word, steady, |i| word.at(i).state == *state),
        Formula::First => Truth::tabulate(word, steady.delayed(), |i| i == 0),
        Formula::SamePrev => {
            Truth::tabulate(word, steady.across_classes(word).delayed(), |i| i > 0 && word.same_value(i - 1, i))
        }
        Formula::SameNext => {
            Truth::tabulate(word, steady.across_classes(word), |i| word.reaches(i + 1) && word.same_value(i, i + 1))
        }
        Formula::Unary(operator, a) => unary(*operator, &evaluate(a, word), word),
        Formula::Binary(operator, a, b) => binary(*operator, &evaluate(a, word), &evaluate(b, word), word),
        Formula::Connect(connective, a, b) => {
            let (a, b) = (evaluate(a, word), evaluate(b, word));
            Truth::tabulate(word, a.rhythm.join(b.rhythm), |i| connective.truth(a.at(i), b.at(i)))
        }
        Formula::Count(a, comparison, bound) => {
            let a = evaluate(a, word);
            Truth::tabulate(word, a.rhythm.across_classes(word), |i| {
                comparison.truth(a.count_in_class(word, i), *bound)
            })
        }
        Formula::Enters(..) | Formula::Active(..) | Formula::Use(..) => {
            panic!("only a trace gives {formula:?} a truth")
        }
    }
}

fn unary(operator: Unary, a: &Truth, word: &Word) -> Truth {
    let (future, past, data) = (a.rhythm, a.rhythm.delayed(), a.rhythm.across_classes(word));
    let end = |i| a.rhythm.horizon(word, i);
    let next = |i: usize| word.reaches(i + 1) && a.at(i + 1);
    let class = |i| (0..end(i)).filter(move |&j| word.same_value(i, j));
    match operator {
        Unary::Not => Truth::tabulate(word, future, |i| !a.at(i)),
        Unary::Next => Truth::tabulate(word, future, next),
        Unary::WeakNext => Truth::tabulate(word, future, |i| !word.reaches(i + 1) || a.at(i + 1)),
        Unary::Finally => Truth::tabulate(word, future, |i| (i..end(i)).any(|j| a.at(j))),
        Unary::Globally => Truth::tabulate(word, future, |i| (i..end(i)).all(|j| a.at(j))),
        Unary::Yesterday => Truth::tabulate(word, past, |i| i > 0 && a.at(i - 1)),
        Unary::WeakYesterday => Truth::tabulate(word, past, |i| i == 0 || a.at(i - 1)),
        Unary::Once => Truth::tabulate(word, past, |i| (0..=i).any(|j| a.at(j))),
        Unary::Historically => Truth::tabulate(word, past, |i| (0..=i).all(|j| a.at(j))),
        Unary::NextSame => Truth::tabulate(word, data, |i| next(i) && word.same_value(i, i + 1)),
        Unary::NextDifferent => Truth::tabulate(word, data, |i| next(i) && !word.same_value(i, i + 1)),
        Unary::Somewhere => Truth::tabulate(word, data, |i| class(i).any(|j| a.at(j))),
        Unary::Another => Truth::tabulate(word, data, |i| class(i).any(|j| j != i && a.at(j))),
        Unary::Every => Truth::tabulate(word, data, |i| class(i).all(|j| a.at(j))),
        Unary::Elsewhere => Truth::tabulate(word, data, |i| (0..end(i)).any(|j| a.at(j) && !word.same_value(i, j))),
        Unary::Own | Unary::Whole => panic!("only a trace gives {operator:?} a truth"),
    }
}

fn binary(operator: Binary, a: &Truth, b: &Truth, word: &Word) -> Truth {
    let (future, past) = (a.rhythm.join(b.rhythm), a.rhythm.join(b.rhythm).delayed());
    let later = |i| i..future.horizon(word, i);
    match operator {
        Binary::Until => Truth::tabulate(word, future, |i| later(i).any(|j| b.at(j) && (i..j).all(|k| a.at(k)))),
        Binary::Release => Truth::tabulate(word, future, |i| later(i).all(|j| b.at(j) || (i..j).any(|k| a.at(k)))),
        Binary::WeakUntil => Truth::tabulate(word, future, |i| later(i).all(|j| a.at(j) || (i..=j).any(|k| b.at(k)))),
        Binary::StrongRelease => {
            Truth::tabulate(word, future, |i| later(i).any(|j| a.at(j) && (i..=j).all(|k| b.at(k))))
        }
        Binary::Since => Truth::tabulate(word, past, |i| (0..=i).any(|j| b.at(j) && (j + 1..=i).all(|k| a.at(k)))),
        Binary::Triggered => Truth::tabulate(word, past, |i| (0..=i).all(|j| b.at(j) || (j + 1..=i).any(|k| a.at(k)))),
    }
}

//! Evaluates first-order sentences: a quantifier is a loop over positions. There is no normal form and no
//! split into cases.

use super::Word;
use super::truth::{Rhythm, Truth};
use crate::tree::{Quantifier, Relation, Sentence};

/// A formula's truth for given positions of x and y.
type Test<'w> = Box<dyn Fn([usize; 2]) -> bool + 'w>;

/// The word says which positions are in the chosen sets.
pub fn evaluate(sentence: &Sentence, word: &Word) -> bool {
    test(sentence, word).0([0, 0])
}

/// The test, and a rhythm that fits all the parts of the formula that speak of one variable.
fn test<'w>(sentence: &Sentence, word: &'w Word) -> (Test<'w>, Rhythm) {
    match *sentence {
        Sentence::Constant(truth) => (Box::new(move |_| truth), Rhythm::STEADY),
        Sentence::Holds(name, x) => (Box::new(move |at| word.at(at[x as usize]).names.contains(name)), Rhythm::STEADY),
        Sentence::Related(relation, x, y) => {
            (Box::new(move |at| related(relation, at[x as usize], at[y as usize], word)), Rhythm::STEADY)
        }
        Sentence::Not(ref a) => {
            let (a, rhythm) = test(a, word);
            (Box::new(move |at| !a(at)), rhythm)
        }
        Sentence::Connect(connective, ref a, ref b) => {
            let ((a, left), (b, right)) = (test(a, word), test(b, word));
            (Box::new(move |at| connective.truth(a(at), b(at))), left.join(right))
        }
        Sentence::Quantified(quantifier, bound, ref body) => {
            let (body, rhythm) = test(body, word);
            // At most the other variable is free, so one table holds the truth of the whole.
            let truth = Truth::tabulate(word, rhythm.across_classes(word).delayed(), |i| {
                let mut instances = (0..rhythm.horizon(word, i)).map(|j| {
                    let mut at = [i, i];
                    at[bound as usize] = j;
                    at
                });
                match quantifier {
                    Quantifier::Exists => instances.any(&body),
                    Quantifier::Forall => instances.all(&body),
                }
            });
            let rhythm = truth.rhythm;
            (Box::new(move |at| truth.at(at[bound.other() as usize])), rhythm)
        }
    }
}

fn related(relation: Relation, i: usize, j: usize, word: &Word) -> bool {
    match relation {
        Relation::SameValue => word.same_value(i, j),
        Relation::OtherValue => !word.same_value(i, j),
        Relation::Equal => i == j,
        Relation::Unequal => i != j,
        Relation::Successor => i + 1 == j,
    }
}

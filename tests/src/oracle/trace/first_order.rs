//! Evaluates first-order sentences on a window. A quantifier is a loop over positions.

use super::kleene::Kleene;
use super::window::Window;
use crate::tree::{Quantifier, Relation, Sentence};

/// A formula's truth for given positions of x and y.
type Test<'w> = Box<dyn Fn([usize; 2]) -> Kleene + 'w>;

pub fn holds(sentence: &Sentence, window: &Window) -> Kleene {
    test(sentence, window)([0, 0])
}

fn test<'w>(sentence: &Sentence, window: &'w Window) -> Test<'w> {
    match *sentence {
        Sentence::Constant(truth) => Box::new(move |_| truth.into()),
        Sentence::Holds(name, x) => Box::new(move |at| window.at(at[x as usize]).names.contains(name).into()),
        Sentence::Related(relation, x, y) => Box::new(move |at| {
            let (i, j) = (at[x as usize], at[y as usize]);
            Kleene::from(match relation {
                Relation::SameValue => window.classes[i] == window.classes[j],
                Relation::OtherValue => window.classes[i] != window.classes[j],
                Relation::Equal => i == j,
                Relation::Unequal => i != j,
                Relation::Successor => i + 1 == j,
            })
        }),
        Sentence::Not(ref a) => {
            let a = test(a, window);
            Box::new(move |at| !a(at))
        }
        Sentence::Connect(connective, ref a, ref b) => {
            let (a, b) = (test(a, window), test(b, window));
            Box::new(move |at| a(at).connect(connective, b(at)))
        }
        Sentence::Quantified(quantifier, bound, ref body) => {
            let body = test(body, window);
            // At most the other variable is free, so one table holds the truth of the whole.
            let table = window.table(|i| {
                let instances = (0..window.classes.len()).map(|j| {
                    let mut at = [i, i];
                    at[bound as usize] = j;
                    body(at)
                });
                match quantifier {
                    Quantifier::Exists => Kleene::any(instances) | window.unseen(),
                    Quantifier::Forall => Kleene::all(instances) & !window.unseen(),
                }
            });
            Box::new(move |at| table[window.fold(at[bound.other() as usize])])
        }
    }
}

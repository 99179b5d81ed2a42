//! A sentence with `exists set`, on one word, as a propositional problem.
//!
//! Each truth value that the log leaves open becomes a proposition: whether a row is in a set and, if the log may
//! go on, what lies past its end. So the sentence fails if the problem has no model, and on a complete log it holds
//! if there is one. The solver decides that, and its evidence is checked as any other is.

use datalasso_certificates::formula::{Formula, FormulaId, Formulas, NameId, Operator};
use datalasso_certificates::index::{Index, Map, Set, push};
use datalasso_certificates::limits::{Budget, GRAPH_SIZE, Limit};
use datalasso_certificates::problem::{Name, NameKind, Problem};
use datalasso_certificates::source::Source;

use super::truth::{Evaluation, LOWER, UPPER};

impl Evaluation<'_> {
    /// Whether the node is the name of a set.
    pub(super) fn is_set(&self, node: Formula) -> bool {
        let kind = |name: NameId| self.problem.names[name.index()].kind;
        matches!(self.problem.formulas.operator(node), Operator::Name(name) if kind(name) == NameKind::Set)
    }

    /// The problem that has a model if the sentence may hold at the first row.
    pub(super) fn ground(&self, sentence: Formula, budget: &mut Budget) -> Result<Problem, Limit> {
        let (formulas, word) = (&self.problem.formulas, self.word);
        let mut ground = Problem::parse(&[Source::formula("true")], None, false).expect("this is a formula");
        let (mut by_row, mut about_sets) = (Map::<FormulaId, Vec<Formula>>::default(), Set::default());
        for node in formulas.subformulas(&[sentence]) {
            if (by_row.len() + 1) * word.length() + 16 * ground.formulas.size() > GRAPH_SIZE {
                return Err(Limit::GraphSize);
            }
            budget.spend(word.length())?;
            let of = |a: Formula| by_row[&a.id()].iter().map(move |entry| entry.signed(a.is_positive()));
            let is_composite = formulas.operator(node).operands().any(|operand| about_sets.contains(&operand.id()));
            about_sets.extend((is_composite || self.is_set(node)).then_some(node.id()));
            let column = match formulas.operator(node) {
                _ if !is_composite => {
                    let truth = self.truths(&[node], budget)?.remove(0);
                    let entry = |&place: &u32| match [LOWER, UPPER].map(|bound| truth[bound].get(place as usize)) {
                        [false, true] => fresh(&mut ground),
                        [bit, _] => Formula::TRUE.signed(bit),
                    };
                    word.places.iter().map(entry).collect()
                }
                Operator::True | Operator::Name(_) | Operator::SameNext | Operator::Order(_) => {
                    unreachable!("a sentence puts a set only under the operators that its quantifiers become")
                }
                Operator::And(a, b) => of(a).zip(of(b)).map(|(a, b)| ground.formulas.and(a, b)).collect(),
                Operator::Next(a) => of(a).skip(1).chain([self.beyond(&mut ground)]).collect(),
                Operator::Yesterday(a) => [Formula::FALSE].into_iter().chain(of(a)).take(word.length()).collect(),
                Operator::Since(a, b) => chain(&mut ground.formulas, of(a).zip(of(b)), Formula::FALSE),
                Operator::Until(a, b) => {
                    let beyond = self.beyond(&mut ground);
                    chain(&mut ground.formulas, of(a).zip(of(b)).rev(), beyond).into_iter().rev().collect()
                }
                Operator::Count(a, k) => self.count(&mut ground, &of(a).collect::<Vec<_>>(), k as usize, true),
                Operator::Outside(a, k) => self.count(&mut ground, &of(a).collect::<Vec<_>>(), k as usize, false),
            };
            by_row.insert(node.id(), column);
        }
        ground.statements[0].formula = Some(by_row[&sentence.id()][0].signed(sentence.is_positive()));
        Ok(ground)
    }

    fn beyond(&self, ground: &mut Problem) -> Formula {
        if self.is_ongoing { fresh(ground) } else { Formula::FALSE }
    }

    /// For each row, whether `k` of the entries hold inside its class, or outside it.
    fn count(&self, ground: &mut Problem, entries: &[Formula], k: usize, is_inside: bool) -> Vec<Formula> {
        let (word, formulas) = (self.word, &mut ground.formulas);
        let mut classes = vec![Tally::new(); word.values[word.length() - 1] as usize + 1];
        for (&row, &value) in word.rows.iter().zip(&word.values) {
            classes[value as usize] = sum(formulas, &classes[value as usize], &[entries[row as usize]], k);
        }
        if !is_inside {
            let (mut before, mut after, own) = (Tally::new(), Tally::new(), classes.clone());
            for (class, own) in classes.iter_mut().zip(&own) {
                (*class, before) = (before.clone(), sum(formulas, &before, own, k));
            }
            for (class, own) in classes.iter_mut().zip(&own).rev() {
                (*class, after) = (sum(formulas, class, &after, k), sum(formulas, &after, own, k));
            }
        }
        let mut reaches = |tally: &Tally| {
            let later = self.beyond(ground);
            ground.formulas.or(tally.get(k - 1).copied().unwrap_or(Formula::FALSE), later)
        };
        let by_value: Vec<Formula> = classes.iter().map(&mut reaches).collect();
        word.places.iter().map(|&place| by_value[word.values[place as usize] as usize]).collect()
    }
}

fn fresh(ground: &mut Problem) -> Formula {
    let name = Name { text: format!("p{}", ground.names.len()), kind: NameKind::Proposition, span: None };
    ground.formulas.build(Operator::Name(push(&mut ground.names, name)))
}

/// `now | keep & before` at each step.
fn chain(
    formulas: &mut Formulas,
    steps: impl Iterator<Item = (Formula, Formula)>,
    mut before: Formula,
) -> Vec<Formula> {
    let step = |(keep, now)| {
        let kept = formulas.and(keep, before);
        before = formulas.or(now, kept);
        before
    };
    steps.map(step).collect()
}

/// A number in unary: entry j says that it is more than j.
type Tally = Vec<Formula>;

/// The sum, up to `most`.
fn sum(formulas: &mut Formulas, a: &[Formula], b: &[Formula], most: usize) -> Tally {
    let mut total = vec![Formula::FALSE; most.min(a.len() + b.len())];
    for (i, &from_a) in [Formula::TRUE].iter().chain(a).enumerate() {
        for (j, &from_b) in [Formula::TRUE].iter().chain(b).enumerate().filter(|(j, _)| (1..=most).contains(&(i + j))) {
            let both = formulas.and(from_a, from_b);
            total[i + j - 1] = formulas.or(total[i + j - 1], both);
        }
    }
    total
}

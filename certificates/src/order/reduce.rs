//! From a problem and the parameters in a certificate to a problem without order.

use super::along::NODE_WORK;
use super::erase::erase;
use super::lemmas::Lemmas;
use super::net::Flaw;
use super::places::Place;
use crate::format::{Literal, Reduction};
use crate::formula::{Formula, Operator};
use crate::index::Index;
use crate::limits::Budget;
use crate::problem::{Form, Problem, Statement};
use crate::source::Span;

/// A problem without order that has a model if the original has one.
pub struct Reduced {
    /// Its names extend the original's, and it has the same automaton.
    pub problem: Problem,
    /// By `PlaceId`.
    pub places: Vec<Place>,
}

impl Reduced {
    /// Adds the lemmas, and erases the order. The steps of the reduction are not looked at.
    pub fn new(problem: &Problem, reduction: &Reduction, budget: &mut Budget) -> Result<Self, Flaw> {
        let (mut formulas, mut listed) = (problem.formulas.clone(), Vec::<Formula>::new());
        let find = |listed: &[Formula], literal: Literal| {
            let formula = listed.get(literal.variable().index()).ok_or(Flaw::OutOfRange("formula"))?;
            Ok::<_, Flaw>(formula.signed(literal.is_positive()))
        };
        for operator in &reduction.formulas {
            if matches!(operator, Operator::Name(name) if name.index() >= problem.names.len() + reduction.marks.len()) {
                return Err(Flaw::OutOfRange("name"));
            }
            // Such a formula may come to be required, and then gets a marking of this size.
            if let (Operator::Outside(_, k), true) = (*operator, reduction.keeps_counts) {
                budget.spend((8 * NODE_WORK).saturating_mul((k as usize).saturating_pow(2)))?;
            }
            listed.push(formulas.build(operator.try_map(|operand| find(&listed, operand))?));
        }

        let mut lemmas = Lemmas::new(problem, &mut formulas);
        for (number, &at) in reduction.marks.iter().enumerate() {
            lemmas.focus(find(&listed, at)?, budget)?.then_some(()).ok_or(Flaw::Mark(number))?;
        }
        for (number, lemma) in reduction.lemmas.iter().enumerate() {
            let lemma = lemma.try_map(|literal| find(&listed, literal))?;
            lemmas.add(lemma, budget)?.then_some(()).ok_or(Flaw::Lemma(number))?;
        }
        let lemmas = lemmas.required;

        let erased = erase(problem, &formulas, &listed, reduction.marks.len(), reduction.keeps_counts);
        let mut places = Vec::new();
        for &put in &reduction.places {
            let place = Place::new(find(&listed, put)?, &mut formulas, &listed, &erased);
            let place = place.ok_or(Flaw::OutOfRange("formula for taking a token"))?;
            budget.spend(listed.len() + NODE_WORK * place.tests.len())?;
            places.push(place);
        }
        let image = |formula| erased.image(formula).unwrap_or(Formula::TRUE);
        let plain =
            |formula| Statement { name: None, span: Span::default(), formula, form: Form::Other, trigger: None };
        let stated = problem.statements.iter().map(|statement| statement.formula);
        let denied = problem.claim.iter().map(|claim| claim.formula.map(|claim| !claim));
        let statements = stated.chain(denied).chain(lemmas.into_iter().map(Some));
        let (statements, background) =
            (statements.map(|formula| plain(formula.map(image))).collect(), image(problem.background));
        let (formulas, names) = (erased.formulas, erased.names);
        Ok(Self {
            problem: Problem { formulas, names, statements, background, claim: None, ..problem.clone() },
            places,
        })
    }
}

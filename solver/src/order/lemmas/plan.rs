//! A choice of lemmas, and the problem without order that it leaves.

use datalasso_certificates::format::{Evidence, Lemma, Literal, Reduction, VariableId, Witness};
use datalasso_certificates::formula::{Formula, Order};
use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::order::{Flaw, Lemmas, Reduced};

use super::survey::Survey;
use crate::engine::{Decision, Monitor, decide_within};
use crate::order::race::apart;
use crate::order::tried::Tried;
use crate::order::variant::show_tail;

/// The first plans follow so many classes at most.
const FIRST_MARKS: usize = 2;

/// What is added to the lemmas of every plan.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(in crate::order) struct Plan {
    /// Whether counts are left to the engine, and not read along the class.
    pub keeps_counts: bool,
    /// The classes on which every step is exact.
    pub marks: Vec<Formula>,
    pub lemmas: Vec<Lemma<Formula>>,
    /// The formulas whose tokens are counted on the graph.
    pub places: Vec<Formula>,
}

impl Plan {
    /// The plan with every kind of lemma that the problem's shape suggests.
    pub fn full(survey: &Survey) -> Self {
        let marks = survey.focus.goals.iter().copied().take(FIRST_MARKS).collect();
        Self { marks, lemmas: [survey.thresholds(u32::MAX), survey.local()].concat(), ..Self::default() }
    }

    /// The certificate's part, and what the verifier makes of it.
    pub fn reduce(&self, survey: &Survey, budget: &mut Budget) -> Result<(Reduction, Reduced), Limit> {
        let mut lemmas = [&survey.base[..], &self.lemmas].concat();
        lemmas.extend(survey.counts.iter().filter(|_| !self.keeps_counts).map(|&count| Lemma::Along(count)));
        for mark in 0..self.marks.len() as u32 {
            lemmas.extend(survey.exact().into_iter().map(|step| Lemma::Exact(mark, step)));
        }
        let placed = self.lemmas.iter().filter_map(|lemma| if let Lemma::Place(a, _) = lemma { Some(a) } else { None });
        let placed: Vec<Formula> = placed.filter(|a| !survey.counted.contains_key(*a)).copied().collect();
        lemmas.extend(
            survey.counted.keys().chain(&placed).filter(|_| !self.marks.is_empty()).map(|&a| Lemma::Counted(a)),
        );

        // The verifier charges for the largest formulas that a lemma could have, which would use up a short try.
        let mut formulas = survey.formulas.clone();
        budget.spend(20 * formulas.size() + 300 * lemmas.len())?;
        let mut builder = Lemmas::new(survey.problem, &mut formulas);
        apart(budget, |budget| {
            self.marks.iter().try_for_each(|&at| builder.focus(at, budget).map(drop))?;
            lemmas.iter().try_for_each(|&lemma| builder.add(lemma, budget).map(drop))
        })?;
        let mut roots =
            [builder.required, survey.problem.requirements(), self.marks.clone(), self.places.clone()].concat();
        roots.extend(self.places.iter().map(|&put| formulas.order(Order::Yesterday(put))));
        lemmas.iter().for_each(|lemma| _ = lemma.map(|formula| roots.push(formula)));

        let listed = formulas.subformulas(&roots);
        budget.spend(100 * listed.len())?;
        let numbers: Map<_, _> =
            listed.iter().enumerate().map(|(number, formula)| (formula.id(), VariableId::new(number))).collect();
        let literal = |formula: Formula| Literal::new(numbers[&formula.id()], formula.is_positive());
        let reduction = Reduction {
            formulas: listed.iter().map(|&formula| formulas.operator(formula).map(literal)).collect(),
            keeps_counts: self.keeps_counts,
            marks: self.marks.iter().copied().map(literal).collect(),
            lemmas: lemmas.iter().map(|lemma| lemma.map(literal)).collect(),
            places: self.places.iter().copied().map(literal).collect(),
            steps: Vec::new(),
        };
        match apart(budget, |budget| Reduced::new(survey.problem, &reduction, budget)) {
            Ok(reduced) => Ok((reduction, reduced)),
            Err(Flaw::Limit(limit)) => Err(limit),
            Err(flaw) => unreachable!("the survey chooses each formula by its form, but {flaw}"),
        }
    }
}

/// The plans short of the full one: those with marks, in growing order, and those without. A small plan that
/// suffices is decided far sooner than the full one.
pub(in crate::order) fn first_plans(survey: &Survey) -> [Vec<Plan>; 2] {
    let (full, thresholds, none) = (Plan::full(survey), survey.thresholds(u32::MAX), Plan::default());
    let first = Plan { marks: full.marks.iter().copied().take(1).collect(), ..none.clone() };
    let mut plans = [Vec::new(), Vec::new()];
    for plan in [
        first.clone(),
        Plan { lemmas: survey.local(), ..none.clone() },
        Plan { lemmas: thresholds.clone(), ..none.clone() },
        Plan { lemmas: thresholds.clone(), ..first },
        Plan { lemmas: thresholds, ..full.clone() },
        Plan { lemmas: survey.local(), keeps_counts: !survey.counts.is_empty(), ..none.clone() },
    ] {
        let alike = &mut plans[usize::from(plan.marks.is_empty())];
        if plan != full && plan != none && !alike.contains(&plan) {
            alike.push(plan);
        }
    }
    plans
}

/// A refutation, or else a word that the plan lets through.
pub(in crate::order) fn attempt(
    survey: &Survey,
    plan: &Plan,
    monitor: &Monitor,
    tried: &Tried,
    budget: &mut Budget,
) -> Result<Result<Decision, Witness>, Limit> {
    tried.marks.raise_to(plan.marks.len());
    let (reduction, mut reduced) = plan.reduce(survey, budget)?;
    show_tail(&mut reduced.problem);
    let Decision { evidence, .. } = decide_within(&reduced.problem, monitor, budget)?;
    Ok(match evidence {
        Evidence::Witness(word) => Err(word),
        Evidence::Refutation(mut refutation) => {
            refutation.order = Some(Box::new(reduction));
            Ok(refutation.into())
        }
    })
}

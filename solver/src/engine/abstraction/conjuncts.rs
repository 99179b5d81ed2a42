//! The conjuncts of a problem, with estimates of what each costs and of what it is about.

use std::sync::OnceLock;

use datalasso_certificates::formula::{Formula, Formulas, NameId, Operator};
use datalasso_certificates::index::Set;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

pub(crate) struct Conjuncts<'a> {
    pub(super) problem: &'a Problem,
    /// What the declarations say. Without it a word could not be written down as a witness.
    pub(super) kept: Vec<Formula>,
    pub(super) optional: Vec<Formula>,
    profiles: Vec<OnceLock<Profile>>,
}

pub(super) struct Profile {
    pub names: Vec<NameId>,
    /// An estimate of what the conjunct adds to the search.
    pub weight: u64,
    /// Whether it asks nothing of other positions but through counts, and so adds no node to the tableau.
    pub is_stateless: bool,
}

impl<'a> Conjuncts<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let kept = problem.formulas.conjuncts(&[problem.background]);
        let (mut optional, is_kept) = (problem.formulas.conjuncts(&problem.requirements()), Set::from_iter(&kept));
        optional.retain(|conjunct| !is_kept.contains(conjunct));
        Self { problem, profiles: optional.iter().map(|_| OnceLock::new()).collect(), kept, optional }
    }

    /// The profile of an optional conjunct.
    pub(super) fn profile(&self, place: usize, budget: &mut Budget) -> Result<&Profile, Limit> {
        let mut work = 1;
        let profile =
            self.profiles[place].get_or_init(|| Profile::of(&self.problem.formulas, self.optional[place], &mut work));
        budget.spend(work + profile.names.len()).map(|()| profile)
    }
}

impl Profile {
    fn of(formulas: &Formulas, conjunct: Formula, work: &mut usize) -> Self {
        let mut profile = Self { names: Vec::new(), weight: 0, is_stateless: true };
        for part in formulas.subformulas(&[formulas.invariant(conjunct).unwrap_or(conjunct)]) {
            let (weight, is_stateless) = match formulas.operator(part) {
                Operator::Name(name) => {
                    profile.names.push(name);
                    (0, true)
                }
                Operator::True | Operator::And(..) => (0, true),
                Operator::Count(..) | Operator::Order(_) => (1, true),
                Operator::Next(_) | Operator::Until(..) | Operator::Yesterday(_) | Operator::Since(..) => (2, false),
                Operator::SameNext => (3, false),
                Operator::Outside(_, k) => (8 * u64::from(k), false),
            };
            profile.weight += weight;
            profile.is_stateless &= is_stateless;
            *work += 16;
        }
        profile
    }
}

//! Tries to refute a part of the problem. Each conjunct that counts multiplies the nodes and the letters, and a
//! contradiction seldom needs them all.

use datalasso_certificates::format::Evidence;
use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::{Decision, Monitor, complete, within};

/// Only this many conjuncts, the heaviest, are ever left out.
const MOST_OPTIONAL: usize = 8;
/// With more conjuncts than this, leaving out a few gains nothing.
const MOST_CONJUNCTS: usize = 40;

/// A set of optional conjuncts, with a bit for each.
type Subset = u32;

pub(super) struct Subsets<'a> {
    problem: &'a Problem,
    kept: Vec<Formula>,
    optional: Vec<Formula>,
    /// The proper subsets that have no known model, smallest first.
    open: Vec<Subset>,
}

impl<'a> Subsets<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut kept = problem.formulas.conjuncts(&problem.requirements());
        let mut optional = Vec::new();
        if kept.len() <= MOST_CONJUNCTS {
            let weight = |&conjunct: &Formula| weight(&problem.formulas, conjunct);
            kept.sort_by_cached_key(weight);
            let light = kept.partition_point(|conjunct| weight(conjunct) == 0);
            optional = kept.split_off(light.max(kept.len().saturating_sub(MOST_OPTIONAL)));
        }
        let mut open: Vec<Subset> = (0..(1 << optional.len()) - 1).collect();
        open.sort_by_key(|subset| subset.count_ones());
        Self { problem, kept, optional, open }
    }

    pub fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    /// Gives each open subset this much work, unless a part of it needed more already.
    pub fn refute(&mut self, work: u64, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        let mut too_hard: Vec<Subset> = Vec::new();
        for subset in self.open.clone() {
            if too_hard.iter().any(|part| part & !subset == 0) {
                continue;
            }
            let chosen = self.optional.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
            let required = self.kept.iter().chain(chosen.map(|(_, conjunct)| conjunct)).copied().collect();
            match within(work, budget, |budget| complete::search(self.problem, required, &Monitor::default(), budget)) {
                Ok(Some(found @ Decision { evidence: Evidence::Refutation(_), .. })) => return Ok(Some(found)),
                Ok(None) => too_hard.push(subset),
                Err(limit @ (Limit::Work | Limit::Stopped)) => return Err(limit),
                Ok(Some(_)) | Err(_) => self.open.retain(|&other| other != subset),
            }
        }
        Ok(None)
    }
}

/// An estimate of what a formula adds to the counting. A marking costs far more than a counter.
fn weight(formulas: &Formulas, formula: Formula) -> u64 {
    let weight = |part: Formula| match formulas.operator(part) {
        Operator::Count(..) | Operator::Order(_) => 1,
        Operator::Outside(_, k) => 4 * u64::from(k),
        Operator::True
        | Operator::Name(_)
        | Operator::SameNext
        | Operator::And(..)
        | Operator::Next(_)
        | Operator::Until(..)
        | Operator::Yesterday(_)
        | Operator::Since(..) => 0,
    };
    formulas.subformulas(&[formula]).into_iter().map(weight).sum()
}

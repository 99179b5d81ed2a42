//! The counting argument of a refutation, in terms of the user's names.

use datalasso_certificates::formula::{Formula, Formulas, NameId, Operator};
use datalasso_certificates::index::Index;
use datalasso_certificates::problem::Problem;

use super::counting::Supply;
use super::decision::Tally;
use super::tableau::Tableau;

impl Tally {
    /// The comparisons that are about one name and a union of names.
    pub(super) fn of(supplies: &[Supply], tableau: &Tableau, problem: &Problem) -> Vec<Self> {
        let mut tallies = Vec::new();
        for &Supply { limit: (limited, most), demand: (demanded, least) } in supplies {
            let names = |counter, weight: u32| {
                let names = union(&problem.formulas, tableau.counted(counter), problem)?;
                Some(names.into_iter().map(|name| (weight.into(), name)).collect::<Vec<_>>())
            };
            if let (Some(fewer), Some(more)) = (names(limited, least), names(demanded, most)) {
                let tally = Self { fewer, more };
                tallies.extend((tally.fewer.len() == 1 && !tallies.contains(&tally)).then_some(tally));
            }
        }
        tallies
    }
}

/// The names of which a counted formula is the disjunction, if it is one of the problem's and of that form.
fn union(formulas: &Formulas, counted: Formula, problem: &Problem) -> Option<Vec<NameId>> {
    if counted.id().index() >= formulas.size() {
        return None;
    }
    let name = |formula: Formula| {
        if let (Operator::Name(name), true) = (formulas.operator(formula), formula.is_positive()) {
            Some(name)
        } else {
            None
        }
    };
    let mut parts = formulas.conjuncts(&[counted]);
    parts.retain(|&part| problem.alive.is_none() || name(part) != problem.alive);
    let [disjunction] = parts[..] else { return None };
    formulas.conjuncts(&[!disjunction]).into_iter().map(|absent| name(!absent)).collect()
}

//! Says what `Outside` means in terms of `Count`, so that a refutation may treat it as an unknown.
//!
//! For a formula ψ, let K be the largest k of any `Outside(ψ, k)`. Mark ψ-positions: at most K to a class and
//! 2K in all, and as many as those limits allow. Every word has such a marking. If it has 2K marks, then K of
//! them lie outside any class; if it has fewer, each class has all its ψ-positions marked, or K of them. Either
//! way, k ψ-positions lie outside a class exactly when k marks do.

use super::parts::Problem;
use crate::formula::{Formula, Formulas, NameId, Operator};
use crate::index::{Index, OrderedMap};

/// Formulas that hold at the first position of every word, once fresh names are given the right positions.
#[derive(Clone, Debug)]
pub struct Marking {
    /// The `Outside` formulas over one ψ.
    pub outsides: Vec<Formula>,
    /// The limit on the marks of a class, and that the names for the number of marks are constant and ordered.
    pub frame: Vec<Formula>,
    /// With the frame: each of the `outsides` that is taken to hold does hold.
    pub when_true: Vec<Formula>,
    /// With the frame: each of the `outsides` that is taken to fail does fail.
    pub when_false: Vec<Formula>,
}

/// A marking for each ψ under `Outside`, in order of first appearance. The fresh names follow the problem's.
/// `formulas` is a copy of the problem's arena.
pub fn markings(problem: &Problem, formulas: &mut Formulas) -> Vec<Marking> {
    let mut thresholds = OrderedMap::<Formula, Vec<(u32, Formula)>>::default();
    for formula in problem.formulas.subformulas(&problem.requirements()) {
        if let Operator::Outside(psi, k) = problem.formulas.operator(formula) {
            thresholds.entry(psi).or_default().push((k, formula));
        }
    }
    let mut fresh_names = (problem.names.len()..).map(NameId::new);
    let mut markings = Vec::new();
    for (psi, outsides) in thresholds {
        let most = outsides.iter().map(|&(k, _)| k).max().unwrap_or_default();
        let mut fresh =
            fresh_names.by_ref().take(2 * most as usize + 1).map(|name| formulas.build(Operator::Name(name)));
        // totals[j] holds everywhere if the word has more than j marks, and nowhere if not.
        let (mark, totals) = (fresh.next().expect("names do not run out"), fresh.collect::<Vec<_>>());

        // `reached` holds at a mark that has j marks before it.
        let (mut frame, mut when_true, mut when_false) = (Vec::new(), Vec::new(), Vec::new());
        let (mut reached, mut fewer) = (mark, Formula::TRUE);
        for &total in &totals {
            let (somewhere, later) = (!formulas.always(!reached), formulas.next(total));
            let constant = formulas.iff(total, later);
            frame.extend([formulas.always(constant), formulas.or(!total, std::mem::replace(&mut fewer, total))]);
            when_true.push(formulas.or(!total, somewhere));
            when_false.push(formulas.or(total, !somewhere));
            let so_far = formulas.build(Operator::Since(Formula::TRUE, reached));
            let before = formulas.build(Operator::Yesterday(so_far));
            reached = formulas.and(mark, before);
        }
        let crowded = formulas.build(Operator::Count(mark, most + 1));
        let crowded = formulas.and(mark, crowded);
        frame.push(formulas.always(!crowded));

        let full = formulas.build(Operator::Count(mark, most));
        let left_out =
            [psi, !mark, !full, !totals[totals.len() - 1]].into_iter().fold(Formula::TRUE, |a, b| formulas.and(a, b));
        let misplaced = formulas.and(mark, !psi);
        when_true.push(formulas.always(!misplaced));
        when_false.push(formulas.always(!left_out));
        for &(k, outside) in &outsides {
            // For some j, the word has k + j marks and this class at most j. No class has more than `most`.
            let mut enough = totals[(k + most) as usize - 1];
            for j in 0..most {
                let more = formulas.build(Operator::Count(mark, j + 1));
                let case = formulas.and(totals[(k + j) as usize - 1], !more);
                enough = formulas.or(enough, case);
            }
            let (forth, back) = (formulas.or(!outside, enough), formulas.or(outside, !enough));
            when_true.push(formulas.always(forth));
            when_false.push(formulas.always(back));
        }
        let outsides = outsides.into_iter().map(|(_, outside)| outside).collect();
        markings.push(Marking { outsides, frame, when_true, when_false });
    }
    markings
}

//! `count` and `outside`, said with order. For example, `count(a) >= 1` is `own (O a | X F a)`.

use crate::formula::{Formula, FormulaId, Formulas, Operator, Order};
use crate::index::Map;
use crate::limits::{Budget, Limit};

/// The work that is charged for a new formula node, so that the budget bounds memory as well.
pub(super) const NODE_WORK: usize = 128;

/// The roots, with each `Count` and `Outside` in them read along the class.
pub fn without_counts(formulas: &mut Formulas, roots: &[Formula], budget: &mut Budget) -> Result<Vec<Formula>, Limit> {
    let mut images = Map::<FormulaId, Formula>::default();
    let image = |images: &Map<FormulaId, Formula>, old: Formula| images[&old.id()].signed(old.is_positive());
    for node in formulas.subformulas(roots) {
        let rebuilt = formulas.build(formulas.operator(node).map(|operand| image(&images, operand)));
        images.insert(node.id(), along(formulas, rebuilt, budget)?);
    }
    Ok(roots.iter().map(|&root| image(&images, root)).collect())
}

/// A formula that holds at the same positions. Only a `Count` or an `Outside` at the top changes.
pub fn along(formulas: &mut Formulas, formula: Formula, budget: &mut Budget) -> Result<Formula, Limit> {
    let operator = formulas.operator(formula);
    let node = if let Operator::Count(a, k) = operator {
        budget.spend(8 * NODE_WORK * k as usize)?;
        count(formulas, a, k)
    } else if let Operator::Outside(a, k) = operator {
        budget.spend((8 * NODE_WORK).saturating_mul((k as usize).saturating_pow(3)))?;
        outside(formulas, a, k)
    } else {
        return Ok(formula);
    };
    Ok(node.signed(formula.is_positive()))
}

/// Entry j says that `a` holds at j or more positions of the class, from this one on in one direction.
fn repeats(formulas: &mut Formulas, a: Formula, k: u32, is_forward: bool) -> Vec<Formula> {
    let (mut entries, mut more) = (vec![Formula::TRUE], Formula::TRUE);
    for _ in 0..k {
        let goal = formulas.and(a, more);
        let entry = if is_forward { Order::Until(Formula::TRUE, goal) } else { Order::Since(Formula::TRUE, goal) };
        let entry = formulas.order(entry);
        more = formulas.order(if is_forward { Order::Next(entry) } else { Order::Yesterday(entry) });
        entries.push(entry);
    }
    entries
}

/// For some j, j of the positions lie up to here and the others later.
fn count(formulas: &mut Formulas, a: Formula, k: u32) -> Formula {
    let (earlier, later) = (repeats(formulas, a, k, false), repeats(formulas, a, k, true));
    let mut enough = earlier[k as usize];
    for (&so_far, &rest) in earlier.iter().zip(later[1..].iter().rev()) {
        let rest = formulas.order(Order::Next(rest));
        let case = formulas.and(so_far, rest);
        enough = formulas.or(enough, case);
    }
    enough
}

/// Adds up, for each j from 1 to k, the other classes in which `a` holds j times or more.
fn outside(formulas: &mut Formulas, a: Formula, k: u32) -> Formula {
    // reached[t] says that the sum so far is t or more.
    let mut reached: Vec<Formula> = (0..=k).map(|t| Formula::TRUE.signed(t == 0)).collect();
    for (j, seen) in (0..).zip(repeats(formulas, a, k, false)).skip(1) {
        let own = count(formulas, a, j);
        let mut classes = |m| {
            let so_far = formulas.order(Order::Active(seen, m));
            !formulas.always(!so_far)
        };
        let classes: Vec<Formula> = (0..=k + 1).map(&mut classes).collect();
        for (t, m) in (1..=k as usize).rev().flat_map(|t| (1..=t).map(move |m| (t, m))) {
            let all_others = formulas.and(classes[m], !own);
            let others = formulas.or(all_others, classes[m + 1]);
            let case = formulas.and(reached[t - m], others);
            reached[t] = formulas.or(reached[t], case);
        }
    }
    reached[k as usize]
}

//! Models in which at most k values are in use at a time. They are the models of a formula without data.
//!
//! Each position has the turn of one of k slots, and has the value in that slot. A name says that the value is then
//! dropped, so that the slot's next turn has a fresh one. At a turn of slot m, `own X a` is `!drops & X (!m U (m & a))`.

use datalasso_certificates::format::{Evidence, Witness};
use datalasso_certificates::formula::{Formula, Formulas, NameId, Operator, Order};
use datalasso_certificates::index::{Index, Map, range};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::race::apart;
use super::threads::{Threaded, accepted};
use super::tried::Tried;
use super::variant::{alive, all, any, fresh, require, show_tail, translate};
use crate::engine::{Decision, Monitor, decide_within, shorten};

/// A longer witness is shortened, with this much work and half of what it took to find it.
const SHORT: usize = 6;
const SHORTENING: u64 = 500_000;
/// The greatest `k` of an `active(…) >= k` that is written out.
const LARGEST_THRESHOLD: u32 = 256;
/// The loop is unrolled this often at most, until its past looks the same in each round.
const MOST_ROUNDS: usize = 64;

pub(super) fn search(
    problem: &Problem,
    count: usize,
    monitor: &Monitor,
    tried: &Tried,
    budget: &mut Budget,
) -> Result<Option<Decision>, Limit> {
    tried.slots.raise_to(count);
    let (plain, start) = (encode(problem, count, budget)?, budget.spent());
    let Evidence::Witness(mut witness) = decide_within(&plain, monitor, budget)?.evidence else { return Ok(None) };
    if witness.holds.len() > SHORT {
        let work = SHORTENING + (budget.spent() - start) / 2;
        let shorter = apart(budget, |budget| shorten(&plain, witness.holds.len(), work, budget));
        witness = shorter.unwrap_or(witness);
    }
    decode(problem, &plain, &witness, budget)
}

struct Slots {
    turns: Vec<Formula>,
    drops: Formula,
}

/// The first new name is `drops`, and the turns follow.
fn encode(problem: &Problem, count: usize, budget: &mut Budget) -> Result<Problem, Limit> {
    let mut plain = problem.clone();
    let slots = Slots { drops: fresh(&mut plain), turns: (0..count).map(|_| fresh(&mut plain)).collect() };
    let required = translate(&mut plain, budget, |plain, operator, budget| {
        let formulas = &mut plain.formulas;
        Ok(match operator {
            Operator::Order(Order::Active(_, k)) if k > LARGEST_THRESHOLD => return Err(Limit::GraphSize),
            Operator::Order(Order::Active(a, k)) => {
                budget.spend(200 * count * k as usize)?;
                slots.active(formulas, a, k as usize)
            }
            Operator::Order(order) => slots.by_turn(formulas, |formulas, turn| slots.step(formulas, turn, order)),
            Operator::SameNext => slots.by_turn(formulas, |formulas, turn| {
                let again = formulas.next(turn);
                formulas.and(again, !slots.drops)
            }),
            _ => formulas.build(operator),
        })
    })?;
    let rules = slots.rules(alive(problem, &mut plain.formulas), &mut plain.formulas);
    require(&mut plain, required.into_iter().chain([rules]));
    show_tail(&mut plain);
    Ok(plain)
}

impl Slots {
    fn by_turn(&self, formulas: &mut Formulas, at: impl Fn(&mut Formulas, Formula) -> Formula) -> Formula {
        self.turns.iter().fold(Formula::FALSE, |cases, &turn| {
            let meaning = at(formulas, turn);
            let case = formulas.and(turn, meaning);
            formulas.or(cases, case)
        })
    }

    /// The latest turn of the slot so far has `a`, and has kept its value.
    fn holds(&self, formulas: &mut Formulas, turn: Formula, a: Formula) -> Formula {
        let kept = all(formulas, [turn, !self.drops, a]);
        formulas.build(Operator::Since(!turn, kept))
    }

    fn step(&self, formulas: &mut Formulas, turn: Formula, order: Order) -> Formula {
        match order {
            Order::Next(a) => {
                let goal = formulas.and(turn, a);
                let found = formulas.build(Operator::Until(!turn, goal));
                let later = formulas.next(found);
                formulas.and(later, !self.drops)
            }
            Order::Yesterday(a) => {
                let held = self.holds(formulas, turn, a);
                formulas.build(Operator::Yesterday(held))
            }
            Order::Until(a, b) => {
                let goes_on = formulas.and(a, !self.drops);
                let (keep, goal) = (formulas.or(!turn, goes_on), formulas.and(turn, b));
                formulas.build(Operator::Until(keep, goal))
            }
            Order::Since(a, b) => {
                let (kept, origin) = (formulas.and(a, !self.drops), all(formulas, [turn, !self.drops, b]));
                let keep = formulas.or(!turn, kept);
                let held = formulas.build(Operator::Since(keep, origin));
                let before = formulas.build(Operator::Yesterday(held));
                let carried = formulas.and(a, before);
                formulas.or(b, carried)
            }
            Order::Active(..) => unreachable!("it does not depend on the turn"),
        }
    }

    /// Adds up the values that were dropped with `a`, and those in the slots.
    fn active(&self, formulas: &mut Formulas, a: Formula, k: usize) -> Formula {
        let dropped = formulas.and(self.drops, a);
        let (mut reached, mut before) = (vec![Formula::TRUE], Formula::TRUE);
        for _ in 0..k {
            let another = formulas.and(dropped, before);
            let so_far = formulas.build(Operator::Since(Formula::TRUE, another));
            before = formulas.build(Operator::Yesterday(so_far));
            reached.push(so_far);
        }
        for &turn in &self.turns {
            let holder = self.holds(formulas, turn, a);
            for j in (1..=k).rev() {
                let with = formulas.and(reached[j - 1], holder);
                reached[j] = formulas.or(reached[j], with);
            }
        }
        reached[k]
    }

    /// One slot has each turn, they come into use in their order, and a value that is kept is used again.
    fn rules(&self, alive: Formula, formulas: &mut Formulas) -> Formula {
        let (mut everywhere, mut rules) = (vec![any(formulas, self.turns.iter().copied())], Vec::new());
        for (number, &turn) in self.turns.iter().enumerate() {
            everywhere.extend(self.turns[..number].iter().map(|&other| formulas.or(!turn, !other)));
            let comes_back = self.step(formulas, turn, Order::Next(alive));
            everywhere.push(any(formulas, [!turn, self.drops, comes_back]));
            rules.extend(
                number.checked_sub(1).map(|earlier| !formulas.build(Operator::Until(!self.turns[earlier], turn))),
            );
        }
        let everywhere = all(formulas, everywhere);
        rules.push(formulas.always(everywhere));
        all(formulas, rules)
    }
}

fn decode(
    problem: &Problem,
    plain: &Problem,
    witness: &Witness,
    budget: &mut Budget,
) -> Result<Option<Decision>, Limit> {
    let ids: Map<&str, NameId> =
        plain.names.iter().map(|name| name.text.as_str()).zip(range(plain.names.len())).collect();
    let named = |texts: &Vec<String>| texts.iter().map(|text| ids[text.as_str()]).collect();
    let valuations: Vec<Vec<NameId>> = witness.valuations.iter().map(named).collect();
    let names = |position: usize| &valuations[witness.holds[position] as usize][..];
    let drops = NameId::new(problem.names.len());
    let turn = |position: usize| names(position).iter().find(|&&name| name > drops);

    let (length, start) = (witness.holds.len(), witness.loop_start.unwrap_or(witness.holds.len()));
    for rounds in [0]
        .into_iter()
        .chain(std::iter::successors(Some(1), |rounds| Some(2 * rounds).filter(|&more| more <= MOST_ROUNDS)))
    {
        let loop_start = start + rounds * (length - start);
        let unrolled: Vec<usize> =
            (0..start).chain((start..length).cycle()).take(loop_start + length - start).collect();
        let threaded = |(place, &position): (usize, &usize)| {
            let mut later = (place + 1..unrolled.len()).chain(loop_start..unrolled.len());
            let next = if names(position).contains(&drops) {
                None
            } else {
                later.find(|&other| turn(unrolled[other]) == turn(position))
            };
            Threaded {
                names: names(position),
                transition: witness.transitions.get(position).copied().unwrap_or_default(),
                next,
            }
        };
        let positions: Vec<Threaded> = unrolled.iter().enumerate().map(threaded).collect();
        if let Some(decision) = accepted(problem, &positions, loop_start, budget)? {
            return Ok(Some(decision));
        }
    }
    Ok(None)
}

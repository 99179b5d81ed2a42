//! Random words, in the form that a certificate gives them.

use std::collections::BTreeMap;

use datalasso_certificates::format::{Member, QueueId, Turn, Value, Witness};
use quickcheck::Gen;

use super::Dice;
use crate::tree::Problem;

/// A well-formed witness over the problem's names, which need not satisfy it. It has no run.
pub fn witness(dice: &mut Gen, problem: &Problem, with_families: bool) -> Witness {
    let prefix = if problem.finite { dice.between(1, 7) } else { dice.below(5) };
    let length = if problem.finite { prefix } else { prefix + dice.between(1, 5) };
    let free = [problem.props.clone(), problem.sets()].concat();
    let mut valuation = |_| {
        let label = (!problem.labels.is_empty()).then(|| dice.pick(&problem.labels));
        label.iter().chain(free.iter().filter(|_| dice.chance(50))).map(char::to_string).collect()
    };
    let valuations = (0..length).map(&mut valuation).collect();

    // The loop is drawn first, since the prefix may only use roles that recur.
    let constants = dice.between(1, 4);
    let mut values = vec![Value::Previous; length];
    let mut roles = Vec::new();
    for i in (0..length).rev() {
        if i != 0 && i != prefix && dice.chance(15) {
            continue;
        }
        values[i] = Value::Constant(dice.below(constants) as u32);
        if with_families && i >= prefix && dice.chance(70) {
            let (family, role) = (dice.below(2) as u32, dice.below(3) as u32);
            values[i] = Value::Member(Member { family, role, start: 0, stride: 0 });
            roles.push(values[i]);
        } else if !roles.is_empty() && i < prefix && dice.chance(40) {
            values[i] = dice.pick(&roles);
        }
    }
    let mut earlier = BTreeMap::new();
    for (i, value) in values.iter_mut().enumerate() {
        let in_loop = roles.iter().filter(|role| *role == value).count() as u32;
        if let Value::Member(member) = value {
            let start = earlier.entry((member.family, member.role)).or_insert(0);
            (member.start, member.stride) = (*start, if i < prefix { 0 } else { in_loop });
            *start += 1;
        }
    }
    let loop_start = (!problem.finite).then_some(prefix);
    Witness { loop_start, valuations, holds: (0..length as u32).collect(), values, ..Witness::default() }
}

/// A witness whose values wait in queues. No queue is empty when the first round takes from it, but one may run
/// empty later, or keep a value for ever.
pub fn queued_witness(dice: &mut Gen, problem: &Problem) -> Witness {
    let named = witness(dice, problem, false);
    let (length, queues) = (named.holds.len(), dice.between(1, 4));
    let (mut turns, mut waiting) = (Vec::new(), Vec::new());
    for i in 0..length {
        let is_due = problem.finite && waiting.len() >= length - i;
        let takes = is_due || !waiting.is_empty() && dice.chance(70);
        let take = takes.then(|| waiting.swap_remove(dice.below(waiting.len())));
        let has_time = !problem.finite || waiting.len() + 1 < length - i;
        let put = (has_time && dice.chance(70)).then(|| QueueId(dice.below(queues.min(length)) as u32));
        waiting.extend(put);
        turns.push(Turn(take, put));
    }
    Witness { values: Vec::new(), turns, ..named }
}

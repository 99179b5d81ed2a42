//! The truth of order on a witness whose values wait in queues.
//!
//! The next position of a class is one of those that take from the queue in which its value waits, and the previous
//! one is among those that put there. So `own X a` is certain where `a` is certain at all of those takers.

use datalasso_certificates::format::{QueueId, Turn};
use datalasso_certificates::formula::Order;
use datalasso_certificates::index::{Groups, Index};

use super::three::{FALSE, TRUE, Truth, between, certain};
use crate::error::{At, Reason, Rejection, ensure};

datalasso_certificates::indices! {
    PositionId;
}

/// No queue is taken from while it is empty, and no value waits for ever.
pub(super) fn check(turns: &[Turn], loop_start: usize) -> Result<(), Rejection> {
    let (mut lengths, mut gains, mut is_served) =
        (vec![0i64; turns.len()], vec![0; turns.len()], vec![false; turns.len()]);
    for (position, &Turn(take, put)) in turns.iter().enumerate() {
        for (queue, change) in
            [(take, -1), (put, 1)].into_iter().filter_map(|(queue, change)| Some((queue?.index(), change)))
        {
            ensure(queue < turns.len(), Reason::OutOfRange("queue")).at(format_args!("position {}", position + 1))?;
            lengths[queue] += change;
            ensure(lengths[queue] >= 0, Reason::EmptyQueue).at(format_args!("position {}", position + 1))?;
            gains[queue] += change * i64::from(position >= loop_start);
            is_served[queue] |= change < 0 && position >= loop_start;
        }
    }
    (0..turns.len()).try_for_each(|queue| {
        ensure(gains[queue] >= 0, Reason::EmptyQueue)
            .and(ensure(is_served[queue] || lengths[queue] == 0, Reason::WaitsForEver))
            .at(format_args!("queue {queue}"))
    })
}

/// The turns of an unrolled lasso.
pub(super) struct Queues {
    turns: Vec<Turn>,
    loop_start: usize,
}

/// The queue of a position in one direction: where it puts its value, or where it takes it from.
fn queue(turn: Turn, is_forward: bool) -> Option<usize> {
    if is_forward { turn.1 } else { turn.0 }.map(QueueId::index)
}

impl Queues {
    pub fn new(turns: Vec<Turn>, loop_start: usize) -> Self {
        Self { turns, loop_start }
    }

    /// `None` if the truth in the loop changes from one round to a later one.
    pub fn column(&self, order: Order<&[Truth]>) -> Option<Vec<Truth>> {
        let (sure, possible) = (|truth: Truth| truth == TRUE, |truth: Truth| truth != FALSE);
        let join =
            |sure: Vec<bool>, possible: Vec<bool>| sure.into_iter().zip(possible).map(|(a, b)| between(a, b)).collect();
        Some(match order {
            Order::Next(a) | Order::Yesterday(a) => {
                let is_forward = matches!(order, Order::Next(_));
                let ranges = self.ranges(a, is_forward);
                let truth = |queue: usize| between(sure(ranges[queue][0]), possible(ranges[queue][1]));
                self.turns.iter().map(|&turn| queue(turn, is_forward).map_or(FALSE, truth)).collect()
            }
            Order::Until(a, b) => join(
                self.reach(|i| sure(a[i]), |i| sure(b[i]), true, true),
                self.reach(|i| possible(a[i]), |i| possible(b[i]), true, false),
            ),
            Order::Since(a, b) => {
                // The past is finite, so it is certain unless some way back ends in doubt.
                let ends = |i: usize| !sure(b[i]) && (!sure(a[i]) || self.turns[i].0.is_none());
                let doubts = self.reach(|i| !sure(b[i]), ends, false, false);
                join(
                    doubts.into_iter().map(|doubt| !doubt).collect(),
                    self.reach(|i| possible(a[i]), |i| possible(b[i]), false, false),
                )
            }
            Order::Active(a, k) => return self.active(a, k.into()),
        })
    }

    /// For each queue, the least and the greatest truth among its takers (forward) or its putters.
    fn ranges(&self, column: &[Truth], is_forward: bool) -> Vec<[Truth; 2]> {
        let mut ranges = vec![[TRUE, FALSE]; self.turns.len()];
        for (&turn, &truth) in self.turns.iter().zip(column) {
            if let Some(queue) = queue(turn, !is_forward) {
                ranges[queue] = [ranges[queue][0].min(truth), ranges[queue][1].max(truth)];
            }
        }
        ranges
    }

    /// The least set that has the goals, and each position that keeps on and has all (or some) of its neighbours in it.
    fn reach(
        &self,
        keeps: impl Fn(usize) -> bool,
        is_goal: impl Fn(usize) -> bool,
        is_forward: bool,
        needs_all: bool,
    ) -> Vec<bool> {
        let length = self.turns.len();
        let asking = self.turns.iter().map(|&turn| queue(turn, is_forward).unwrap_or(length));
        let (asking, mut missing) =
            (Groups::<PositionId>::new(length + 1, asking), vec![i64::from(!needs_all); length]);
        self.turns
            .iter()
            .filter_map(|&turn| queue(turn, !is_forward))
            .for_each(|queue| missing[queue] += i64::from(needs_all));
        let (mut is_in, mut open) = (vec![false; length], (0..length).filter(|&i| is_goal(i)).collect::<Vec<_>>());
        while let Some(position) = open.pop() {
            if !std::mem::replace(&mut is_in[position], true)
                && let Some(queue) = queue(self.turns[position], !is_forward)
            {
                missing[queue] -= 1;
                let complete = if missing[queue] == 0 { asking.of(QueueId::new(queue)) } else { &[] };
                open.extend(complete.iter().map(|asker| asker.index()).filter(|&asker| keeps(asker)));
            }
        }
        is_in
    }

    /// The running sum of `change` after each position, and what a round adds to it.
    fn sums(&self, change: impl Fn(usize) -> i64) -> (Vec<i64>, i64) {
        let mut sum = 0;
        let sums = (0..self.turns.len()).map(|position| {
            sum += change(position);
            sum
        });
        (sums.collect(), (self.loop_start..self.turns.len()).map(&change).sum())
    }

    /// A value that waits is counted by what all (or some) putters of its queue have, and any other by its last position.
    fn active(&self, a: &[Truth], k: i64) -> Option<Vec<Truth>> {
        let ranges = self.ranges(a, false);
        let [(least, least_gain), (most, most_gain)] = [(0, FALSE + 1), (1, FALSE)].map(|(end, above)| {
            self.sums(|i| {
                let Turn(take, put) = self.turns[i];
                let counts = |queue: QueueId| ranges[queue.index()][end] > above;
                i64::from(put.map_or(a[i] > above, counts)) - i64::from(take.is_some_and(counts))
            })
        });
        let truth = |i: usize| {
            let grows = |gain| i >= self.loop_start && gain > 0;
            (least[i] >= k || !grows(least_gain)).then(|| between(least[i] >= k, most[i] >= k || grows(most_gain)))
        };
        (0..a.len()).map(truth).collect()
    }

    /// The next position has this value if it takes from the queue in which this value is the only one.
    pub fn same_next(&self) -> Option<Vec<Truth>> {
        let (length, mut lengths, mut gains) = (self.turns.len(), vec![0; self.turns.len()], vec![0; self.turns.len()]);
        let mut alone = Vec::with_capacity(length);
        for (position, &Turn(take, put)) in self.turns.iter().enumerate() {
            for (queue, change) in [(take, -1), (put, 1)] {
                queue.into_iter().for_each(|queue| lengths[queue.index()] += change);
                queue
                    .into_iter()
                    .for_each(|queue| gains[queue.index()] += change * i64::from(position >= self.loop_start));
            }
            let next = self.turns[if position + 1 < length { position + 1 } else { self.loop_start }];
            alone.push(put.filter(|queue| next.0 == put && lengths[queue.index()] == 1));
        }
        let is_stable = alone[self.loop_start..].iter().flatten().all(|queue| gains[queue.index()] == 0);
        is_stable.then(|| alone.iter().map(|queue| certain(queue.is_some())).collect())
    }
}

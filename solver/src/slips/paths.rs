//! The states that the shape of an automaton rules out, whatever its guards and the other statements say.

use datalasso_certificates::formula::Formula;
use datalasso_certificates::index::{Groups, Index, range};
use datalasso_certificates::problem::{Condition, Description, StateId, Step, TransitionId, UNMARKED, occurring};

/// Two sets of states, by [`StateId`].
pub(super) struct Paths {
    /// A path leads to it from an initial state.
    pub is_reached: Vec<bool>,
    /// A path from it may be accepting.
    pub is_live: Vec<bool>,
}

impl Paths {
    pub fn of(automaton: &Description, is_finite: bool) -> Self {
        let steps: Vec<&Step> = automaton.transitions.iter().filter(|step| step.guard != Formula::FALSE).collect();
        let count = automaton.states.len();
        let forward = Edges::new(count, steps.iter().map(|step| (step.source, step.target)));
        let backward = Edges::new(count, steps.iter().map(|step| (step.target, step.source)));
        // A class may be finite where the word is not.
        let mut ends = if is_finite || automaton.is_each { automaton.final_states() } else { vec![false; count] };
        if !is_finite {
            let component = components(&forward, &backward, count);
            let mut inner = steps.clone();
            inner.retain(|step| component[step.source.index()] == component[step.target.index()]);
            inner.sort_by_key(|step| component[step.source.index()]);
            for cycle in inner.chunk_by(|a, b| component[a.source.index()] == component[b.source.index()]) {
                ends[cycle[0].source.index()] |= may_accept(automaton, cycle);
            }
        }
        let ends = range::<StateId>(count).filter(|state| ends[state.index()]);
        Self { is_reached: forward.reach(automaton.initial.iter().copied()), is_live: backward.reach(ends) }
    }
}

/// Whether a run that stays on these steps may be accepting. It is exact unless the condition has `Fin`.
fn may_accept(automaton: &Description, steps: &[&Step]) -> bool {
    let mut lists: Vec<_> =
        steps.iter().map(|step| [step.marks, automaton.states[step.source.index()].marks]).collect();
    lists.sort_unstable();
    lists.dedup();
    let unite = |[own, source]: [_; 2]| {
        let mut marks = automaton.marks[source].clone();
        if own != UNMARKED {
            marks.extend(&automaton.marks[own]);
            marks.sort_unstable();
            marks.dedup();
        }
        marks
    };
    let lists: Vec<_> = lists.into_iter().map(unite).collect();
    let occurs = occurring(lists.iter());
    Condition::holds(&automaton.acceptance, &occurs, |mark, is_marked| occurs(mark, !is_marked))
}

/// Kosaraju's algorithm: for each state, one state of its strongly connected component.
fn components(forward: &Edges, backward: &Edges, count: usize) -> Vec<StateId> {
    let (mut is_seen, mut finished) = (vec![false; count], Vec::with_capacity(count));
    range(count).for_each(|root| forward.visit(root, &mut is_seen, |state| finished.push(state)));
    let (mut is_seen, mut component) = (vec![false; count], vec![StateId(0); count]);
    for &root in finished.iter().rev() {
        backward.visit(root, &mut is_seen, |state| component[state.index()] = root);
    }
    component
}

struct Edges {
    by_source: Groups<TransitionId>,
    targets: Vec<StateId>,
    count: usize,
}

impl Edges {
    fn new(count: usize, pairs: impl Iterator<Item = (StateId, StateId)> + Clone) -> Self {
        let by_source = Groups::new(count, pairs.clone().map(|(source, _)| source.index()));
        Self { by_source, targets: pairs.map(|(_, target)| target).collect(), count }
    }

    fn reach(&self, roots: impl Iterator<Item = StateId>) -> Vec<bool> {
        let mut is_seen = vec![false; self.count];
        roots.for_each(|root| self.visit(root, &mut is_seen, |_| {}));
        is_seen
    }

    /// Searches depth first among the unseen states, and calls `finish` on each when it is done with it.
    fn visit(&self, root: StateId, is_seen: &mut [bool], mut finish: impl FnMut(StateId)) {
        let mut enter = |state: StateId| {
            let is_new = !std::mem::replace(&mut is_seen[state.index()], true);
            is_new.then(|| (state, self.by_source.of(state).iter()))
        };
        let mut path = Vec::from_iter(enter(root));
        while let Some((state, edges)) = path.last_mut() {
            if let Some(edge) = edges.next() {
                path.extend(enter(self.targets[edge.index()]));
            } else {
                finish(*state);
                path.pop();
            }
        }
    }
}

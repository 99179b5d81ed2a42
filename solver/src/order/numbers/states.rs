//! The states that a word can reach, with the arcs between them.
//!
//! Beside the moves, an arc leads from a state to a smaller one that differs only in its tokens. A cycle through such
//! an arc leaves a *surplus* in each round, which is how a backlog grows for ever.

use datalasso_certificates::graph::{Link, MoveId, NodeId, TableauNode};
use datalasso_certificates::index::{Index, Interner};
use datalasso_certificates::limits::{Budget, Limit};

use super::moves::{ColourId, Control, Move, Moves};
use super::novelty::{Feature, Frontier};

/// How far back along its path a state looks for a smaller one.
const ANCESTORS: usize = 200;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    pub control: Control,
    /// The colour of the token that was put last, if the next position must or must not take that one.
    pub last: Option<ColourId>,
    /// Sorted, and no number is 0.
    pub tokens: Vec<(ColourId, u32)>,
}

impl State {
    pub fn count(&self, colour: ColourId) -> u32 {
        self.tokens.binary_search_by_key(&colour, |entry| entry.0).map_or(0, |place| self.tokens[place].1)
    }

    fn change(&mut self, colour: ColourId, by: i32) {
        match self.tokens.binary_search_by_key(&colour, |entry| entry.0) {
            Ok(place) if self.tokens[place].1.saturating_add_signed(by) == 0 => _ = self.tokens.remove(place),
            Ok(place) => self.tokens[place].1 = self.tokens[place].1.saturating_add_signed(by),
            Err(place) => self.tokens.insert(place, (colour, 1)),
        }
    }

    /// The colours of which it has more than a smaller state, with how many more.
    pub fn surplus(&self, smaller: &Self) -> impl Iterator<Item = (ColourId, u32)> {
        self.tokens.iter().map(|&(colour, count)| (colour, count - smaller.count(colour))).filter(|entry| entry.1 > 0)
    }

    fn covers(&self, other: &Self) -> bool {
        (self.control, self.last) == (other.control, other.last)
            && other.tokens.iter().all(|&(colour, count)| self.count(colour) >= count)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub source: NodeId,
    pub target: NodeId,
    /// `None` if it only sets a surplus aside.
    pub step: Option<MoveId>,
}

pub(super) struct States<'a> {
    pub moves: Moves<'a>,
    pub all: Interner<NodeId, State>,
    pub arcs: Vec<Arc>,
    /// For each state, the move by which it was found.
    parents: Vec<Option<(NodeId, MoveId)>>,
    frontier: Frontier<NodeId>,
    tokens: usize,
}

impl<'a> States<'a> {
    pub fn new(moves: Moves<'a>, budget: &mut Budget) -> Result<Self, Limit> {
        let initial = &moves.markers.problem.automaton.initial;
        let mut states = Self {
            moves,
            all: Interner::default(),
            arcs: Vec::new(),
            parents: Vec::new(),
            frontier: Frontier::new(),
            tokens: 0,
        };
        for &state in initial {
            states.enter(State { control: (state, TableauNode(0)), last: None, tokens: Vec::new() }, None, budget)?;
        }
        Ok(states)
    }

    /// Roughly the machine words that it takes up, and that a look for cycles would.
    pub fn size(&self) -> usize {
        16 * self.all.len() + self.tokens + 8 * self.arcs.len() + 4 * self.frontier.size()
    }

    /// The moves that lead from a start to a state.
    pub fn path(&self, state: NodeId) -> Vec<MoveId> {
        let mut path: Vec<MoveId> = self.ancestors(state).map(|(_, step)| step).collect();
        path.reverse();
        path
    }

    fn ancestors(&self, state: NodeId) -> impl Iterator<Item = (NodeId, MoveId)> {
        std::iter::successors(self.parents[state.index()], |(parent, _)| self.parents[parent.index()])
    }

    /// Makes every move of one more state. Returns whether there was one left.
    pub fn expand(&mut self, budget: &mut Budget) -> Result<bool, Limit> {
        let Some(source) = self.frontier.pop() else { return Ok(false) };
        let state = self.all[source].clone();
        let link = state.last.map_or(Link::Free, |last| self.moves.colour(last).link);
        for take in [None].into_iter().chain(state.tokens.iter().map(|&(colour, _)| Some(colour))) {
            let is_allowed = match (link, take) {
                (Link::Same, _) => take == state.last,
                (Link::Different, Some(colour)) if take == state.last => state.count(colour) > 1,
                _ => true,
            };
            if !is_allowed || take.is_some_and(|colour| self.moves.colour(colour).is_dead) {
                continue;
            }
            budget.spend(8)?;
            for step in self.moves.of(state.control, take, budget)? {
                budget.spend(30 + 2 * state.tokens.len())?;
                if let Some(next) = self.after(&state, &self.moves.all[step.index()]) {
                    let target = self.enter(next, Some((source, step)), budget)?;
                    self.arcs.push(Arc { source, target, step: Some(step) });
                }
            }
        }
        Ok(true)
    }

    fn after(&self, state: &State, step: &Move) -> Option<State> {
        let last = step.put.filter(|&put| self.moves.colour(put).link != Link::Free);
        let mut next = State { control: step.target, last, tokens: state.tokens.clone() };
        step.take.into_iter().for_each(|colour| next.change(colour, -1));
        step.put.into_iter().for_each(|colour| next.change(colour, 1));
        if step.is_tail && std::mem::take(&mut next.tokens).iter().any(|&(colour, _)| self.moves.colour(colour).is_owed)
        {
            return None;
        }
        let passes = |&(counted, k, is_reached): &(_, u32, bool)| {
            (self.holders(&next, Index::index(counted)) >= k) == is_reached
        };
        step.tests.iter().all(passes).then_some(next)
    }

    fn holders(&self, state: &State, counted: usize) -> u32 {
        let holding = state.tokens.iter().filter(|&&(colour, _)| self.moves.colour(colour).counted.contains(&counted));
        holding.map(|&(_, count)| count).sum()
    }

    fn enter(&mut self, state: State, parent: Option<(NodeId, MoveId)>, budget: &mut Budget) -> Result<NodeId, Limit> {
        let id = self.all.intern(state);
        if id.index() < self.parents.len() {
            return Ok(id);
        }
        self.parents.push(parent);
        let (state, features) = (&self.all[id], self.features(&self.all[id]));
        budget.spend(100 + 2 * features.len().pow(2))?;
        self.tokens += state.tokens.len();
        self.frontier.push(id, &features);
        if self.moves.markers.problem.alive.is_none() {
            budget.spend(ANCESTORS / 2 + 30 * state.tokens.len())?;
            let ancestors = self.ancestors(id).take(ANCESTORS).map(|(ancestor, _)| ancestor);
            let mut smaller: Vec<NodeId> =
                ancestors.filter(|&ancestor| state.covers(&self.all[ancestor])).take(1).collect();
            for &(colour, _) in &state.tokens {
                let mut fewer = state.clone();
                fewer.change(colour, -1);
                smaller.extend(self.all.find(&fewer).filter(|other| !smaller.contains(other)));
            }
            self.arcs.extend(smaller.into_iter().map(|target| Arc { source: id, target, step: None }));
        }
        Ok(id)
    }

    fn features(&self, state: &State) -> Vec<Feature> {
        let mut features = vec![(0, state.control.0.0, state.control.1.0)];
        features.extend(state.last.map(|last| (1, last.0, 1)));
        features.extend(state.tokens.iter().map(|&(colour, count)| (2, colour.0, count)));
        let holders =
            (0..self.moves.markers.counted.len()).map(|counted| (3, counted as u32, self.holders(state, counted)));
        features.extend(holders.filter(|feature| feature.2 > 0));
        features
    }
}

//! Walks once round a component, so that the automaton accepts and each debt is paid, and hands out the values.
//!
//! Each token that owes something at the start is followed until it has paid. A surplus token that owes something
//! joins the queue of a token of its colour that was followed, so it takes the same way in a later round.

use std::collections::{BTreeSet, VecDeque};
use std::hash::Hash;

use datalasso_certificates::formula::Formula;
use datalasso_certificates::graph::{Link, MoveId, NodeId};
use datalasso_certificates::index::{Index, Map, OrderedMap, Set};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Condition, Problem};

use super::moves::{ColourId, Move};
use super::states::{Arc, States};
use crate::engine::Decision;
use crate::order::threads::{Threaded, accepted};

pub(super) enum Failure {
    /// A token of this colour cannot pay within the component.
    Unserved(ColourId),
    /// The verifier rejects the word.
    Rejected,
}

/// The eventualities that a token has postponed ever since it is followed. `None` once it has paid.
type Debt = Option<Vec<Formula>>;

#[derive(Clone)]
struct Token {
    colour: ColourId,
    putter: usize,
    debt: Debt,
}

/// What becomes of the value of a position.
#[derive(Clone, Copy)]
enum Fate {
    Dropped,
    TakenAt(usize),
    /// The same as of this position's.
    Like(usize),
    /// The same as of a token of this colour that is followed.
    Surplus(ColourId),
}

struct Round<'a> {
    states: &'a States<'a>,
    /// Sorted by source.
    arcs: &'a [Arc],
    at: NodeId,
    positions: Vec<(MoveId, Fate)>,
    /// In the order in which they were put.
    tokens: Vec<Token>,
    /// For each colour, the putter of a token that was followed.
    followed: Map<ColourId, usize>,
}

/// A witness that ends in this component, whose arcs are sorted by source. The round is shorter if only the oldest
/// token of each colour is followed, and the others mostly take its way when their turn comes.
pub(super) fn walk(
    problem: &Problem,
    states: &States,
    arcs: &[Arc],
    budget: &mut Budget,
) -> Result<Result<Decision, Failure>, Limit> {
    let round = || Round {
        states,
        arcs,
        at: arcs[0].source,
        positions: Vec::new(),
        tokens: Vec::new(),
        followed: Map::default(),
    };
    match round().walk(problem, false, budget)? {
        Err(Failure::Rejected) => round().walk(problem, true, budget),
        outcome => Ok(outcome),
    }
}

impl Round<'_> {
    fn walk(
        mut self,
        problem: &Problem,
        follows_all: bool,
        budget: &mut Budget,
    ) -> Result<Result<Decision, Failure>, Limit> {
        let (states, home) = (self.states, self.at);
        states.path(home).into_iter().for_each(|step| self.make(step, |_| true));
        let (loop_start, at_start, mut colours) = (self.positions.len(), self.tokens.clone(), Set::default());
        for (place, token) in at_start.iter().enumerate() {
            if colours.insert(token.colour) || follows_all {
                self.burden(place);
            }
        }
        self.accept(problem, loop_start, budget)?;
        loop {
            while let Some(place) = self.tokens.iter().position(|token| token.debt.is_some()) {
                let colour = self.tokens[place].colour;
                if !self.serve(place, budget)? {
                    return Ok(Err(Failure::Unserved(colour)));
                }
            }
            if self.at != home {
                self.go(|arc| arc.target == home, budget)?;
            }
            let unserved = |&(_, fate): &(MoveId, Fate)| match fate {
                Fate::Surplus(colour) if !self.followed.contains_key(&colour) => Some(colour),
                _ => None,
            };
            let Some(colour) = self.positions.iter().find_map(unserved) else { break };
            if states.all[self.at].count(colour) == 0 {
                self.go(|arc| states.all[arc.target].count(colour) > 0, budget)?;
            }
            self.burden(self.tokens.iter().position(|token| token.colour == colour).expect("the state has one"));
        }

        // The tokens at the end take the places of those at the start.
        let [mut at_start, mut at_end] = [at_start, std::mem::take(&mut self.tokens)];
        [&mut at_start, &mut at_end].into_iter().for_each(|tokens| tokens.sort_by_key(|token| token.colour));
        at_end.iter().zip(at_start).for_each(|(end, start)| self.positions[end.putter].1 = Fate::Like(start.putter));
        let threaded = |&(step, fate): &(MoveId, Fate)| {
            let Move { names, transition, .. } = &states.moves.all[step.index()];
            Threaded { names, transition: *transition, next: self.taker(fate) }
        };
        let positions: Vec<Threaded> = self.positions.iter().map(threaded).collect();
        Ok(accepted(problem, &positions, loop_start, budget)?.ok_or(Failure::Rejected))
    }

    /// A token that goes round without ever being taken owes nothing, and is dropped.
    fn taker(&self, mut fate: Fate) -> Option<usize> {
        for _ in 0..=self.positions.len() {
            fate = match fate {
                Fate::Dropped => return None,
                Fate::TakenAt(taker) => return Some(taker),
                Fate::Like(putter) => self.positions[putter].1,
                Fate::Surplus(colour) => self.positions[self.followed[&colour]].1,
            };
        }
        None
    }

    fn burden(&mut self, place: usize) {
        let colour = self.states.moves.colour(self.tokens[place].colour);
        self.tokens[place].debt = colour.is_owed.then(|| colour.formulas.clone());
    }

    /// Sees each mark that the automaton asks for, fulfils each eventuality of the word, and makes one move at least.
    fn accept(&mut self, problem: &Problem, loop_start: usize, budget: &mut Budget) -> Result<(), Limit> {
        let (states, automaton) = (self.states, &problem.automaton);
        let postponed =
            self.arcs.iter().filter_map(|arc| arc.step).flat_map(|step| &states.moves.all[step.index()].postponed);
        let untils: BTreeSet<_> =
            postponed.filter(|until| !states.moves.markers.of_class.contains(&until.id())).collect();
        let mut visit = |is_wanted: &dyn Fn(&Move) -> bool| {
            let is_wanted = |step: MoveId| is_wanted(&states.moves.all[step.index()]);
            if self.positions[loop_start..].iter().any(|&(step, _)| is_wanted(step)) {
                return Ok(());
            }
            self.go(|arc| arc.step.is_some_and(is_wanted), budget)
        };
        for until in untils {
            visit(&|step| !step.postponed.contains(until))?;
        }
        for &part in &automaton.acceptance {
            if let Condition::Inf(mark, is_marked) = part {
                visit(&|step| {
                    automaton.marks[automaton.transitions[step.transition.index()].marks].contains(&mark) == is_marked
                })?;
            }
        }
        visit(&|_| true)
    }

    /// Takes a shortest way that ends with such an arc, if there is one.
    fn go(&mut self, is_goal: impl Fn(&Arc) -> bool, budget: &mut Budget) -> Result<(), Limit> {
        let way = self.shortest((), |arc, ()| [Some((!is_goal(arc)).then_some(())), None], budget)?;
        way.into_iter().flatten().for_each(|(arc, _)| self.take(arc, None));
        Ok(())
    }

    /// Moves one token until it has paid. Returns whether it can.
    fn serve(&mut self, place: usize, budget: &mut Budget) -> Result<bool, Limit> {
        let (states, Token { colour, mut putter, debt }) = (self.states, self.tokens[place].clone());
        let is_last = putter + 1 == self.positions.len();
        let steps = |arc: &Arc, (colour, debt, is_last): &(ColourId, Debt, bool)| {
            let (source, step) = (&states.all[arc.source], arc.step.map(|step| &states.moves.all[step.index()]));
            // The token that was put last may be bound by its link, so it is neither set aside nor taken for another.
            let (is_linked, link) = (source.last == Some(*colour), states.moves.colour(*colour).link);
            let reserved = 1 + u32::from(is_linked && !is_last);
            let Some(step) = step else {
                return [
                    (states.all[arc.target].count(*colour) >= reserved)
                        .then(|| Some((*colour, debt.clone(), *is_last))),
                    None,
                ];
            };
            let stays = step.take != Some(*colour) || source.count(*colour) > reserved;
            let moves = step.take == Some(*colour) && !(is_linked && *is_last && link == Link::Different);
            let moved = || step.put.zip(paid(debt, step)).map(|(put, debt)| (put, Some(debt), true));
            [stays.then(|| Some((*colour, debt.clone(), false))), moves.then(moved)]
        };
        let Some(way) = self.shortest((colour, debt, is_last), steps, budget)? else { return Ok(false) };
        self.followed.entry(colour).or_insert(putter);
        for (arc, moves) in way {
            self.take(arc, Some((putter, moves)));
            putter = if moves { self.positions.len() - 1 } else { putter };
        }
        Ok(true)
    }

    /// Searches breadth first, with something more beside the state. `steps` gives up to two ways to take an arc: the
    /// new something, or `None` at the goal. Returns the arcs, each with whether it was taken in the second way.
    fn shortest<T: Clone + Eq + Hash>(
        &self,
        start: T,
        steps: impl Fn(&Arc, &T) -> [Option<Option<T>>; 2],
        budget: &mut Budget,
    ) -> Result<Option<VecDeque<(Arc, bool)>>, Limit> {
        let mut found = OrderedMap::<(NodeId, T), Option<(usize, Arc, bool)>>::from_iter([((self.at, start), None)]);
        let mut place = 0;
        while let Some((state, more)) = found.get_index(place).map(|(key, _)| key.clone()) {
            let arcs = &self.arcs[self.arcs.partition_point(|arc| arc.source < state)..];
            for arc in arcs.iter().take_while(|arc| arc.source == state) {
                budget.spend(40)?;
                for (next, is_second) in steps(arc, &more).into_iter().zip([false, true]) {
                    let came = Some((place, *arc, is_second));
                    match next {
                        Some(Some(next)) => _ = found.entry((arc.target, next)).or_insert(came),
                        Some(None) => {
                            let back = std::iter::successors(came, |&(place, ..)| found[place]);
                            return Ok(Some(back.fold(VecDeque::new(), |mut way, (_, arc, is_second)| {
                                way.push_front((arc, is_second));
                                way
                            })));
                        }
                        None => {}
                    }
                }
            }
            place += 1;
        }
        Ok(None)
    }

    /// `followed` is the putter of a token, and whether this arc must take it or must not.
    fn take(&mut self, arc: Arc, followed: Option<(usize, bool)>) {
        let may_take = |putter: usize| followed.is_none_or(|(followed, moves)| (putter == followed) == moves);
        let (source, target) = (&self.states.all[arc.source], &self.states.all[arc.target]);
        self.at = arc.target;
        if let Some(step) = arc.step {
            return self.make(step, may_take);
        }
        for colour in source.surplus(target).flat_map(|(colour, count)| (0..count).map(move |_| colour)) {
            let putter = self.remove(colour, may_take).putter;
            if self.states.moves.colour(colour).is_owed {
                self.positions[putter].1 = Fate::Surplus(colour);
            }
        }
    }

    fn make(&mut self, id: MoveId, may_take: impl Fn(usize) -> bool) {
        let (step, position) = (&self.states.moves.all[id.index()], self.positions.len());
        let taken = step.take.map(|colour| self.remove(colour, may_take));
        let debt = taken.and_then(|token| {
            self.positions[token.putter].1 = Fate::TakenAt(position);
            paid(&token.debt, step)
        });
        self.tokens.retain(|_| !step.is_tail);
        self.tokens.extend(step.put.map(|colour| Token { colour, putter: position, debt }));
        self.positions.push((id, Fate::Dropped));
    }

    /// The oldest token that fits. The one that was put last is thus chosen only where no other would do.
    fn remove(&mut self, colour: ColourId, may_take: impl Fn(usize) -> bool) -> Token {
        let place = self.tokens.iter().position(|token| token.colour == colour && may_take(token.putter));
        self.tokens.remove(place.expect("the state has such a token"))
    }
}

/// What is left of a debt after a move of its token.
fn paid(debt: &Debt, step: &Move) -> Debt {
    let left: Vec<Formula> = debt.iter().flatten().copied().filter(|until| step.postponed.contains(until)).collect();
    (!left.is_empty()).then_some(left)
}

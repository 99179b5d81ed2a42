//! The first graph of a refutation: the product of the automaton and a tableau of the formulas.

use std::ops::Range;

use super::{Builder, CounterId, Direction, Edge, Graph, Letter, LetterId, Link, MoveId, NodeId, cached};
use crate::formula::{Formula, Formulas, Operator};
use crate::index::{Index, Interner, Map, Set};
use crate::limits::{Budget, Limit};
use crate::problem::{Automaton, Condition, Mark, MarksId, Name, NameKind, StateId};

crate::indices! {
    /// A node of the tableau: a conjunction of formulas. Node 0 holds at the first position.
    pub TableauNode;
}

/// A formula that is counted, and the direction of the bounds on it.
pub type Counter = (Formula, Direction);

/// An edge of the tableau, as it is read off a cube: a conjunction of formulas that hold at one position.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    /// A node that holds at the next position.
    pub target: TableauNode,
    /// `None` if no class can hold the position.
    pub letter: Option<Letter>,
    /// The link to the next position.
    pub link: Link,
    /// Each `a U b` that holds while `b` does not, in the order of the cube.
    pub postponed: Vec<Formula>,
}

/// Reads moves off cubes.
#[derive(Clone)]
pub struct Reader {
    counters: Interner<CounterId, Counter>,
    directions: Vec<Direction>,
    /// For each name, whether a cube that has it is taken to deny the other such names.
    is_label: Vec<bool>,
}

impl Reader {
    /// A reader for these counters.
    pub fn new(counters: Interner<CounterId, Counter>) -> Self {
        Self { directions: counters.iter().map(|(_, counter)| counter.1).collect(), counters, is_label: Vec::new() }
    }

    /// The reader that knows that no position has two labels.
    pub fn with_labels(self, names: &[Name]) -> Self {
        Self { is_label: names.iter().map(|name| name.kind == NameKind::Label).collect(), ..self }
    }

    /// The formula if it is a label, or else a label of which it is a conjunction.
    pub fn label(&self, formulas: &Formulas, formula: Formula) -> Option<Formula> {
        let parts = if let Operator::And(a, b) = formulas.operator(formula) { [a, b] } else { [formula; 2] };
        parts.into_iter().filter(|part| formula.is_positive() && part.is_positive()).find(|&part| {
            matches!(formulas.operator(part), Operator::Name(name) if self.is_label.get(name.index()) == Some(&true))
        })
    }

    /// The counters.
    pub fn counters(&self) -> &Interner<CounterId, Counter> {
        &self.counters
    }

    /// What is certain of a position where every formula of the cube holds.
    pub fn read(&self, formulas: &Formulas, cube: &[Formula], target: TableauNode) -> Move {
        let holds: Set<Formula> = cube.iter().copied().collect();
        let (mut letter, mut link, mut postponed) = (Letter::default(), Link::Free, Vec::new());
        let label = cube.iter().find_map(|&formula| self.label(formulas, formula));
        let has_other_label = |counted| label.zip(self.label(formulas, counted)).is_some_and(|(a, b)| a != b);
        for (id, &(counted, direction)) in self.counters.iter() {
            let adds = match direction {
                Direction::Lower => !has_other_label(counted) && !holds.contains(&!counted),
                Direction::Upper => holds.contains(&counted),
            };
            letter.adds.extend(adds.then_some((id, 1)));
        }
        for &formula in cube {
            let (operator, is_positive) = (formulas.operator(formula), formula.is_positive());
            if let Operator::Count(counted, k) = operator {
                let (direction, bound) = if is_positive { (Direction::Lower, k) } else { (Direction::Upper, k - 1) };
                letter.bounds.extend(self.counters.find(&(counted, direction)).map(|id| (id, bound)));
            } else if let Operator::Until(_, goal) = operator {
                postponed.extend((is_positive && holds.contains(&!goal)).then_some(formula));
            } else if operator == Operator::SameNext {
                link = if is_positive { Link::Same } else { Link::Different };
            }
        }
        Move { target, letter: letter.normalized(&self.directions), link, postponed }
    }
}

/// The first mark that stands for a postponed formula. The marks of an automaton are less.
const FIRST_POSTPONED: u32 = 1 << 31;

/// Builds the reachable product. `cover` gives moves, one of which a position makes if the tableau's node and
/// the guard hold there. It returns their place in `moves`, to which it may add.
pub fn product<E: From<Limit>>(
    automaton: &Automaton,
    reader: &Reader,
    moves: &mut Vec<Move>,
    budget: &mut Budget,
    mut cover: impl FnMut(TableauNode, Formula, &mut Vec<Move>, &mut Budget) -> Result<Range<usize>, E>,
) -> Result<Graph, E> {
    let mut graph = Graph { acceptance: automaton.acceptance.clone(), ..Graph::default() };
    graph.alphabet.directions.clone_from(&reader.directions);
    let outgoing = automaton.outgoing();
    // Several start states share a start node of their own.
    let shared = StateId::new(automaton.states.len());
    let start = if let [state] = automaton.initial[..] { state } else { shared };
    let mut builder = Builder::new(graph, (start, TableauNode(0)), budget);
    let mut eventualities = Interner::<Mark, Formula>::default();
    let mut known = Map::<(MoveId, MarksId), Option<(LetterId, MarksId)>>::default();
    while let Some((state, node)) = builder.next_node() {
        let states = if state == shared { &automaton.initial } else { std::slice::from_ref(&state) };
        for &id in states.iter().flat_map(|&state| outgoing.of(state)) {
            let transition = &automaton.transitions[id.index()];
            let place = cover(node, transition.guard, moves, builder.budget)?;
            builder.budget.spend(1 + place.len())?;
            for (move_id, step) in place.clone().map(MoveId::new).zip(&moves[place]) {
                let Some(letter) = &step.letter else { continue };
                let (letter, marks) = cached(known.entry((move_id, transition.marks)).or_default(), || {
                    let postponed =
                        step.postponed.iter().map(|&until| Mark(FIRST_POSTPONED + eventualities.intern(until).0));
                    let mut marks: Vec<Mark> =
                        automaton.marks[transition.marks].iter().copied().chain(postponed).collect();
                    builder.grow(marks.len())?;
                    marks.sort_unstable();
                    marks.dedup();
                    Ok((builder.letter(letter.clone())?, builder.graph.marks.intern(marks)))
                })?;
                let (source, target) = (NodeId(0), NodeId(0));
                let edge = Edge {
                    source,
                    target,
                    letter: Some(letter),
                    link: step.link,
                    marks,
                    may_recur: true,
                    origin: (id, move_id),
                };
                builder.edge(edge, (transition.target, step.target))?;
            }
        }
    }
    for (mark, _) in eventualities.iter() {
        Condition::require(&mut builder.graph.acceptance, Mark(FIRST_POSTPONED + mark.0), false);
    }
    Ok(builder.finish())
}

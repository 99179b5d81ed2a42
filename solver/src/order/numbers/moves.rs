//! What one position can do, given the state of the automaton, what the word owes, and the token that it takes.

use std::ops::Range;

use datalasso_certificates::formula::{Formula, NameId, Operator};
use datalasso_certificates::graph::{Link, MoveId, TableauNode};
use datalasso_certificates::index::{Groups, Index, Interner, Map, push};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{StateId, TransitionId};

use super::markers::{CountedId, Markers};
use crate::engine::{Monitor, Successor, Tableau};

datalasso_certificates::indices! {
    /// An entry of [`Moves::colours`].
    pub(super) ColourId;
}

/// What a class passes on to its next position.
pub(super) struct Colour {
    pub formulas: Vec<Formula>,
    /// Whether the class must have a next position.
    pub is_owed: bool,
    /// Whether no position can take it.
    pub is_dead: bool,
    /// How its position is linked to the next one of the word.
    pub link: Link,
    /// The counted formulas that its position had.
    pub counted: Vec<usize>,
}

/// The state of the automaton, and what the word owes.
pub(super) type Control = (StateId, TableauNode);

pub(super) struct Move {
    pub transition: TransitionId,
    pub target: Control,
    /// `None` for a fresh value.
    pub take: Option<ColourId>,
    /// `None` if the value is of no further interest.
    pub put: Option<ColourId>,
    /// Each says that there are `k` or more holders of a counted formula afterwards (`true`), or fewer.
    pub tests: Vec<(CountedId, u32, bool)>,
    /// The eventualities of the word and of the class that it postpones, sorted.
    pub postponed: Vec<Formula>,
    pub names: Vec<NameId>,
    /// Whether the position is past the end of a finite word.
    pub is_tail: bool,
}

pub(super) struct Moves<'a> {
    pub markers: &'a Markers,
    pub all: Vec<Move>,
    pub colours: Vec<Colour>,
    /// What the word owes. The first node is the start.
    pub nodes: Interner<TableauNode, Vec<Formula>>,
    /// What the first position of a class cannot claim of its past.
    fresh: Vec<Formula>,
    colour_of: Map<Vec<Formula>, ColourId>,
    known: Map<(Control, Option<ColourId>), Range<usize>>,
    outgoing: Groups<TransitionId>,
    tableau: Tableau<'a>,
}

impl<'a> Moves<'a> {
    pub fn new(markers: &'a Markers, monitor: &'a Monitor) -> Self {
        let (tableau, mut nodes) = (Tableau::preferring(&markers.problem, &[], monitor), Interner::default());
        let is_memory = |formula: &&Formula| {
            markers.of_class.contains(&formula.id()) && !formula.is_positive() && is_past(markers, **formula)
        };
        let (fresh, start): (Vec<Formula>, _) = tableau.first_node().iter().partition(is_memory);
        // A required formula about the class stands at the first position, whose value is fresh anyway.
        nodes.intern(start);
        let (all, colours, colour_of, known) = Default::default();
        Self {
            markers,
            all,
            colours,
            nodes,
            fresh,
            colour_of,
            known,
            outgoing: markers.problem.automaton.outgoing(),
            tableau,
        }
    }

    pub fn colour(&self, id: ColourId) -> &Colour {
        &self.colours[id.index()]
    }

    /// The moves that take a token of this colour, or a fresh value.
    pub fn of(
        &mut self,
        control @ (state, node): Control,
        take: Option<ColourId>,
        budget: &mut Budget,
    ) -> Result<impl Iterator<Item = MoveId> + use<>, Limit> {
        if let Some(known) = self.known.get(&(control, take)) {
            return Ok(known.clone().map(MoveId::new));
        }
        let class = take.map_or(&self.fresh, |colour| &self.colours[colour.index()].formulas);
        let (premises, first) = ([&self.nodes[node][..], class].concat(), self.all.len());
        for id in self.outgoing.of(state).to_vec() {
            let guard = self.markers.problem.automaton.transitions[id.index()].guard;
            for successor in self.tableau.successors(premises.clone(), guard, budget)? {
                let found = self.read(successor, id, take, budget)?;
                self.all.extend(found);
            }
        }
        self.known.insert((control, take), first..self.all.len());
        Ok((first..self.all.len()).map(MoveId::new))
    }

    /// `None` if the move leaves a debt that cannot be paid.
    fn read(
        &mut self,
        Successor { target, postponed, names }: Successor,
        transition: TransitionId,
        take: Option<ColourId>,
        budget: &mut Budget,
    ) -> Result<Option<Move>, Limit> {
        budget.spend(100 + 16 * target.len())?;
        let Markers { problem, of_class, tests: named, .. } = self.markers;
        let (mut class, mut word, mut tests) = (Vec::new(), Vec::new(), Vec::new());
        for formula in target {
            match named.get(&formula.id()) {
                Some(&(counted, k)) => tests.push((counted, k, formula.is_positive())),
                None if of_class.contains(&formula.id()) => class.push(formula),
                None => word.push(formula),
            }
        }
        let (put, is_tail) = (self.intern(class, budget)?, problem.alive.is_some_and(|alive| !names.contains(&alive)));
        let Colour { is_owed, is_dead, ref counted, .. } = *self.colour(put);
        if is_owed && (is_dead || is_tail) || is_tail && take.is_some() {
            return Ok(None);
        }
        let put = (!is_tail && (!is_dead || !counted.is_empty())).then_some(put);
        tests.retain(|_| !is_tail);
        let target = (problem.automaton.transitions[transition.index()].target, self.nodes.intern(word));
        Ok(Some(Move { transition, target, take, put, tests, postponed, names, is_tail }))
    }

    fn intern(&mut self, formulas: Vec<Formula>, budget: &mut Budget) -> Result<ColourId, Limit> {
        if let Some(&id) = self.colour_of.get(&formulas) {
            return Ok(id);
        }
        let same = self.markers.same;
        let link = formulas.iter().find(|formula| formula.id() == same.id());
        let colour = Colour {
            is_owed: formulas.iter().any(|&formula| formula.is_positive() && !is_past(self.markers, formula)),
            is_dead: !self.tableau.has_successor(formulas.clone(), budget)?,
            link: link.map_or(Link::Free, |&formula| if formula == same { Link::Same } else { Link::Different }),
            counted: self.markers.counted_in(&formulas),
            formulas: formulas.clone(),
        };
        Ok(*self.colour_of.entry(formulas).or_insert(push(&mut self.colours, colour)))
    }
}

fn is_past(markers: &Markers, formula: Formula) -> bool {
    matches!(markers.problem.formulas.operator(formula), Operator::Yesterday(_))
}

//! Inequalities over the counts of a run, restated over routes: pieces of which a run is made.

use datalasso_certificates::format::{Term, WordRule};
use datalasso_certificates::graph::{EdgeId, NodeId};
use datalasso_certificates::index::{Groups, Index, Interner, range};
use datalasso_certificates::limits::{Budget, Limit};

use super::paths::Distances;
use crate::engine::arithmetic::{Int, Linear, Relaxation, Sum, System, collect};
use crate::engine::counting::word::{Role, Word};

datalasso_certificates::indices! {
    /// A term about the run that some row mentions.
    pub(super) TermId;
}

/// Some edges, and possibly the node where the run is at the cut.
#[derive(Clone, PartialEq)]
pub(super) struct Route {
    pub edges: Vec<EdgeId>,
    pub end: Option<NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Unknown {
    /// How often a route is taken.
    Route(usize),
    /// A count in a cell. In a relaxation, a term about the run too.
    Count(Term),
    /// In a relaxation, the edges that the routes have.
    Length,
    /// In a relaxation, the ends that the routes have.
    End,
}

/// Values at the cut that meet the rows. The edges balance, but may not hang together.
pub(crate) struct Solution {
    pub flow: Sum<EdgeId>,
    pub end: NodeId,
    pub counts: Sum<Term>,
}

/// The rows that are asserted, with an index from edges and nodes to the terms that count them.
pub(super) struct Master {
    pub rows: Vec<Linear<Term>>,
    pub joins: Vec<NodeId>,
    terms: Interner<TermId, Term>,
    of_edge: Incidence,
    of_end: Incidence,
}

/// For each edge or node, some terms.
struct Incidence {
    terms: Vec<TermId>,
    places: Groups<TermId>,
}

impl Incidence {
    fn new(count: usize, pairs: &[(usize, TermId)]) -> Self {
        Self {
            terms: pairs.iter().map(|&(_, term)| term).collect(),
            places: Groups::new(count, pairs.iter().map(|&(key, _)| key)),
        }
    }

    fn of(&self, key: impl Index) -> impl Iterator<Item = TermId> {
        self.places.of(key).iter().map(|place| self.terms[place.index()])
    }
}

pub(super) fn is_about_run(term: Term) -> bool {
    term.counts_steps() || matches!(term, Term::Ends(_))
}

impl Master {
    pub fn new(rows: Vec<Linear<Term>>, is_join: &[bool], word: &Word, budget: &mut Budget) -> Result<Self, Limit> {
        let (graph, mut terms) = (word.graph, Interner::default());
        for &(term, _) in rows.iter().flat_map(|row| &row.sum).filter(|&&(term, _)| is_about_run(term)) {
            terms.intern(term);
        }
        let (mut edges, mut ends, mut of_letter) = (Vec::new(), Vec::new(), vec![None; graph.alphabet.letters.len()]);
        for (id, &term) in terms.iter() {
            match term {
                Term::Letters(_, letter) => of_letter[letter.index()] = Some(id),
                Term::Marked(mark, is_marked) => edges.extend(
                    graph
                        .all_edges()
                        .filter(|(_, edge)| graph.is_marked(edge, mark) == is_marked)
                        .map(|(edge, _)| (edge.index(), id)),
                ),
                Term::Edges(set) => edges.extend(word.sets[set.index()].iter().map(|&edge| (edge as usize, id))),
                Term::Ends(set) => ends.extend(word.sets[set.index()].iter().map(|&node| (node as usize, id))),
                Term::Classes(_) => {}
            }
        }
        edges.extend(graph.all_edges().filter_map(|(id, edge)| Some((id.index(), of_letter[edge.letter?.index()]?))));
        budget.spend(4 * (edges.len() + ends.len() + graph.edges.len()))?;
        let joins =
            range(graph.node_count).zip(is_join).filter(|&(_, &is_join)| is_join).map(|(node, _)| node).collect();
        Ok(Self {
            rows,
            joins,
            terms,
            of_edge: Incidence::new(graph.edges.len(), &edges),
            of_end: Incidence::new(graph.node_count, &ends),
        })
    }

    /// How many terms about the run the rows mention.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// What a route adds to each term.
    pub fn effect(&self, route: &Route) -> Sum<TermId> {
        let terms = route
            .edges
            .iter()
            .flat_map(|&edge| self.of_edge.of(edge))
            .chain(route.end.into_iter().flat_map(|end| self.of_end.of(end)));
        collect(terms.map(|term| (term, Int::ONE)))
    }

    /// The rows over these routes, followed by the `balance` constraints and by "the run has one end".
    pub fn system(
        &self,
        routes: &[Route],
        balance: Vec<Linear<Unknown>>,
        budget: &mut Budget,
    ) -> Result<System<Unknown>, Limit> {
        let mut by_term = vec![Vec::new(); self.terms.len()];
        for (place, route) in routes.iter().enumerate() {
            budget.spend(20 + 8 * route.edges.len())?;
            self.effect(route)
                .into_iter()
                .for_each(|(term, times)| by_term[term.index()].push((Unknown::Route(place), times)));
        }
        let restate = |row: &Linear<Term>| {
            let mut terms = Vec::new();
            for (term, weight) in &row.sum {
                match self.terms.find(term) {
                    Some(id) => terms.extend(by_term[id.index()].iter().map(|(route, times)| (*route, weight * times))),
                    None => terms.push((Unknown::Count(*term), weight.clone())),
                }
            }
            Linear::new(terms, row.bound.clone())
        };
        let one_end = Linear::new(
            routes
                .iter()
                .enumerate()
                .filter(|(_, route)| route.end.is_some())
                .map(|(place, _)| (Unknown::Route(place), 1)),
            1,
        );
        let constraints: Vec<_> =
            self.rows.iter().map(restate).chain(balance).chain([one_end.reversed(), one_end]).collect();
        let cost = |unknown| {
            if let Unknown::Route(place) = unknown { Int::from(routes[place].edges.len() as u32) } else { Int::ZERO }
        };
        System::new(&constraints, cost, budget)
    }

    /// The rows over the rational numbers, followed by "the run has one end", and as yet without routes.
    pub fn relaxation(&self, budget: &mut Budget) -> Result<Relaxation<Unknown>, Limit> {
        let terms = self.terms.iter().map(|(_, &term)| Unknown::Count(term));
        let reserved: Vec<Unknown> = terms.chain([Unknown::Length, Unknown::End]).collect();
        let restate = |row: &Linear<Term>| {
            Linear::new(row.sum.iter().map(|(term, weight)| (Unknown::Count(*term), weight.clone())), row.bound.clone())
        };
        let one_end = Linear::occurs(Unknown::End);
        let constraints: Vec<_> = self.rows.iter().map(restate).chain([one_end.reversed(), one_end]).collect();
        Relaxation::new(&reserved, &constraints, |unknown| u32::from(unknown == Unknown::Length).into(), budget)
    }

    /// What a route counts for in a relaxation.
    pub fn pattern(&self, route: &Route) -> Sum<Unknown> {
        let terms = self.effect(route).into_iter().map(|(term, times)| (Unknown::Count(self.terms[term]), times));
        let others = [(Unknown::Length, route.edges.len() as u32), (Unknown::End, route.end.is_some().into())];
        collect(terms.chain(others.map(|(unknown, times)| (unknown, times.into()))))
    }

    /// The weight of each edge and of ending at each join, for a weighted sum of terms.
    fn weights(&self, sum: &Sum<Term>, word: &Word) -> (Vec<Int>, Vec<Int>) {
        let (mut of_term, graph) = (vec![Int::ZERO; self.terms.len()], word.graph);
        let (mut edges, mut ends) = (vec![Int::ZERO; graph.edges.len()], vec![Int::ZERO; graph.node_count]);
        for (term, weight) in sum {
            match (self.terms.find(term), *term) {
                (Some(id), _) => of_term[id.index()] = weight.clone(),
                (None, Term::Edges(set)) => {
                    word.sets[set.index()].iter().for_each(|&edge| edges[edge as usize] += weight)
                }
                (None, Term::Ends(set)) => {
                    word.sets[set.index()].iter().for_each(|&node| ends[node as usize] += weight)
                }
                (None, _) => unreachable!("branches are about sets"),
            }
        }
        for (edge, weight) in range::<EdgeId>(edges.len()).zip(&mut edges) {
            self.of_edge.of(edge).for_each(|term| *weight += &of_term[term.index()]);
        }
        for &join in &self.joins {
            self.of_end.of(join).for_each(|term| ends[join.index()] += &of_term[term.index()]);
        }
        (edges, ends)
    }

    /// Tries to show that no run meets a weighted sum of inequalities, whose counts in cells have no positive
    /// weight. Adds the lemmas if so. If not, returns cycles or a path that help to meet it.
    pub fn refute(
        &self,
        mut premises: Vec<(Linear<Term>, Int)>,
        word: &mut Word,
        budget: &mut Budget,
    ) -> Result<Vec<Route>, Limit> {
        let weighted = premises
            .iter()
            .flat_map(|(premise, times)| premise.sum.iter().map(move |(term, weight)| (*term, weight * times)));
        let bound: Int = premises.iter().map(|(premise, times)| &premise.bound * times).sum();
        let demand = Linear::new(weighted.filter(|&(term, _)| is_about_run(term)), bound);
        if !demand.bound.is_positive() || demand.sum.iter().any(|(_, weight)| weight.is_positive()) {
            let (denial, graph) = (demand.signed(false), word.graph);
            budget.spend(8 * graph.edges.len())?;
            let (weights, end_weights) = self.weights(&denial.sum, word);
            let distances = match Distances::new(graph, &weights, budget)? {
                Ok(distances) => distances,
                Err(cycles) => return Ok(cycles.into_iter().map(|edges| Route { edges, end: None }).collect()),
            };
            let totals =
                self.joins.iter().map(|join| (&distances.of_node[join.index()] + &end_weights[join.index()], *join));
            if let Some((_, end)) = totals.min().filter(|(least, _)| *least < denial.bound) {
                return Ok(vec![Route { edges: distances.path(graph, end), end: Some(end) }]);
            }
            let potentials =
                range(graph.node_count).zip(&distances.of_node).filter(|(_, distance)| !distance.is_zero());
            let (literal, rule) = (
                word.at_least(&denial),
                WordRule::Flow(potentials.map(|(node, distance)| (node, distance.into())).collect()),
            );
            word.add(vec![literal], rule, Role::Explanation);
            premises.push((denial, Int::ONE));
        }
        word.farkas(&premises);
        Ok(Vec::new())
    }
}

impl Solution {
    /// One path, with no counts in cells.
    pub(super) fn along(path: &Route) -> Self {
        Self::new(std::slice::from_ref(path), vec![(Unknown::Route(0), Int::ONE)])
    }

    pub(super) fn new(routes: &[Route], values: Sum<Unknown>) -> Self {
        let (mut flow, mut end, mut counts) = (Vec::new(), NodeId(0), Vec::new());
        for (unknown, value) in values {
            match unknown {
                Unknown::Route(place) => {
                    flow.extend(routes[place].edges.iter().map(|&edge| (edge, value.clone())));
                    end = routes[place].end.unwrap_or(end);
                }
                Unknown::Count(term) => counts.push((term, value)),
                Unknown::Length | Unknown::End => {}
            }
        }
        Self { flow: collect(flow), end, counts }
    }
}

//! Finds weights for the places by linear programming.
//!
//! The state equation asks whether some path and any number of cycles can leave the tokens that are wanted. Paths and
//! cycles are generated on demand. If those so far do not suffice, Farkas' lemma gives weights under which they fall
//! short, and a search for longest paths either finds a better one, or gives the potentials that show there is none.

use datalasso_certificates::format::Weighting;
use datalasso_certificates::graph::{EdgeId, NodeId};
use datalasso_certificates::index::{Index, range};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::order::Net;

use crate::engine::arithmetic::{Int, Linear, Relaxation, Sum, collect};

/// The least and the most tokens on a place.
pub(super) type Range = (i64, Option<i64>);

/// The cycles that were found so far. Most are of use to the next question too.
#[derive(Default)]
pub(super) struct Cycles(Vec<(Vec<EdgeId>, Sum<usize>)>);

enum Longest {
    /// A cycle on which the sum rises.
    Cycle(Vec<EdgeId>),
    /// For each node that is reached, the most that the sum rises on the way, and the last edge of that way.
    Paths(Vec<Option<(i128, Option<EdgeId>)>>),
}

impl Cycles {
    /// A bound that shows that no run is at the node with tokens in these ranges.
    pub fn bound(
        &mut self,
        net: &Net,
        node: NodeId,
        wanted: &[Range],
        budget: &mut Budget,
    ) -> Result<Option<Weighting>, Limit> {
        budget.spend(6 * net.graph.edges.len())?;
        let (is_reached, mut is_inside) =
            (net.graph.reachable(&net.restriction.is_usable), vec![false; net.graph.edges.len()]);
        if !is_reached[node.index()] {
            // Every bound removes the edges that are out of reach.
            return Ok(Some(Weighting { weights: vec![0; net.places], potentials: Vec::new() }));
        }
        let (mut is_seen, mut open) = (vec![false; net.graph.node_count], vec![node]);
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut is_seen[node.index()], true) {
                for &id in net.incoming.of(node) {
                    let source = net.graph.edge(id).source;
                    is_inside[id.index()] = net.restriction.is_usable[id.index()] && is_reached[source.index()];
                    open.extend(is_inside[id.index()].then_some(source));
                }
            }
        }
        self.separate(net, &is_inside, NodeId(0), wanted, budget, |weights, paths| {
            let floor = |(&weight, range): (&i32, &Range)| {
                i128::from(weight) * i128::from(if weight < 0 { range.1.unwrap_or(0) } else { range.0 })
            };
            let floor: i128 = weights.iter().zip(wanted).map(floor).sum();
            let back = std::iter::successors(paths[node.index()]?.1, |&id| paths[net.graph.edge(id).source.index()]?.1);
            (paths[node.index()]?.0 >= floor).then(|| effect(net, back.map(|id| (id, 1))))
        })
    }

    /// A rank that falls on some edge of a component. There is one unless a cycle through all edges can go on for ever.
    pub fn rank(&mut self, net: &Net, inner: &[EdgeId], budget: &mut Budget) -> Result<Option<Weighting>, Limit> {
        let (mut is_inside, mut capped) = (vec![false; net.graph.edges.len()], vec![0; net.places]);
        budget.spend(is_inside.len() / 8 + net.graph.node_count + 30 * inner.len())?;
        for &id in inner {
            is_inside[id.index()] = true;
            net.effects(net.graph.edge(id))
                .iter()
                .for_each(|(place, effect)| capped[*place] += usize::from(effect.most.is_some()));
        }
        let root = net.graph.edge(inner[0]).source;
        let tour = effect(net, tour(net, inner, &is_inside, root));
        if tour.is_empty() {
            return Ok(None);
        }
        let wanted: Vec<Range> = capped.into_iter().map(|edges| (0, (edges == inner.len()).then_some(0))).collect();
        self.separate(net, &is_inside, root, &wanted, budget, |weights, _| {
            let rise: Int = tour.iter().map(|(place, gain)| gain * &Int::from(weights[*place])).sum();
            (rise >= Int::ZERO).then(|| tour.clone())
        })
    }

    /// `better` gives the effect of a path that does not fall short under the weights, if there is one.
    fn separate(
        &mut self,
        net: &Net,
        is_inside: &[bool],
        root: NodeId,
        wanted: &[Range],
        budget: &mut Budget,
        better: impl Fn(&[i32], &[Option<(i128, Option<EdgeId>)>]) -> Option<Sum<usize>>,
    ) -> Result<Option<Weighting>, Limit> {
        // The variable after the places counts the paths, of which there must be one.
        let (mut constraints, mut signs) = (Vec::new(), Vec::new());
        for (place, &(least, most)) in wanted.iter().chain([&(1, Some(1))]).enumerate() {
            for (sign, bound) in [(1, Some(least)), (-1, most.map(|most| -most))] {
                constraints.extend(bound.map(|bound| Linear::new([(place, sign)], Int::Small(bound))));
                signs.extend(bound.map(|_| (place, Int::from(sign))));
            }
        }
        let mut system = Relaxation::new(&Vec::from_iter(0..=net.places), &constraints, |_| Int::ZERO, budget)?;
        let (mut columns, mut paths) = (net.places + 1.., Vec::new());
        let mut add = |system: &mut Relaxation<usize>, effect, budget: &mut Budget| {
            system.add(columns.next().unwrap_or_default(), effect, budget)
        };
        for (_, effect) in self.0.iter().filter(|(edges, _)| edges.iter().all(|id| is_inside[id.index()])) {
            add(&mut system, effect.clone(), budget)?;
        }
        let edges: Vec<EdgeId> = range(is_inside.len()).filter(|id: &EdgeId| is_inside[id.index()]).collect();
        while let Some(lemma) = system.check(budget)? {
            let Some(weights) =
                weights(net.places, lemma.iter().map(|(row, times)| (signs[*row].0, times * &signs[*row].1)))
            else {
                break;
            };
            let column = match longest(net, &edges, root, &weights, budget)? {
                Longest::Cycle(cycle) => {
                    let effect = effect(net, cycle.iter().map(|&id| (id, 1)));
                    self.0.push((cycle, effect.clone()));
                    effect
                }
                Longest::Paths(found) => {
                    let Some(path) = better(&weights, &found) else {
                        let potential = |(node, entry): (NodeId, &Option<(i128, _)>)| {
                            Some(i64::try_from(entry.as_ref()?.0).ok().map(|rise| (node, rise)))
                        };
                        let potentials: Option<_> = range(found.len()).zip(&found).filter_map(potential).collect();
                        return Ok(potentials.map(|potentials| Weighting { weights, potentials }));
                    };
                    if paths.contains(&path) {
                        break;
                    }
                    paths.push(path.clone());
                    path.into_iter().chain([(net.places, Int::ONE)]).collect()
                }
            };
            add(&mut system, column, budget)?;
        }
        Ok(None)
    }
}

/// The multipliers of the places, in lowest terms. `None` if they are too large for a certificate.
fn weights(places: usize, terms: impl Iterator<Item = (usize, Int)>) -> Option<Vec<i32>> {
    let terms = collect(terms.filter(|term| term.0 < places));
    let (divisor, mut weights) = (terms.iter().fold(Int::ZERO, |divisor, term| divisor.gcd(&term.1)), vec![0; places]);
    for (place, weight) in terms {
        let Int::Small(weight) = weight.div_floor(&divisor) else { return None };
        weights[place] = weight.try_into().ok()?;
    }
    Some(weights)
}

/// What the edges, each taken so often, do to the places. The moves say exactly what they put and take.
fn effect(net: &Net, edges: impl IntoIterator<Item = (EdgeId, i64)>) -> Sum<usize> {
    let of_edge = |(id, times): (EdgeId, i64)| {
        net.effects(net.graph.edge(id)).iter().map(move |(place, effect)| (*place, Int::Small(times * effect.gain[1])))
    };
    collect(edges.into_iter().flat_map(of_edge))
}

/// How often a closed walk through every edge of a component takes each: from the root to the edge, and back.
fn tour(net: &Net, inner: &[EdgeId], is_inside: &[bool], root: NodeId) -> Vec<(EdgeId, i64)> {
    let mut tour: Vec<(EdgeId, i64)> = inner.iter().map(|&id| (id, 1)).collect();
    for is_forward in [true, false] {
        let ends = |id: EdgeId| {
            let edge = net.graph.edge(id);
            if is_forward { (edge.source, edge.target) } else { (edge.target, edge.source) }
        };
        let (mut tree, mut is_seen, mut open) = (Vec::new(), vec![false; net.graph.node_count], vec![root]);
        is_seen[root.index()] = true;
        while let Some(node) = open.pop() {
            for &id in if is_forward { &net.graph.outgoing } else { &net.incoming }.of(node) {
                if is_inside[id.index()] && !std::mem::replace(&mut is_seen[ends(id).1.index()], true) {
                    tree.push(id);
                    open.push(ends(id).1);
                }
            }
        }
        let mut walks = vec![0; net.graph.node_count];
        inner.iter().for_each(|&id| walks[ends(id).0.index()] += 1);
        for id in tree.into_iter().rev() {
            let (near, far) = ends(id);
            walks[near.index()] += walks[far.index()];
            tour.push((id, walks[far.index()]));
        }
    }
    tour
}

/// Bellman and Ford's algorithm. After each pass, a cycle among the last edges is one on which the sum rises.
fn longest(net: &Net, edges: &[EdgeId], root: NodeId, weights: &[i32], budget: &mut Budget) -> Result<Longest, Limit> {
    let rises: Vec<i128> = edges.iter().map(|&id| net.rise(weights, net.graph.edge(id))).collect();
    let mut paths = vec![None; net.graph.node_count];
    paths[root.index()] = Some((0, None));
    loop {
        budget.spend(3 * edges.len() + paths.len())?;
        let mut changed = Vec::new();
        for (&id, rise) in edges.iter().zip(&rises) {
            let edge = net.graph.edge(id);
            if let Some((before, _)) = paths[edge.source.index()]
                && paths[edge.target.index()].is_none_or(|(after, _)| after < before + rise)
            {
                paths[edge.target.index()] = Some((before + rise, Some(id)));
                changed.push(edge.target);
            }
        }
        if changed.is_empty() {
            return Ok(Longest::Paths(paths));
        }
        let (last, mut visitor) = (|node: NodeId| paths[node.index()]?.1, vec![0; paths.len()]);
        for (walk, mut node) in (1..).zip(changed) {
            while visitor[node.index()] == 0
                && let Some(id) = last(node)
            {
                (visitor[node.index()], node) = (walk, net.graph.edge(id).source);
            }
            if visitor[node.index()] == walk {
                let back =
                    |&id: &EdgeId| Some(net.graph.edge(id).source).filter(|&source| source != node).and_then(last);
                return Ok(Longest::Cycle(std::iter::successors(last(node), back).collect()));
            }
        }
    }
}

//! Decides whether a graph has a run whose letters fall into valid classes, stage by stage.
//!
//! A stage first prunes: letters that no class holds go, and the graph is trimmed. When that changes nothing, it
//! branches on where the run ends, then forms segments, and only then searches. If the run that it finds cannot
//! be given values, a class gets a name, and there are two new cases.

mod arrangement;
mod candidate;
mod cells;
mod classes;
mod export;
mod lemmas;
mod naming;
mod partition;
mod prune;
mod run;
mod search;
mod shapes;
mod word;

use arrangement::{Lasso, Plain, Track};
use classes::Classes;
use datalasso_certificates::format::{CellId, Stage, StepId, Term, Then};
use datalasso_certificates::graph::{Graph, Link, NodeId, Restriction};
use datalasso_certificates::index::{Index, range};
use datalasso_certificates::limits::{Budget, GRAPH_SIZE, Limit};
use lemmas::Proof;
pub(super) use lemmas::Supply;
use naming::Feature;
use partition::Request;
use search::Searched;
use word::{Word, emitted};

use super::monitor::{Monitor, Phase};
use super::tableau::Product;
use super::work::within;

/// With more components than this to end in, a search over all of them is tried before branching.
const MANY_ENDINGS: usize = 8;
/// Up to this many parts, an acceptance condition is cheap to search under.
const FEW_CONDITIONS: usize = 9;
/// A short prefix stays among this many nodes.
const NEAR: usize = 200;

pub(crate) enum Counted {
    Model(Lasso),
    /// The stages, and the comparisons of supply and demand that they use.
    Refuted(Vec<Stage>, Vec<Supply>),
}

/// A graph, and the features by which its classes were named.
struct Case {
    graph: Graph,
    features: Vec<Feature>,
    /// Whether trimming would change it only if some letters were pruned.
    is_trimmed: bool,
}

/// How a stage ends.
enum Outcome {
    Model(Lasso),
    Cases(Stage, Vec<Case>),
}

/// The cases that are left of a graph, and the stages that have dealt with the others.
pub(super) struct Counting {
    open: Vec<Case>,
    /// The entries of the open graphs.
    size: usize,
    stages: Vec<Stage>,
    /// The counters of the problem come before those that names bring.
    plain_counters: usize,
    supplies: Vec<Supply>,
}

/// What one stage works with.
struct Context<'a> {
    product: &'a Product,
    plain_counters: usize,
    supplies: &'a mut Vec<Supply>,
    monitor: &'a Monitor,
}

/// Decides a graph in one go.
pub(crate) fn count(graph: Graph, product: &Product, monitor: &Monitor, budget: &mut Budget) -> Result<Counted, Limit> {
    Counting::new(graph).resume(product, monitor, budget)
}

impl Counting {
    pub fn new(graph: Graph) -> Self {
        let (size, plain_counters) = (graph.size(), graph.alphabet.directions.len());
        let open = vec![Case { graph, features: Vec::new(), is_trimmed: false }];
        Self { open, size, stages: Vec::new(), plain_counters, supplies: Vec::new() }
    }

    /// It may be called again after [`Limit::Work`], and then starts over with the stage that was cut short.
    pub fn resume(&mut self, product: &Product, monitor: &Monitor, budget: &mut Budget) -> Result<Counted, Limit> {
        let mut context =
            Context { product, plain_counters: self.plain_counters, supplies: &mut self.supplies, monitor };
        while let Some(case) = self.open.last() {
            monitor.edges.raise_to(case.graph.edges.len());
            monitor.letters.raise_to(case.graph.alphabet.letters.len());
            monitor.stages.add(1);
            match context.stage(case, budget)? {
                Outcome::Model(lasso) => return Ok(Counted::Model(lasso)),
                Outcome::Cases(stage, cases) => {
                    self.size += cases.iter().map(|case| case.graph.size()).sum::<usize>();
                    self.size -= case.graph.size();
                    if self.size > GRAPH_SIZE {
                        return Err(Limit::GraphSize);
                    }
                    self.stages.push(stage);
                    self.open.pop();
                    self.open.extend(cases.into_iter().rev());
                }
            }
        }
        Ok(Counted::Refuted(std::mem::take(&mut self.stages), std::mem::take(&mut self.supplies)))
    }
}

impl Case {
    /// The outcome that goes on with these graphs.
    fn then(&self, stage: Stage, graphs: impl IntoIterator<Item = Graph>) -> Outcome {
        let is_trimmed = matches!(stage.then, Then::Trim | Then::Branch(_));
        Outcome::Cases(
            stage,
            graphs.into_iter().map(|graph| Self { graph, features: self.features.clone(), is_trimmed }).collect(),
        )
    }
}

/// A stage without clauses.
fn bare(then: Then) -> Stage {
    Stage { then, ..Stage::default() }
}

impl Context<'_> {
    fn stage(&mut self, case: &Case, budget: &mut Budget) -> Result<Outcome, Limit> {
        let graph = &case.graph;
        if graph.edges.is_empty() {
            return Ok(case.then(bare(Then::Refuted), []));
        }
        self.monitor.enter(Phase::Pruning);
        let mut proof = Proof::new(Classes::new(&graph.alphabet, budget)?, Word::new(graph));
        let pruned = prune::prune(&mut proof, budget)?;
        let terms = |letters: &[_]| letters.iter().copied().map(emitted).collect::<Vec<Term>>();
        let restriction = Restriction::new(graph, &[], &terms(&pruned.unused), &terms(&pruned.finite));
        if !(is_plain(graph) || case.is_trimmed && pruned.steps.is_empty()) {
            let trimmed = graph.trimmed(&restriction, |_| true, budget)?;
            let extent = |graph: &Graph| (graph.size(), graph.edges.iter().filter(|edge| edge.may_recur).count());
            if extent(&trimmed) != extent(graph) {
                return Ok(case.then(proof.export(pruned.steps, Then::Trim), [trimmed]));
            }
        }
        self.refine(case, proof, &restriction, budget)
    }

    /// Goes on with a graph that pruning does not change. A short search may spare the work of refining it.
    fn refine(
        &mut self,
        case: &Case,
        mut proof: Proof,
        restriction: &Restriction,
        budget: &mut Budget,
    ) -> Result<Outcome, Limit> {
        let graph = &case.graph;
        let needs_segments = !graph.is_segmented && graph.edges.iter().any(|edge| edge.link == Link::Same);
        if let Some((nodes, endings)) = has_bounds(graph).then(|| nearer_endings(graph, restriction)).flatten() {
            if endings > MANY_ENDINGS && !needs_segments {
                let allowance = 1_000_000 + 400 * graph.size() as u64;
                match within(allowance, budget, |budget| self.search(case, &mut proof, budget))? {
                    Some(Outcome::Cases(_, cases)) if !cases.is_empty() => {}
                    Some(outcome) => return Ok(outcome),
                    None => {}
                }
            }
            let mut branch =
                |is_near| graph.trimmed(restriction, |node| nodes.binary_search(&node).is_ok() == is_near, budget);
            let graphs = [branch(true)?, branch(false)?];
            return Ok(case.then(bare(Then::Branch(nodes)), graphs));
        }
        if needs_segments {
            // Segments multiply the letters, and many refutations do without them.
            let allowance = 10_000_000 + 4000 * graph.size() as u64;
            if let Some(Searched::Refuted(step)) =
                within(allowance, budget, |budget| search::search(&mut proof, budget))?
            {
                return Ok(self.refuted(case, &proof, step));
            }
            return Ok(case.then(bare(Then::Segments), graph.segments(budget)?));
        }
        self.search(case, &mut proof, budget)
    }

    fn search(&mut self, case: &Case, proof: &mut Proof, budget: &mut Budget) -> Result<Outcome, Limit> {
        self.monitor.enter(Phase::Counting);
        let (candidate, partition) = match search::search(proof, budget)? {
            Searched::Found(candidate, partition) => (candidate, partition),
            Searched::Refuted(step) => return Ok(self.refuted(case, proof, step)),
        };
        self.monitor.enter(Phase::Arranging);
        let graph = &case.graph;
        let track = Track::new(graph, &candidate.run, self.product, budget)?;
        let plain = Plain::new(&graph.alphabet, self.plain_counters);
        let parikh = candidate.parikh(CellId(0), &proof.word);
        if let Ok(lasso) = track.arrange(&plain, &partition, 1, budget)? {
            return Ok(Outcome::Model(lasso));
        }
        let request = Request { parikh: &parikh, thresholds: &[], spread: true };
        let partition = partition::partition(&mut proof.classes, request, budget)?.unwrap_or(partition);
        let shape = match track.arrange(&plain, &partition, 4 + case.features.len(), budget)? {
            Ok(lasso) => return Ok(Outcome::Model(lasso)),
            Err(shape) => shape,
        };
        if let Some(lasso) = self.with_short_prefix(case, budget)? {
            return Ok(Outcome::Model(lasso));
        }
        let (chosen, description) = naming::describe(&graph.alphabet, &plain, &shape, &parikh, &case.features);
        let graphs = [graph.without(&description, budget)?, graph.with_name(&description, budget)?];
        let features = [&case.features[..], &[chosen]].concat();
        Ok(Outcome::Cases(
            bare(Then::Name(description)),
            graphs.map(|graph| Case { graph, features: features.clone(), is_trimmed: false }).into(),
        ))
    }

    /// Names multiply a graph. If most of a large one is for prefixes, a model with a short prefix is far cheaper.
    fn with_short_prefix(&self, case: &Case, budget: &mut Budget) -> Result<Option<Lasso>, Limit> {
        let (graph, mut restriction) = (&case.graph, Restriction::new(&case.graph, &[], &[], &[]));
        // Nodes are numbered breadth first.
        restriction.is_usable = graph.edges.iter().map(|edge| edge.may_recur || edge.source.index() < NEAR).collect();
        let kept = restriction.is_usable.iter().filter(|&&is_usable| is_usable).count();
        if graph.node_count < 8 * NEAR || 3 * kept > graph.edges.len() {
            return Ok(None);
        }
        let part = Case {
            graph: graph.trimmed(&restriction, |_| true, budget)?,
            features: case.features.clone(),
            is_trimmed: true,
        };
        let (size, plain_counters) = (part.graph.size(), self.plain_counters);
        let mut counting =
            Counting { open: vec![part], size, stages: Vec::new(), plain_counters, supplies: Vec::new() };
        let counted =
            within(40_000 * kept as u64, budget, |budget| counting.resume(self.product, self.monitor, budget))?;
        Ok(if let Some(Counted::Model(lasso)) = counted { Some(lasso) } else { None })
    }

    fn refuted(&mut self, case: &Case, proof: &Proof, empty: StepId) -> Outcome {
        let is_plain = |supply: &Supply| supply.limit.0.max(supply.demand.0).index() < self.plain_counters;
        self.supplies.extend(proof.supplies_behind(empty).into_iter().filter(is_plain));
        case.then(proof.export(vec![empty], Then::Refuted), [])
    }
}

fn has_bounds(graph: &Graph) -> bool {
    graph.alphabet.letters.iter().any(|(_, letter)| !letter.bounds.is_empty())
}

/// With no data and few acceptance sets, the search takes one pass over the graph, which trimming would double.
fn is_plain(graph: &Graph) -> bool {
    !has_bounds(graph)
        && graph.acceptance.len() <= FEW_CONDITIONS
        && graph.edges.iter().all(|edge| edge.link == Link::Free)
}

/// If a run can end in two or more components: the nodes of the half of them that is nearer to the start, sorted,
/// and how many components there are.
fn nearer_endings(graph: &Graph, restriction: &Restriction) -> Option<(Vec<NodeId>, usize)> {
    let components = restriction.components(graph);
    let (mut places, mut count) = (vec![usize::MAX; components.count], 0);
    for &component in components.of_node.iter().filter(|&&component| !components.inner(component).is_empty()) {
        if places[component.index()] == usize::MAX {
            places[component.index()] = count;
            count += 1;
        }
    }
    let is_near = |node: &NodeId| places[components.of_node[node.index()].index()] < count / 2;
    (count > 1).then(|| (range(graph.node_count).filter(is_near).collect(), count))
}

//! Builds the net of a plan, and lets linear reasoning and the backward search take turns on it.

use datalasso_certificates::format::{Lemma, Refutation};
use datalasso_certificates::formula::{Formula, Order};
use datalasso_certificates::graph::EdgeId;
use datalasso_certificates::index::{Index, Interner, Set};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::order::{Net, Place, Reduced};
use datalasso_certificates::problem::Problem;

use super::backward::Backward;
use super::prune::Pruned;
use crate::engine::work::within;
use crate::engine::{Counted, Decision, Monitor, Polarity, Product, Tableau, count};
use crate::order::lemmas::{Plan, Survey};
use crate::order::threads::{Threaded, accepted};
use crate::order::tried::Tried;

/// The second plan counts each `active` exactly up to this threshold.
const SMALL_THRESHOLD: u32 = 8;
/// The work of the first turn. Each further one has twice as much.
const FIRST_TURN: u64 = 4_000_000;

/// A plan with the places alone, one that also knows what must happen in the end, and one that also holds each class
/// to what it has promised.
pub(in crate::order) fn plans(survey: &Survey) -> Vec<Plan> {
    let waits = survey.waits.iter().map(|entry| entry.0);
    let mut places = Interner::<Formula, Formula>::default();
    survey.memories.iter().chain(survey.counted.keys()).for_each(|&put| _ = places.intern(put));
    let mut lean = Plan { places: places.iter().map(|(_, &put)| put).collect(), ..Plan::default() };
    waits.clone().for_each(|put| _ = places.intern(put));
    let mut rich = Plan {
        places: places.iter().map(|(_, &put)| put).collect(),
        lemmas: survey.thresholds(SMALL_THRESHOLD),
        ..Plan::default()
    };
    if survey.problem.alive.is_some() {
        lean = Plan { places: rich.places.clone(), lemmas: waits.map(Lemma::Taken).collect(), ..lean };
        rich.lemmas.extend(&lean.lemmas);
    } else {
        for &(waits, until) in &survey.waits {
            rich.lemmas
                .extend([Lemma::Place(waits, 0), until.map_or(Lemma::Taken(waits), |until| Lemma::Left(waits, until))]);
        }
    }
    let ahead = survey.needed().filter(|(_, order)| matches!(order, Order::Next(_) | Order::Until(..)));
    rich.lemmas.extend(ahead.map(|(step, _)| Lemma::Local(step)));
    survey.escapes.iter().for_each(|&put| _ = places.intern(put));
    let full = Plan { places: places.iter().map(|(_, &put)| put).collect(), ..rich.clone() };
    let mut plans = vec![lean, rich, full];
    plans.dedup();
    plans.retain(|plan| !plan.places.is_empty());
    plans
}

pub(in crate::order) fn search(
    survey: &Survey,
    plan: &Plan,
    monitor: &Monitor,
    tried: &Tried,
    budget: &mut Budget,
) -> Result<Option<Decision>, Limit> {
    tried.places.raise_to(plan.places.len());
    let (mut reduction, Reduced { problem, places }) = plan.reduce(survey, budget)?;
    budget.spend(30 * problem.formulas.size())?;
    let mut tableau = Tableau::preferring(&problem, &preferred(&problem, &places), monitor);
    let (graph, product) = tableau.product(&problem.automaton, u64::MAX, budget)?;
    let cubes: Vec<Vec<Formula>> = tableau.cubes(&product).collect();
    budget.spend(20 * cubes.len() * places.len())?;
    let effects: Vec<_> = cubes.iter().map(|cube| Place::effects(&places, cube)).collect();
    let mut pruned = Pruned::new(Net::new(&graph, &effects, places.len(), budget)?);
    pruned.remove_starved(budget)?;

    let (mut turn, mut backward, mut is_entered) = (FIRST_TURN, None, false);
    loop {
        let is_pruned = within(turn, budget, |budget| pruned.prune(budget))?.is_some();
        let entries = pruned.ways(budget)?.entries.filter(|entries| !entries.is_empty() && !is_entered);
        let Some(entries) = entries else {
            if is_pruned {
                break;
            }
            turn = turn.saturating_mul(2);
            continue;
        };
        let search = backward.get_or_insert_with(|| Backward::new(&pruned, &entries));
        match within(if is_pruned { u64::MAX } else { turn }, budget, |budget| search.run(&mut pruned, budget))? {
            Some(Some(way)) if problem.alive.is_some() => {
                return thread(survey.problem, &way, &pruned.net, &product, |id| tokens(&places, &cubes[id]), budget);
            }
            Some(way) => (backward, is_entered) = (None, way.is_some()),
            None => turn = turn.saturating_mul(2),
        }
    }

    let rest = graph.trimmed(&pruned.net.restriction, |_| true, budget)?;
    let Counted::Refuted(stages, _) = count(rest, &product, monitor, budget)? else { return Ok(None) };
    reduction.steps = pruned.steps;
    Ok(Some(Refutation { order: Some(Box::new(reduction)), tableau: tableau.export(&product), stages }.into()))
}

/// Makes each cube say what it puts and takes, and which tests it relies on.
fn preferred(problem: &Problem, places: &[Place]) -> Vec<Formula> {
    let polarity = Polarity::of(&problem.formulas, problem.requirements());
    let events = places.iter().flat_map(|place| [place.put, !place.put, place.take, !place.take]);
    let tests = places.iter().flat_map(|place| &place.tests).flat_map(|&(_, test)| [test, !test]);
    tests
        .filter(|&test| polarity.contains(!test))
        .chain(events)
        .filter(|event| event.id() != Formula::TRUE.id())
        .collect()
}

/// The places from which a cube takes, and those on which it puts.
fn tokens(places: &[Place], cube: &[Formula]) -> [Vec<usize>; 2] {
    let cube: Set<Formula> = cube.iter().copied().chain([Formula::TRUE]).collect();
    let events: [fn(&Place) -> Formula; 2] = [|place| place.take, |place| place.put];
    events.map(|event| (0..places.len()).filter(|&place| cube.contains(&event(&places[place]))).collect())
}

/// Gives each position of a finite word the value that has waited longest on just the places that it takes from.
fn thread(
    problem: &Problem,
    way: &[EdgeId],
    net: &Net,
    product: &Product,
    tokens: impl Fn(usize) -> [Vec<usize>; 2],
    budget: &mut Budget,
) -> Result<Option<Decision>, Limit> {
    let (mut positions, mut waiting) = (Vec::<Threaded>::new(), Vec::<(Vec<usize>, usize)>::new());
    for (transition, step) in way.iter().map(|&id| net.graph.edge(id).origin) {
        budget.spend(20 * net.places + waiting.len())?;
        let [taken, put] = tokens(step.index());
        if let Some(place) = waiting.iter().position(|(held, _)| !taken.is_empty() && *held == taken) {
            positions[waiting.remove(place).1].next = Some(positions.len());
        }
        waiting.push((put, positions.len()));
        positions.push(Threaded { names: product.names(step), transition, next: None });
    }
    accepted(problem, &positions, positions.len(), budget)
}

//! Checks a refutation: the tableau gives a graph, and the stages leave none of its cases open.

mod cell_rules;
mod class_rules;
mod linear;
mod order;
mod propagation;
mod ranges;
mod run_rules;
mod tableau;
mod word;

use datalasso_certificates::format::{Refutation, Stage, Then};
use datalasso_certificates::graph::{Graph, NodeId, Restriction};
use datalasso_certificates::index::Set;
use datalasso_certificates::limits::{Budget, GRAPH_SIZE, Limit};
use datalasso_certificates::problem::Problem;
use word::Word;

use crate::error::{At, Checked, Reason, Rejection, ensure};

pub(crate) fn check(problem: &Problem, refutation: &Refutation, budget: &mut Budget) -> Result<(), Rejection> {
    let graph = match &refutation.order {
        Some(reduction) => order::check(problem, reduction, &refutation.tableau, budget)?,
        None => tableau::check(problem, &refutation.tableau, &[], budget)?.0,
    };
    let mut size = graph.size();
    let mut open = vec![graph];
    for (number, stage) in refutation.stages.iter().enumerate() {
        let graph = open.pop().ok_or(Reason::Malformed("no case is left for it")).at(format_args!("stage {number}"))?;
        // Even a stage without steps goes through the graph's letters, marks and acceptance condition.
        budget.spend(4 * graph.size()).at(format_args!("stage {number}"))?;
        let in_stage = |inner: Rejection| Rejection { place: format!("stage {number}, {}", inner.place), ..inner };
        ranges::stage(&graph, stage).map_err(in_stage)?;
        let classes = class_rules::check(&graph.alphabet, stage, budget).map_err(in_stage)?;
        let word = word::check(&graph, classes, stage, budget).map_err(in_stage)?;
        let cases = cases(&word, stage, budget).at(format_args!("stage {number}"))?;
        size = size - graph.size() + cases.iter().map(Graph::size).sum::<usize>();
        ensure(size <= GRAPH_SIZE, Limit::GraphSize.into()).at(format_args!("stage {number}"))?;
        open.extend(cases.into_iter().rev());
    }
    ensure(open.is_empty(), Reason::NotRefuted).at(format_args!("after the last stage"))
}

/// The graphs that are left of a stage whose clauses have been checked.
fn cases(word: &Word, stage: &Stage, budget: &mut Budget) -> Checked<Vec<Graph>> {
    let graph = word.graph;
    let mut restriction = || -> Checked<Restriction> {
        let units: Vec<_> = stage.steps.iter().filter(|step| step.0.len() == 1).map(|step| !step.0[0]).collect();
        word.restriction(&units, budget)
    };
    Ok(match &stage.then {
        Then::Refuted => {
            ensure(graph.edges.is_empty() || stage.steps.iter().any(|step| step.0.is_empty()), Reason::NotRefuted)?;
            Vec::new()
        }
        Then::Trim => vec![graph.trimmed(&restriction()?, |_| true, budget)?],
        Then::Branch(nodes) => {
            let (restriction, nodes): (_, Set<NodeId>) = (restriction()?, nodes.iter().copied().collect());
            let mut case = |is_inside| graph.trimmed(&restriction, |node| nodes.contains(&node) == is_inside, budget);
            vec![case(true)?, case(false)?]
        }
        Then::Segments => {
            vec![graph.segments(budget)?.ok_or(Reason::Malformed("segments are formed once, and before any name"))?]
        }
        Then::Name(description) => {
            ensure(description.letters.is_sorted(), Reason::Malformed("the letters of a description must be sorted"))?;
            vec![graph.without(description, budget)?, graph.with_name(description, budget)?]
        }
    })
}

//! Writes an inductive invariant as a tableau.
//!
//! A node has the invariant's clauses and a *phase*: an eventuality is pending, or a bad position lies so far back.
//! The only cycles postpone an eventuality, so trimming leaves no edge. The tableau cannot speak of the automaton's
//! state. So a node stands for the states that some guards lead to, and has the clauses that remain in those.

use datalasso_certificates::format::{Cover, Refutation, Stage, Step, StepId, Tableau, TableauRule, Then};
use datalasso_certificates::formula::{Formula, Formulas};
use datalasso_certificates::graph::TableauNode;
use datalasso_certificates::index::{Index, Interner, OrderedMap};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Problem, StateId};

use super::encoding::Encoding;
use super::ic3::Cube;
use super::system::{System, Target};
use crate::engine::sat::{InOrder, Lit, Log, Outcome, Why};
use crate::engine::variables::{selector, table};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Start,
    Pending(Formula),
    AfterBad(usize),
}

pub(super) fn refutation(
    problem: &Problem,
    target: &Target,
    system: &System,
    unreachable: &[Cube],
    budget: &mut Budget,
) -> Result<Refutation, Limit> {
    let mut encoding = Encoding::new(system.encoding.formulas.clone(), &system.invariants, Some(Log::default()));
    let (automaton, outgoing) = (&problem.automaton, problem.automaton.outgoing());
    let mut keys = Interner::<TableauNode, (Vec<StateId>, Phase)>::default();
    keys.intern((automaton.initial.clone(), Phase::Start));
    let (mut nodes, mut covers) = (vec![system.initial.clone()], Vec::new());
    let mut node = TableauNode(0);
    while let Some((states, phase)) = keys.get(node).cloned() {
        let mut successors = OrderedMap::<Formula, Vec<StateId>>::default();
        for transition in
            states.iter().flat_map(|&state| outgoing.of(state)).map(|id| automaton.transitions[id.index()])
        {
            successors.entry(transition.guard).or_default().push(transition.target);
        }
        for (guard, mut entered) in successors {
            entered.sort_unstable();
            entered.dedup();
            budget.spend(entered.len() * unreachable.iter().map(|cube| 40 * cube.len()).sum::<usize>() + 100)?;
            let clauses = clauses(&mut encoding.formulas, system, unreachable, &entered);
            let stuck = selector(&mut encoding.formulas, system.states.len() + covers.len());
            for (phase, owed, mut cube) in moves(&encoding.formulas, phase, target, system) {
                let promised = [&clauses[..], &[owed]].concat();
                if !promised.contains(&Formula::FALSE) {
                    cube.extend(promised.iter().map(|&formula| encoding.formulas.next(formula)));
                    let next = keys.intern((entered.clone(), phase));
                    nodes.extend((next.index() == nodes.len()).then_some(promised));
                    encoding.define(cube.clone());
                    let blocking = [stuck].into_iter().chain(cube).map(|formula| Lit::from(!formula));
                    encoding.solver.add(blocking.collect(), TableauRule::Move(next));
                }
            }
            let premises = [&nodes[node.index()][..], &[guard]].concat();
            covers.push((node, guard, prove(&mut encoding, premises, stuck, budget)?));
        }
        node.0 += 1;
    }
    let stages = [Then::Trim, Then::Refuted].map(|then| Stage { then, ..Stage::default() });
    Ok(Refutation { order: None, tableau: export(&encoding, &nodes, &covers), stages: stages.into() })
}

/// The invariant's clauses at a later position than the first, where the automaton can be in each of these states.
fn clauses(formulas: &mut Formulas, system: &System, unreachable: &[Cube], states: &[StateId]) -> Vec<Formula> {
    let mut clauses = vec![system.has_started];
    for (state, cube) in states.iter().flat_map(|state| unreachable.iter().map(move |cube| (state, cube))) {
        let part = |&lit: &Lit| match system.states.binary_search(&Lit::new(lit.variable(), true).into()) {
            Ok(place) => Formula::TRUE.signed((place == state.index()) == lit.is_positive()),
            Err(_) => lit.into(),
        };
        clauses.push(!cube.iter().map(part).fold(Formula::TRUE, |all, part| formulas.and(all, part)));
    }
    clauses.sort_unstable();
    clauses.dedup();
    clauses
}

/// The moves of a phase: the next phase, its formula, and what else the cube has.
fn moves(formulas: &Formulas, phase: Phase, target: &Target, system: &System) -> Vec<(Phase, Formula, Vec<Formula>)> {
    let (pending, delay) = match phase {
        Phase::Start => (target.untils.iter().map(|&until| (Phase::Pending(until), until, Vec::new())).collect(), 1),
        Phase::Pending(until) => {
            let postponed = formulas.operator(until).operands().last().map(|goal| vec![until, !goal]);
            (vec![(phase, until, postponed.unwrap_or_default())], 1)
        }
        Phase::AfterBad(delay) => (Vec::new(), delay + 1),
    };
    let later = system.after_bad.get(delay).map(|&formula| (Phase::AfterBad(delay), formula, Vec::new()));
    pending.into_iter().chain(later).collect()
}

/// The step that shows that where the premises hold, one of the moves of `stuck` is made.
fn prove(
    encoding: &mut Encoding,
    premises: Vec<Formula>,
    stuck: Formula,
    budget: &mut Budget,
) -> Result<StepId, Limit> {
    let assumed: Vec<Lit> = premises.iter().chain([&stuck]).map(|&formula| formula.into()).collect();
    encoding.define(premises);
    let mut guide = InOrder::<0> { preferred: &encoding.preferred, next: 0 };
    let Outcome::Refuted(step) = encoding.solver.solve(&assumed, &mut guide, budget)? else {
        unreachable!("the invariant is inductive, and rules out the target")
    };
    encoding.solver.retire(stuck.into());
    Ok(step)
}

fn export(encoding: &Encoding, nodes: &[Vec<Formula>], covers: &[(TableauNode, Formula, StepId)]) -> Tableau {
    let log = &encoding.solver.log;
    let kept = log.support(covers.iter().map(|&(.., step)| step).collect(), |rule, open| {
        if let TableauRule::Shift(step) = rule {
            open.push(*step);
        }
    });
    let mentioned = kept.iter().flat_map(|&step| log.clause(step)).map(|&lit| Formula::from(lit));
    let mentioned = mentioned.chain(nodes.concat()).chain(covers.iter().map(|&(_, guard, _)| guard));
    let ((variables, literal), renumber) = (table(&encoding.formulas, mentioned), log.renumbering(&kept));
    let step = |&step: &StepId| {
        let rule = match log.why(step) {
            Why::Rule(TableauRule::Shift(premise)) => TableauRule::Shift(renumber(*premise)),
            Why::Rule(rule) => rule.clone(),
            Why::Rup(hints) => TableauRule::Rup(hints.iter().map(|&hint| renumber(hint)).collect()),
        };
        Step(log.clause(step).iter().map(|&lit| literal(lit.into())).collect(), rule)
    };
    let cover = |&(node, guard, step): &(_, Formula, _)| Cover {
        node,
        guard: (guard != Formula::TRUE).then(|| literal(guard)),
        step: renumber(step),
    };
    Tableau {
        variables,
        nodes: nodes.iter().map(|node| node.iter().map(|&formula| literal(formula)).collect()).collect(),
        steps: kept.iter().map(step).collect(),
        covers: covers.iter().map(cover).collect(),
        ..Tableau::default()
    }
}

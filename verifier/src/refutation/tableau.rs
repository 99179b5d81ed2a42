//! Checks that every model follows a path of the tableau, and builds its product with the automaton.

use std::ops::Range;

use datalasso_certificates::format::{
    Axiom, Cover, Literal, Step, StepId, Tableau, TableauRule, Trap, TrapId, Variable, VariableId,
};
use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::graph::{Graph, Move, Reader, TableauNode, product};
use datalasso_certificates::index::{Index, Interner, Map, Set};
use datalasso_certificates::limits::{Budget, GRAPH_SIZE, Limit};
use datalasso_certificates::order::{Effects, Place};
use datalasso_certificates::problem::{Problem, markings};

use super::propagation::Propagator;
use super::ranges;
use crate::error::{At, Checked, Reason, Rejection, ensure, entry};

/// Also returns what each move does to the places.
pub(super) fn check(
    problem: &Problem,
    tableau: &Tableau,
    places: &[Place],
    budget: &mut Budget,
) -> Result<(Graph, Vec<Effects>), Rejection> {
    ranges::tableau(problem, tableau)?;
    let (mut requirements, mut formulas) = (problem.requirements(), problem.formulas.clone());
    for marking in markings(problem, &mut formulas) {
        requirements.extend([marking.frame, marking.when_true, marking.when_false].concat());
    }
    let required = formulas.conjuncts(&requirements).into_iter().collect();
    let mut checker = Checker {
        tableau,
        formulas,
        required,
        meanings: Vec::new(),
        nodes: Vec::new(),
        moves: Vec::new(),
        spans: Map::default(),
        sound_traps: Set::default(),
    };
    for (number, variable) in tableau.variables.iter().enumerate() {
        checker.define(*variable).at(format_args!("tableau variable {number}"))?;
    }
    for (number, axiom) in (0..).zip(&tableau.axioms) {
        checker.axiom(axiom, number, problem, budget).at(format_args!("axiom {number}"))?;
    }
    checker.read_nodes().at(format_args!("the tableau's nodes"))?;
    let counters = tableau.counters.iter().try_fold(Interner::default(), |mut counters, &(counted, direction)| {
        counters.intern((checker.formula(counted)?, direction));
        Checked::Ok(counters)
    });
    let reader = Reader::new(counters.at(format_args!("the tableau's counters"))?);
    let reader = reader.with_labels(if tableau.reads_labels { &problem.names } else { &[] });
    let effects = checker.read_moves(&reader, places, budget)?;

    let mut propagator = Propagator::new(tableau.variables.len());
    for (number, Step(clause, rule)) in tableau.steps.iter().enumerate() {
        let earlier = &tableau.steps[..number];
        let checked = propagator.admit(clause, budget).and_then(|()| match rule {
            TableauRule::Definition => checker.definition(clause),
            TableauRule::Invariant => checker.invariant(clause),
            TableauRule::Shift(step) => checker.shift(clause, &entry(earlier, *step, "earlier step")?.0, budget),
            // These steps define their `Stuck` variable, and were checked when they were read.
            TableauRule::Move(_) => Ok(()),
            TableauRule::Trap(trap, member) => checker.trap(clause, *trap, *member, earlier, budget),
            TableauRule::Rup(hints) => propagator.rup(clause, hints, earlier, budget),
        });
        checked.at(format_args!("tableau step {number}"))?;
    }

    let mut covers = Map::default();
    for (number, &Cover { node, guard, step }) in tableau.covers.iter().enumerate() {
        let guard =
            guard.map_or(Ok(Formula::TRUE), |guard| checker.formula(guard)).at(format_args!("cover {number}"))?;
        covers.insert(
            (node, guard),
            checker.cover(node, guard, step, &tableau.steps, budget).at(format_args!("cover {number}"))?,
        );
    }
    let graph = product(&problem.automaton, &reader, &mut checker.moves, budget, |node, guard, _, _| {
        covers
            .get(&(node, guard))
            .or(covers.get(&(node, Formula::TRUE)))
            .cloned()
            .ok_or(Reason::Uncovered(node.index()))
    });
    Ok((graph.at(format_args!("the product"))?, effects))
}

struct Checker<'a> {
    tableau: &'a Tableau,
    formulas: Formulas,
    /// What holds at the first position of a model.
    required: Set<Formula>,
    /// The formula of each variable, or `None` for a `Stuck`.
    meanings: Vec<Option<Formula>>,
    nodes: Vec<Set<Formula>>,
    moves: Vec<Move>,
    /// Where in `moves` each `Stuck` has its own.
    spans: Map<VariableId, Range<usize>>,
    sound_traps: Set<TrapId>,
}

impl Checker<'_> {
    fn formula(&self, literal: Literal) -> Checked<Formula> {
        let meaning = entry(&self.meanings, literal.variable(), "variable")?;
        meaning.map(|formula| formula.signed(literal.is_positive())).ok_or(Reason::NotFresh)
    }

    fn all(&self, literals: &[Literal]) -> Checked<Set<Formula>> {
        literals.iter().map(|&literal| self.formula(literal)).collect()
    }

    fn is_stuck(&self, literal: Literal) -> bool {
        self.meanings.get(literal.variable().index()) == Some(&None)
    }

    fn define(&mut self, variable: Variable) -> Checked {
        let meaning = match variable {
            Variable::Stuck => None,
            Variable::Formula(operator) => {
                Some(self.formulas.build(operator.try_map(|operand| self.formula(operand))?))
            }
        };
        self.meanings.push(meaning);
        Ok(())
    }

    /// A pool speaks only of the problem's own formulas, so that they cannot depend on its fresh name.
    fn axiom(&mut self, axiom: &Axiom, number: usize, problem: &Problem, budget: &mut Budget) -> Checked {
        let axiom = axiom.try_map(|&literal| self.formula(literal))?;
        budget.spend(256 * (1 + axiom.formulas().len()))?;
        let is_given = |formula: &Formula| match axiom {
            Axiom::Pool(_) => formula.id().index() < problem.formulas.size(),
            Axiom::Visits(_) | Axiom::Persistence(_) => self.required.contains(formula),
        };
        ensure(axiom.formulas().iter().all(is_given), Reason::NotRequired)?;
        let conclusion = axiom.conclusion(number, &mut self.formulas);
        let conclusion = conclusion.ok_or(Reason::Malformed("a formula has not the form that the axiom asks for"))?;
        self.required.extend(self.formulas.conjuncts(&[conclusion]));
        Ok(())
    }

    /// The first node may have what the problem requires, and that there is no yesterday.
    fn read_nodes(&mut self) -> Checked {
        self.nodes = self.tableau.nodes.iter().map(|node| self.all(node)).collect::<Checked<_>>()?;
        let is_start = |formula: Formula| {
            !formula.is_positive() && matches!(self.formulas.operator(formula), Operator::Yesterday(_))
        };
        let first = entry(&self.nodes, TableauNode(0), "first node")?;
        ensure(first.iter().all(|&formula| self.required.contains(&formula) || is_start(formula)), Reason::NotRequired)
    }

    /// Collects all `move` steps of each `Stuck`, wherever they stand, so that no cover can leave one out.
    fn read_moves(
        &mut self,
        reader: &Reader,
        places: &[Place],
        budget: &mut Budget,
    ) -> Result<Vec<Effects>, Rejection> {
        let (mut owned, mut size) = (Vec::new(), 0);
        let tests: usize = places.iter().map(|place| 2 + place.tests.len()).sum();
        for (number, Step(clause, rule)) in self.tableau.steps.iter().enumerate() {
            if let TableauRule::Move(target) = rule {
                let (stuck, cube) =
                    self.read_move(clause, *target, budget).at(format_args!("tableau step {number}"))?;
                budget.spend(4 * (reader.counters().len() + tests)).at(format_args!("tableau step {number}"))?;
                let (read, effects) = (reader.read(&self.formulas, &cube, *target), Place::effects(places, &cube));
                size += read.letter.as_ref().map_or(0, |letter| letter.size()) + 2 * effects.len();
                ensure(size <= GRAPH_SIZE, Limit::GraphSize.into()).at(format_args!("tableau step {number}"))?;
                owned.push((stuck, read, effects));
            }
        }
        owned.sort_by_key(|(stuck, ..)| *stuck);
        let keep = |(stuck, read, effects)| {
            self.spans.entry(stuck).or_insert(self.moves.len()..self.moves.len()).end += 1;
            self.moves.push(read);
            effects
        };
        Ok(owned.into_iter().map(keep).collect())
    }

    fn read_move(
        &mut self,
        clause: &[Literal],
        target: TableauNode,
        budget: &mut Budget,
    ) -> Checked<(VariableId, Vec<Formula>)> {
        let first = clause.split_first().filter(|(first, _)| !first.is_positive() && self.is_stuck(**first));
        let (stuck, rest) = first.ok_or(Reason::Lacks("a negated `stuck` in first place"))?;
        let cube = rest.iter().map(|&literal| self.formula(!literal)).collect::<Checked<Vec<_>>>()?;
        let (holds, promised) = (cube.iter().collect::<Set<_>>(), entry(&self.nodes, target, "node")?);
        budget.spend(4 * (cube.len() + promised.len()))?;
        ensure(
            promised.iter().all(|&formula| holds.contains(&self.formulas.next(formula))),
            Reason::TargetNotPromised,
        )?;
        Ok((stuck.variable(), cube))
    }

    fn definition(&mut self, clause: &[Literal]) -> Checked {
        let defined = self.formula(*clause.first().ok_or(Reason::Lacks("a formula to define"))?)?;
        let stated = self.all(clause)?;
        let mut definition = self.formulas.definition(defined.id()).into_iter();
        ensure(
            definition.any(|part| part.iter().all(|formula| stated.contains(formula))),
            Reason::Lacks("a clause of the definition"),
        )
    }

    /// If `G a` holds at the first position, it holds at every position.
    fn invariant(&self, clause: &[Literal]) -> Checked {
        let is_invariant =
            |formula: &Formula| self.required.contains(formula) && self.formulas.invariant(*formula).is_some();
        ensure(self.all(clause)?.iter().any(is_invariant), Reason::NotRequired)
    }

    /// What holds at every position holds at the next one.
    fn shift(&mut self, clause: &[Literal], premise: &[Literal], budget: &mut Budget) -> Checked {
        budget.spend(4 * premise.len())?;
        let (stated, premise) = (self.all(clause)?, self.all(premise)?);
        ensure(
            premise.into_iter().all(|formula| stated.contains(&self.formulas.next(formula))),
            Reason::Lacks("a shifted literal"),
        )
    }

    /// Reads a step as "where the node and the guard hold, one of these moves is made".
    fn cover(
        &self,
        node: TableauNode,
        guard: Formula,
        step: StepId,
        steps: &[Step<TableauRule>],
        budget: &mut Budget,
    ) -> Checked<Range<usize>> {
        let (Step(clause, _), node) = (entry(steps, step, "earlier step")?, entry(&self.nodes, node, "node")?);
        budget.spend(4 * clause.len())?;
        let stuck = clause.iter().copied().find(|&literal| self.is_stuck(literal) && !literal.is_positive());
        for &literal in clause.iter().filter(|&&literal| Some(literal) != stuck) {
            let premise = self.formula(!literal)?;
            ensure(premise == guard || node.contains(&premise), Reason::StrayPremise)?;
        }
        Ok(stuck.and_then(|stuck| self.spans.get(&stuck.variable())).cloned().unwrap_or_default())
    }

    /// From a position where the premise of a member's cover holds, the word would stay among the members and
    /// postpone one formula for ever. So the premise holds nowhere.
    fn trap(
        &mut self,
        clause: &[Literal],
        id: TrapId,
        member: usize,
        earlier: &[Step<TableauRule>],
        budget: &mut Budget,
    ) -> Checked {
        let Trap { until, members } = entry(&self.tableau.traps, id, "trap")?;
        if self.sound_traps.insert(id) {
            let until = until.map(|until| self.formula(until)).transpose()?;
            let covers =
                members.iter().map(|&(node, step)| Ok((node, self.cover(node, Formula::TRUE, step, earlier, budget)?)));
            let covers = covers.collect::<Checked<Vec<_>>>()?;
            let is_dead: Map<TableauNode, bool> =
                covers.iter().map(|(node, moves)| (*node, moves.is_empty())).collect();
            for Move { target, postponed, .. } in covers.into_iter().flat_map(|(_, moves)| &self.moves[moves]) {
                budget.spend(4 + postponed.len())?;
                let postpones = until.is_some_and(|until| postponed.contains(&until));
                ensure(is_dead.get(target).is_some_and(|&is_dead| is_dead || postpones), Reason::TrapLeaks)?;
            }
        }
        let &(_, step) = members.get(member).ok_or(Reason::OutOfRange("member"))?;
        let (Step(cover, _), stated) = (&earlier[step.index()], clause.iter().collect::<Set<_>>());
        budget.spend(cover.len())?;
        ensure(
            cover.iter().all(|literal| self.is_stuck(*literal) || stated.contains(literal)),
            Reason::Lacks("a literal of the member's cover"),
        )
    }
}

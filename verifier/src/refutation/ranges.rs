//! Every index of a refutation must be in range, whether or not a rule reads it. The rules rely on that.

use datalasso_certificates::format::{
    Atom, Cell, ClassRule, FIRST_FRESH, Literal, Stage, Step, Tableau, TableauRule, Term, Then, Variable, WordRule,
};
use datalasso_certificates::formula::Operator;
use datalasso_certificates::graph::Graph;
use datalasso_certificates::index::Index;
use datalasso_certificates::problem::{Problem, markings};

use crate::error::{At, Checked, Reason, Rejection, ensure, entry};

fn below(indices: impl IntoIterator<Item: Index>, count: usize, what: &'static str) -> Checked {
    ensure(indices.into_iter().all(|index| index.index() < count), Reason::OutOfRange(what))
}

fn literals<'a>(literals: impl IntoIterator<Item = &'a Literal>, count: usize) -> Checked {
    below(literals.into_iter().map(|literal| literal.variable()), count, "variable")
}

/// Checks each entry of a table, which is also given its number.
fn each<T>(table: &[T], what: &str, check: impl Fn(usize, &T) -> Checked) -> Result<(), Rejection> {
    table.iter().enumerate().try_for_each(|(number, item)| check(number, item).at(format_args!("{what} {number}")))
}

fn steps<R>(steps: &[Step<R>], what: &str, count: usize, rule: impl Fn(usize, &R) -> Checked) -> Result<(), Rejection> {
    each(steps, what, |number, step| literals(&step.0, count).and(rule(number, &step.1)))
}

pub(super) fn tableau(problem: &Problem, tableau: &Tableau) -> Result<(), Rejection> {
    let (variables, nodes) = (tableau.variables.len(), tableau.nodes.len());
    let names = std::cell::LazyCell::new(|| name_count(problem));
    each(&tableau.variables, "tableau variable", |number, variable| match *variable {
        Variable::Formula(Operator::Name(name)) if name.index() >= FIRST_FRESH => {
            below([name], FIRST_FRESH + tableau.axioms.len(), "name")
        }
        Variable::Formula(Operator::Name(name)) if name.index() >= problem.names.len() => below([name], *names, "name"),
        Variable::Formula(operator) => below(operator.operands().map(Literal::variable), number, "variable"),
        Variable::Stuck => Ok(()),
    })?;
    let has_first = ensure(nodes > 0, Reason::OutOfRange("first node"));
    has_first.and(literals(tableau.nodes.iter().flatten(), variables)).at(format_args!("the tableau's nodes"))?;
    literals(tableau.counters.iter().map(|counter| &counter.0), variables)
        .at(format_args!("the tableau's counters"))?;
    each(&tableau.axioms, "axiom", |_, axiom| literals(axiom.formulas(), variables))?;
    each(&tableau.traps, "trap", |_, trap| {
        literals(&trap.until, variables)?;
        below(trap.members.iter().map(|member| member.0), nodes, "node")?;
        below(trap.members.iter().map(|member| member.1), tableau.steps.len(), "step")
    })?;
    steps(&tableau.steps, "tableau step", variables, |number, rule| match rule {
        TableauRule::Definition | TableauRule::Invariant => Ok(()),
        TableauRule::Shift(step) => below([*step], number, "earlier step"),
        TableauRule::Move(node) => below([*node], nodes, "node"),
        TableauRule::Trap(trap, member) => {
            ensure(*member < entry(&tableau.traps, *trap, "trap")?.members.len(), Reason::OutOfRange("member"))
        }
        TableauRule::Rup(hints) => below(hints.iter().copied(), number, "earlier step"),
    })?;
    each(&tableau.covers, "cover", |_, cover| {
        literals(&cover.guard, variables)?;
        below([cover.node], nodes, "node").and(below([cover.step], tableau.steps.len(), "earlier step"))
    })
}

/// The names of the problem and of its markings.
fn name_count(problem: &Problem) -> usize {
    let mut formulas = problem.formulas.clone();
    let frames: Vec<_> = markings(problem, &mut formulas).into_iter().flat_map(|marking| marking.frame).collect();
    let end = |formula| if let Operator::Name(name) = formulas.operator(formula) { name.index() + 1 } else { 0 };
    formulas.subformulas(&frames).into_iter().map(end).fold(problem.names.len(), usize::max)
}

pub(super) fn stage(graph: &Graph, stage: &Stage) -> Result<(), Rejection> {
    let alphabet = &graph.alphabet;
    let letter = |letter| below([letter], alphabet.letters.len(), "letter");
    let cell = |cell| below([cell], stage.cells.len() + 1, "cell");
    let class_atom = |literal: Literal| below([literal.variable()], stage.class_atoms.len(), "class atom");
    let within = |set: &[u32], count, what| {
        ensure(set.last().is_none_or(|&last| (last as usize) < count), Reason::OutOfRange(what))
    };
    let term = |term| match term {
        Term::Classes(id) => cell(id),
        Term::Letters(id, counted) => cell(id).and(letter(counted)),
        Term::Marked(..) => Ok(()),
        Term::Edges(set) => within(entry(&stage.sets, set, "set")?, graph.edges.len(), "edge"),
        Term::Ends(set) => within(entry(&stage.sets, set, "set")?, graph.node_count, "node"),
    };

    each(&stage.class_atoms, "class atom", |_, atom| atom.0.iter().try_for_each(|summand| letter(summand.0)))?;
    steps(&stage.class_steps, "class step", stage.class_atoms.len(), |number, rule| match rule {
        ClassRule::NonEmpty | ClassRule::Farkas(_) => Ok(()),
        ClassRule::Valid(id, counter) => letter(*id).and(below([*counter], alphabet.directions.len(), "counter")),
        ClassRule::Rup(hints) => below(hints.iter().copied(), number, "earlier step"),
    })?;
    for (number, &Cell(parent, threshold)) in (1..).zip(&stage.cells) {
        below([parent], number, "earlier cell").and(class_atom(threshold)).at(format_args!("cell {number}"))?;
    }
    each(&stage.sets, "set", |_, set| {
        ensure(set.is_sorted_by(|a, b| a < b), Reason::Malformed("a set must be strictly sorted"))?;
        within(set, graph.edges.len().max(graph.node_count), "edge or node")
    })?;
    each(&stage.atoms, "atom", |_, atom| match atom {
        Atom::AtLeast(inequality) => inequality.0.iter().try_for_each(|summand| term(summand.0)),
        Atom::Infinite(counted) => term(*counted),
        Atom::Accepts(part) => below([*part], graph.acceptance.len(), "part of the acceptance condition"),
    })?;
    steps(&stage.steps, "word step", stage.atoms.len(), |number, rule| match *rule {
        WordRule::Accept | WordRule::Reach | WordRule::Settle | WordRule::Farkas(_) => Ok(()),
        WordRule::Flow(ref potentials) => below(potentials.iter().map(|entry| entry.0), graph.node_count, "node"),
        WordRule::Transient(id, counted) | WordRule::Inhabit(id, counted) => term(Term::Letters(id, counted)),
        WordRule::Begun(counted) => term(counted),
        WordRule::Split(one, other, counted) => cell(one).and(cell(other)).and(counted.map_or(Ok(()), letter)),
        WordRule::Sum { cell: id, holds, because } => {
            cell(id).and(class_atom(holds)).and(below(because, stage.class_steps.len(), "class step"))
        }
        WordRule::Recur { cell: id, letter, one, many } => {
            term(Term::Letters(id, letter)).and(below([one, many], stage.class_steps.len(), "class step"))
        }
        WordRule::Name(id, tag) => cell(id).and(ensure(tag.0 < alphabet.tags, Reason::OutOfRange("tag"))),
        WordRule::Rup(ref hints) => below(hints.iter().copied(), number, "earlier step"),
    })?;
    let then = match &stage.then {
        Then::Refuted | Then::Trim | Then::Segments => Ok(()),
        Then::Branch(nodes) => below(nodes.iter().copied(), graph.node_count, "node"),
        Then::Name(description) => description.letters.iter().copied().try_for_each(letter),
    };
    then.at(format_args!("`then`"))
}

//! The tableau that tries every assignment, for rules whose effect shows only in a whole refutation.
//!
//! A move gives each subformula a truth, and leads to the node of what it says of the next position. So on a problem
//! without data, trimming leaves no edge exactly if there is no model.

use datalasso_certificates::format::{Cover, Literal, Step, StepId, Tableau, TableauRule, Variable, VariableId};
use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::graph::TableauNode;
use datalasso_certificates::index::{Index, Set, push};
use datalasso_certificates::problem::Problem;

/// Some formulas with all their parts, as a certificate lists them.
pub struct Table(Vec<Formula>);

impl Table {
    pub fn new(formulas: &Formulas, roots: &[Formula]) -> Self {
        Self(formulas.subformulas(&[roots, &[Formula::TRUE]].concat()))
    }

    pub fn literal(&self, formula: Formula) -> Literal {
        let place = self.0.binary_search(&Formula::new(formula.id(), true)).unwrap();
        Literal::new(VariableId::new(place), formula.is_positive())
    }

    pub fn entries(&self, formulas: &Formulas) -> Vec<Operator<Literal>> {
        self.0.iter().map(|&node| formulas.operator(node).map(|operand| self.literal(operand))).collect()
    }
}

/// Each move also decides the formulas that are `shown`.
pub fn tableau(problem: &Problem, shown: &[Formula]) -> Tableau {
    let formulas = &mut problem.formulas.clone();
    let mut guards = Vec::from_iter(problem.automaton.transitions.iter().map(|transition| transition.guard));
    guards.sort_unstable();
    guards.dedup();
    let mut start = formulas.conjuncts(&problem.requirements());
    let mut roots = [&start, &guards, shown].concat();
    for node in formulas.subformulas(&roots) {
        let past = match formulas.operator(node) {
            Operator::Until(..) => None,
            Operator::Since(..) => Some(formulas.build(Operator::Yesterday(node))),
            Operator::Yesterday(_) => Some(node),
            _ => continue,
        };
        start.extend(past.map(|past| !past));
        roots.push(formulas.next(past.unwrap_or(node)));
    }
    let table = Table::new(formulas, &roots);
    let clauses = table.0.iter().flat_map(|node| formulas.definition(node.id()));
    let steps = Vec::from_iter(
        clauses.map(|clause| Step(clause.iter().map(|&it| table.literal(it)).collect(), TableauRule::Definition)),
    );
    let entries = table.entries(formulas);
    let variables = entries.iter().copied().map(Variable::Formula).collect();
    let mut prover =
        Prover { definitions: steps.len(), entries, tableau: Tableau { variables, steps, ..Tableau::default() } };
    prover.node(start.iter().map(|&formula| table.literal(formula)).collect());
    let mut node = TableauNode(0);
    while let Some(premises) = prover.tableau.nodes.get(node.index()).cloned() {
        for guard in guards.iter().map(|&guard| table.literal(guard)) {
            let stuck = Literal::new(push(&mut prover.tableau.variables, Variable::Stuck), true);
            let step = prover.cover(&[&premises[..], &[guard]].concat(), stuck);
            prover.tableau.covers.push(Cover { node, guard: Some(guard), step });
        }
        node.0 += 1;
    }
    prover.tableau
}

struct Prover {
    entries: Vec<Operator<Literal>>,
    tableau: Tableau,
    /// So many steps come first.
    definitions: usize,
}

impl Prover {
    fn node(&mut self, mut literals: Vec<Literal>) -> TableauNode {
        literals.sort_unstable();
        literals.dedup();
        let known = self.tableau.nodes.iter().position(|node| *node == literals);
        known.map_or_else(|| push(&mut self.tableau.nodes, literals), TableauNode::new)
    }

    /// A step which says that where the literals hold, so does a move of `stuck`.
    fn cover(&mut self, assumed: &[Literal], stuck: Literal) -> StepId {
        let denial = |literals: &[Literal]| [stuck].iter().chain(literals).map(|&literal| !literal).collect();
        let (mut holds, mut hints) = (Set::from_iter(assumed.iter().copied()), Vec::new());
        if self.propagate(&mut holds, &mut hints) {
            let all = (1..=self.entries.len() as i32).map(Literal);
            if let Some(open) = all.clone().find(|&it| !holds.contains(&it) && !holds.contains(&!it)) {
                hints = [open, !open].map(|choice| self.cover(&[assumed, &[choice]].concat(), stuck)).into();
            } else {
                let cube = Vec::from_iter(all.map(|it| if holds.contains(&it) { it } else { !it }));
                let promised = self.entries.iter().zip(&cube).filter_map(|(entry, truth)| match *entry {
                    Operator::Next(later) => Some(if truth.is_positive() { later } else { !later }),
                    _ => None,
                });
                let target = self.node(promised.collect());
                hints.push(push(&mut self.tableau.steps, Step(denial(&cube), TableauRule::Move(target))));
            }
        }
        push(&mut self.tableau.steps, Step(denial(assumed), TableauRule::Rup(hints)))
    }

    /// Adds what the definitions force. It is false if they are broken.
    fn propagate(&self, holds: &mut Set<Literal>, hints: &mut Vec<StepId>) -> bool {
        if holds.iter().any(|&literal| holds.contains(&!literal)) {
            return false;
        }
        loop {
            let known = holds.len();
            for (number, Step(clause, _)) in self.tableau.steps[..self.definitions].iter().enumerate() {
                let mut possible = clause.iter().copied().filter(|&literal| !holds.contains(&!literal));
                match [possible.next(), possible.next()] {
                    [None, _] => {
                        hints.push(StepId::new(number));
                        return false;
                    }
                    [Some(forced), None] if holds.insert(forced) => hints.push(StepId::new(number)),
                    _ => {}
                }
            }
            if holds.len() == known {
                return true;
            }
        }
    }
}

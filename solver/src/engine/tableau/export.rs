//! The part of a tableau's proof that a refutation rests on, in the certificate's terms.

use datalasso_certificates::format::{self, Axiom, Step, StepId, TableauRule, TrapId};
use datalasso_certificates::formula::Formula;
use datalasso_certificates::graph::TableauNode;
use datalasso_certificates::index::{Index, Interner};

use super::product::Product;
use super::{Rule, Tableau};
use crate::engine::sat::Why;
use crate::engine::variables::table;

impl Tableau<'_> {
    /// The product must be complete.
    pub fn export(&self, product: &Product) -> format::Tableau {
        let log = &self.solver.log;
        let covers = product.covers.iter().map(|(&key, (_, proof))| (key, proof.expect("the product is complete")));
        let mut traps = Interner::<TrapId, TrapId>::default();
        let mut kept = log.support(covers.clone().map(|(_, proof)| proof).collect(), |rule, open| match *rule {
            Rule::Definition | Rule::Invariant | Rule::Move(_) => {}
            Rule::Shift(step) => open.push(step),
            Rule::Trap(trap, _) => {
                if traps.find(&trap).is_none() {
                    traps.intern(trap);
                    open.extend(self.traps[trap.index()].members.iter().map(|&(_, step)| step));
                }
            }
        });
        // A move that a later one has replaced follows from it, so the replacements must come before.
        let is_replaced =
            |step: StepId| matches!(log.why(step), Why::Rup(hints) if hints.iter().any(|&hint| hint > step));
        kept.sort_by_key(|&step| match log.why(step) {
            Why::Rule(Rule::Move(_)) => (0, i64::from(step.0)),
            _ if is_replaced(step) => (1, -i64::from(step.0)),
            _ => (2, i64::from(step.0)),
        });
        let renumber = log.renumbering(&kept);

        let mut nodes = Interner::<TableauNode, TableauNode>::default();
        nodes.intern(TableauNode(0));
        let rules: Vec<TableauRule> = kept
            .iter()
            .map(|&step| match log.why(step) {
                Why::Rule(Rule::Definition) => TableauRule::Definition,
                Why::Rule(Rule::Invariant) => TableauRule::Invariant,
                Why::Rule(Rule::Shift(step)) => TableauRule::Shift(renumber(*step)),
                Why::Rule(Rule::Move(target)) => TableauRule::Move(nodes.intern(*target)),
                Why::Rule(Rule::Trap(trap, member)) => {
                    TableauRule::Trap(traps.find(trap).expect("its trap was kept"), *member)
                }
                Why::Rup(hints) => TableauRule::Rup(hints.iter().map(|&hint| renumber(hint)).collect()),
            })
            .collect();
        let kept_traps = traps.iter().map(|(_, trap)| &self.traps[trap.index()]);
        let members = kept_traps
            .clone()
            .map(|trap| trap.members.iter().map(|&(node, step)| (nodes.intern(node), renumber(step))).collect());
        let members: Vec<Vec<_>> = members.collect();
        let covers: Vec<_> =
            covers.map(|((node, guard), proof)| (nodes.intern(node), guard, renumber(proof))).collect();

        let counters = self.goals.reader.counters().iter().map(|(_, &counter)| counter);
        let mentioned = kept.iter().flat_map(|&step| log.clause(step)).map(|&lit| Formula::from(lit));
        let mentioned = mentioned
            .chain(nodes.iter().flat_map(|(_, &node)| self.nodes[node].iter().copied()))
            .chain(counters.clone().map(|(counted, _)| counted))
            .chain(covers.iter().map(|&(_, guard, _)| guard))
            .chain(kept_traps.clone().filter_map(|trap| trap.until))
            .chain(self.goals.axioms.iter().flat_map(Axiom::formulas).copied());
        let (variables, literal) = table(&self.formulas, mentioned);
        let clause = |step: StepId| log.clause(step).iter().map(|&lit| literal(lit.into())).collect();
        format::Tableau {
            variables,
            axioms: self
                .goals
                .axioms
                .iter()
                .flat_map(|axiom| axiom.try_map(|&formula| Ok::<_, ()>(literal(formula))))
                .collect(),
            counters: counters.map(|(counted, direction)| (literal(counted), direction)).collect(),
            reads_labels: !self.goals.counted_labels.is_empty(),
            nodes: nodes
                .iter()
                .map(|(_, &node)| self.nodes[node].iter().map(|&formula| literal(formula)).collect())
                .collect(),
            steps: kept.iter().zip(rules).map(|(&step, rule)| Step(clause(step), rule)).collect(),
            traps: kept_traps
                .zip(members)
                .map(|(trap, members)| format::Trap { until: trap.until.map(&literal), members })
                .collect(),
            covers: covers
                .iter()
                .map(|&(node, guard, step)| format::Cover {
                    node,
                    guard: (guard != Formula::TRUE).then(|| literal(guard)),
                    step,
                })
                .collect(),
        }
    }
}

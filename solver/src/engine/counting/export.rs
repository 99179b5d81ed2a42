//! The clauses of a stage that its conclusion rests on, in the certificate's terms.

use datalasso_certificates::format::{
    self, Cell, ClassRule, Literal, Stage, Step, StepId, Term, Then, VariableId, WordRule,
};
use datalasso_certificates::index::{Index, Interner};

use super::lemmas::Proof;
use super::word::Atom;
use crate::engine::sat::{Lit, Why};

/// Numbers the atoms that are mentioned, in order of appearance.
#[derive(Default)]
struct Mentioned(Interner<VariableId, usize>);

impl Mentioned {
    fn literal(&mut self, lit: Lit) -> Literal {
        Literal::new(self.0.intern(lit.variable()), lit.is_positive())
    }

    fn clause(&mut self, clause: &[Lit]) -> Vec<Literal> {
        clause.iter().map(|&lit| self.literal(lit)).collect()
    }
}

impl Proof<'_> {
    /// A stage with the word steps that `roots` need, and the class steps that those need.
    pub fn export(&self, roots: Vec<StepId>, then: Then) -> Stage {
        let (class_log, word_log, mut class_roots) = (self.classes.log(), &self.word.log, Vec::new());
        let kept = word_log.support(roots, |rule, _| match *rule {
            WordRule::Sum { because, .. } => class_roots.extend(because),
            WordRule::Recur { one, many, .. } => class_roots.extend([one, many]),
            _ => {}
        });
        let class_kept = class_log.support(class_roots, |_, _| {});
        let (renumber, class_renumber) = (word_log.renumbering(&kept), class_log.renumbering(&class_kept));
        let (mut atoms, mut class_atoms) = (Mentioned::default(), Mentioned::default());

        let class_step = |&step: &StepId| {
            let rule = match class_log.why(step) {
                Why::Rule(rule) => rule.clone(),
                Why::Rup(hints) => ClassRule::Rup(hints.iter().map(|&hint| class_renumber(hint)).collect()),
            };
            Step(class_atoms.clause(class_log.clause(step)), rule)
        };
        let class_steps = class_kept.iter().map(class_step).collect();
        let step = |&step: &StepId| {
            let rule = match word_log.why(step) {
                &Why::Rule(WordRule::Sum { cell, holds, because }) => {
                    let holds = class_atoms.literal(Lit::new(holds.variable().index(), holds.is_positive()));
                    WordRule::Sum { cell, holds, because: because.map(&class_renumber) }
                }
                &Why::Rule(WordRule::Recur { cell, letter, one, many }) => {
                    WordRule::Recur { cell, letter, one: class_renumber(one), many: class_renumber(many) }
                }
                Why::Rule(rule) => rule.clone(),
                Why::Rup(hints) => WordRule::Rup(hints.iter().map(|&hint| renumber(hint)).collect()),
            };
            Step(atoms.clause(word_log.clause(step)), rule)
        };
        let steps = kept.iter().map(step).collect();
        let cells =
            self.word.cells.iter().map(|&(parent, threshold)| Cell(parent, class_atoms.literal(threshold))).collect();

        // Sets keep their numbers, but only those that are mentioned keep their members.
        let mut sets: Vec<Vec<u32>> = Vec::new();
        let atom = |(_, &variable): (VariableId, &usize)| match self.word.atom(Lit::new(variable, true)) {
            Atom::AtLeast(inequality) => {
                for &(term, _) in &inequality.sum {
                    if let Term::Edges(set) | Term::Ends(set) = term {
                        sets.resize(sets.len().max(set.index() + 1), Vec::new());
                        sets[set.index()].clone_from(&self.word.sets[set.index()]);
                    }
                }
                format::Atom::AtLeast(inequality.export())
            }
            Atom::Infinite(term) => format::Atom::Infinite(*term),
            Atom::Accepts(part) => format::Atom::Accepts(*part),
        };
        let atoms = atoms.0.iter().map(atom).collect();
        let class_atoms = class_atoms.0.iter().map(|(_, &variable)| self.classes.atom(variable).export()).collect();
        Stage { class_atoms, class_steps, cells, sets, atoms, steps, then }
    }
}

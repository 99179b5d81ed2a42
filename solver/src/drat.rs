//! The propositional part of a refutation, as one DIMACS formula and one DRAT proof.
//!
//! Each list of steps is a *section* with its own variables, and a selector that guards its clauses. Steps by
//! `rup` are lemmas, and all others are clauses of the formula. A lemma that anything but `rup` relies on is a
//! *goal*: a variable that implies the selector and denies the lemma. One clause says that some goal holds, so the
//! formula is unsatisfiable just when each of these lemmas follows from the clauses of its section.

use std::collections::BTreeSet;
use std::io::{self, Write};

use datalasso_certificates::format::{
    ClassRule, Literal, Refutation, Stage, Step, StepId, Tableau, TableauRule, Then, WordRule,
};
use datalasso_certificates::index::Index;

struct Section<'a> {
    /// Each clause, and whether it is a lemma.
    steps: Vec<(&'a [Literal], bool)>,
    goals: Vec<&'a [Literal]>,
    variables: usize,
}

impl<'a> Section<'a> {
    fn new<R>(
        variables: usize,
        steps: &'a [Step<R>],
        is_lemma: fn(&R) -> bool,
        relied_on: impl Iterator<Item = StepId>,
    ) -> Self {
        let steps: Vec<_> = steps.iter().map(|Step(clause, rule)| (&clause[..], is_lemma(rule))).collect();
        let relied_on = relied_on.collect::<BTreeSet<_>>().into_iter().map(|step| steps[step.index()]);
        let goals = relied_on.filter_map(|(clause, is_lemma)| is_lemma.then_some(clause)).collect();
        Self { steps, goals, variables }
    }

    fn of_tableau(tableau: &'a Tableau) -> Self {
        let premises = tableau.steps.iter().filter_map(|step| match step.1 {
            TableauRule::Shift(premise) => Some(premise),
            TableauRule::Definition
            | TableauRule::Invariant
            | TableauRule::Move(_)
            | TableauRule::Trap(..)
            | TableauRule::Rup(_) => None,
        });
        let members = tableau.traps.iter().flat_map(|trap| &trap.members).map(|&(_, step)| step);
        let relied_on = premises.chain(members).chain(tableau.covers.iter().map(|cover| cover.step));
        Self::new(tableau.variables.len(), &tableau.steps, |rule| matches!(rule, TableauRule::Rup(_)), relied_on)
    }

    fn of_classes(stage: &'a Stage) -> Self {
        let premises = stage.steps.iter().flat_map(|step| match step.1 {
            WordRule::Sum { because, .. } => [because, None],
            WordRule::Recur { one, many, .. } => [Some(one), Some(many)],
            WordRule::Accept
            | WordRule::Flow(_)
            | WordRule::Reach
            | WordRule::Settle
            | WordRule::Transient(..)
            | WordRule::Begun(_)
            | WordRule::Split(..)
            | WordRule::Inhabit(..)
            | WordRule::Name(..)
            | WordRule::Farkas(_)
            | WordRule::Rup(_) => [None, None],
        });
        let is_lemma = |rule: &ClassRule| matches!(rule, ClassRule::Rup(_));
        Self::new(stage.class_atoms.len(), &stage.class_steps, is_lemma, premises.flatten())
    }

    fn of_word(stage: &'a Stage) -> Self {
        let read_length = match stage.then {
            Then::Refuted => Some(0),
            Then::Trim | Then::Branch(_) => Some(1),
            Then::Segments | Then::Name(_) => None,
        };
        let read = (0..stage.steps.len()).filter(|&step| Some(stage.steps[step].0.len()) == read_length);
        Self::new(stage.atoms.len(), &stage.steps, |rule| matches!(rule, WordRule::Rup(_)), read.map(StepId::new))
    }

    /// Its own variables, the selector and the goals.
    fn variable_count(&self) -> usize {
        self.variables + 1 + self.goals.len()
    }

    fn clause_count(&self) -> usize {
        let given = self.steps.iter().filter(|(_, is_lemma)| !is_lemma).count();
        given + self.goals.iter().map(|goal| 1 + goal.len()).sum::<usize>()
    }
}

/// An answer without a refutation has nothing to export, which is [`io::ErrorKind::InvalidInput`].
pub(crate) fn write(refutations: &[&Refutation], mut formula: impl Write, mut proof: impl Write) -> io::Result<()> {
    if refutations.is_empty() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "the answer has no refutation"));
    }
    let all = refutations.iter().flat_map(|Refutation { tableau, stages, .. }| {
        let of_stages = stages.iter().flat_map(|stage| [Section::of_classes(stage), Section::of_word(stage)]);
        [Section::of_tableau(tableau)].into_iter().chain(of_stages)
    });
    let sections: Vec<Section> = all.filter(|section| !section.goals.is_empty()).collect();
    let total = |count: fn(&Section) -> usize| sections.iter().map(count).sum::<usize>();
    let goal_count = total(|section| section.goals.len());
    writeln!(formula, "c the propositional part of a datalasso refutation, with {goal_count} goals")?;
    if goal_count == 0 {
        // Checkers disagree about a formula that has the empty clause, so this says the same with two units.
        writeln!(formula, "p cnf 1 2\n1 0\n-1 0")?;
        write_clause(&mut proof, [])?;
        return formula.flush().and(proof.flush());
    }
    writeln!(formula, "p cnf {} {}", total(|part| part.variable_count()), total(|part| part.clause_count()) + 1)?;

    let (mut taken, mut goals) = (0, Vec::new());
    for section in &sections {
        let number = |literal: &Literal| i64::from(literal.0) + i64::from(literal.0.signum()) * taken;
        let selector = taken + section.variables as i64 + 1;
        for &(clause, is_lemma) in &section.steps {
            let out: &mut dyn Write = if is_lemma { &mut proof } else { &mut formula };
            write_clause(out, clause.iter().map(number).chain([-selector]))?;
        }
        for (goal, lemma) in (selector + 1..).zip(&section.goals) {
            for implied in lemma.iter().map(|literal| -number(literal)).chain([selector]) {
                write_clause(&mut formula, [-goal, implied])?;
            }
            write_clause(&mut proof, [-goal])?;
            goals.push(goal);
        }
        taken += section.variable_count() as i64;
    }
    write_clause(&mut formula, goals)?;
    write_clause(&mut proof, [])?;
    formula.flush().and(proof.flush())
}

fn write_clause(out: &mut dyn Write, literals: impl IntoIterator<Item = i64>) -> io::Result<()> {
    literals.into_iter().try_for_each(|literal| write!(out, "{literal} "))?;
    writeln!(out, "0")
}

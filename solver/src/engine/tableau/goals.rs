//! What the tableau has to make true: at the first position, and at every position.

use datalasso_certificates::format::Axiom;
use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::graph::{Direction, Reader};
use datalasso_certificates::index::{Interner, Set};
use datalasso_certificates::problem::{Problem, markings};

use super::axioms::{Relaxation, Rewritten, rewrite};
use crate::engine::polarity::Polarity;

/// With this many lower counters on labels, a cube names the label that it has, and not those that it lacks.
const MANY_LABELS: usize = 8;

pub(super) struct Goals {
    /// The required formulas of the form `G a`. They are facts about every position, and are in no node.
    pub invariants: Vec<Formula>,
    /// The other required formulas.
    pub initial: Vec<Formula>,
    /// Every formula that a position may have to make true, guards aside.
    pub polarity: Polarity,
    /// The formulas about yesterday that guards use, with their signs.
    pub guard_past: Vec<Formula>,
    pub axioms: Vec<Axiom<Formula>>,
    /// What a move makes true if it can.
    preferred: Vec<Formula>,
    pub reader: Reader,
    /// The labels of the lower counters, if the reader knows about labels.
    pub counted_labels: Set<Formula>,
    /// Whether any formula or guard looks at data values.
    pub has_data: bool,
}

impl Goals {
    /// `required` are the problem's requirements or some of their conjuncts. Also returns the problem's arena,
    /// extended by the markings that `Outside` needs.
    pub fn new(
        problem: &Problem,
        required: &[Formula],
        preferred: &[Formula],
        relaxation: Relaxation,
    ) -> (Self, Formulas) {
        let mut arena = problem.formulas.clone();
        let markings = markings(problem, &mut arena);
        let Rewritten { axioms, mut required, marked } = rewrite(problem, required, relaxation, &mut arena);
        let formulas = &arena;
        let stated = Polarity::of(formulas, marked);
        // Only the half of a marking that a sign calls for is needed. Signs are read before any half is added,
        // because a half mentions its own `Outside` with the other sign.
        for marking in markings {
            let has_sign = |sign| marking.outsides.iter().any(|outside| stated.contains(outside.signed(sign)));
            required.extend(marking.frame.iter().filter(|_| has_sign(true) || has_sign(false)));
            required.extend(marking.when_true.iter().filter(|_| has_sign(true)));
            required.extend(marking.when_false.iter().filter(|_| has_sign(false)));
        }
        let polarity = Polarity::of_marked(formulas, required.iter().chain(preferred).copied());

        let mut counters = Interner::default();
        for formula in polarity.iter() {
            if let Operator::Count(counted, _) = formulas.operator(formula) {
                counters.intern((counted, if formula.is_positive() { Direction::Lower } else { Direction::Upper }));
            }
        }
        let guards: Set<Formula> = problem.automaton.transitions.iter().map(|transition| transition.guard).collect();
        let of_guards = Polarity::of(formulas, guards);
        let guard_past =
            of_guards.iter().filter(|&formula| matches!(formulas.operator(formula), Operator::Yesterday(_))).collect();
        let has_data = polarity.has_data(formulas) || of_guards.has_data(formulas);
        let (invariants, initial) =
            formulas.conjuncts(&required).into_iter().partition(|&part| formulas.invariant(part).is_some());
        let mut reader = Reader::new(counters).with_labels(&problem.names);
        let lower = reader.counters().iter().filter(|(_, counter)| counter.1 == Direction::Lower);
        let mut counted_labels: Set<_> = lower.filter_map(|(_, counter)| reader.label(formulas, counter.0)).collect();
        // Whoever prefers formulas reads their negations off the cubes.
        if counted_labels.len() < MANY_LABELS || !preferred.is_empty() {
            (reader, counted_labels) = (reader.with_labels(&[]), Set::default());
        }
        (
            Self {
                invariants,
                initial,
                polarity,
                guard_past,
                axioms,
                preferred: preferred.to_vec(),
                reader,
                counted_labels,
                has_data,
            },
            arena,
        )
    }

    /// Adds to a cube what its position lacks of [`Self::better_adds`]. `met` are the others.
    pub fn add_lacks(&self, formulas: &Formulas, [met, lacks]: [&[Formula]; 2], cube: &mut Vec<Formula>) {
        let label = |formula: Formula| self.reader.label(formulas, formula);
        let is_counted = |own: &Formula| self.counted_labels.contains(own);
        let own = lacks.iter().find_map(|&lack| label(lack)).or_else(|| {
            let own = met.iter().filter_map(|&better| label(better)).find(is_counted);
            own.inspect(|&own| cube.push(own))
        });
        cube.extend(lacks.iter().filter(|&&lack| own.zip(label(!lack)).is_none_or(|(own, other)| own == other)));
    }

    /// For each counter, what a position must satisfy to add to a lower one, or not to add to an upper one.
    /// Then the preferred formulas.
    pub fn better_adds(&self) -> Vec<Formula> {
        self.reader
            .counters()
            .iter()
            .map(|(_, &(counted, direction))| counted.signed(direction == Direction::Lower))
            .chain(self.preferred.iter().copied())
            .collect()
    }
}

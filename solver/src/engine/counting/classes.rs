//! Questions about one arbitrary valid class: a shape that meets some conditions, or a class clause against them.
//!
//! The solver picks which letters the class holds, as few as it can. Arithmetic then finds their counts, or hands
//! back a lemma. No shape is listed before it is asked for.

use datalasso_certificates::format::{ClassRule, StepId, VariableId};
use datalasso_certificates::graph::{Alphabet, CounterId, Direction, Letter, LetterId, amount};
use datalasso_certificates::index::{Index, Interner, Map, Set, range};
use datalasso_certificates::limits::{Budget, Limit};

use super::shapes::{Shape, Thresholds};
use crate::engine::arithmetic::{Answer, Int, Linear, System, coefficient};
use crate::engine::sat::{Cdcl, InOrder, Lit, Log, Outcome, Why};

/// A shape that meets the conditions, or the step of a class clause that denies some of them.
pub(super) type Reply = Result<Shape, StepId>;

pub(super) struct Classes<'a> {
    pub alphabet: &'a Alphabet,
    pub thresholds: Thresholds,
    pub suppliers: Vec<Vec<(LetterId, u32)>>,
    solver: Cdcl<ClassRule>,
    /// The first atoms say that the class holds each letter.
    atoms: Interner<VariableId, Linear<LetterId>>,
    /// For each letter, the literals of its bounds.
    bounds: Vec<Vec<Lit>>,
    /// The absence of each letter, those that demand most first.
    preferred: Vec<Lit>,
    non_empty: Option<(StepId, Lit)>,
}

/// The class holds the letter.
pub(super) fn holds(letter: LetterId) -> Lit {
    Lit::new(letter.index(), true)
}

impl<'a> Classes<'a> {
    pub fn new(alphabet: &'a Alphabet, budget: &mut Budget) -> Result<Self, Limit> {
        let mut letters: Vec<LetterId> = range(alphabet.letters.len()).collect();
        let (mut atoms, mut solver) = (Interner::default(), Cdcl::new(Some(Log::default())));
        for &letter in &letters {
            atoms.intern(Linear::occurs(letter));
        }
        solver.grow(letters.len());
        letters.sort_by_key(|&letter| std::cmp::Reverse(alphabet.letters[letter].bounds.len()));
        let preferred = letters.into_iter().map(|letter| !holds(letter)).collect();
        let (thresholds, suppliers) = (Thresholds::new(alphabet), alphabet.suppliers());
        let mut classes =
            Self { alphabet, thresholds, suppliers, solver, atoms, bounds: Vec::new(), preferred, non_empty: None };
        let mut known = Map::default();
        for (id, letter) in alphabet.letters.iter() {
            budget.spend(60 * letter.size())?;
            let mut literals = Vec::new();
            for &(counter, bound) in &letter.bounds {
                let literal = *known.entry((counter, bound)).or_insert_with(|| classes.bound(counter, bound));
                classes.solver.add(vec![!holds(id), literal], ClassRule::Valid(id, counter));
                literals.push(literal);
            }
            classes.bounds.push(literals);
        }
        Ok(classes)
    }

    pub fn letters(&self) -> impl Iterator<Item = LetterId> + Clone + use<> {
        range(self.alphabet.letters.len())
    }

    pub fn log(&self) -> &Log<ClassRule> {
        &self.solver.log
    }

    pub fn atom(&self, variable: usize) -> &Linear<LetterId> {
        &self.atoms[VariableId::new(variable)]
    }

    pub fn inequality(&self, lit: Lit) -> Linear<LetterId> {
        self.atom(lit.variable()).signed(lit.is_positive())
    }

    /// The literals of a letter's bounds.
    pub fn bounds(&self, letter: LetterId) -> &[Lit] {
        &self.bounds[letter.index()]
    }

    /// The class meets this bound on a counter.
    pub fn bound(&mut self, counter: CounterId, bound: u32) -> Lit {
        let is_lower = self.alphabet.directions[counter.index()] == Direction::Lower;
        let total = Linear::new(self.suppliers[counter.index()].iter().copied(), bound + u32::from(!is_lower));
        self.literal(&total).signed(is_lower)
    }

    /// The class holds at least this many copies of the letter.
    pub fn at_least(&mut self, letter: LetterId, copies: Int) -> Lit {
        self.literal(&Linear::new([(letter, 1)], copies))
    }

    /// The class holds so many copies of the letter that it could hold any number.
    pub fn many(&mut self, letter: LetterId) -> Lit {
        let (known, copies) = (self.atoms.len(), self.thresholds.many[letter.index()]);
        let many = self.at_least(letter, copies.into());
        // Where its own bound forbids that, no arithmetic over a whole class is needed to find out.
        let Letter { adds, bounds, .. } = &self.alphabet.letters[letter];
        for (&(counter, most), &bound) in bounds.iter().zip(&self.bounds[letter.index()]) {
            if many.variable() == known
                && self.alphabet.directions[counter.index()] == Direction::Upper
                && let Some(share) = amount(adds, counter).filter(|&share| share.saturating_mul(copies) > most)
            {
                let multipliers = [Int::from(share), Int::ONE].iter().map(Into::into).collect();
                self.solver.add(vec![!many, !bound], ClassRule::Farkas(multipliers));
            }
        }
        many
    }

    /// The literal for an inequality. A new threshold is tied to the letters that it counts.
    pub fn literal(&mut self, inequality: &Linear<LetterId>) -> Lit {
        let (is_positive, known) = (inequality.is_canonical(), self.atoms.len());
        let variable = self.atoms.intern(inequality.signed(is_positive));
        let (atom, Linear { sum, bound }) = (Lit::new(variable.index(), true), &self.atoms[variable]);
        self.solver.grow(self.atoms.len());
        if variable.index() == known && bound.is_positive() && sum.iter().all(|(_, weight)| weight.is_positive()) {
            let (letters, weights) =
                (sum.iter().map(|&(letter, _)| holds(letter)), sum.iter().map(|(_, weight)| weight));
            self.solver.add(
                letters.chain([!atom]).collect(),
                ClassRule::Farkas(weights.chain([&Int::ONE]).map(Into::into).collect()),
            );
            for (letter, weight) in sum.iter().filter(|(_, weight)| weight >= bound) {
                self.solver
                    .add(vec![!holds(*letter), atom], ClassRule::Farkas(vec![weight.into(), (&Int::ONE).into()]));
            }
        }
        atom.signed(is_positive)
    }

    /// The step that says that a class is not empty, and its literal.
    pub fn non_empty(&mut self) -> (StepId, Lit) {
        self.non_empty.unwrap_or_else(|| {
            let literal = self.literal(&Linear::new(self.letters().map(|letter| (letter, 1)), 1));
            *self.non_empty.insert((self.solver.log.add(vec![literal], Why::Rule(ClassRule::NonEmpty)), literal))
        })
    }

    /// The conditions that the class holds no letter for which `is_allowed` fails.
    pub fn only(&self, is_allowed: impl Fn(LetterId) -> bool) -> Vec<Lit> {
        self.letters().filter(|&letter| !is_allowed(letter)).map(|letter| !holds(letter)).collect()
    }

    /// Finds a small class that meets the conditions. Earlier conditions are likelier to be blamed.
    pub fn find(&mut self, conditions: &[Lit], budget: &mut Budget) -> Result<Reply, Limit> {
        loop {
            let mut guide = InOrder::<30> { preferred: &self.preferred, next: 0 };
            if let Outcome::Refuted(step) = self.solver.solve(conditions, &mut guide, budget)? {
                return Ok(Err(step));
            }
            let support: Vec<LetterId> =
                self.letters().filter(|&letter| self.solver.values.is_true(holds(letter))).collect();
            let mut needed: Vec<Lit> =
                support.iter().flat_map(|&letter| self.bounds(letter)).chain(conditions).copied().collect();
            needed.retain(|lit| lit.variable() >= self.alphabet.letters.len());
            needed.sort_unstable();
            needed.dedup();
            budget.spend(self.preferred.len() + 4 * needed.len())?;
            let holds_with_one_each = |lit: &Lit| {
                let Linear { sum, bound } = self.atom(lit.variable());
                let total: Int = if sum.len() < support.len() {
                    sum.iter()
                        .filter(|(letter, _)| support.binary_search(letter).is_ok())
                        .map(|(_, weight)| weight.clone())
                        .sum()
                } else {
                    support.iter().filter_map(|&letter| coefficient(sum, letter).cloned()).sum()
                };
                (total >= *bound) == lit.is_positive()
            };
            if needed.iter().all(holds_with_one_each) {
                return Ok(Ok(support.into_iter().map(|letter| (letter, Int::ONE)).collect()));
            }
            // Of the other letters, only those that could help need to be ruled out.
            let contributes = |lit: &Lit, weight: &Int| weight.is_positive() == lit.is_positive();
            let contributors = needed
                .iter()
                .flat_map(|lit| self.atom(lit.variable()).sum.iter().filter(|(_, weight)| contributes(lit, weight)));
            let mut listed: Set<LetterId> = support.iter().copied().collect();
            let absent: Vec<Lit> =
                contributors.filter(|(letter, _)| listed.insert(*letter)).map(|&(letter, _)| !holds(letter)).collect();
            needed.extend(absent.into_iter().chain(support.iter().map(|&letter| holds(letter))));
            if let Some(mut shape) = self.count(&needed, budget)? {
                shape.retain(|(letter, _)| support.binary_search(letter).is_ok());
                return Ok(Ok(shape));
            }
        }
    }

    /// The same with one more condition, which goes first: a refutation then blames only what that one needs.
    pub fn find_with(&mut self, wanted: Lit, conditions: &[Lit], budget: &mut Budget) -> Result<Reply, Limit> {
        self.find(&[&[wanted], conditions].concat(), budget)
    }

    /// Counts that meet the literals as plain inequalities. If there are none, the solver learns so.
    pub fn count(&mut self, literals: &[Lit], budget: &mut Budget) -> Result<Option<Shape>, Limit> {
        let mut constraints: Vec<_> = literals.iter().map(|&lit| self.inequality(lit)).collect();
        match System::new(&constraints, |_| Int::ONE, budget)?.solve(budget)? {
            Answer::Solution(shape) => Ok(Some(shape)),
            Answer::Refuted { branches, lemmas } => {
                constraints.extend(branches);
                for lemma in lemmas {
                    let clause: Vec<Lit> = lemma.iter().map(|&(place, _)| !self.literal(&constraints[place])).collect();
                    // The solver has to decide branches too, or it would never see that their lemmas clash.
                    let decided = lemma.iter().zip(&clause).filter(|((place, _), _)| *place >= literals.len());
                    self.preferred.extend(decided.map(|(_, &lit)| lit));
                    self.solver.add(
                        clause,
                        ClassRule::Farkas(lemma.iter().map(|(_, multiplier)| multiplier.into()).collect()),
                    );
                }
                Ok(None)
            }
        }
    }
}

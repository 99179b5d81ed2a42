//! Holds a candidate against the classes: divides its letters, or adds clauses that rule it out.
//!
//! Cells form trees, which grow only where a candidate's letters cannot be divided and no lemma says why. Each
//! named class has a tree, and the other classes have one. A tree is finite, since a split always decides a bound
//! of some letter, or narrows the count of one below its threshold.

use datalasso_certificates::format::{CellId, Term, WordRule};
use datalasso_certificates::graph::{LetterId, Tag};
use datalasso_certificates::index::{Index, Set};
use datalasso_certificates::limits::{Budget, Limit};

use super::candidate::{Candidate, Parikh, occurs_in};
use super::classes::holds;
use super::lemmas::{Fact, Proof};
use super::partition::{Partition, Request, partition};
use super::word::{Role, emitted};
use crate::engine::arithmetic::{Int, Linear};
use crate::engine::sat::Lit;

const ROOT: CellId = CellId(0);

pub(super) struct Cells {
    /// Each parent, with its two halves.
    splits: Vec<(CellId, [CellId; 2])>,
    leaves: Vec<CellId>,
    /// For each cell, whether a class in it can hold each letter.
    possible: Vec<Vec<bool>>,
    /// The splits, by their place, whose clauses for a letter have been added.
    linked: Set<(usize, LetterId)>,
    has_supply_facts: bool,
    /// That letters occur which would complete the classes that candidates lacked. The search is free to drop them.
    pub assumptions: Vec<Lit>,
}

impl Cells {
    pub fn new(proof: &mut Proof, budget: &mut Budget) -> Result<Self, Limit> {
        let alphabet = proof.classes.alphabet;
        let possible = vec![vec![true; alphabet.letters.len()]];
        let mut cells = Self {
            splits: Vec::new(),
            leaves: vec![ROOT],
            possible,
            linked: Set::default(),
            has_supply_facts: false,
            assumptions: Vec::new(),
        };
        if alphabet.tags > 0 {
            cells.leaves.clear();
            for tag in (0..alphabet.tags).map(|tag| Some(Tag(tag))).chain([None]) {
                let letters = alphabet.letters.iter().filter(|(_, letter)| letter.tag == tag).map(|(id, _)| (id, 1));
                let threshold = proof.classes.literal(&Linear::new(letters, 1));
                let [cell, _] = cells.split(proof, ROOT, threshold, budget)?;
                cells.leaves.push(cell);
                if let Some(tag) = tag {
                    let (count, word) = (Term::Classes(cell), &mut proof.word);
                    for fact in
                        [word.occurs(count), word.at_least(&Linear::new([(count, -1)], -1)), !word.infinite(count)]
                    {
                        word.add(vec![fact], WordRule::Name(cell, tag), Role::Constraint);
                    }
                }
            }
        }
        Ok(cells)
    }

    /// A partition of the candidate's letters, or `None` after something new has been added to the proof.
    pub fn confirm(
        &mut self,
        proof: &mut Proof,
        candidate: &Candidate,
        budget: &mut Budget,
    ) -> Result<Option<Partition>, Limit> {
        budget.spend(20 * self.possible.len() * self.possible[0].len())?;
        if self.link(proof, candidate) | self.add_broken_facts(proof, candidate) {
            return Ok(None);
        }
        let parikh = candidate.parikh(ROOT, &proof.word);
        let left_over =
            match partition(&mut proof.classes, Request { parikh: &parikh, thresholds: &[], spread: false }, budget)? {
                Ok(whole) => return Ok(Some(whole)),
                Err(letter) => letter,
            };
        if self.add_letter_lemmas(proof, ROOT, &parikh, budget)? | self.add_supply_facts(proof, budget)? {
            return Ok(None);
        }
        if proof.add_implied_supply(&parikh, budget)? {
            return Ok(None);
        }
        let mut whole = Some(Partition::default());
        for leaf in self.leaves.clone() {
            let (parikh, thresholds) = (candidate.parikh(leaf, &proof.word), proof.thresholds(leaf));
            let request = Request { parikh: &parikh, thresholds: &thresholds, spread: false };
            match if leaf == ROOT { Err(left_over) } else { partition(&mut proof.classes, request, budget)? } {
                Ok(part) => whole.iter_mut().for_each(|whole| {
                    whole.groups.extend(part.groups.clone());
                    whole.families.extend(part.families.clone());
                }),
                Err(letter) => {
                    whole = None;
                    if leaf == ROOT || !self.add_letter_lemmas(proof, leaf, &parikh, budget)? {
                        let threshold = choose_threshold(proof, leaf, letter, &parikh, candidate);
                        let halves = self.split(proof, leaf, threshold, budget)?;
                        self.leaves.retain(|&cell| cell != leaf);
                        self.leaves.extend(halves);
                    }
                }
            }
        }
        Ok(whole)
    }

    /// Adds a clause for each letter that occurs but has no class there, or is infinite and has no place to go.
    fn add_letter_lemmas(
        &mut self,
        proof: &mut Proof,
        cell: CellId,
        parikh: &Parikh,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        let thresholds = proof.thresholds(cell);
        let present = [thresholds.clone(), proof.classes.only(|letter| occurs_in(parikh, letter))].concat();
        let infinite = [thresholds, proof.classes.only(|letter| parikh[letter.index()].is_none())].concat();
        let mut is_new = false;
        for letter in proof.classes.letters().filter(|&letter| occurs_in(parikh, letter)) {
            if let Err(step) = proof.classes.find_with(holds(letter), &present, budget)? {
                is_new |= proof.deny(cell, letter, step);
                if cell == ROOT {
                    let shape = proof.classes.find(&[holds(letter)], budget)?.unwrap_or_default();
                    let lacking = shape.into_iter().filter(|&(member, _)| !occurs_in(parikh, member));
                    self.assumptions.extend(lacking.map(|(member, _)| proof.word.occurs(emitted(member))));
                }
            }
            if parikh[letter.index()].is_none() {
                let many = proof.classes.many(letter);
                if let Err(many) = proof.classes.find_with(many, &present, budget)?
                    && let Err(one) = proof.classes.find_with(holds(letter), &infinite, budget)?
                {
                    is_new |= proof.recur(cell, letter, one, many);
                    if cell == ROOT {
                        let recurring = proof.classes.only(|member| proof.word.may_recur(member));
                        let family = proof.classes.find_with(holds(letter), &recurring, budget)?.unwrap_or_default();
                        let lacking = family.into_iter().filter(|(member, _)| parikh[member.index()].is_some());
                        self.assumptions.extend(lacking.map(|(member, _)| proof.word.infinite(emitted(member))));
                    }
                }
            }
        }
        Ok(is_new)
    }

    fn add_supply_facts(&mut self, proof: &mut Proof, budget: &mut Budget) -> Result<bool, Limit> {
        if std::mem::replace(&mut self.has_supply_facts, true) {
            return Ok(false);
        }
        Ok(proof.supply_facts(budget)?.into_iter().fold(false, |is_new, fact| proof.sum(fact, None) | is_new))
    }

    /// Makes the two halves of a cell, and denies them the letters that their classes cannot hold.
    fn split(
        &mut self,
        proof: &mut Proof,
        parent: CellId,
        threshold: Lit,
        budget: &mut Budget,
    ) -> Result<[CellId; 2], Limit> {
        let halves = [0, 1].map(|half| CellId::new(self.possible.len() + half));
        for (cell, threshold) in halves.into_iter().zip([threshold, !threshold]) {
            proof.word.cells.push((parent, threshold));
            let (thresholds, mut possible) = (proof.thresholds(cell), vec![false; self.possible[0].len()]);
            for letter in proof.classes.letters() {
                if !possible[letter.index()] {
                    match proof.classes.find_with(holds(letter), &thresholds, budget)? {
                        Ok(shape) => shape.into_iter().for_each(|(letter, _)| possible[letter.index()] = true),
                        Err(step) => _ = proof.deny(cell, letter, step),
                    }
                }
            }
            self.possible.push(possible);
        }
        self.splits.push((parent, halves));
        if parent != ROOT {
            add_split(proof, parent, halves, None);
        }
        Ok(halves)
    }

    /// Ties each letter that occurs somewhere to its counts in all cells.
    fn link(&mut self, proof: &mut Proof, candidate: &Candidate) -> bool {
        let mut is_new = false;

        for letter in proof.classes.letters() {
            if (0..self.possible.len())
                .any(|cell| candidate.occurs(Term::Letters(CellId::new(cell), letter), &proof.word))
            {
                for (place, &(parent, halves)) in self.splits.iter().enumerate() {
                    if self.possible[parent.index()][letter.index()] && self.linked.insert((place, letter)) {
                        is_new |= add_split(proof, parent, halves, Some(letter));
                    }
                }
            }
        }
        is_new
    }

    /// Adds what follows from the thresholds of each leaf, and from having classes, where the candidate breaks it.
    fn add_broken_facts(&self, proof: &mut Proof, candidate: &Candidate) -> bool {
        let mut is_new = false;
        for &cell in self.leaves.iter().filter(|&&leaf| leaf != ROOT) {
            let (step, non_empty) = proof.classes.non_empty();
            let thresholds = proof.thresholds(cell).into_iter().map(|holds| Fact { cell, holds, because: None });
            for fact in thresholds.chain([Fact { cell, holds: non_empty, because: Some(step) }]) {
                let (summed, word) = (proof.summed(fact), &proof.word);
                let mut infinite = summed.sum.iter().filter(|(term, _)| candidate.is_infinite(*term, word));
                if !infinite.clone().any(|(_, weight)| weight.is_positive()) {
                    let smaller = infinite.next().map(|&(term, _)| term);
                    is_new |= (smaller.is_some() || !summed.holds(|term| candidate.count(term, word)))
                        && proof.sum(fact, smaller);
                }
            }
            for letter in proof.classes.letters() {
                let (letters, classes, word) = (Term::Letters(cell, letter), Term::Classes(cell), &mut proof.word);
                if candidate.occurs(letters, word) && !candidate.occurs(classes, word) {
                    let clause = vec![!word.occurs(letters), word.occurs(classes)];
                    is_new |= word.add(clause, WordRule::Inhabit(cell, letter), Role::Constraint);
                }
            }
        }
        is_new
    }
}

/// Adds the `split` clauses for a letter, or for the number of classes.
fn add_split(proof: &mut Proof, parent: CellId, [one, other]: [CellId; 2], letter: Option<LetterId>) -> bool {
    let word = &mut proof.word;
    let terms =
        [parent, one, other].map(|cell| letter.map_or(Term::Classes(cell), |letter| Term::Letters(cell, letter)));
    let (balance, [whole, first, second]) =
        (Linear::new(terms.into_iter().zip([1, -1, -1]), 0), terms.map(|term| word.infinite(term)));
    let clauses = [
        (vec![word.at_least(&balance)], one, other),
        (vec![word.at_least(&balance.reversed())], one, other),
        (vec![!whole, first, second], one, other),
        (vec![!first, whole], one, other),
        (vec![!second, whole], other, one),
    ];
    clauses.into_iter().fold(false, |is_new, (clause, one, other)| {
        word.add(clause, WordRule::Split(one, other, letter), Role::Constraint) | is_new
    })
}

/// What to split a cell by: a bound of a letter that occurs, or else a number of copies of one. Infinite letters come
/// first, since other candidates are likely to have them too.
fn choose_threshold(
    proof: &mut Proof,
    cell: CellId,
    left_over: LetterId,
    parikh: &Parikh,
    candidate: &Candidate,
) -> Lit {
    let decided = proof.thresholds(cell);
    let infinite = proof.classes.letters().filter(|letter| parikh[letter.index()].is_none());
    let letters =
        infinite.chain([left_over]).chain(proof.classes.letters().filter(|&letter| occurs_in(parikh, letter)));
    let mut bounds = letters.clone().flat_map(|letter| proof.classes.bounds(letter));
    if let Some(&bound) = bounds.find(|&&bound| !decided.contains(&bound) && !decided.contains(&!bound)) {
        return bound;
    }
    let classes = candidate.count(Term::Classes(cell), &proof.word).max(Int::ONE);
    for letter in letters {
        let (mut least, mut most) = (Int::ZERO, Int::from(proof.classes.thresholds.enough[letter.index()]));
        for lit in &decided {
            let Linear { sum, bound } = proof.classes.atom(lit.variable());
            if sum[..] == [(letter, Int::ONE)] {
                if lit.is_positive() { least = least.max(bound.clone()) } else { most = most.min(bound - &Int::ONE) }
            }
        }
        if least < most {
            let average = parikh[letter.index()].as_ref().map_or(most.clone(), |copies| copies.div_ceil(&classes));
            return proof.classes.at_least(letter, average.clamp(&least + &Int::ONE, most));
        }
    }
    unreachable!("a cell that fixes the shape of its classes has a partition")
}

//! Finds the letters that no valid class holds, and those that cannot occur infinitely often.

use datalasso_certificates::format::{CellId, StepId};
use datalasso_certificates::graph::LetterId;
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};

use super::classes::holds;
use super::lemmas::Proof;
use super::shapes::{Shape, unbounded};
use super::word::emitted;

/// What pruning has shown, by unit word clauses.
#[derive(Default)]
pub(super) struct Pruned {
    pub unused: Vec<LetterId>,
    pub finite: Vec<LetterId>,
    pub steps: Vec<StepId>,
}

pub(super) fn prune(proof: &mut Proof, budget: &mut Budget) -> Result<Pruned, Limit> {
    let (alphabet, mut pruned) = (proof.classes.alphabet, Pruned::default());
    let (mut is_held, mut is_absorbed) = (vec![false; alphabet.letters.len()], vec![false; alphabet.letters.len()]);
    let note = |shape: &Shape, is_held: &mut [bool], is_absorbed: &mut [bool]| {
        shape.iter().for_each(|(letter, _)| is_held[letter.index()] = true);
        unbounded(alphabet, shape).into_iter().for_each(|letter| is_absorbed[letter.index()] = true);
    };
    for letter in proof.classes.letters() {
        if !is_held[letter.index()] {
            match proof.classes.find(&[holds(letter)], budget)? {
                Ok(shape) => note(&shape, &mut is_held, &mut is_absorbed),
                Err(step) => {
                    proof.deny(CellId(0), letter, step);
                    pruned.unused.push(letter);
                }
            }
        }
    }

    // A letter that no class can take without end recurs only in a family, all of whose letters recur.
    let mut recurs: Vec<bool> =
        proof.classes.letters().map(|letter| is_held[letter.index()] && proof.word.may_recur(letter)).collect();
    let mut needs_family = Vec::new();
    for letter in proof.classes.letters().filter(|letter| recurs[letter.index()]) {
        if !is_absorbed[letter.index()] {
            let many = proof.classes.many(letter);
            match proof.classes.find(&[many], budget)? {
                Ok(shape) => note(&shape, &mut is_held, &mut is_absorbed),
                Err(step) => needs_family.push((letter, step)),
            }
        }
    }
    let mut excluded = proof.classes.only(|letter| recurs[letter.index()] || !is_held[letter.index()]);
    let mut families: Vec<Shape> = Vec::new();
    loop {
        let (known, mut has_family) = (pruned.finite.len(), vec![false; recurs.len()]);
        families.retain(|family| family.iter().all(|(letter, _)| recurs[letter.index()]));
        families.iter().flatten().for_each(|(letter, _)| has_family[letter.index()] = true);
        for &(letter, many) in &needs_family {
            if excluded.is_empty() || !recurs[letter.index()] || has_family[letter.index()] {
                continue;
            }
            match proof.classes.find(&[&excluded[..], &[holds(letter)]].concat(), budget)? {
                Ok(family) => {
                    family.iter().for_each(|(member, _)| has_family[member.index()] = true);
                    families.push(family);
                }
                Err(one) => {
                    proof.recur(CellId(0), letter, one, many);
                    recurs[letter.index()] = false;
                    excluded.push(!holds(letter));
                    pruned.finite.push(letter);
                }
            }
        }
        if pruned.finite.len() == known {
            let word = &mut proof.word;
            let mut units: Vec<_> = pruned.unused.iter().map(|&letter| !word.occurs(emitted(letter))).collect();
            units.extend(pruned.finite.iter().map(|&letter| !word.infinite(emitted(letter))));
            pruned.steps = units.into_iter().map(|unit| word.unit(unit).expect("its lemma had no way out")).collect();
            return Ok(pruned);
        }
    }
}

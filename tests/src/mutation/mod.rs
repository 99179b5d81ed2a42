//! Mutants of real certificates. The verifier may accept one only if its verdict is true, and may never panic.
//!
//! A changed proof of a true verdict can at worst cause a panic. So each problem also gets a *twin*, which differs
//! from it in one place and has the opposite verdict. The evidence for either is offered for the other, and this
//! *forgery* is mutated in turn, keeping each change that takes the check further.

mod fields;
mod forgery;
mod solved;

use std::collections::BTreeMap;
use std::panic::catch_unwind;

use datalasso::{Input, Verified, VerifyError, verify};
use datalasso_certificates::format::Witness;
use fields::Fields;
use forgery::Failure;
use quickcheck::Gen;
use serde_json::Value;
use solved::{Solved, sums_up, verdicts};

use crate::oracle::{Word, is_model};
use crate::product;
use crate::random::{Dice, Suite, any_statement, neighbour, seeded};
use crate::tree::{Problem, Style};

/// Mutants of each certificate, and of each forgery.
const MUTANTS: usize = 50;
/// Neighbours of a problem that are solved in the search for a twin.
const NEIGHBOURS: usize = 8;

/// What has become of the mutants so far.
#[derive(Default)]
pub struct Campaign {
    /// The number of mutants.
    pub mutants: usize,
    /// How often each thing happened.
    pub tally: BTreeMap<String, usize>,
    /// Each mutant that the verifier must not have treated as it did, after the reason.
    pub faults: Vec<String>,
    /// The problems that the solver did not decide in time.
    pub undecided: Vec<Input>,
}

impl Campaign {
    /// Goes through the kinds of the suite in turn, until there have been this many mutants.
    pub fn run(suite: &Suite, mutants: usize, seed: u32) -> Self {
        let mut campaign = Self::default();
        for (number, kind) in suite.turns() {
            if campaign.mutants >= mutants {
                break;
            }
            let dice = &mut seeded(seed, number);
            campaign.attack(&kind.draw(dice), dice);
        }
        campaign
    }

    fn count(&mut self, event: impl Into<String>) {
        *self.tally.entry(event.into()).or_default() += 1;
    }

    fn attack(&mut self, problem: &Problem, dice: &mut Gen) {
        let with_claims = !problem.claims.is_empty();
        let Some(solved) = self.solve(product::input(problem), with_claims) else { return };
        solved.verdicts.values().for_each(|verdict| self.count(format!("certificates: {verdict}")));
        solved.forms().for_each(|form| self.count(format!("certificates with {form}")));
        let fields = Fields::new(&solved.certificate, "");
        for _ in 0..MUTANTS {
            let mutant = fields.mutate(&solved.certificate, dice);
            if let Some(Ok(verified)) = self.offer("mutants", &mutant) {
                self.confirm(&verified, &mutant, problem, &solved);
            }
        }
        for _ in 0..NEIGHBOURS {
            let twin = if dice.chance(12) {
                problem.with(any_statement(dice, &problem.names()))
            } else {
                neighbour(dice, problem)
            };
            // A cut may take away a state that a statement names, or the last claim.
            if twin == *problem || twin.claims.is_empty() == with_claims || product::parse(&twin).is_err() {
                continue;
            }
            let Some(of_twin) = self.solve(product::input(&twin), with_claims) else { continue };
            if let Some(name) = solved.contradicted_by(&of_twin.verdicts) {
                self.count("twins");
                self.forge(solved.offered_for(&of_twin, name), dice);
                self.forge(of_twin.offered_for(&solved, name), dice);
                return;
            }
        }
    }

    fn solve(&mut self, input: Input, with_claims: bool) -> Option<Solved> {
        // The solver refuses some slips that have a meaning for the verifier, such as one in a `let` without a use.
        let Ok(problem) = input.clone().parse() else {
            self.count("problems that only the verifier reads");
            return None;
        };
        match Solved::new(&problem, with_claims) {
            Ok(solved) => return Some(solved),
            Err(datalasso::Error::Limit(_)) => self.undecided.push(input),
            Err(error) => self.faults.push(format!("{error}: {input:?}")),
        }
        None
    }

    /// The verifier's answer, with the place of a rejection. `None` if the mutant is unreadable or causes a panic.
    fn offer(&mut self, group: &str, mutant: &Value) -> Option<Result<Verified, String>> {
        let file = mutant.to_string();
        self.mutants += 1;
        let (event, answer) = match catch_unwind(|| verify(file.as_bytes())) {
            Ok(Ok(verified)) => ("accepted", Some(Ok(verified))),
            Ok(Err(VerifyError::Rejected(rejection))) => ("rejected", Some(Err(rejection.place))),
            Ok(Err(_)) => ("unreadable", None),
            Err(_) => {
                self.faults.push(format!("a panic: {file}"));
                ("panics", None)
            }
        };
        self.count(format!("{group}: {event}"));
        answer
    }

    /// An accepted mutant of the certificate for `problem` must be right about the problem that it has itself.
    fn confirm(&mut self, verified: &Verified, mutant: &Value, problem: &Problem, solved: &Solved) {
        let is_same = verified.sources == product::sources(problem)
            && verified.claim == problem.claim.as_ref().map(|claim| Style::PLAIN.statement(claim))
            && verified.finite == problem.finite;
        let shown = verdicts(verified);
        let is_right = if is_same {
            let witness = serde_json::from_value::<Witness>(mutant["evidence"]["witness"].clone()).ok();
            let word = witness.filter(|_| problem.is_basic()).map(|witness| product::word(problem, &witness));
            solved.contradicted_by(&shown).is_none()
                && word.filter(Word::is_short).is_none_or(|word| is_model(problem, &word))
        } else {
            let input = verified.sources.iter().cloned().fold(Input::new(), Input::source).finite(verified.finite);
            let changed = verified.claim.iter().fold(input, Input::claim);
            self.solve(changed, !verified.claims.is_empty()).is_none_or(|it| it.contradicted_by(&shown).is_none())
        };
        let is_right = is_right && sums_up(verified, &mutant["only"]);
        self.faults.extend((!is_right).then(|| format!("a wrong certificate is accepted: {mutant}")));
    }

    /// Mends a certificate whose verdict is false.
    fn forge(&mut self, mut forgery: Value, dice: &mut Gen) {
        let root = if forgery["claims"].is_null() { "/evidence" } else { "/claims/0/evidence" };
        let (mut mutant, mut best) = (forgery.clone(), None);
        let mut fields = [root; 2].map(|part| Fields::new(&forgery, part));
        for _ in 0..MUTANTS {
            match self.offer("forgeries", &mutant).map(|answer| answer.map_err(|place| Failure::at(&place))) {
                Some(Ok(_)) => return self.faults.push(format!("a false verdict is accepted: {mutant}")),
                Some(Err(failure)) if best.as_ref().is_none_or(|best| failure > *best) => {
                    let failed = Some(format!("{root}{}", failure.part)).filter(|part| mutant.pointer(part).is_some());
                    fields = [root, failed.as_deref().unwrap_or(root)].map(|part| Fields::new(&mutant, part));
                    (forgery, best) = (mutant, Some(failure));
                }
                Some(Err(_)) | None => {}
            }
            mutant = fields[dice.below(2)].mutate(&forgery, dice);
        }
    }
}

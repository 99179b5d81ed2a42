//! Mutants of real certificates. The verifier may accept one only if its verdict is true, and may never panic.
//!
//! A changed proof of a true verdict can at worst cause a panic. So each problem also gets a *twin*, which differs
//! from it in one place and has the opposite verdict. The evidence for either is offered for the other, and this
//! *forgery* is mutated in turn, keeping each change that takes the check further.

mod fields;
mod forgery;

use std::collections::BTreeMap;
use std::panic::catch_unwind;
use std::time::Duration;

use datalasso::{Input, Limits, Verdict, Verified, VerifyError, verify};
use datalasso_certificates::format::Witness;
use fields::Fields;
use forgery::Failure;
use quickcheck::Gen;
use serde_json::{Value, json};

use crate::oracle::is_model;
use crate::product;
use crate::random::{Dice, Kind, any_statement, seeded};
use crate::tree::{Problem, Style};

/// Mutants of each certificate, and of each forgery.
const MUTANTS: usize = 50;
/// Neighbours of a problem that are solved in the search for a twin.
const NEIGHBOURS: usize = 8;
/// A problem that takes longer is left out, and listed.
const PATIENCE: Duration = Duration::from_secs(2);
/// The direct evaluator leaves longer witnesses alone.
const LONGEST_REPLAY: usize = 100;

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
    /// Goes through the kinds of random problem in turn, until there have been this many mutants.
    pub fn run(mutants: usize, seed: u32) -> Self {
        let mut campaign = Self::default();
        for (number, kind) in (0..).zip(Kind::BASIC.iter().cycle()) {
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
        let Some((verdict, certificate)) = self.solve(product::input(problem)) else { return };
        self.count(format!("certificates: {verdict}"));
        let fields = Fields::new(&certificate, "");
        for _ in 0..MUTANTS {
            let mutant = fields.mutate(&certificate, dice);
            if let Some(Ok(verified)) = self.offer("mutants", &mutant) {
                self.confirm(&verified, &mutant, problem, verdict);
            }
        }
        let neighbours = problem.smaller();
        for _ in 0..NEIGHBOURS {
            let twin = match dice.below(8) {
                0 => Problem { finite: !problem.finite, ..problem.clone() },
                1..=6 if !neighbours.is_empty() => dice.pick(&neighbours),
                _ => problem.with(any_statement(dice, &problem.names())),
            };
            // A cut may take away a state that a statement names.
            let answer = product::parse(&twin).ok().and_then(|_| self.solve(product::input(&twin)));
            if let Some((_, of_twin)) = answer.filter(|&(other, _)| other != verdict) {
                self.count("twins");
                self.forge(&certificate, &of_twin, dice);
                self.forge(&of_twin, &certificate, dice);
                return;
            }
        }
    }

    fn solve(&mut self, input: Input) -> Option<(Verdict, Value)> {
        let answer = match input.clone().parse().expect("the problem parses").solve(&Limits::new().time(PATIENCE)) {
            Ok(answer) => answer,
            Err(datalasso::Error::Limit(_)) => {
                self.undecided.push(input);
                return None;
            }
            Err(error) => {
                self.faults.push(format!("{error}: {input:?}"));
                return None;
            }
        };
        let mut file = Vec::new();
        answer.write_certificate(&mut file).expect("memory can be written");
        let mut certificate: Value = serde_json::from_slice(&file).expect("a certificate is JSON");
        // The field is left out when it is false, and then nothing would change it.
        certificate["finite"] = json!(certificate["finite"] == true);
        Some((answer.verdict(), certificate))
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
    fn confirm(&mut self, verified: &Verified, mutant: &Value, problem: &Problem, verdict: Verdict) {
        let is_same = verified.sources == product::sources(problem)
            && verified.claim == problem.claim.as_ref().map(|claim| Style::PLAIN.statement(claim))
            && verified.finite == problem.finite;
        let is_right = if is_same {
            let witness = serde_json::from_value::<Witness>(mutant["evidence"]["witness"].clone()).ok();
            let short = witness.filter(|witness| witness.holds.len() <= LONGEST_REPLAY);
            verified.verdict == verdict
                && short.is_none_or(|witness| is_model(problem, &product::word(problem, &witness)))
        } else {
            let input = verified.sources.iter().cloned().fold(Input::new(), Input::source).finite(verified.finite);
            let changed = verified.claim.iter().fold(input, Input::claim);
            self.solve(changed).is_none_or(|(verdict, _)| verdict == verified.verdict)
        };
        self.faults.extend((!is_right).then(|| format!("a wrong certificate is accepted: {mutant}")));
    }

    /// Offers the verdict and the evidence of `donor` for the problem of `victim`, whose verdict is the opposite.
    fn forge(&mut self, donor: &Value, victim: &Value, dice: &mut Gen) {
        let mut forgery = victim.clone();
        (forgery["verdict"], forgery["evidence"]) = (donor["verdict"].clone(), donor["evidence"].clone());
        let (mut mutant, mut best) = (forgery.clone(), None);
        let mut fields = ["/evidence"; 2].map(|part| Fields::new(&forgery, part));
        for _ in 0..MUTANTS {
            match self.offer("forgeries", &mutant).map(|answer| answer.map_err(|place| Failure::at(&place))) {
                Some(Ok(_)) => return self.faults.push(format!("a false verdict is accepted: {mutant}")),
                Some(Err(failure)) if best.as_ref().is_none_or(|best| failure > *best) => {
                    fields = ["/evidence", &failure.part].map(|part| Fields::new(&mutant, part));
                    (forgery, best) = (mutant, Some(failure));
                }
                Some(Err(_)) | None => {}
            }
            mutant = fields[dice.below(2)].mutate(&forgery, dice);
        }
    }
}

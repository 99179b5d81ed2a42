//! A real certificate, and the verdicts that it shows.

use std::collections::BTreeMap;
use std::time::Duration;

use datalasso::{Error, Problem, Verdict, Verified, verify};
use serde_json::{Value, json};

use crate::patience::Patience;
use crate::product;

/// A problem that takes longer is left out.
const PATIENCE: Patience = Patience::Processor(Duration::from_millis(200));
/// The parts that only some certificates have.
const FORMS: [&str; 9] = ["claims", "turns", "axioms", "lemmas", "marks", "places", "bound", "rank", "basis"];

/// For each decided claim by its name, or for the whole problem under the empty name.
pub type Verdicts = BTreeMap<String, Verdict>;

pub struct Solved {
    pub verdicts: Verdicts,
    pub certificate: Value,
}

impl Solved {
    pub fn new(problem: &Problem, with_claims: bool) -> Result<Self, Error> {
        let file = if with_claims {
            let report = PATIENCE.run(|limits| problem.claims().solve(limits))?;
            product::file(|file| report.write_certificate(file))
        } else {
            let answer = PATIENCE.run(|limits| problem.solve(limits))?;
            product::file(|file| answer.write_certificate(file))
        };
        let mut certificate: Value = serde_json::from_slice(&file).expect("a certificate is JSON");
        // These fields are left out when they say nothing, and then nothing would change them.
        certificate["finite"] = json!(certificate["finite"] == true);
        let verified = verify(&file).expect("the solver's certificate verifies");
        if with_claims {
            certificate["only"] = verified.claims.iter().map(|claim| claim.name.as_str()).collect();
        }
        Ok(Self { verdicts: verdicts(&verified), certificate })
    }

    pub fn forms(&self) -> impl Iterator<Item = &'static str> {
        let text = self.certificate.to_string();
        FORMS
            .into_iter()
            .filter(move |form| text.split(&format!("\"{form}\":")).skip(1).any(|rest| !rest.starts_with("[]")))
    }

    /// A name that has another verdict there.
    pub fn contradicted_by(&self, others: &Verdicts) -> Option<&str> {
        let differs = |(name, verdict): &(&String, &Verdict)| others.get(*name).is_some_and(|other| other != *verdict);
        self.verdicts.iter().find(differs).map(|(name, _)| name.as_str())
    }

    /// The problem of `victim`, with this verdict and this evidence for the name.
    pub fn offered_for(&self, victim: &Self, name: &str) -> Value {
        let (mut forgery, mut donor) = (victim.certificate.clone(), &self.certificate);
        if let Some(claims) = donor["claims"].as_array() {
            donor = claims.iter().find(|claim| claim["name"] == name).expect("the claim is decided");
            (forgery["only"], forgery["claims"]) = (json!([name]), json!([donor]));
        } else {
            forgery["evidence"] = donor["evidence"].clone();
        }
        forgery["verdict"] = donor["verdict"].clone();
        forgery
    }
}

pub fn verdicts(verified: &Verified) -> Verdicts {
    let claims = verified.claims.iter().map(|claim| (claim.name.clone(), claim.verdict));
    let whole = verified.claims.is_empty().then(|| (String::new(), verified.verdict));
    claims.chain(whole).filter(|(_, verdict)| *verdict != Verdict::Unknown).collect()
}

/// Whether the verdict of a file with claims is the worst of those that it asks.
pub fn sums_up(verified: &Verified, only: &Value) -> bool {
    let is_asked = |name: &String| only.as_array().is_none_or(|names| names.contains(&json!(name)));
    let occurs =
        |verdict: &Verdict| verified.claims.iter().any(|claim| is_asked(&claim.name) && claim.verdict == *verdict);
    verified.claims.is_empty()
        || [Verdict::Fails, Verdict::Unknown, Verdict::Holds].into_iter().find(occurs) == Some(verified.verdict)
}

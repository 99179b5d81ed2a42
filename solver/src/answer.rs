//! A verified verdict, and what can be asked of it.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::ops::Not;
use std::time::Duration;

use datalasso_certificates::format::{Evidence, FORMAT, VERSION};
use datalasso_certificates::problem as lowered;
use serde::Serialize;

use crate::checked::{Checked, Error};
use crate::{Explanation, Limits, Problem, Source, Verdict, Witness, drat, explain};

/// A verdict with evidence that the verifier has accepted.
pub struct Answer {
    problem: Problem,
    checked: Checked,
}

impl fmt::Debug for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Answer").field("verdict", &self.verdict()).finish_non_exhaustive()
    }
}

impl Answer {
    pub(crate) fn find(problem: &Problem, limits: &Limits) -> Result<Self, Error> {
        Ok(Self { problem: problem.clone(), checked: Checked::find(problem.lowered(), &limits.start())? })
    }

    /// `Sat` or `Unsat`; for a problem with a claim, `Holds` or `Fails`.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.checked.refutation().is_none(), self.problem.input().claim.is_some())
    }

    /// The model after `Sat`, or the counterexample after `Fails`.
    pub fn witness(&self) -> Option<Witness<'_>> {
        match &self.checked.decision.evidence {
            Evidence::Witness(witness) => Some(Witness::new(self.problem.lowered(), witness)),
            Evidence::Refutation(_) => None,
        }
    }

    /// The time that the search took.
    pub fn search_time(&self) -> Duration {
        self.checked.search_time
    }

    /// The time that the verifier took.
    pub fn verify_time(&self) -> Duration {
        self.checked.verify_time
    }

    /// Writes the certificate, which [`verify`](crate::verify) and the `verify` command read. It buffers by itself.
    pub fn write_certificate(&self, out: impl Write) -> io::Result<()> {
        let input = self.problem.input();
        let certificate = BorrowedCertificate {
            format: FORMAT,
            version: VERSION,
            verdict: self.verdict(),
            sources: &input.sources,
            claim: input.claim_text(),
            finite: input.is_finite,
            evidence: &self.checked.decision.evidence,
        };
        let mut out = BufWriter::with_capacity(1 << 16, out);
        serde_json::to_writer(&mut out, &certificate)?;
        writeln!(out)?;
        out.flush()
    }

    /// Writes the propositional part of the refutation as an unsatisfiable DIMACS formula and its DRAT proof.
    /// An answer with a witness has none, and gives [`io::ErrorKind::InvalidInput`].
    pub fn write_drat(&self, formula: impl Write, proof: impl Write) -> io::Result<()> {
        let missing = || io::Error::new(io::ErrorKind::InvalidInput, "the answer has no refutation");
        drat::write(self.checked.refutation().ok_or_else(missing)?, BufWriter::new(formula), BufWriter::new(proof))
    }

    /// After `Unsat` or `Holds`, finds statements that suffice, by solving again with others left out. A limit
    /// ends the search early, with a set that suffices but may not be minimal.
    ///
    /// ```
    /// use datalasso::{Limits, Problem};
    ///
    /// let problem = Problem::parse("props p, q  often: ltl G F p  noise: ltl F q  never: ltl G !p")?;
    /// let explanation = problem.solve(&Limits::new())?.explain(&Limits::new())?.expect("it is UNSAT");
    /// let names: Vec<_> = explanation.statements.iter().map(|statement| statement.name.as_deref()).collect();
    /// assert_eq!(names, [Some("often"), Some("never")]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn explain(&self, limits: &Limits) -> Result<Option<Explanation>, Error> {
        let refuted = self.checked.refutation();
        refuted.map(|_| explain::explain(&self.problem, &self.checked, &limits.start())).transpose()
    }

    /// Whether the claim holds only because the problem has no model. After `Holds` this takes a second search.
    pub fn is_vacuous(&self, limits: &Limits) -> Result<bool, Error> {
        if self.verdict() != Verdict::Holds || self.problem.lowered().statements.is_empty() {
            return Ok(false);
        }
        let meter = limits.start();
        let unclaimed = lowered::Problem { claim: None, ..self.problem.lowered().clone() };
        Ok(Checked::find(&unclaimed, &meter)?.refutation().is_some())
    }
}

/// Written as `format::Certificate` is read, without a copy of the sources and the evidence.
#[derive(Serialize)]
struct BorrowedCertificate<'a> {
    format: &'a str,
    version: u64,
    verdict: Verdict,
    sources: &'a [Source],
    #[serde(skip_serializing_if = "Option::is_none")]
    claim: Option<&'a str>,
    #[serde(skip_serializing_if = "Not::not")]
    finite: bool,
    evidence: &'a Evidence,
}

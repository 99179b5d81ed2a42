//! A verified verdict, and what can be asked of it.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufWriter, Write};
use std::sync::Arc;
use std::time::Duration;

use datalasso_certificates::format::{Decided, Evidence, Refutation};
use datalasso_certificates::problem as lowered;

use crate::certificate::{self, Shown};
use crate::checked::{Checked, Error};
use crate::limits::Meter;
use crate::slips::{self, Slips};
use crate::{Claim, ClaimKind, Explanation, Limits, Problem, Verdict, Witness, breaking, drat, explain};

/// A verdict with evidence that the verifier has accepted. Clones share the evidence.
#[derive(Clone)]
pub struct Answer {
    problem: Problem,
    claim: Option<Arc<Claim>>,
    checked: Arc<Checked>,
}

impl fmt::Debug for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Answer").field("verdict", &self.verdict()).finish_non_exhaustive()
    }
}

impl Problem {
    /// Decides the problem on two threads, and checks the answer with the verifier. The claims of the sources play
    /// no part in that; [`Problem::claims`] answers them.
    pub fn solve(&self, limits: &Limits) -> Result<Answer, Error> {
        Answer::find(self, None, &limits.start())
    }
}

/// The problem whose models are the witnesses for a claim of the sources, or else for the input as it is.
fn question<'a>(problem: &'a Problem, claim: Option<&Claim>) -> Cow<'a, lowered::Problem> {
    let lowered = problem.lowered();
    claim.map_or(Cow::Borrowed(lowered), |claim| Cow::Owned(lowered.asking(&lowered.claims[claim.number])))
}

impl Answer {
    pub(crate) fn find(problem: &Problem, claim: Option<&Claim>, meter: &Meter) -> Result<Self, Error> {
        let checked = Arc::new(Checked::find(&question(problem, claim), meter)?);
        Ok(Self { problem: problem.clone(), claim: claim.cloned().map(Arc::new), checked })
    }

    /// `Sat` or `Unsat`; for a claim, `Holds` or `Fails`.
    pub fn verdict(&self) -> Verdict {
        let has_witness = self.refutation().is_none();
        match self.claim() {
            Some(claim) => Verdict::of_claim(has_witness, claim.kind == ClaimKind::Possible),
            None => Verdict::of(has_witness, self.problem.input().claim.is_some()),
        }
    }

    /// The `claim` or `possible` of the sources that this answers, if it comes from a [`Report`](crate::Report).
    pub fn claim(&self) -> Option<&Claim> {
        self.claim.as_deref()
    }

    /// The model, the counterexample to a claim that fails, or the example of a `possible` that holds.
    pub fn witness(&self) -> Option<Witness<'_>> {
        self.checked.witness().map(|witness| Witness::new(self.problem.lowered(), witness))
    }

    /// The first position at which a counterexample breaks its claim, as an index into [`Witness::unroll`]. For
    /// `G φ` that is where φ is false. A claim such as `F p` breaks at no one position.
    ///
    /// ```
    /// use datalasso::{Input, Limits, Source};
    ///
    /// let problem = Input::new().source(Source::formula("a & X a & X X !a")).claim("G a").parse()?;
    /// assert_eq!(problem.solve(&Limits::new())?.breaking_position(), Some(2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn breaking_position(&self) -> Option<usize> {
        let witness = self.checked.witness().filter(|_| self.verdict() == Verdict::Fails)?;
        breaking::first_position(question(&self.problem, self.claim()).into_owned(), witness)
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
        let shown = match self.claim() {
            Some(claim) => Shown::Claims { only: Some(vec![&claim.name]), claims: Vec::from_iter(self.decided()) },
            None => Shown::Problem { evidence: &self.checked.decision.evidence },
        };
        certificate::write(out, self.problem.input(), self.verdict(), shown)
    }

    /// Writes the propositional part of the refutation as an unsatisfiable DIMACS formula and its DRAT proof.
    /// An answer with a witness has none, and gives [`io::ErrorKind::InvalidInput`].
    pub fn write_drat(&self, formula: impl Write, proof: impl Write) -> io::Result<()> {
        drat::write(self.refutation().as_slice(), BufWriter::new(formula), BufWriter::new(proof))
    }

    /// For an answer without a witness, finds statements that suffice, by solving again with others left out. A
    /// limit ends the search early, with a set that suffices but may not be minimal.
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
        let explain = |_| {
            let question = question(&self.problem, self.claim()).into_owned();
            explain::explain(self.problem.input(), question, &self.checked, &limits.start())
        };
        self.refutation().map(explain).transpose()
    }

    /// Whether the claim holds only because the problem has no model. After `Holds` this takes a second search.
    pub fn is_vacuous(&self, limits: &Limits) -> Result<bool, Error> {
        let lowered = self.problem.lowered();
        if self.verdict() != Verdict::Holds || self.refutation().is_none() || lowered.statements.is_empty() {
            return Ok(false);
        }
        let unclaimed = lowered::Problem { claim: None, ..lowered.clone() };
        Ok(Checked::find(&unclaimed, &limits.start())?.refutation().is_some())
    }

    /// Looks for the slips that make a claim hold for no good reason, for the time that [`Limits::slip_time`] says.
    ///
    /// ```
    /// use datalasso::{Input, Limits, SlipKind, Source, Verdict};
    ///
    /// let door = "labels push  automaton { initial shut  shut -> ajar on push  open -> open on push  ajar -> ajar on push }";
    /// let answer = Input::new().source(Source::new("door.dw", door)).claim("G !@open").parse()?.solve(&Limits::new())?;
    /// assert_eq!(answer.verdict(), Verdict::Holds);
    /// let slip = &answer.slips(&Limits::new())?.found[0];
    /// assert_eq!((slip.kind, slip.name.as_deref()), (SlipKind::UnreachedState, Some("open")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn slips(&self, limits: &Limits) -> Result<Slips, Error> {
        let lowered = self.problem.lowered();
        let asked = self.claim().map(|claim| &lowered.claims[claim.number].statement).or(lowered.claim.as_ref());
        slips::find(&self.problem, asked.as_slice(), &[&self.checked], limits)
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The claim that this answers, whether it is in the sources or was given beside them.
    pub(crate) fn claim_text(&self) -> Option<&str> {
        self.claim().map(|claim| claim.text.as_str()).or(self.problem.input().claim_text())
    }

    pub(crate) fn checked(&self) -> &Checked {
        &self.checked
    }

    pub(crate) fn refutation(&self) -> Option<&Refutation> {
        self.checked.refutation()
    }

    /// The entry in a certificate, if this answers a claim of the sources.
    pub(crate) fn decided(&self) -> Option<Decided<&Evidence>> {
        let evidence = &self.checked.decision.evidence;
        self.claim().map(|claim| Decided { name: claim.name.clone(), verdict: self.verdict(), evidence })
    }
}

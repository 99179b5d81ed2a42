//! The answers to several claims.

use std::io::{self, BufWriter, Write};
use std::time::Duration;

use crate::certificate::{self, Shown};
use crate::slips::{self, Slips};
use crate::{Answer, Claim, Claims, Error, Limit, Limits, Verdict, drat, rounds};

/// The answers to some claims of a problem. Clones share the evidence.
///
/// ```
/// use datalasso::{Limits, Problem, Verdict};
///
/// let problem = Problem::parse("labels a, b  ltl G (a -> X b)  claim calm: G !(a & X a)  possible busy: G a")?;
/// let report = problem.claims().solve(&Limits::new())?;
/// let verdicts: Vec<_> = report.outcomes().map(|outcome| (outcome.claim.name.as_str(), outcome.verdict)).collect();
/// assert_eq!(verdicts, [("calm", Verdict::Holds), ("busy", Verdict::Fails)]);
/// assert_eq!(report.verdict(), Verdict::Fails);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report {
    claims: Claims,
    answers: Vec<Result<Answer, Limit>>,
}

/// What came of one claim.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Outcome<'a> {
    /// The claim.
    pub claim: &'a Claim,
    /// `Holds`, `Fails` or `Unknown`.
    pub verdict: Verdict,
    /// The answer, with its witness or its explanation; or why there is none.
    pub answer: Result<&'a Answer, &'a Limit>,
}

impl Claims {
    /// Answers each claim. They share the limits, and a hard one starves no easy one. A limit is no error here: it
    /// leaves some claims `Unknown`.
    pub fn solve(&self, limits: &Limits) -> Result<Report, Error> {
        self.solve_with(limits, |_| {})
    }

    /// The same, but also shows the report so far: at the start, and whenever a claim has been settled.
    pub fn solve_with(&self, limits: &Limits, mut on_progress: impl FnMut(&Report)) -> Result<Report, Error> {
        let meter = limits.start();
        let mut report = Report { claims: self.clone(), answers: vec![Err(Limit::Time); self.len()] };
        on_progress(&report);
        let turn = |place: usize, time: Option<Duration>| {
            let part = time.map(|time| meter.part(time));
            let found = Answer::find(&self.problem, Some(&self[place]), part.as_ref().unwrap_or(&meter));
            report.answers[place] = match found {
                Ok(answer) => Ok(answer),
                Err(Error::Limit(Limit::Time)) => return Ok(false),
                Err(Error::Limit(limit)) => Err(limit),
                Err(bug) => return Err(bug),
            };
            on_progress(&report);
            Ok(true)
        };
        rounds::share(self.len(), || meter.left(), turn)?;
        Ok(report)
    }
}

impl Report {
    /// `Fails` if some claim fails, else `Unknown` if some claim is undecided, else `Holds`.
    pub fn verdict(&self) -> Verdict {
        Verdict::of_all(self.outcomes().map(|outcome| outcome.verdict))
    }

    /// In the order of the input.
    pub fn outcomes(&self) -> impl ExactSizeIterator<Item = Outcome<'_>> + Clone {
        self.claims.iter().zip(&self.answers).map(|(claim, answer)| Outcome {
            claim,
            verdict: answer.as_ref().map_or(Verdict::Unknown, Answer::verdict),
            answer: answer.as_ref(),
        })
    }

    /// The answers to the claims that are decided.
    pub fn answers(&self) -> impl Iterator<Item = &Answer> + Clone {
        self.answers.iter().flatten()
    }

    /// Looks for the slips that make claims hold for no good reason, as [`Answer::slips`] does.
    pub fn slips(&self, limits: &Limits) -> Result<Slips, Error> {
        let problem = &self.claims.problem;
        let asked: Vec<_> = self.claims.iter().map(|claim| &problem.lowered().claims[claim.number].statement).collect();
        slips::find(problem, &asked, &self.answers().map(Answer::checked).collect::<Vec<_>>(), limits)
    }

    /// Writes one certificate with each decided claim. A report on no claim gives [`io::ErrorKind::InvalidInput`].
    pub fn write_certificate(&self, out: impl Write) -> io::Result<()> {
        if self.claims.is_empty() {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "the report has no claim"));
        }
        let only = self.claims.is_chosen.then(|| self.claims.iter().map(|claim| claim.name.as_str()).collect());
        let claims = self.answers().filter_map(Answer::decided).collect();
        certificate::write(out, self.claims.problem.input(), self.verdict(), Shown::Claims { only, claims })
    }

    /// As [`Answer::write_drat`], for all refutations together.
    pub fn write_drat(&self, formula: impl Write, proof: impl Write) -> io::Result<()> {
        let refutations: Vec<_> = self.answers().filter_map(Answer::refutation).collect();
        drat::write(&refutations, BufWriter::new(formula), BufWriter::new(proof))
    }

    pub(crate) fn problem(&self) -> &crate::Problem {
        &self.claims.problem
    }

    /// For a caller that keeps limits of its own, and has cancelled the searches or left them behind.
    #[doc(hidden)]
    pub fn stopped_by(&mut self, limit: &Limit) {
        let stopped = self.answers.iter_mut().filter(|answer| matches!(answer, Err(Limit::Time | Limit::Cancelled)));
        stopped.for_each(|answer| *answer = Err(limit.clone()));
    }
}

//! Every clause that a search has used or learnt, with the reason why it holds.

use datalasso_certificates::format::StepId;
use datalasso_certificates::index::{Index, push};

use super::lit::Lit;

/// Why a clause holds.
#[derive(Clone, Debug)]
pub(crate) enum Why<R> {
    /// By a rule that the owner of the log knows.
    Rule(R),
    /// By unit propagation along these steps.
    Rup(Vec<StepId>),
}

pub(crate) struct Log<R>(Vec<(Vec<Lit>, Why<R>)>);

impl<R> Default for Log<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R> Log<R> {
    pub fn add(&mut self, clause: Vec<Lit>, why: Why<R>) -> StepId {
        push(&mut self.0, (clause, why))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn clause(&self, step: StepId) -> &[Lit] {
        &self.0[step.index()].0
    }

    pub fn why(&self, step: StepId) -> &Why<R> {
        &self.0[step.index()].1
    }

    /// Gives a step another reason.
    pub fn justify(&mut self, step: StepId, why: Why<R>) {
        self.0[step.index()].1 = why;
    }

    /// The steps that the roots rest on, in order. `premises` adds those of a rule to a list.
    pub fn support(&self, mut roots: Vec<StepId>, mut premises: impl FnMut(&R, &mut Vec<StepId>)) -> Vec<StepId> {
        let mut is_needed = vec![false; self.size()];
        while let Some(step) = roots.pop() {
            if !std::mem::replace(&mut is_needed[step.index()], true) {
                match self.why(step) {
                    Why::Rule(rule) => premises(rule, &mut roots),
                    Why::Rup(hints) => roots.extend(hints),
                }
            }
        }
        (0..self.size()).filter(|&step| is_needed[step]).map(StepId::new).collect()
    }

    /// For each step in `kept`, its place there.
    pub fn renumbering(&self, kept: &[StepId]) -> impl Fn(StepId) -> StepId + use<R> {
        let mut places = vec![StepId(u32::MAX); self.size()];
        kept.iter().enumerate().for_each(|(place, step)| places[step.index()] = StepId::new(place));
        move |step| places[step.index()]
    }
}

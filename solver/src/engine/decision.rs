//! What a search returns.

use datalasso_certificates::format::{Evidence, Refutation, Witness};
use datalasso_certificates::formula::NameId;

/// In every class, the weighted number of `fewer` positions is at most that of `more` positions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tally {
    pub fewer: Vec<(u64, NameId)>,
    pub more: Vec<(u64, NameId)>,
}

/// An answer that is yet to be verified.
pub(crate) struct Decision {
    pub evidence: Evidence,
    /// For a refutation that counts labels, the comparisons that it rests on.
    pub tallies: Vec<Tally>,
}

impl From<Witness> for Decision {
    fn from(witness: Witness) -> Self {
        Self { evidence: Evidence::Witness(witness), tallies: Vec::new() }
    }
}

impl From<Refutation> for Decision {
    fn from(refutation: Refutation) -> Self {
        Self { evidence: Evidence::Refutation(refutation), tallies: Vec::new() }
    }
}

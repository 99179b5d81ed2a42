//! The part of a refutation that reduces a problem with order to one without.

use serde::{Deserialize, Serialize};

use super::clause::Literal;
use crate::formula::Operator;
use crate::graph::NodeId;

crate::indices! {
    /// An entry of [`Reduction::places`].
    pub PlaceId;
}

/// The lemmas that are added before the order is erased, and what tokens then show of the product.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reduction {
    /// What the literals refer to. A statement or a lemma that is not listed is left out.
    pub formulas: Vec<Operator<Literal>>,
    /// Whether `Count` and `Outside` stay as they are. If not, they become names.
    pub keeps_counts: bool,
    /// For each mark, the formula that picks its class.
    pub marks: Vec<Literal>,
    /// The lemmas.
    pub lemmas: Vec<Lemma<Literal>>,
    /// The formulas whose tokens are counted.
    pub places: Vec<Literal>,
    /// Each removes edges from the product, or shows that they do not recur.
    pub steps: Vec<TokenStep>,
}

/// The parameters of a lemma, with formulas of type `F`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Lemma<F> {
    /// What the problem requires everywhere holds at the neighbours within the class too.
    Shift(F),
    /// What this order formula finds within the class is somewhere in the word.
    Local(F),
    /// Where the next position has the same value, this `own X` or `own Y`, or its negation, is the plain one.
    Adjacent(F),
    /// On the class with this mark, the order formula, or its negation, implies its plain reading.
    Exact(u32, F),
    /// This count, or its negation, implies its reading along the class.
    Along(F),
    /// `active` counts the classes that have this formula, exactly up to the threshold.
    Place(F, u32),
    /// The marked classes and this position's are among those that `active` counts for the formula.
    Counted(F),
    /// If the formula has always come with a next position in its class, a token on its place is taken.
    Taken(F),
    /// If the first formula has always come with postponing the second, an `own U`, some token leaves its place.
    Left(F, F),
}

impl<F: Copy> Lemma<F> {
    /// The same lemma over converted formulas.
    pub fn map<G>(self, mut convert: impl FnMut(F) -> G) -> Lemma<G> {
        let Ok(lemma) = self.try_map(|formula| Ok::<_, std::convert::Infallible>(convert(formula)));
        lemma
    }

    /// The same, by a conversion that may fail.
    pub fn try_map<G, E>(self, mut convert: impl FnMut(F) -> Result<G, E>) -> Result<Lemma<G>, E> {
        Ok(match self {
            Self::Shift(a) => Lemma::Shift(convert(a)?),
            Self::Local(a) => Lemma::Local(convert(a)?),
            Self::Adjacent(a) => Lemma::Adjacent(convert(a)?),
            Self::Exact(mark, a) => Lemma::Exact(mark, convert(a)?),
            Self::Along(a) => Lemma::Along(convert(a)?),
            Self::Place(a, k) => Lemma::Place(convert(a)?, k),
            Self::Counted(a) => Lemma::Counted(convert(a)?),
            Self::Taken(a) => Lemma::Taken(convert(a)?),
            Self::Left(a, b) => Lemma::Left(convert(a)?, convert(b)?),
        })
    }
}

/// A weighted sum of the tokens, and a potential for some nodes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weighting {
    /// One for each place.
    pub weights: Vec<i32>,
    /// Nothing is said of the other nodes.
    pub potentials: Vec<(NodeId, i64)>,
}

/// A fact about the tokens along every run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TokenStep {
    /// The sum is at most the potential. Edges that need a greater sum go.
    Bound(Weighting),
    /// The sum minus the potential never rises within a component. Edges on which it falls do not recur.
    Rank(Weighting),
    /// No run is at one of these nodes with these tokens, or more. Edges that need as much go.
    Basis(Vec<(NodeId, Vec<(PlaceId, u32)>)>),
}

//! Whole inputs.

use super::{Automaton, Formula, Named, Statement};

/// A whole input. Each name is one ASCII letter.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    pub labels: Vec<char>,
    pub props: Vec<char>,
    /// Number 0 is printed as `f0`.
    pub lets: Vec<Let>,
    /// The automaton without a name.
    pub automaton: Option<Automaton>,
    pub named: Vec<Named>,
    pub statements: Vec<Statement>,
    /// The claim of `--prove`, which a model must violate.
    pub claim: Option<Statement>,
    /// The claims in the file. Number 0 is printed as `c0`.
    pub claims: Vec<Claim>,
    pub finite: bool,
}

/// A definition. Its body has its parameters as names, and may use other definitions.
#[derive(Clone, Debug, PartialEq)]
pub struct Let {
    pub parameters: Vec<char>,
    pub body: Formula,
}

/// A `claim` or a `possible`.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub is_possible: bool,
    pub statement: Statement,
}

impl Problem {
    /// The labels and the propositions.
    pub fn names(&self) -> Vec<char> {
        [&self.labels[..], &self.props[..]].concat()
    }

    /// The sets that its sentences choose.
    pub fn sets(&self) -> Vec<char> {
        let mut all = Vec::new();
        for statement in &self.statements {
            if let Statement::Fo(sets, _) = statement {
                all.extend(sets);
            }
        }
        all
    }

    /// The same problem with one more statement.
    pub fn with(&self, statement: Statement) -> Self {
        let mut larger = self.clone();
        larger.statements.push(statement);
        larger
    }

    /// The problem whose models are the counterexamples to a `claim`, or the examples of a `possible`.
    pub fn question(&self, claim: &Claim) -> Self {
        let unclaimed = Self { claims: Vec::new(), ..self.clone() };
        if claim.is_possible {
            unclaimed.with(claim.statement.clone())
        } else {
            Self { claim: Some(claim.statement.clone()), ..unclaimed }
        }
    }

    /// The same problem, with what `change` makes of each guard, body and formula of a statement or a claim.
    pub fn map(&self, mut change: impl FnMut(&Formula) -> Formula) -> Self {
        let mut copy = self.clone();
        let automata = copy.automaton.iter_mut().chain(copy.named.iter_mut().map(|named| &mut named.automaton));
        automata.flat_map(|automaton| &mut automaton.transitions).for_each(|step| step.guard = change(&step.guard));
        let ignored = copy.named.iter_mut().flat_map(|named| &mut named.ignored);
        let bodies = copy.lets.iter_mut().map(|definition| &mut definition.body);
        ignored.chain(bodies).for_each(|formula| *formula = change(formula));
        let claims = copy.claims.iter_mut().map(|claim| &mut claim.statement).chain(&mut copy.claim);
        copy.statements.iter_mut().chain(claims).for_each(|statement| *statement = statement.map(&mut change));
        copy
    }

    /// Whether it speaks of order within a class, so that it may stay undecided.
    pub fn has_order(&self) -> bool {
        let claims = self.claims.iter().map(|claim| &claim.statement).chain(&self.claim);
        let mut has_order = self.named.iter().any(|named| named.is_each)
            || self.statements.iter().chain(claims).any(|statement| matches!(statement, Statement::EachLtl(_)));
        self.map(|formula| {
            has_order |= formula.mentions_order();
            formula.clone()
        });
        has_order
    }

    /// Whether it does without named automata, `let`, claims in the file and order.
    pub fn is_basic(&self) -> bool {
        self.named.is_empty() && self.lets.is_empty() && self.claims.is_empty() && !self.has_order()
    }
}

//! The trees that are one step smaller than a tree.

use super::{Acceptance, Formula, Named, Problem, Sentence, Statement};

/// Each way to shrink one of two operands.
fn either<T: Clone, R>(a: &T, b: &T, smaller: fn(&T) -> Vec<T>, build: impl Fn(T, T) -> R) -> Vec<R> {
    let left = smaller(a).into_iter().map(|a| build(a, b.clone()));
    left.chain(smaller(b).into_iter().map(|b| build(a.clone(), b))).collect()
}

impl Formula {
    fn smaller(&self) -> Vec<Self> {
        let (operands, rebuilt) = match self {
            Self::Constant(_) => return Vec::new(),
            Self::Name(_) | Self::State(_) | Self::Enters(..) => (vec![], vec![]),
            Self::First | Self::SamePrev | Self::SameNext | Self::Use(..) => (vec![], vec![]),
            Self::Unary(operator, a) => (vec![a], a.smaller().into_iter().map(|a| operator.of(a)).collect()),
            Self::Count(a, comparison, bound) => {
                (vec![a], a.smaller().into_iter().map(|a| a.count(*comparison, *bound)).collect())
            }
            Self::Active(a, comparison, bound) => {
                (vec![a], a.smaller().into_iter().map(|a| a.active(*comparison, *bound)).collect())
            }
            Self::Connect(operator, a, b) => (vec![a, b], either(&**a, b, Self::smaller, |a, b| operator.of(a, b))),
            Self::Binary(operator, a, b) => (vec![a, b], either(&**a, b, Self::smaller, |a, b| operator.of(a, b))),
        };
        let operands = operands.into_iter().map(|operand| (**operand).clone());
        [true, false].map(Self::Constant).into_iter().chain(operands).chain(rebuilt).collect()
    }
}

impl Sentence {
    /// No quantifier is dropped from its body, so a sentence stays closed.
    fn smaller(&self) -> Vec<Self> {
        let (operands, rebuilt) = match self {
            Self::Constant(_) => return Vec::new(),
            Self::Holds(..) | Self::Related(..) => (vec![], vec![]),
            Self::Not(a) => (vec![a], a.smaller().into_iter().map(|a| !a).collect()),
            Self::Connect(operator, a, b) => {
                (vec![a, b], either(&**a, b, Self::smaller, |a, b| a.connect(*operator, b)))
            }
            Self::Quantified(quantifier, x, a) => {
                (vec![], a.smaller().into_iter().map(|a| quantifier.of(*x, a)).collect())
            }
        };
        let operands = operands.into_iter().map(|operand| (**operand).clone());
        [true, false].map(Self::Constant).into_iter().chain(operands).chain(rebuilt).collect()
    }
}

impl Statement {
    fn smaller(&self) -> Vec<Self> {
        match self {
            Self::Key(p) => p.smaller().into_iter().map(Self::Key).collect(),
            Self::Include(p, q) => either(p, q, Formula::smaller, Self::Include),
            Self::Deny(p, q) => either(p, q, Formula::smaller, Self::Deny),
            Self::Ltl(formula) => formula.smaller().into_iter().map(Self::Ltl).collect(),
            Self::EachLtl(formula) => formula.smaller().into_iter().map(Self::EachLtl).collect(),
            Self::Fo(sets, body) => body.smaller().into_iter().map(|body| Self::Fo(sets.clone(), body)).collect(),
        }
    }
}

impl Named {
    fn smaller(&self) -> Vec<Self> {
        let mut all = Vec::new();
        let mut add = |change: &dyn Fn(&mut Self)| {
            let mut copy = self.clone();
            change(&mut copy);
            all.extend((copy != *self).then_some(copy));
        };
        add(&|copy| copy.ignored = None);
        add(&|copy| copy.automaton.acceptance = Acceptance::Lines(Vec::new()));
        add(&|copy| copy.automaton.initial.truncate(1));
        for (index, transition) in self.automaton.transitions.iter().enumerate() {
            add(&|copy| drop(copy.automaton.transitions.remove(index)));
            for smaller in transition.guard.smaller() {
                add(&|copy| copy.automaton.transitions[index].guard = smaller.clone());
            }
        }
        all
    }
}

impl Problem {
    /// The largest cuts come first.
    pub fn smaller(&self) -> Vec<Self> {
        let mut all = Vec::new();
        let mut add = |change: &dyn Fn(&mut Self)| {
            let mut copy = self.clone();
            change(&mut copy);
            if copy.automaton.is_some() || copy.named.len() + copy.statements.len() + copy.claims.len() > 0 {
                all.push(copy);
            }
        };
        if !self.lets.is_empty() {
            add(&|copy| *copy = self.expanded());
        }
        for index in 0..self.claims.len() {
            add(&|copy| drop(copy.claims.remove(index)));
        }
        for index in 0..self.named.len() {
            add(&|copy| drop(copy.named.remove(index)));
        }
        for index in 0..self.statements.len() {
            add(&|copy| drop(copy.statements.remove(index)));
        }
        for index in self.automaton.iter().flat_map(|automaton| 0..automaton.transitions.len()) {
            add(&|copy| drop(copy.automaton.as_mut().map(|automaton| automaton.transitions.remove(index))));
        }
        for (index, statement) in self.statements.iter().enumerate() {
            for smaller in statement.smaller() {
                add(&|copy| copy.statements[index] = smaller.clone());
            }
        }
        for smaller in self.claim.iter().flat_map(Statement::smaller) {
            add(&|copy| copy.claim = Some(smaller.clone()));
        }
        for (index, claim) in self.claims.iter().enumerate() {
            for smaller in claim.statement.smaller() {
                add(&|copy| copy.claims[index].statement = smaller.clone());
            }
        }
        for (index, named) in self.named.iter().enumerate() {
            for smaller in named.smaller() {
                add(&|copy| copy.named[index] = smaller.clone());
            }
        }
        all
    }
}

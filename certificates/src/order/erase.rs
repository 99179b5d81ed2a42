//! Replaces order by fresh names. Every model gives a model of the result: let each name hold where what it stands
//! for does.
//!
//! Each formula gets three images: what it says here, at the next position of the class, and at the previous one.
//! The last two matter only where there is such a position. They go through `&` and `!`, and a step there and back
//! cancels, so `own Y (a & own X b)` becomes `has_previous & a_before & b`.

use crate::formula::{Formula, FormulaId, Formulas, NameId, Operator, Order};
use crate::index::{Map, push};
use crate::problem::{Name, NameKind, Problem};

#[derive(Clone, Copy)]
struct Images {
    here: Formula,
    next: Formula,
    previous: Formula,
}

/// A problem's names and arena, extended by the images of some formulas.
pub(super) struct Erased {
    /// The problem's names, the marks, and the fresh names.
    pub names: Vec<Name>,
    /// An extension of the problem's arena.
    pub formulas: Formulas,
    images: Map<FormulaId, Images>,
    has_next: Formula,
    has_previous: Formula,
}

/// Erases the `listed` formulas of an arena, whose operands come first. Unless it `keeps_counts`, each `Count` and
/// `Outside` becomes a name too.
pub(super) fn erase(
    problem: &Problem,
    formulas: &Formulas,
    listed: &[Formula],
    marks: usize,
    keeps_counts: bool,
) -> Erased {
    let (names, images) = (problem.names.clone(), Map::default());
    let mut erased = Erased {
        names,
        formulas: problem.formulas.clone(),
        images,
        has_next: Formula::TRUE,
        has_previous: Formula::TRUE,
    };
    (0..marks).for_each(|_| _ = erased.fresh());
    (erased.has_next, erased.has_previous) = (erased.fresh(), erased.fresh());
    for formula in [Formula::TRUE].iter().chain(listed) {
        if !erased.images.contains_key(&formula.id()) {
            let images = erased.images_of(formulas.operator(*formula), problem.alive, keeps_counts);
            erased.images.insert(formula.id(), images);
        }
    }
    erased
}

impl Erased {
    /// What a formula says here, if it is listed.
    pub fn image(&self, formula: Formula) -> Option<Formula> {
        self.images.contains_key(&formula.id()).then(|| self.of(formula).here)
    }

    fn of(&self, formula: Formula) -> Images {
        let Images { here, next, previous } = self.images[&formula.id()];
        let [here, next, previous] = [here, next, previous].map(|image| image.signed(formula.is_positive()));
        Images { here, next, previous }
    }

    fn fresh(&mut self) -> Formula {
        let text = format!("\0{}", self.names.len());
        let name: NameId = push(&mut self.names, Name { text, kind: NameKind::State, span: None });
        self.formulas.build(Operator::Name(name))
    }

    /// `now | (keep & further)`.
    fn unfold(&mut self, keep: Formula, now: Formula, further: Formula) -> Formula {
        let kept = self.formulas.and(keep, further);
        self.formulas.or(now, kept)
    }

    fn images_of(&mut self, operator: Operator, alive: Option<NameId>, keeps_counts: bool) -> Images {
        let of_class = |here| Images { here, next: here, previous: here };
        let plain = operator.map(|operand| self.of(operand).here);
        let here = match operator {
            Operator::Order(order) => return self.images_of_order(order),
            Operator::And(a, b) => {
                let (a, b) = (self.of(a), self.of(b));
                let pairs = [(a.here, b.here), (a.next, b.next), (a.previous, b.previous)];
                let [here, next, previous] = pairs.map(|(a, b)| self.formulas.and(a, b));
                return Images { here, next, previous };
            }
            Operator::Count(..) | Operator::Outside(..) if !keeps_counts => return of_class(self.fresh()),
            Operator::True | Operator::Count(..) | Operator::Outside(..) => {
                return of_class(self.formulas.build(plain));
            }
            Operator::Name(name) if Some(name) == alive => return of_class(self.formulas.build(plain)),
            Operator::Name(_)
            | Operator::SameNext
            | Operator::Next(_)
            | Operator::Until(..)
            | Operator::Yesterday(_)
            | Operator::Since(..) => self.formulas.build(plain),
        };
        Images { here, next: self.fresh(), previous: self.fresh() }
    }

    fn images_of_order(&mut self, order: Order) -> Images {
        match order {
            Order::Next(a) => {
                let a = self.of(a);
                Images { here: self.formulas.and(self.has_next, a.next), next: self.fresh(), previous: a.here }
            }
            Order::Yesterday(a) => {
                let a = self.of(a);
                Images { here: self.formulas.and(self.has_previous, a.previous), next: a.here, previous: self.fresh() }
            }
            Order::Until(a, b) => {
                let (a, b, next) = (self.of(a), self.of(b), self.fresh());
                let later = self.formulas.and(self.has_next, next);
                let here = self.unfold(a.here, b.here, later);
                Images { here, next, previous: self.unfold(a.previous, b.previous, here) }
            }
            Order::Since(a, b) => {
                let (a, b, previous) = (self.of(a), self.of(b), self.fresh());
                let earlier = self.formulas.and(self.has_previous, previous);
                let here = self.unfold(a.here, b.here, earlier);
                Images { here, next: self.unfold(a.next, b.next, here), previous }
            }
            Order::Active(..) => Images { here: self.fresh(), next: self.fresh(), previous: self.fresh() },
        }
    }
}

//! Lets the ordinary tableau expand a formula with order.
//!
//! A step through the class becomes an ordinary step whose operand is marked: `own X a` is `X (c & a)`, for a name `c`
//! that always holds. What a move then passes on falls into parts: the marked formulas go with the value, and the
//! others to the next position. `same_next` and each `active` become `X` of a name, so a move lists those it relies on.

use datalasso_certificates::formula::{Formula, FormulaId, Formulas, Operator, Order};
use datalasso_certificates::index::{Index, Interner, Map, Set};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use crate::order::variant::{fresh, require, translate};

datalasso_certificates::indices! {
    /// A formula that `active` counts.
    pub(super) CountedId;
}

pub(super) struct Markers {
    /// It has no order and no data.
    pub problem: Problem,
    /// The nodes that go with the value.
    pub of_class: Set<FormulaId>,
    /// The next position has the same value.
    pub same: Formula,
    /// For the name of each `active(a) >= k`, the `a` and the `k`.
    pub tests: Map<FormulaId, (CountedId, u32)>,
    /// For each counted formula, what a colour has if its latest position had the formula.
    pub counted: Interner<CountedId, Formula>,
}

impl Markers {
    pub fn new(problem: &Problem, budget: &mut Budget) -> Result<Self, Limit> {
        let mut problem = problem.clone();
        let [class, word, same] = [(); 3].map(|()| fresh(&mut problem));
        let (mut of_class, mut tests, mut counted) = (Set::from_iter([same.id()]), Map::default(), Interner::default());
        let mut required = translate(&mut problem, budget, |problem, operator, _| {
            let formulas = &mut problem.formulas;
            // The tableau does not pass on what is required everywhere, but a debt must go with its value.
            let own = |formulas: &mut Formulas, a| formulas.and(class, if a == Formula::TRUE { word } else { a });
            let marked = match operator {
                Operator::SameNext => return Ok(formulas.next(same)),
                // A step through the word must not look like one through the class.
                Operator::Next(a) | Operator::Yesterday(a) if of_class.contains(&a.id()) => {
                    let operator = operator.map(|a| formulas.and(word, a));
                    return Ok(formulas.build(operator));
                }
                Operator::Order(Order::Active(a, k)) => {
                    let had = Operator::Yesterday(own(formulas, a));
                    let had = formulas.build(had);
                    of_class.insert(had.id());
                    let test = fresh(problem);
                    tests.insert(test.id(), (counted.intern(had), k));
                    return Ok(problem.formulas.next(test));
                }
                Operator::Order(Order::Next(a)) => {
                    let a = own(formulas, a);
                    of_class.insert(a.id());
                    return Ok(formulas.next(a));
                }
                Operator::Order(Order::Yesterday(a)) => Operator::Yesterday(own(formulas, a)),
                Operator::Order(Order::Until(a, b)) => Operator::Until(own(formulas, a), own(formulas, b)),
                Operator::Order(Order::Since(a, b)) => Operator::Since(own(formulas, a), own(formulas, b)),
                _ => return Ok(formulas.build(operator)),
            };
            let formula = formulas.build(marked);
            of_class.insert(formula.id());
            if let Operator::Since(..) = marked {
                of_class.insert(formulas.build(Operator::Yesterday(formula)).id());
            }
            Ok(if let Operator::Until(..) = marked { formulas.or(!word, formula) } else { formula })
        })?;

        // A token may be taken at any later time, so each move must note all that may be asked of its past.
        let formulas = &mut problem.formulas;
        let noted =
            required.iter().copied().chain(counted.iter().flat_map(|(_, &had): (CountedId, &Formula)| [had, !had]));
        let mut everywhere: Vec<Formula> = noted.map(|formula| formulas.or(class, formula)).collect();
        everywhere.extend([class, word]);
        required.extend(everywhere.into_iter().map(|formula| formulas.always(formula)));
        require(&mut problem, required);
        Ok(Self { problem, of_class, same, tests, counted })
    }

    /// The counted formulas that a colour with these formulas adds to.
    pub fn counted_in(&self, colour: &[Formula]) -> Vec<usize> {
        colour.iter().filter_map(|formula| self.counted.find(formula)).map(CountedId::index).collect()
    }
}

//! Tokens. The place of a formula has one for each class whose latest position has the formula, so `active` is
//! their number. A position with the formula puts a token, and one with `own Y` of it takes one.

use super::erase::Erased;
use crate::formula::{Formula, Formulas, Operator, Order};
use crate::index::Set;

/// The formulas by which a move shows what it does to one place. They have no order.
#[derive(Clone, Debug)]
pub struct Place {
    /// It puts a token.
    pub put: Formula,
    /// It takes a token.
    pub take: Formula,
    /// For some k, the formula that says that the place has k tokens or more afterwards.
    pub tests: Vec<(u32, Formula)>,
}

/// What is certain of a place at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effect {
    /// The least and the greatest change in the number of tokens.
    pub gain: [i64; 2],
    /// The place has this many tokens or more before the position.
    pub least: i64,
    /// And this many or fewer.
    pub most: Option<i64>,
}

/// The places that a move may change or has a test on, by their numbers.
pub type Effects = Vec<(usize, Effect)>;

impl Place {
    /// The effects of a position at which all formulas of the cube hold.
    pub fn effects(places: &[Self], cube: &[Formula]) -> Effects {
        let cube = cube.iter().copied().filter(|_| !places.is_empty()).collect();
        let none = Effect { gain: [0; 2], least: 0, most: None };
        places.iter().map(|place| place.read(&cube)).enumerate().filter(|&(_, effect)| effect != none).collect()
    }

    /// The place of `put`. `None` unless it and its `own Y` are among the `listed` formulas, which were erased.
    pub(super) fn new(put: Formula, formulas: &mut Formulas, listed: &[Formula], erased: &Erased) -> Option<Self> {
        let take = erased.image(formulas.order(Order::Yesterday(put)))?;
        let test = |formula: &Formula| {
            let Operator::Order(Order::Active(counted, k)) = formulas.operator(*formula) else { return None };
            (counted == put).then_some((k, erased.image(Formula::new(formula.id(), true))?))
        };
        Some(Self { put: erased.image(put)?, take, tests: listed.iter().filter_map(test).collect() })
    }

    fn read(&self, cube: &Set<Formula>) -> Effect {
        let holds = |formula: Formula| formula == Formula::TRUE || cube.contains(&formula);
        let [put, take] = [self.put, self.take].map(|event| [holds(event), !holds(!event)].map(i64::from));
        let gain = [put[0] - take[1], put[1] - take[0]];
        let with_sign =
            |sign| self.tests.iter().filter(move |test| holds(test.1.signed(sign))).map(|test| i64::from(test.0));
        Effect {
            gain,
            least: with_sign(true).map(|k| k - gain[1]).fold(take[0], i64::max),
            most: with_sign(false).map(|k| k - 1 - gain[0]).min(),
        }
    }
}

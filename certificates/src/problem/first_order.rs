//! Two-variable sentences as temporal formulas with the same models.
//!
//! Under a quantifier, call its variable *there* and the other one *here*. There lies in exactly one of seven
//! places relative to here, and the place decides every relation between the two. So the quantifier's body is
//! a disjunction of cases "α holds here, β holds there, and there is in one of these places", and `exists`
//! turns each case into "α, and β holds at some such place", which temporal logic can say.

use super::logic::Logic;
use crate::formula::{Formula, Operator};
use crate::index::OrderedMap;
use crate::limits::{CASES, TOTAL_CASES};
use crate::source::{Diagnostic, Fault, Parsed, Span};
use crate::syntax::{Connective, ExpressionId, FirstOrder, Prefix, Relation, Sentence, Variable};

/// A set of places.
type Places = u8;
const HERE: Places = 1;
const NEXT_SAME: Places = 2;
const NEXT_OTHER: Places = 4;
const PREVIOUS_SAME: Places = 8;
const PREVIOUS_OTHER: Places = 16;
const FAR_SAME: Places = 32;
const FAR_OTHER: Places = 64;
const NEXT: Places = NEXT_SAME | NEXT_OTHER;
const PREVIOUS: Places = PREVIOUS_SAME | PREVIOUS_OTHER;
const FAR: Places = FAR_SAME | FAR_OTHER;
const SAME: Places = HERE | NEXT_SAME | PREVIOUS_SAME | FAR_SAME;
const ANYWHERE: Places = 127;

/// A disjunction: for each (α, β), its places.
type Cases = OrderedMap<(Formula, Formula), Places>;

/// The meaning of a subformula.
#[derive(Clone)]
enum Meaning {
    /// It holds where the formula holds at its one free variable. With none, the position does not matter.
    Unary(Option<Variable>, Formula),
    /// The cases in which it fails and those in which it holds. Only those that are asked for are filled in.
    Binary([Cases; 2]),
}

/// What the enclosing quantifier asks of a subformula.
#[derive(Clone, Copy)]
struct Context {
    there: Option<Variable>,
    /// Whether some enclosing quantifier binds each variable.
    is_bound: [bool; 2],
    /// Whether the cases in which it fails, and those in which it holds, are needed.
    signs: [bool; 2],
}

/// Translates a sentence. `cases_formed` counts work against [`TOTAL_CASES`].
pub(super) fn translate(
    logic: &mut Logic,
    sentence: &Sentence,
    cases_formed: &mut usize,
    mut predicate: impl FnMut(&mut Logic, ExpressionId) -> Formula,
) -> Parsed<Formula> {
    let mut stack: Vec<Meaning> = Vec::new();
    for (&(item, span), context) in sentence.items.iter().zip(contexts(sentence)?) {
        let mut operand = || stack.pop().expect("postfix order puts operands first");
        let mut step = Step { logic, context, span, cases_formed };
        let meaning = match item {
            FirstOrder::Constant(value) => Meaning::Unary(None, Formula::TRUE.signed(value)),
            FirstOrder::Holds(atom, variable) => Meaning::Unary(Some(variable), predicate(logic, atom)),
            FirstOrder::Relation(relation, left, right) => step.relation(relation, left, right),
            FirstOrder::Not => negate(operand()),
            FirstOrder::Connective(connective) => {
                let right = operand();
                step.connect(connective, operand(), right)?
            }
            FirstOrder::Exists(variable) => step.exists(variable, operand()),
            FirstOrder::Forall(variable) => negate(step.exists(variable, negate(operand()))),
        };
        stack.push(meaning);
    }
    let Some(Meaning::Unary(None, formula)) = stack.pop() else { unreachable!("no variable is free") };
    Ok(formula)
}

/// The context of each item. Reversed postfix order visits an operator before its operands.
fn contexts(Sentence { variables, items, .. }: &Sentence) -> Parsed<Vec<Context>> {
    let mut open = vec![Context { there: None, is_bound: [false; 2], signs: [false; 2] }];
    let mut contexts = Vec::with_capacity(items.len());
    for &(item, span) in items.iter().rev() {
        let context = open.pop().expect("each item is the whole or an operand");
        contexts.push(context);
        let Context { mut is_bound, signs: [fails, holds], .. } = context;
        let with = |signs| Context { signs, ..context };
        match item {
            FirstOrder::Holds(_, v) | FirstOrder::Relation(_, v, _) | FirstOrder::Relation(_, _, v)
                if !is_bound[v as usize] =>
            {
                let message = format!("{} is a free variable, which a sentence may not have", variables[v as usize]);
                return Err(Diagnostic::at(span, message).of(Fault::FreeVariable));
            }
            FirstOrder::Constant(_) | FirstOrder::Holds(..) | FirstOrder::Relation(..) => {}
            FirstOrder::Not => open.push(with([holds, fails])),
            FirstOrder::Connective(Connective::And | Connective::Or) => open.extend([with([fails, holds]); 2]),
            FirstOrder::Connective(Connective::Implies) => open.extend([with([holds, fails]), with([fails, holds])]),
            FirstOrder::Connective(Connective::Iff) => open.extend([with([true; 2]); 2]),
            FirstOrder::Exists(variable) | FirstOrder::Forall(variable) => {
                let is_exists = item == FirstOrder::Exists(variable);
                is_bound[variable as usize] = true;
                open.push(Context { there: Some(variable), is_bound, signs: [!is_exists, is_exists] });
            }
        }
    }
    contexts.reverse();
    Ok(contexts)
}

fn negate(meaning: Meaning) -> Meaning {
    match meaning {
        Meaning::Unary(variable, formula) => Meaning::Unary(variable, !formula),
        Meaning::Binary([fails, holds]) => Meaning::Binary([holds, fails]),
    }
}

/// Adds a case to a disjunction, unless it is plainly impossible.
fn add(cases: &mut Cases, here: Formula, there: Formula, places: Places) {
    if here != Formula::FALSE && there != Formula::FALSE && places != 0 {
        *cases.entry((here, there)).or_default() |= places;
    }
}

/// The cases in which a subformula fails and holds, when the variable `there` is quantified.
fn cases(meaning: Meaning, there: Option<Variable>) -> [Cases; 2] {
    match meaning {
        Meaning::Binary(cases) => cases,
        Meaning::Unary(variable, formula) => [!formula, formula].map(|formula| {
            let mut cases = Cases::default();
            let (here, there) = if variable == there { (Formula::TRUE, formula) } else { (formula, Formula::TRUE) };
            add(&mut cases, here, there, ANYWHERE);
            cases
        }),
    }
}

/// The translation of one item.
struct Step<'a, 'f> {
    logic: &'a mut Logic<'f>,
    context: Context,
    span: Span,
    cases_formed: &'a mut usize,
}

impl Step<'_, '_> {
    fn relation(&self, relation: Relation, left: Variable, right: Variable) -> Meaning {
        let places = match relation {
            Relation::Equal => HERE,
            Relation::SameValue => SAME,
            Relation::Successor if Some(right) == self.context.there => NEXT,
            Relation::Successor => PREVIOUS,
        };
        if left == right {
            return Meaning::Unary(None, Formula::TRUE.signed(places & HERE != 0));
        }
        Meaning::Binary(
            [ANYWHERE & !places, places].map(|places| Cases::from_iter([((Formula::TRUE, Formula::TRUE), places)])),
        )
    }

    fn connect(&mut self, connective: Connective, left: Meaning, right: Meaning) -> Parsed<Meaning> {
        if let (&Meaning::Unary(u, a), &Meaning::Unary(v, b)) = (&left, &right)
            && (u == v || u.is_none() || v.is_none())
        {
            return Ok(Meaning::Unary(u.or(v), self.logic.connective(connective, a, b)));
        }
        let signs = self.context.signs;
        match connective {
            Connective::And => self.and(left, right, signs),
            Connective::Or => self.and(negate(left), negate(right), [signs[1], signs[0]]).map(negate),
            Connective::Implies => self.connect(Connective::Or, negate(left), right),
            Connective::Iff => {
                let forth = self.connect(Connective::Implies, left.clone(), right.clone())?;
                let back = self.connect(Connective::Implies, right, left)?;
                self.and(forth, back, signs)
            }
        }
    }

    fn and(&mut self, left: Meaning, right: Meaning, signs: [bool; 2]) -> Parsed<Meaning> {
        let [mut fails, left_holds] = cases(left, self.context.there);
        let [right_fails, right_holds] = cases(right, self.context.there);
        let products = if signs[1] { left_holds.len() * right_holds.len() } else { 0 };
        // A link of a chain forms two cases, which its own text pays for.
        *self.cases_formed += (products + right_fails.len()).saturating_sub(2);
        if products > CASES || *self.cases_formed > TOTAL_CASES {
            let message =
                format!("this splits into too many cases (the limits are {CASES} here and {TOTAL_CASES} in all)");
            return Err(Diagnostic::at(self.span, message));
        }
        let mut holds = Cases::default();
        for (&(a, b), places) in left_holds.iter().filter(|_| signs[1]) {
            for (&(c, d), other_places) in &right_holds {
                add(&mut holds, self.logic.formulas.and(a, c), self.logic.formulas.and(b, d), places & other_places);
            }
        }
        right_fails.into_iter().for_each(|((here, there), places)| add(&mut fails, here, there, places));
        Ok(Meaning::Binary([if signs[0] { fails } else { Cases::default() }, holds]))
    }

    fn exists(&mut self, variable: Variable, body: Meaning) -> Meaning {
        if matches!(body, Meaning::Unary(free, _) if free != Some(variable)) {
            return body;
        }
        let other = if variable == Variable::First { Variable::Second } else { Variable::First };
        let free = matches!(body, Meaning::Binary(_)).then_some(other);
        let [_, holds] = cases(body, Some(variable));
        let mut formula = Formula::FALSE;
        for ((here, there), places) in holds {
            let found = self.find(there, places);
            let case = self.logic.formulas.and(here, found);
            formula = self.logic.formulas.or(formula, case);
        }
        Meaning::Unary(free, formula)
    }

    /// `β` holds at one of the places.
    fn find(&mut self, beta: Formula, mut places: Places) -> Formula {
        let logic = &mut *self.logic;
        let mut ways = Vec::new();
        if places == ANYWHERE {
            // Outside every quantifier, here is the first position.
            let earlier = if self.context.there.is_some() { logic.prefix(Prefix::Once, beta) } else { Formula::FALSE };
            ways.extend([logic.prefix(Prefix::Eventually, beta), earlier]);
            places = 0;
        }
        for (near, step, beyond) in
            [(NEXT, Prefix::Next, Prefix::Eventually), (PREVIOUS, Prefix::Yesterday, Prefix::Once)]
        {
            // Where values do not matter, plain temporal operators do.
            let target = if places & FAR == FAR { logic.prefix(beyond, beta) } else { beta };
            if places & near == near {
                ways.push(logic.prefix(step, target));
            } else if places & FAR == FAR {
                let target = logic.prefix(step, target);
                ways.push(logic.prefix(step, target));
            }
        }
        let mut covered = [NEXT, PREVIOUS].into_iter().filter(|near| places & near == *near).sum::<Places>();
        let near = [HERE, NEXT_SAME, NEXT_OTHER, PREVIOUS_SAME, PREVIOUS_OTHER];
        if places & FAR == FAR_SAME || places & FAR == FAR_OTHER {
            // Some β on this side of the class's border is none of the near ones that do not qualify.
            let side = if places & FAR_SAME != 0 { SAME } else { ANYWHERE & !SAME };
            let barred = near.into_iter().filter(|place| place & side & !places != 0);
            let barred: Vec<Formula> = barred.map(|place| at(logic, place, beta)).collect();
            let count = if side == SAME { Logic::count } else { Logic::outside };
            ways.push(logic.exceeds(&barred, |logic, k| count(logic, beta, k)));
            covered |= side;
        }
        ways.extend(
            near.into_iter().filter(|place| place & places & !covered != 0).map(|place| at(logic, place, beta)),
        );
        ways.into_iter().fold(Formula::FALSE, |any, way| logic.formulas.or(any, way))
    }
}

/// `β` holds at one place that is not far.
fn at(logic: &mut Logic, place: Places, beta: Formula) -> Formula {
    if place & PREVIOUS != 0 {
        let linked = logic.formulas.build(Operator::SameNext).signed(place == PREVIOUS_SAME);
        let both = logic.formulas.and(linked, beta);
        logic.prefix(Prefix::Yesterday, both)
    } else if place & NEXT != 0 {
        logic.prefix(if place == NEXT_SAME { Prefix::NextSame } else { Prefix::NextDifferent }, beta)
    } else {
        beta
    }
}

//! What a problem asks of order, and the lemmas that go with each part of it.

use datalasso_certificates::format::Lemma;
use datalasso_certificates::formula::{Formula, Formulas, Operator, Order};
use datalasso_certificates::index::{Interner, OrderedMap, Set};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::order::along;
use datalasso_certificates::problem::{Form, Problem};

use super::focus::Focus;
use crate::engine::work::within;
use crate::engine::{Polarity, operands};
use crate::order::variant::{alive, all};

/// Up to this number, `active` is counted exactly by a lemma. Beyond it, tokens do better.
const LARGEST_THRESHOLD: u32 = 64;
/// A count that takes more work than this to write out is not read along the class.
const LARGEST_READING: u64 = 2_000_000;
/// So many pairs of a state and an `own S` are offered as places.
const MOST_REFINED: usize = 64;
/// So many `own U` are tried as the reason why a token must leave its place.
const MOST_DUTIES: usize = 8;

pub(in crate::order) struct Survey<'a> {
    pub problem: &'a Problem,
    /// The problem's arena, with all formulas that are named here.
    pub formulas: Formulas,
    pub alive: Formula,
    /// The lemmas of every plan.
    pub base: Vec<Lemma<Formula>>,
    /// The counts, and the formulas that step through a class, each with the signs that it may need.
    pub counts: Vec<Formula>,
    pub steps: Vec<Formula>,
    /// Each formula under `active`, with its greatest threshold, and whether a position may need it to be reached.
    pub counted: OrderedMap<Formula, (u32, bool)>,
    /// The states of the automata that run on each class, and what `own Y` and `own S` look back at.
    pub memories: Vec<Formula>,
    /// Each says that a class waits for a later position, with the `own U` that it postpones if there is one.
    pub waits: Vec<(Formula, Option<Formula>)>,
    /// Each says that the next position of a class is free of a promise. One that breaks it must take such a token.
    pub escapes: Vec<Formula>,
    /// The memories, the waits, and each state under each `own S`: the formulas whose tokens may be worth counting.
    pub places: Vec<Formula>,
    pub focus: Focus,
}

impl<'a> Survey<'a> {
    pub fn new(problem: &'a Problem, budget: &mut Budget) -> Result<Self, Limit> {
        let mut formulas = problem.formulas.clone();
        let alive = alive(problem, &mut formulas);
        let (mut counts, mut steps, mut counted) = (Vec::new(), Vec::new(), OrderedMap::default());
        let (mut open, mut seen) = (problem.requirements(), Set::default());
        while let Some(formula) = open.pop() {
            if !seen.insert(formula) {
                continue;
            }
            open.extend(operands(&formulas, formula));
            match formulas.operator(formula) {
                Operator::Count(..) | Operator::Outside(..) => {
                    let reading = within(LARGEST_READING, budget, |budget| along(&mut formulas, formula, budget))?;
                    counts.extend(reading.map(|_| formula));
                    open.extend(reading);
                }
                Operator::Order(Order::Active(a, k)) => {
                    let (most, is_needed) = counted.entry(a).or_insert((0, false));
                    (*most, *is_needed) = (k.max(*most), *is_needed || formula.is_positive());
                }
                Operator::Order(_) => steps.push(formula),
                _ => {}
            }
        }
        let named =
            problem.automata.iter().filter(|automaton| automaton.is_each).flat_map(|automaton| &automaton.states);
        let states: Vec<Formula> =
            named.filter_map(|state| Some(formulas.build(Operator::Name(state.entered?)))).collect();
        let focus = Focus::new(problem, &mut formulas, &states, &steps);
        let (base, memories, waits, escapes, places) = Default::default();
        let mut survey =
            Self { problem, formulas, alive, base, counts, steps, counted, memories, waits, escapes, places, focus };
        survey.find_places(&states);
        survey.base = survey.adjacent().into_iter().chain(survey.shifts()).collect();
        Ok(survey)
    }

    /// No token lies on the tail of a finite word.
    fn find_places(&mut self, states: &[Formula]) {
        let (formulas, alive) = (&mut self.formulas, self.alive);
        let (mut memories, mut refined) = (Interner::<Formula, Formula>::default(), Vec::new());
        states.iter().for_each(|&state| _ = memories.intern(formulas.and(alive, state)));
        for &step in &self.steps {
            let promised = match formulas.operator(step) {
                Operator::Order(Order::Next(a)) => a.signed(step.is_positive()),
                Operator::Order(Order::Until(..)) if !step.is_positive() => step,
                _ => Formula::TRUE,
            };
            self.escapes.extend((promised != Formula::TRUE).then(|| formulas.order(Order::Next(!promised))));
            match formulas.operator(step) {
                Operator::Order(Order::Yesterday(a)) => {
                    _ = memories.intern(formulas.and(alive, a.signed(step.is_positive())))
                }
                Operator::Order(Order::Since(..)) => {
                    let memory = formulas.and(alive, step);
                    memories.intern(memory);
                    refined.extend(
                        states
                            .iter()
                            .take(MOST_REFINED.saturating_sub(refined.len()))
                            .map(|&state| formulas.and(state, memory)),
                    );
                }
                Operator::Order(Order::Next(_)) if step.is_positive() => {
                    self.waits.push((formulas.and(alive, step), None))
                }
                Operator::Order(Order::Until(_, goal)) if step.is_positive() => {
                    self.waits.push((all(formulas, [alive, step, !goal]), Some(step)));
                }
                _ => {}
            }
        }
        self.memories = memories.iter().map(|(_, &memory)| memory).filter(|&memory| memory != Formula::FALSE).collect();
        self.waits.retain(|&(waits, _)| waits != Formula::FALSE);
        self.places =
            self.memories.iter().copied().chain(self.waits.iter().map(|entry| entry.0)).chain(refined).collect();
    }

    /// The states of an automaton that reads the whole word say little about a class.
    fn shifts(&self) -> impl Iterator<Item = Lemma<Formula>> {
        let Problem { statements, automata, .. } = self.problem;
        let of_word = statements
            .iter()
            .filter(|statement| matches!(statement.form, Form::Automaton(place) if !automata[place].is_each));
        let of_word: Set<Formula> = of_word.filter_map(|statement| statement.formula).collect();
        let required: Vec<Formula> =
            self.problem.requirements().into_iter().filter(|formula| !of_word.contains(formula)).collect();
        self.formulas
            .conjuncts(&required)
            .into_iter()
            .filter(|&part| self.formulas.invariant(part).is_some())
            .map(Lemma::Shift)
    }

    /// Where `same_next` may hold, all that a class passes on is passed to the next position.
    fn adjacent(&mut self) -> Vec<Lemma<Formula>> {
        let formulas = &mut self.formulas;
        let guards = self.problem.automaton.transitions.iter().map(|transition| transition.guard);
        let polarity = Polarity::of(formulas, self.problem.requirements().into_iter().chain(guards));
        let links = Vec::from_iter(polarity.iter().filter(|&formula| formulas.operator(formula) == Operator::SameNext));
        let mut passed = Interner::<Formula, Formula>::default();
        links.iter().for_each(|_| _ = passed.intern(!formulas.order(Order::Yesterday(Formula::TRUE))));
        if links.iter().any(|link| link.is_positive()) {
            for &step in &self.steps {
                let node = Formula::new(step.id(), true);
                let across = match formulas.operator(step) {
                    Operator::Order(Order::Until(..)) => formulas.order(Order::Next(node)),
                    Operator::Order(Order::Since(..)) => formulas.order(Order::Yesterday(node)),
                    _ => node,
                };
                passed.intern(across.signed(step.is_positive()));
            }
            let takes = self.counted.keys().map(|&a| formulas.order(Order::Yesterday(a)));
            takes.flat_map(|take| [take, !take]).for_each(|take| _ = passed.intern(take));
        }
        passed.iter().map(|(_, &step)| Lemma::Adjacent(step)).collect()
    }

    /// The steps that may have to hold, with their operators.
    pub fn needed(&self) -> impl Iterator<Item = (Formula, Order)> + Clone {
        self.steps.iter().filter_map(|&step| match self.formulas.operator(step) {
            Operator::Order(order) if step.is_positive() => Some((step, order)),
            _ => None,
        })
    }

    /// The steps that are made exact on a marked class. One that the past decides gets both signs: that leaves the
    /// tableau no choice, where it would otherwise also try each way of forgetting a part of the past.
    pub fn exact(&self) -> Vec<Formula> {
        let mut is_past = Set::default();
        for node in self.formulas.subformulas(&self.steps) {
            let operator = self.formulas.operator(node);
            let looks_back = matches!(
                operator,
                Operator::True
                    | Operator::Name(_)
                    | Operator::And(..)
                    | Operator::Order(Order::Yesterday(_) | Order::Since(..))
            );
            if looks_back && operator.operands().all(|operand| is_past.contains(&operand.id())) {
                is_past.insert(node.id());
            }
        }
        let opposite = self.steps.iter().filter(|step| is_past.contains(&step.id())).map(|&step| !step);
        let signs: OrderedMap<Formula, ()> =
            self.steps.iter().copied().chain(opposite).map(|step| (step, ())).collect();
        signs.into_keys().collect()
    }

    /// What a step finds within the class is somewhere in the word.
    pub fn local(&self) -> Vec<Lemma<Formula>> {
        self.needed().map(|(step, _)| Lemma::Local(step)).collect()
    }

    /// Each `active` is counted up to its threshold, unless that is above `largest`.
    pub fn thresholds(&self, largest: u32) -> Vec<Lemma<Formula>> {
        let small = self.counted.iter().filter(|(_, (k, _))| *k <= largest.min(LARGEST_THRESHOLD));
        small
            .flat_map(|(&a, &(k, is_needed))| {
                [Lemma::Place(a, k - 1)].into_iter().chain(self.duties(a).into_iter().filter(move |_| is_needed))
            })
            .collect()
    }

    /// A token does not stay on the place of `a` for ever, if the problem says that it must go on.
    pub fn duties(&self, a: Formula) -> Vec<Lemma<Formula>> {
        let untils =
            self.needed().filter(|(_, order)| matches!(order, Order::Until(..)) && self.problem.alive.is_none());
        [Lemma::Taken(a)].into_iter().chain(untils.take(MOST_DUTIES).map(|(until, _)| Lemma::Left(a, until))).collect()
    }
}

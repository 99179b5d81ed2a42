//! A witness as its reader wants it: names, states, and an integer for each value.

use datalasso_certificates::format;
use datalasso_certificates::formula::{Formula, FormulaId, Operator};
use datalasso_certificates::index::{Map, range};
use datalasso_certificates::problem::{NameKind, Problem};

use crate::states::{Run, State};
use crate::values::{Rule, Values};

/// A model: a prefix and a loop that repeats for ever, or a finite word.
///
/// The names and states of the loop are the same in each round. Its values need not be: in round `k`, from 0, a
/// position has the value `value + step × k`, unless it is [irregular](Position::is_regular). Values are numbered from
/// 1, and only their equality has a meaning.
#[derive(Debug)]
pub struct Witness<'a> {
    problem: &'a Problem,
    lasso: &'a format::Witness,
    valuations: Vec<Valuation<'a>>,
    values: Values,
    runs: Vec<Run>,
}

/// The names of a valuation that the user knows, in the order of their declaration.
#[derive(Debug, Default)]
struct Valuation<'a> {
    holds: Vec<&'a str>,
    sets: Vec<&'a str>,
}

impl<'a> Witness<'a> {
    /// The verifier must have accepted the lasso.
    pub(crate) fn new(problem: &'a Problem, lasso: &'a format::Witness) -> Self {
        let numbers: Map<&str, usize> = problem.names.iter().map(|name| name.text.as_str()).zip(0..).collect();
        let sort = |texts: &Vec<String>| {
            let mut listed: Vec<usize> = texts.iter().map(|text| numbers[text.as_str()]).collect();
            listed.sort_unstable();
            let mut valuation = Valuation::default();
            for name in listed.into_iter().map(|number| &problem.names[number]) {
                match name.kind {
                    NameKind::Label | NameKind::Proposition => valuation.holds.push(&name.text),
                    NameKind::Set => valuation.sets.push(&name.text),
                    NameKind::State | NameKind::Alive => {}
                }
            }
            valuation
        };
        let (valuations, runs) = (lasso.valuations.iter().map(sort).collect(), Run::all(problem, lasso));
        Self { problem, lasso, valuations, values: Values::new(lasso), runs }
    }

    /// The names of the automata, in the order of the input. One without a name has its number, from 1.
    pub fn automata(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.runs.iter().map(|run| run.title.as_str())
    }

    /// For each of [`Self::automata`], whether it is an `each automaton`.
    pub(crate) fn reads_classes(&self) -> impl Iterator<Item = bool> {
        self.problem.automata.iter().map(|automaton| automaton.is_each)
    }

    /// Whether the problem speaks of values. If it does not, the word stays a model under any other values.
    pub fn values_matter(&self) -> bool {
        let formulas = &self.problem.formulas;
        let mut operators = range::<FormulaId>(formulas.size()).map(|id| formulas.operator(Formula::new(id, true)));
        operators.any(|operator| match operator {
            Operator::SameNext | Operator::Count(..) | Operator::Outside(..) | Operator::Order(_) => true,
            Operator::True
            | Operator::Name(_)
            | Operator::And(..)
            | Operator::Next(_)
            | Operator::Until(..)
            | Operator::Yesterday(_)
            | Operator::Since(..) => false,
        })
    }

    /// The number of positions before the loop. A finite word has no loop.
    pub fn loop_start(&self) -> Option<usize> {
        self.lasso.loop_start
    }

    /// The positions of the prefix and of round 0 of the loop.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = Position<'_>> + Clone {
        (0..self.values.rules.len()).map(|index| Position { witness: self, index, round: 0 })
    }

    /// The position at this index of [`Self::positions`].
    pub fn position(&self, index: usize) -> Option<Position<'_>> {
        (index < self.values.rules.len()).then_some(Position { witness: self, index, round: 0 })
    }

    /// The position at this index of [`Self::unroll`].
    pub(crate) fn unrolled(&self, index: usize) -> Option<Position<'_>> {
        let Some(start) = self.loop_start().filter(|&start| index >= start) else { return self.position(index) };
        let period = self.values.rules.len() - start;
        Some(self.position(start + (index - start) % period)?.in_round(((index - start) / period) as u64))
    }

    /// When the position at this index has the value of the next one. It is `None` at the end of a finite word.
    pub fn link(&self, index: usize) -> Option<Link> {
        let here = self.position(index)?;
        let next = here.next()?;
        if !here.is_regular() || !next.is_regular() {
            // The value must be alone in its queue, and a queue that grows is at its shortest in round 0.
            let is_same =
                |round| here.in_round(round).next().is_some_and(|next| next.value() == here.in_round(round).value());
            return Some(match [0, 1].map(is_same) {
                [true, true] => Link::Same,
                [true, false] => Link::SameInRound(0),
                [false, _] => Link::Different,
            });
        }
        let gap = i128::from(next.value()) - i128::from(here.value());
        let is_in_loop = self.loop_start().is_some_and(|start| index >= start);
        let gain = if is_in_loop { i128::from(here.step()) - i128::from(next.step()) } else { 0 };
        Some(match gain {
            0 if gap == 0 => Link::Same,
            _ if gain == 0 || gap % gain != 0 => Link::Different,
            _ => u64::try_from(gap / gain).map_or(Link::Different, Link::SameInRound),
        })
    }

    /// The positions of the whole word. Unless the word is finite, they never end.
    pub fn unroll(&self) -> impl Iterator<Item = Position<'_>> + Clone {
        std::iter::successors(self.position(0), Position::next)
    }
}

/// When a position has the value of the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Link {
    /// In every round.
    Same,
    /// In no round.
    Different,
    /// Two values that move at different rates meet in this round only.
    SameInRound(u64),
}

/// One position of a [`Witness`], in one round.
#[derive(Clone, Copy, Debug)]
pub struct Position<'a> {
    witness: &'a Witness<'a>,
    index: usize,
    round: u64,
}

impl<'a> Position<'a> {
    /// The label and the propositions that hold here.
    pub fn holds(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.valuation().holds.iter().copied()
    }

    /// The sets of `exists set` that were chosen to have this position.
    pub fn sets(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.valuation().sets.iter().copied()
    }

    /// The [id](State::id) of the state that the run enters here, if the problem has just one automaton.
    pub fn state(&self) -> Option<&'a str> {
        let [run] = &self.witness.runs[..] else { return None };
        run.state(self.index).map(|state| state.id)
    }

    /// The state that each of [`Witness::automata`] enters here. With `each`, it is the state of this value.
    pub fn states(&self) -> impl ExactSizeIterator<Item = Option<State<'a>>> + Clone + use<'a> {
        let index = self.index;
        self.witness.runs.iter().map(move |run| run.state(index))
    }

    /// The data value.
    pub fn value(&self) -> u64 {
        self.witness.values.at(self.index, self.round)
    }

    /// This position of the loop in another round. A position of the prefix stays as it is.
    #[must_use]
    pub fn in_round(&self, round: u64) -> Self {
        let is_in_loop = self.witness.loop_start().is_some_and(|start| self.index >= start);
        Self { round: if is_in_loop { round } else { 0 }, ..*self }
    }

    /// Whether the value grows by the same step in each round. Only with order may it not, as when values take turns.
    pub fn is_regular(&self) -> bool {
        self.rule().is_regular
    }

    /// How much the value grows from one round to the next. It is 0 in the prefix, and if it is not regular.
    pub fn step(&self) -> u64 {
        self.rule().step
    }

    /// The number of the value's family, from 1, unless the value is a constant. A family is an endless list of
    /// values that the loop works through. No value is in two families.
    pub fn family(&self) -> Option<u32> {
        Some(self.rule().family).filter(|&family| family > 0)
    }

    /// The position after this one, unless a finite word ends here.
    pub fn next(&self) -> Option<Self> {
        if self.index + 1 < self.witness.values.rules.len() {
            return Some(Self { index: self.index + 1, ..*self });
        }
        self.witness.loop_start().map(|index| Self { index, round: self.round + 1, ..*self })
    }

    /// Whether no earlier position has this value. It may take a pass over the witness.
    pub fn is_first_of_class(&self) -> bool {
        let turn = self.witness.lasso.turns.get(self.index);
        turn.map_or_else(|| self.class().all(|(first, _)| first >= (self.round, self.index)), |turn| turn.0.is_none())
    }

    /// Whether no later position has this value, in any round. It may take a pass over the witness.
    pub fn is_last_of_class(&self) -> bool {
        let turn = self.witness.lasso.turns.get(self.index);
        let is_past = |(first, recurs): ((u64, usize), bool)| !recurs && first <= (self.round, self.index);
        turn.map_or_else(|| self.class().all(is_past), |turn| turn.1.is_none())
    }

    /// If all values are regular: the round and the index at which each position first has this value, and whether it
    /// has it in all rounds.
    fn class(&self) -> impl Iterator<Item = ((u64, usize), bool)> {
        let (value, start) = (self.value(), self.witness.loop_start());
        self.witness.values.rules.iter().enumerate().filter_map(move |(index, rule)| {
            let gap = value.checked_sub(rule.first)?;
            let round = gap.checked_div(rule.step).unwrap_or(0);
            let recurs = rule.step == 0 && start.is_some_and(|start| index >= start);
            (round * rule.step == gap).then_some(((round, index), recurs))
        })
    }

    fn valuation(&self) -> &'a Valuation<'a> {
        &self.witness.valuations[self.witness.lasso.holds[self.index] as usize]
    }

    fn rule(&self) -> Rule {
        self.witness.values.rules[self.index]
    }
}

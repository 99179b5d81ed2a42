//! The algorithm of section 3.2 of Kara and Tan's paper, for automata with constraints on at most three symbols.
//!
//! One correction is applied: a plain symbol may occur only if some set in S_fin holds it. The Presburger
//! automaton is tested by listing counts up to [`MOST`]. Were that ever too few, this oracle would say UNSAT
//! against a certified SAT, and the test would fail.

use std::collections::{BTreeMap, BTreeSet};

use crate::tree::{Acceptance, Connective, Formula, Problem, Statement};

const SYMBOLS: usize = 3;
const MOST: u8 = 12;

/// A set of symbols, as bits.
type Set = u8;
/// How often each plain symbol occurs.
type Counts = [u8; SYMBOLS];

/// Whether the problem has a model, or `None` if it is not one that the algorithm takes.
pub fn paper_verdict(problem: &Problem) -> Option<bool> {
    Some(Adc::new(problem)?.is_nonempty())
}

/// An automaton with data constraints.
struct Adc<'p> {
    initial: &'p [usize],
    accepting: &'p [Vec<usize>],
    /// The source, the symbol as a set of one, and the target.
    transitions: Vec<(usize, Set, usize)>,
    keys: Set,
    /// The non-empty sets that conditions C1 and C2 do not put in S₀.
    allowed: Vec<Set>,
    finite: bool,
}

/// The set for a union of labels or of states. New ones are added to `symbols`.
fn union<'p>(formula: &'p Formula, symbols: &mut Vec<&'p Formula>) -> Option<Set> {
    match formula {
        Formula::Constant(false) => Some(0),
        Formula::Connect(Connective::Or, a, b) => Some(union(a, symbols)? | union(b, symbols)?),
        Formula::Name(_) | Formula::State(_) => {
            if !symbols.contains(&formula) {
                symbols.push(formula);
            }
            symbols.iter().take(SYMBOLS).position(|symbol| *symbol == formula).map(|index| 1 << index)
        }
        _ => None,
    }
}

impl<'p> Adc<'p> {
    fn new(problem: &'p Problem) -> Option<Self> {
        let automaton = problem.automaton.as_ref().filter(|_| problem.claim.is_none() && problem.props.is_empty())?;
        let Acceptance::Lines(accepting) = &automaton.acceptance else { return None };
        let (mut symbols, mut keys) = (Vec::new(), 0);
        let mut allowed: Vec<Set> = (1..1 << SYMBOLS).collect();
        for statement in &problem.statements {
            match statement {
                Statement::Key(a) => keys |= union(a, &mut symbols).filter(|set| set.count_ones() == 1)?,
                Statement::Include(a, b) | Statement::Deny(a, b) => {
                    let (a, b) = (union(a, &mut symbols)?, union(b, &mut symbols)?);
                    let needs_b = matches!(statement, Statement::Include(..));
                    allowed.retain(|set| set & a == 0 || (set & b != 0) == needs_b);
                }
                Statement::Ltl(_) | Statement::EachLtl(_) | Statement::Fo(..) => return None,
            }
        }
        let mut transitions = Vec::new();
        for step in &automaton.transitions {
            let Formula::Name(_) = step.guard else { return None };
            let is_read = |index: &usize| [&step.guard, &Formula::State(step.target)].contains(&symbols[*index]);
            // All that no constraint mentions is one more symbol.
            let symbol = match (0..symbols.len()).filter(is_read).collect::<Vec<_>>()[..] {
                [] if symbols.len() < SYMBOLS => symbols.len(),
                [index] => index,
                _ => return None,
            };
            transitions.push((step.source, 1 << symbol, step.target));
        }
        Some(Self { initial: &automaton.initial, accepting, transitions, keys, allowed, finite: problem.finite })
    }

    /// Tries every partition. Of S∞ only the union matters: the symbols that have a tagged copy.
    fn is_nonempty(&self) -> bool {
        let chosen = |bits: u32| (0..).zip(&self.allowed).filter(move |(i, _)| bits >> i & 1 == 1).map(|(_, set)| *set);
        let all = |bits| chosen(bits).fold(0, |all, set| all | set);
        let choices = 0..1 << self.allowed.len();
        let mut prefixes = BTreeMap::new();
        choices.clone().any(|finite| {
            let infinite =
                choices.clone().filter(|infinite| infinite & finite == 0 && (!self.finite || *infinite == 0));
            let solutions = self.solutions(&chosen(finite).collect::<Vec<_>>());
            infinite.map(all).collect::<BTreeSet<Set>>().into_iter().any(|tagged| {
                let ends = prefixes.entry(tagged).or_insert_with(|| self.prefixes(tagged));
                let ends = ends.iter().filter(|(_, counts)| solutions.contains(counts)).map(|end| end.0);
                let mut states = ends.collect::<BTreeSet<_>>().into_iter();
                states.any(|state| self.goes_on(state, tagged, all(finite) & !self.keys))
            })
        })
    }

    /// The counts that satisfy the Presburger formula for this S_fin: each set once or more, and any further
    /// occurrences of the symbols in them that are not keys.
    fn solutions(&self, finite: &[Set]) -> BTreeSet<Counts> {
        let spare = finite.iter().fold(0, |all, set| all | set) & !self.keys;
        let steps: Vec<Set> = (0..SYMBOLS).map(|symbol| spare & 1 << symbol).chain(finite.iter().copied()).collect();
        let least = finite.iter().try_fold([0; SYMBOLS], |counts, &set| add(counts, set));
        closure(least, |counts| steps.iter().filter_map(|&set| add(counts, set)).collect())
    }

    /// The state and the counts after each non-empty finite word. Tagged symbols are not counted.
    fn prefixes(&self, tagged: Set) -> BTreeSet<(usize, Counts)> {
        let next = |(state, counts): (usize, Counts)| {
            let mut all = Vec::new();
            for &(_, symbol, target) in self.transitions.iter().filter(|step| step.0 == state) {
                all.extend(add(counts, symbol).map(|counts| (target, counts)));
                all.extend((symbol & tagged != 0).then_some((target, counts)));
            }
            all
        };
        closure(self.initial.iter().flat_map(|&state| next((state, [0; SYMBOLS]))), next)
    }

    /// The Büchi automaton: is there an accepting run from `start` on tagged and spare symbols, with each tagged
    /// one infinitely often? A finite word must end in `start`.
    fn goes_on(&self, start: usize, tagged: Set, spare: Set) -> bool {
        if self.finite {
            return self.accepting.iter().all(|line| line.contains(&start));
        }
        let steps = self.transitions.iter().filter(|step| step.1 & (tagged | spare) != 0);
        let reach = |from| closure([from], |state| steps.clone().filter(|t| t.0 == state).map(|t| t.2).collect());
        reach(start).into_iter().any(|state| {
            let on_cycles: Vec<_> =
                steps.clone().filter(|step| reach(state).contains(&step.0) && reach(step.2).contains(&state)).collect();
            !on_cycles.is_empty()
                && on_cycles.iter().fold(0, |all, step| all | step.1) & tagged == tagged
                && self.accepting.iter().all(|line| on_cycles.iter().any(|step| line.contains(&step.2)))
        })
    }
}

fn add(counts: Counts, set: Set) -> Option<Counts> {
    let sum: Counts = std::array::from_fn(|symbol| counts[symbol] + (set >> symbol & 1));
    sum.iter().all(|&count| count <= MOST).then_some(sum)
}

fn closure<T: Copy + Ord>(start: impl IntoIterator<Item = T>, next: impl Fn(T) -> Vec<T>) -> BTreeSet<T> {
    let mut pending: Vec<T> = start.into_iter().collect();
    let mut seen = BTreeSet::new();
    while let Some(item) = pending.pop() {
        if seen.insert(item) {
            pending.extend(next(item));
        }
    }
    seen
}

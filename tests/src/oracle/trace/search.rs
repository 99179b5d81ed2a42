//! Searches for a short model. Finding none proves nothing.
//!
//! Prefixes grow a position at a time, and one that is already false is dropped. Each of the others is tried as a
//! finite word, or closed to lassos. Where there are too many of one length, a sample goes on: a beam search.

use super::kleene::Kleene;
use super::links::{Ending, Event, Trace};
use super::run::scope;
use super::theory::Theory;
use super::window::Scope;
use crate::oracle::word::Names;
use crate::tree::{Formula, Named, Unary};

const LONGEST: usize = 12;
/// The ways to hand values from round to round that are drawn for each loop.
const HANDOVERS: usize = 8;

impl Theory {
    /// A model, if about `tries` evaluations find one.
    pub fn short_model(&self, tries: usize) -> Option<Trace> {
        let mut search = Search { theory: self, tries, noise: 0x9E37_79B9_7F4A_7C15 };
        let letters = self.letters();
        let mut prefixes = vec![Vec::new()];
        for _ in 0..LONGEST {
            let mut steps = Vec::new();
            for prefix in &prefixes {
                steps.extend(self.steps(prefix, &letters).into_iter().map(|step| (prefix, step)));
            }
            let (reserve, mut longer) = (search.tries * 3 / 4, Vec::new());
            while search.tries > reserve && !steps.is_empty() {
                let (prefix, step) = steps.swap_remove(search.below(steps.len()));
                let open = Trace { events: [prefix, &[step][..]].concat(), ending: Ending::Open };
                if search.truth(&open) != Kleene::False {
                    if let Some(model) = search.close(&open.events) {
                        return Some(model);
                    }
                    longer.push(open.events);
                }
            }
            prefixes = longer;
        }
        None
    }

    /// Each set of names that a position may have.
    fn letters(&self) -> Vec<Names> {
        let mut all: Vec<Names> = self.problem.labels.iter().map(|&label| Names::default().with(label)).collect();
        all.resize(all.len().max(1), Names::default());
        for &name in self.problem.props.iter().chain(&self.problem.sets()) {
            all = all.iter().flat_map(|names| [*names, names.with(name)]).collect();
        }
        all
    }

    /// The events that may come next, as far as their names tell.
    fn steps(&self, prefix: &[Event], letters: &[Names]) -> Vec<Event> {
        let backs = ends(prefix, 0).map(|i| prefix.len() - i).chain([0]);
        let mut steps: Vec<Event> = backs
            .flat_map(|back| letters.iter().map(move |&names| Event { names, back, ..Event::default() }))
            .collect();
        for named in &self.automata {
            steps = steps.into_iter().flat_map(|step| with_each_target(named, prefix, step)).collect();
        }
        steps
    }
}

/// The positions, from `start` on, that are the latest of their class.
fn ends(events: &[Event], start: usize) -> impl Iterator<Item = usize> {
    (start..events.len()).filter(|&i| (i + 1..events.len()).all(|j| events[j].back != j - i))
}

fn with_each_target(named: &Named, prefix: &[Event], event: Event) -> impl Iterator<Item = Event> {
    let back = if scope(named) == Scope::Own { event.back } else { prefix.len().min(1) };
    let previous = (back > 0).then(|| prefix[prefix.len() - back].states[named.number]);
    let starts_at = move |state| previous.map_or(named.automaton.initial.contains(&state), |known| known == state);
    let is_entered = move |state: &usize| {
        let mut entering = named.automaton.transitions.iter().filter(|step| step.target == *state);
        entering.any(|step| starts_at(step.source) && by_names(&step.guard, event.names) != Kleene::False)
    };
    (0..named.automaton.states).filter(is_entered).map(move |state| {
        let mut event = event;
        event.states[named.number] = state;
        event
    })
}

fn by_names(guard: &Formula, names: Names) -> Kleene {
    match guard {
        Formula::Constant(truth) => Kleene::from(*truth),
        Formula::Name(name) => names.contains(*name).into(),
        Formula::Unary(Unary::Not, a) => !by_names(a, names),
        Formula::Connect(connective, a, b) => by_names(a, names).connect(*connective, by_names(b, names)),
        _ => Kleene::Unknown,
    }
}

struct Search<'t> {
    theory: &'t Theory,
    tries: usize,
    /// The state of a xorshift generator.
    noise: u64,
}

impl Search<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.noise ^= self.noise << 13;
        self.noise ^= self.noise >> 7;
        self.noise ^= self.noise << 17;
        (self.noise >> 32) as usize % bound
    }

    fn truth(&mut self, trace: &Trace) -> Kleene {
        self.tries = self.tries.saturating_sub(1);
        let outline = self.theory.truth_without_data(trace);
        if outline == Kleene::False { outline } else { outline & self.theory.truth_of_data(trace) }
    }

    /// A model that lists these events first.
    fn close(&mut self, events: &[Event]) -> Option<Trace> {
        if self.theory.problem.finite {
            let word = Trace { events: events.to_vec(), ending: Ending::Finite };
            return (self.truth(&word) == Kleene::True).then_some(word);
        }
        (0..events.len()).rev().find_map(|start| {
            let ending = Ending::Repeats(events.len() - start);
            let outline = Trace { events: events.to_vec(), ending }.without_values();
            self.tries = self.tries.saturating_sub(1);
            if self.theory.truth_without_data(&outline) != Kleene::True {
                return None;
            }
            self.second_rounds(events, start).into_iter().find_map(|round| {
                let lasso = Trace { events: [events, &round].concat(), ending };
                self.tries = self.tries.saturating_sub(1);
                (self.theory.truth_of_data(&lasso) == Kleene::True).then_some(lasso)
            })
        })
    }

    /// Ways to repeat the events from `start` on. Each class of that round gets a new value, or keeps its value, or
    /// takes over that of another class.
    fn second_rounds(&mut self, events: &[Event], start: usize) -> Vec<Vec<Event>> {
        let period = events.len() - start;
        let lasts: Vec<usize> = ends(events, start).collect();
        let earlier = |&i: &usize| Some(i - events[i].back).filter(|&j| start <= j && j < i);
        let firsts: Vec<usize> = lasts.iter().filter_map(|&i| std::iter::successors(Some(i), earlier).last()).collect();
        let kept: Vec<_> = lasts.into_iter().map(Some).collect();
        let mut handovers = vec![vec![None; kept.len()], kept.clone()];
        for _ in 0..if kept.len() > 1 { HANDOVERS } else { 0 } {
            let mut handover = kept.clone();
            handover.swap(self.below(kept.len()), self.below(kept.len()));
            handovers.push(handover.into_iter().map(|last| last.filter(|_| self.below(3) > 0)).collect());
        }
        handovers.sort_unstable();
        handovers.dedup();
        let round = |handover: Vec<Option<usize>>| {
            let mut round = events[start..].to_vec();
            for (&first, last) in firsts.iter().zip(handover) {
                round[first - start].back = last.map_or(0, |last| first + period - last);
            }
            round
        };
        handovers.into_iter().map(round).collect()
    }
}

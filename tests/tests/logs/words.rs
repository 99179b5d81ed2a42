//! Random finite words: as traces for the oracle, and as logs for the product.

use datalasso::log::{Checker, Report};
use datalasso_tests::oracle::{Ending, Kleene, Names, States, Theory, Trace};
use datalasso_tests::product::input;
use datalasso_tests::random::{Dice, seeded};
use datalasso_tests::tree::Problem;
use quickcheck::Gen;

use crate::support::check;

/// A generator for each case of a property. `DATALASSO_SEED` draws other cases, and `DATALASSO_SCALE` more.
pub fn cases(count: u32) -> impl Iterator<Item = Gen> {
    let setting = |name| std::env::var(name).map_or(1, |text| text.parse::<u32>().expect(name).max(1));
    let seed = setting("DATALASSO_SEED");
    (0..count * setting("DATALASSO_SCALE")).map(move |number| seeded(seed, number))
}

/// A few rows have a label that is not declared.
pub fn any_word(dice: &mut Gen, problem: &Problem, length: usize) -> Trace {
    let values = dice.between(1, length.min(5));
    let mut row = || {
        let label = (!problem.labels.is_empty() && dice.chance(90)).then(|| dice.pick(&problem.labels));
        let names = problem.props.iter().copied().filter(|_| dice.chance(50)).chain(label);
        (names.fold(Names::default(), Names::with), States::default(), dice.below(values) as u64)
    };
    Trace::read((0..length).map(|_| row()), length, None)
}

pub fn prefix(trace: &Trace, length: usize, ending: Ending) -> Trace {
    Trace { events: trace.events[..length].to_vec(), ending }
}

/// The value of each row is the index of the first row of its class.
pub fn values(trace: &Trace) -> Vec<usize> {
    let mut values: Vec<usize> = Vec::new();
    for (i, event) in trace.events.iter().enumerate() {
        values.push(if event.back == 0 { i } else { values[i - event.back] });
    }
    values
}

/// What the product says about the trace, written out as CSV.
pub fn report(problem: &Problem, trace: &Trace) -> Report {
    let mut log = format!("case,activity{}\n", String::from_iter(problem.props.iter().flat_map(|&name| [',', name])));
    for (event, value) in trace.events.iter().zip(values(trace)) {
        let label = problem.labels.iter().find(|&&label| event.names.contains(label)).unwrap_or(&'?');
        let truths = problem.props.iter().map(|&name| format!(",{}", event.names.contains(name)));
        log += &format!("{value},{label}{}\n", String::from_iter(truths));
    }
    let checker = Checker::new(input(problem)).unwrap_or_else(|error| panic!("{error}\n{problem}"));
    check(&checker.ongoing(trace.ending == Ending::Open), &log)
        .unwrap_or_else(|error| panic!("{error}\n{problem}{log}"))
}

/// The oracle, which does not ask for a label at each row.
pub fn oracle(problem: &Problem) -> impl Fn(&Trace) -> Kleene + use<> {
    let theory = Theory::new(&Problem { labels: Vec::new(), finite: true, ..problem.clone() });
    move |trace| theory.truth(trace)
}

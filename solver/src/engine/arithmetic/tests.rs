use datalasso_certificates::limits::Budget;
use quickcheck::{Gen, QuickCheck};

use super::linear::evaluate;
use super::{Answer, Int, Lemma, Linear, Relaxation, Sum, System, coefficient, collect};

fn budget() -> Budget<'static> {
    Budget::new(1_000_000_000, &|_| false)
}

fn check<T: quickcheck::Testable>(property: T) {
    QuickCheck::new().rng(Gen::from_size_and_seed(8, 1)).tests(2000).quickcheck(property);
}

fn row(coefficients: &[i32], bound: i32) -> Linear<usize> {
    Linear::new(coefficients.iter().copied().enumerate(), bound)
}

fn equation(coefficients: &[i32], value: i32) -> [Linear<usize>; 2] {
    [row(coefficients, value), row(coefficients, value).reversed()]
}

fn is_contradiction(lemma: &Lemma, constraints: &[Linear<usize>]) -> bool {
    let scaled = |(place, times): &(usize, Int)| {
        constraints[*place].sum.iter().map(|(variable, rate)| (*variable, rate * times)).collect::<Vec<_>>()
    };
    let bound: Int = lemma.iter().map(|(place, times)| &constraints[*place].bound * times).sum();
    lemma.iter().all(|(_, times)| times.is_positive())
        && bound.is_positive()
        && collect(lemma.iter().flat_map(scaled)).iter().all(|(_, rate)| !rate.is_positive())
}

/// Whether each way to decide the open pairs of branches makes all premises of some lemma true.
fn covers(lemmas: &[Lemma], given: usize, chosen: &[usize]) -> bool {
    let is_open = |place: usize| place >= given && !chosen.contains(&place);
    let other_side = |place: usize| given + ((place - given) ^ 1);
    let is_possible =
        |lemma: &&Lemma| lemma.iter().all(|&(place, _)| place < given || !chosen.contains(&other_side(place)));
    let open = |lemma: &Lemma| lemma.iter().map(|&(place, _)| place).filter(|&place| is_open(place)).min();
    match lemmas.iter().filter(is_possible).map(open).min() {
        None => false,
        Some(None) => true,
        Some(Some(place)) => {
            [place, other_side(place)].iter().all(|&side| covers(lemmas, given, &[chosen, &[side]].concat()))
        }
    }
}

/// Solves a system, and checks the evidence for either answer.
fn solve(constraints: &[Linear<usize>]) -> Option<Sum<usize>> {
    let budget = &mut budget();
    match System::new(constraints, |_| Int::ONE, budget).unwrap().solve(budget).unwrap() {
        Answer::Solution(values) => {
            let value = |variable| coefficient(&values, variable).cloned().unwrap_or_default();
            assert!(values.iter().all(|(_, value)| value.is_positive()));
            assert!(constraints.iter().all(|constraint| constraint.holds(value)));
            Some(values)
        }
        Answer::Refuted { branches, lemmas } => {
            assert!(branches.chunks(2).all(|pair| pair[0] == pair[1].signed(false)));
            let all = [constraints, &branches].concat();
            assert!(lemmas.iter().all(|lemma| is_contradiction(lemma, &all)));
            assert!(covers(&lemmas, constraints.len(), &[]));
            None
        }
    }
}

type RandomRow = ([i8; 3], i8, bool);

fn system(rows: Vec<RandomRow>) -> Vec<Linear<usize>> {
    let constraints = |(rates, bound, is_equation): RandomRow| {
        equation(&rates.map(|rate| i32::from(rate % 7)), i32::from(bound % 20))
            .into_iter()
            .take(1 + usize::from(is_equation))
    };
    rows.into_iter().take(4).flat_map(constraints).collect()
}

#[test]
fn every_system_gets_a_solution_or_a_refutation() {
    check((|rows| drop(solve(&system(rows)))) as fn(Vec<RandomRow>));
}

#[test]
fn parity_is_refuted_although_branching_on_variables_never_ends() {
    assert_eq!(solve(&equation(&[2, -2], 1)), None);
    // x is even and odd.
    assert_eq!(solve(&[equation(&[1, -2, 0], 0), equation(&[1, 0, -2], 1)].concat()), None);
}

#[test]
fn a_solution_far_from_the_rational_one_is_found() {
    assert!(solve(&equation(&[1000, -1001], 1)).is_some());
}

#[test]
fn numbers_may_pass_a_machine_word() {
    let doubling = (0..100).map(|stage| Linear::new([(stage, -2), (stage + 1, 1)], 0));
    let values = solve(&doubling.chain([Linear::occurs(0)]).collect::<Vec<_>>()).unwrap();
    let power = (0..100).fold(Int::ONE, |power, _| &power + &power);
    assert_eq!(coefficient(&values, 100), Some(&power));
    assert_eq!(power.to_count(), usize::MAX);
}

#[test]
fn division_rounds_down_at_the_edges_of_a_word_too() {
    fn property(a: i64, b: i64) -> bool {
        let (a, b) = (Int::Small(a), Int::Small(if b == 0 { -1 } else { b }));
        let rest = &a - &(&a.div_floor(&b) * &b);
        rest.abs() < b.abs() && (rest.is_zero() || rest.is_positive() == b.is_positive())
    }
    assert!(property(i64::MIN, -1));
    check(property as fn(i64, i64) -> bool);
}

#[test]
fn a_relaxation_has_just_the_variables_that_were_added() {
    fn property(rows: Vec<RandomRow>) {
        let (constraints, budget) = (system(rows), &mut budget());
        let mut relaxation = Relaxation::new(&[0, 1, 2], &constraints, |_| Int::ONE, budget).unwrap();
        for added in 0..3 {
            relaxation.add(10 + added, vec![(added, Int::ONE)], budget).unwrap();
            let known = |row: &Linear<usize>| {
                Linear::new(row.sum.iter().filter(|(variable, _)| *variable <= added).cloned(), row.bound.clone())
            };
            let known: Vec<_> = constraints.iter().map(known).collect();
            if let Some(lemma) = relaxation.check(budget).unwrap() {
                assert!(is_contradiction(&lemma, &known));
            } else {
                let (values, denominator) = relaxation.solution();
                let value = |variable: usize| coefficient(&values, 10 + variable).cloned().unwrap_or_default();
                assert!(known.iter().all(|row| evaluate(&row.sum, value) >= &row.bound * &denominator));
            }
        }
    }
    check(property as fn(Vec<RandomRow>));
}

use datalasso_certificates::format::StepId;
use datalasso_certificates::index::{Index, range};
use datalasso_certificates::limits::{Budget, Limit};
use quickcheck::{Gen, QuickCheck};

use super::{Cdcl, Flags, InOrder, Lit, Log, Outcome, Why};

const VARIABLES: usize = 8;

fn literal(code: u8) -> Lit {
    Lit::new(usize::from(code / 2) % VARIABLES, code.is_multiple_of(2))
}

fn has_model(clauses: &[Vec<Lit>]) -> bool {
    let holds = |bits: u32, lit: &Lit| (bits >> lit.variable() & 1 == 1) == lit.is_positive();
    (0..1 << VARIABLES).any(|bits| clauses.iter().all(|clause| clause.iter().any(|lit| holds(bits, lit))))
}

/// Checks that the hints of each derived step propagate, in order, to a conflict.
fn check_hints(log: &Log<()>) {
    for step in range::<StepId>(log.size()) {
        let Why::Rup(hints) = log.why(step) else { continue };
        let mut falsified = log.clause(step).to_vec();
        let conflicts = |hint: &StepId| {
            assert!(hint.index() < step.index());
            let mut open: Vec<Lit> = log.clause(*hint).iter().copied().filter(|lit| !falsified.contains(lit)).collect();
            open.sort_unstable();
            open.dedup();
            assert!(open.len() <= 1, "{hint:?} is no unit for {step:?}");
            falsified.extend(open.iter().map(|&lit| !lit));
            open.is_empty()
        };
        assert!(hints.iter().any(conflicts), "{step:?} has no conflict");
    }
}

fn ask(solver: &mut Cdcl<()>, variables: usize, assumptions: &[Lit], work: u64) -> Result<Outcome, Limit> {
    let preferred: Vec<Lit> = (0..variables).map(|variable| Lit::new(variable, true)).collect();
    solver.grow(variables);
    solver.solve(assumptions, &mut InOrder::<2> { preferred: &preferred, next: 0 }, &mut Budget::new(work, &|_| false))
}

fn check<T: quickcheck::Testable>(property: T) {
    QuickCheck::new().rng(Gen::from_size_and_seed(60, 1)).tests(200).quickcheck(property);
}

#[test]
fn queries_between_new_clauses_agree_with_the_truth_table() {
    fn property(steps: Vec<([u8; 3], [u8; 3])>) {
        let (mut solver, mut clauses) = (Cdcl::new(Some(Log::default())), Vec::new());
        for (clause, assumed) in steps {
            clauses.push(clause.map(literal).to_vec());
            solver.add(clause.map(literal).to_vec(), ());
            let assumed = assumed.map(literal);
            let assumed = if assumed.iter().any(|&lit| assumed.contains(&!lit)) { &assumed[..1] } else { &assumed[..] };
            let all: Vec<_> = clauses.iter().cloned().chain(assumed.iter().map(|&lit| vec![lit])).collect();
            match ask(&mut solver, VARIABLES, assumed, u64::MAX).unwrap() {
                Outcome::Satisfied => {
                    assert!(all.iter().all(|clause| clause.iter().any(|&lit| solver.values.is_true(lit))));
                }
                Outcome::Refuted(step) => {
                    assert!(!has_model(&all));
                    assert!(solver.log.clause(step).iter().all(|&lit| assumed.contains(&!lit)));
                    let core = solver.core();
                    assert!(core.iter().all(|lit| assumed.contains(lit)));
                    let units = core.into_iter().map(|lit| vec![lit]);
                    assert!(!has_model(&clauses.iter().cloned().chain(units).collect::<Vec<_>>()));
                }
            }
        }
        check_hints(&solver.log);
    }
    check(property as fn(Vec<([u8; 3], [u8; 3])>));
}

#[test]
fn varisat_is_incremental_and_its_steps_reach_the_log() {
    fn property(clauses: Vec<[u8; 2]>) {
        let (mut log, mut added) = (Log::default(), Vec::new());
        Flags::with(&|| false, |flags| {
            for clause in clauses.into_iter().map(|clause| clause.map(literal).to_vec()) {
                flags.add(&clause, log.add(clause.clone(), Why::Rule(())));
                added.push(clause);
                if let Some(step) = flags.solve(&mut log, &mut Budget::new(u64::MAX, &|_| false)).unwrap() {
                    return assert!(log.clause(step).is_empty() && !has_model(&added));
                }
                assert!(added.iter().all(|clause| clause.iter().any(|&lit| flags.holds(lit))));
            }
        });
        check_hints(&log);
    }
    check(property as fn(Vec<[u8; 2]>));
}

#[test]
fn a_long_search_goes_on_after_its_work_has_run_out() {
    const HOLES: usize = 7;
    let (mut solver, sits) = (Cdcl::new(Some(Log::default())), |pigeon, hole| Lit::new(pigeon * HOLES + hole, true));
    for pigeon in 0..=HOLES {
        solver.add((0..HOLES).map(|hole| sits(pigeon, hole)).collect(), ());
        for (other, hole) in (0..pigeon).flat_map(|other| (0..HOLES).map(move |hole| (other, hole))) {
            solver.add(vec![!sits(pigeon, hole), !sits(other, hole)], ());
        }
    }
    assert_eq!(ask(&mut solver, HOLES * (HOLES + 1), &[], 10_000), Err(Limit::Work));
    let Ok(Outcome::Refuted(step)) = ask(&mut solver, HOLES * (HOLES + 1), &[], u64::MAX) else { panic!("no room") };
    assert!(solver.log.clause(step).is_empty());
    check_hints(&solver.log);
}

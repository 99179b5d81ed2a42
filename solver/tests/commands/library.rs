//! What the library promises beyond its doctests.

use std::thread;
use std::time::Duration;

use datalasso::{Control, Error, Input, Limit, Limits, Problem, Source};

use crate::shell::pigeons;

fn hard() -> Problem {
    Input::new().source(Source::formula(pigeons())).parse().unwrap()
}

#[test]
fn a_running_search_is_cancelled_from_another_thread() {
    let (problem, control) = (hard(), Control::new());
    let limits = Limits::new().control(&control);
    let search = thread::spawn(move || problem.solve(&limits));
    thread::sleep(Duration::from_millis(200));
    control.cancel();
    assert_eq!(search.join().unwrap().unwrap_err(), Error::Limit(Limit::Cancelled));
}

#[test]
fn a_search_keeps_its_limits_without_a_watchdog() {
    assert_eq!(hard().solve(&Limits::new().time(Duration::from_millis(200))).unwrap_err(), Limit::Time.into());
    assert_eq!(hard().solve(&Limits::new().memory(1)).unwrap_err(), Limit::Memory.into());
}

#[test]
fn an_explanation_without_time_has_all_statements_with_their_places() {
    let text = format!("props p\r\n{}ltl !p", "ltl p  ltl F p\r\n".repeat(100_000));
    let answer = Problem::parse(text).unwrap().solve(&Limits::new()).unwrap();
    let explanation = answer.explain(&Limits::new().time(Duration::ZERO)).unwrap().unwrap();
    assert_eq!((explanation.statements.len(), explanation.is_minimal), (200_001, false));
    let last = explanation.statements[199_998..].iter().map(|statement| statement.location.to_string());
    assert!(last.eq(["problem.dw:100001:1", "problem.dw:100001:8", "problem.dw:100002:1"]));
}

#[test]
fn a_witness_has_no_refutation_to_export_or_explain() {
    let answer = Problem::parse("props p  ltl p").unwrap().solve(&Limits::new()).unwrap();
    assert_eq!(answer.explain(&Limits::new()), Ok(None));
    assert_eq!(answer.write_drat(Vec::new(), Vec::new()).unwrap_err().kind(), std::io::ErrorKind::InvalidInput);
}

//! Order within a class: problems that need each of the searches, and how their witnesses are shown.

use datalasso::{Error, Limit, Limits, Link, Problem, Verdict};
use serde_json::{Value, json};

use crate::shell::Shell;

const JOBS: &str = "labels put, take
    job: each automaton { initial new  accepting done  new -> waiting on put  waiting -> done on take }";

/// An automaton that reads these labels again and again, after any number of `put`.
fn after_a_burst(round: &[&str]) -> String {
    let step = |(i, label)| format!("s{i} -> s{} on {label}", (i + 1) % round.len());
    let steps: Vec<String> = round.iter().enumerate().map(step).collect();
    format!(
        "queue: automaton {{ initial burst  accepting s0  burst -> burst on put  burst -> s0 on put  {} }}",
        steps.join("  ")
    )
}

/// The certificate's evidence, once `verify` has accepted it with this verdict.
#[track_caller]
fn evidence(text: &str, verdict: &str) -> Value {
    let shell = Shell::new().with("problem.dw", text);
    assert_eq!(shell.run("solve problem.dw --certify").summary(), (0, verdict), "{text}");
    assert_eq!(shell.run("verify cert.json").summary(), (0, &*format!("VERIFIED {verdict}")));
    serde_json::from_str::<Value>(&shell.read("cert.json")).unwrap()["evidence"].take()
}

fn uses(evidence: &Value, step: &str) -> bool {
    evidence["refutation"]["order"]["steps"].as_array().unwrap().iter().any(|used| used.get(step).is_some())
}

/// The labels and the values of the first positions.
fn unrolled(text: &str, length: usize) -> Vec<(String, u64)> {
    let answer = Problem::parse(text).unwrap().solve(&Limits::new()).unwrap();
    let witness = answer.witness().unwrap();
    witness.unroll().take(length).map(|position| (position.holds().collect(), position.value())).collect()
}

#[test]
fn a_backlog_may_grow_for_ever_and_each_job_is_still_done() {
    let word = unrolled(&format!("{JOBS}  {}", after_a_burst(&["put", "put", "put", "take"])), 4000);
    let values = |label: &str| Vec::from_iter(word.iter().filter(|entry| entry.0 == label).map(|entry| entry.1));
    let (put, taken) = (values("put"), values("take"));
    assert!(put[..20].iter().all(|job| taken.contains(job)));
    for (index, (label, value)) in word.iter().enumerate() {
        let earlier = word[..index].iter().filter(|entry| entry.1 == *value).count();
        assert_eq!(earlier, usize::from(label == "take"), "position {index}");
    }
}

#[test]
fn a_backlog_that_shrinks_runs_dry() {
    assert!(uses(&evidence(&format!("{JOBS}  {}", after_a_burst(&["put", "take", "take"])), "UNSAT"), "rank"));
}

#[test]
fn a_backlog_that_grows_is_never_empty_again() {
    let rules = "ltl G (take -> X put & X X put)  ltl G F active(@job.waiting) = 0";
    evidence(&format!("{JOBS}  {rules}"), "UNSAT");
}

#[test]
fn endlessly_many_classes_may_be_endless() {
    let members = "labels join, duty  each ltl join & X G (duty & X true)  ltl G F join & G !same_next";
    let word = unrolled(members, 3000);
    assert!(
        word.iter()
            .filter(|entry| entry.0 == "join")
            .take(3)
            .all(|(_, member)| { word.iter().filter(|entry| entry.1 == *member).count() >= 4 })
    );
    evidence(&format!("{members}  ltl G active(true) <= 100"), "UNSAT");
}

#[test]
fn permits_bound_the_holders() {
    let steps = (0..70).map(|i| format!("c{i} -> c{0} on put  c{0} -> c{i} on take  ", i + 1));
    let pool = format!("{JOBS}  permits: automaton {{ initial c0  {} }}", steps.collect::<String>());
    evidence(&format!("{pool}  ltl F active(@job.waiting) >= 70"), "SAT");
    assert!(uses(&evidence(&format!("{pool}  ltl F active(@job.waiting) >= 71"), "UNSAT"), "bound"));
}

#[test]
fn a_class_is_followed_to_the_end_of_a_finite_word() {
    let text = "words finite  labels a, b, c  each ltl !b W c  each ltl F b  deny c, b";
    assert_ne!(evidence(text, "UNSAT")["refutation"]["order"]["marks"], json!([]));
}

#[test]
fn a_mark_follows_the_class_whose_count_is_too_low() {
    let text = "words finite  labels a, b, c  each ltl G (c -> wX G !c)  each ltl G (a -> X (!a U b))
        each ltl G (c -> wX !a)  ltl F (a & X c)  ltl G (b -> count(c) >= 2)";
    evidence(text, "UNSAT");
}

#[test]
fn values_that_take_turns_are_listed_by_round() {
    let shell = Shell::new().with("turns.dw", "labels a  ltl G (!same_next & own X true & active(true) <= 2)");
    let word = shell.run("solve turns.dw --json --unroll 12").json();
    let values: Vec<u64> =
        word["unrolled"].as_array().unwrap().iter().map(|entry| entry["value"].as_u64().unwrap()).collect();
    assert_eq!(values, [1, 2].repeat(6));

    let answer = Problem::parse("labels join, duty  each ltl join & X G (duty & X true)  ltl G F join")
        .unwrap()
        .solve(&Limits::new())
        .unwrap();
    let witness = answer.witness().unwrap();
    let (index, position) = witness.positions().enumerate().find(|(_, position)| !position.is_regular()).unwrap();
    let period = witness.positions().len() - witness.loop_start().unwrap();
    for round in [5, 0, 40, 2] {
        let there = witness.unroll().nth(index + round * period).unwrap();
        assert_eq!(position.in_round(round as u64).value(), there.value());
        let is_same = [Link::Same, Link::SameInRound(round as u64)].contains(&witness.link(index).unwrap());
        assert_eq!(is_same, there.value() == there.next().unwrap().value());
    }
}

#[test]
fn unknown_says_what_was_tried() {
    let problem = Problem::parse("labels a  ltl count(a) = 900000000 & own X a").unwrap();
    let Err(Error::Limit(Limit::Bound(tried))) = problem.solve(&Limits::new()) else { panic!("it is not unknown") };
    assert!(tried.contains("it tried models with few values in use at a time (up to 1)"), "{tried}");
}

#[test]
fn one_thread_gives_the_same_verdicts() {
    for (round, verdict) in [(["put", "put", "take"], Verdict::Sat), (["put", "take", "take"], Verdict::Unsat)] {
        let problem = Problem::parse(format!("{JOBS}  {}", after_a_burst(&round))).unwrap();
        assert_eq!(problem.solve(&Limits::new().one_thread()).unwrap().verdict(), verdict);
    }
}

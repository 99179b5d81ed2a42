//! Specifications that the explicit tableau alone cannot decide: each needs another method of the engine.

use datalasso::{Answer, Problem, Verdict};
use datalasso_tests::product::generous;

fn solve(text: &str) -> Answer {
    Problem::parse(text).unwrap().solve(&generous()).unwrap()
}

/// The text once for each number below `count`, with `#` for the number and `+` for the next one.
fn each(count: usize, text: &str, separator: &str) -> String {
    let copy = |i: usize| text.replace('#', &i.to_string()).replace('+', &(i + 1).to_string());
    (0..count).map(copy).collect::<Vec<_>>().join(separator)
}

#[test]
fn an_invariant_shows_that_two_shift_registers_agree() {
    let registers = |input_of_b: &str| {
        let (start, shifts) = (each(25, "!a# & !b#", " & "), each(24, "ltl G (X a+ <-> a#) & G (X b+ <-> b#)", "\n"));
        let names = each(25, "a#, b#", ", ");
        format!(
            "props p, q, {names}\nltl {start}\nltl G (X a0 <-> p) & G (X b0 <-> {input_of_b})\n{shifts}\nltl !G (a24 <-> b24)"
        )
    };
    assert_eq!(solve(&registers("p")).verdict(), Verdict::Unsat);
    assert_eq!(solve(&registers("q")).verdict(), Verdict::Sat);
}

#[test]
fn the_rules_of_one_branch_show_that_a_fork_is_joined() {
    let branch = "props start#, done#  ltl G (fork -> X F start#) & G (start# -> X F done#) & G (done# -> X F join)";
    let branches = each(24, branch, "\n");
    assert_eq!(solve(&format!("props fork, join\n{branches}\nltl F (fork & G !join)")).verdict(), Verdict::Unsat);
}

#[test]
fn goals_need_a_position_each() {
    let tour = |steps: usize| {
        let (sites, goals) = (each(22, "site#", ", "), each(22, "F site#", " & "));
        format!("words finite\nlabels {sites}\nltl {goals}\nltl {}false", "wX ".repeat(steps))
    };
    assert_eq!(solve(&tour(21)).verdict(), Verdict::Unsat);
    assert_eq!(solve(&tour(22)).verdict(), Verdict::Sat);
}

#[test]
fn a_pool_of_constants_gives_a_lease_each() {
    let pool = |leases: usize| {
        let (addresses, constants) =
            (each(9, "addr#", " | "), each(9, "props addr#  ltl G (addr# -> !elsewhere addr#)", "\n"));
        let demand = format!("{}true{}", "F (lease & X ".repeat(leases), ")".repeat(leases));
        format!("props lease\n{constants}\ninclude lease in {addresses}\nkey lease\nltl {demand}")
    };
    assert_eq!(solve(&pool(10)).verdict(), Verdict::Unsat);
    assert_eq!(solve(&pool(9)).verdict(), Verdict::Sat);
}

#[test]
fn a_workflow_with_many_labels_is_decided_both_ways() {
    let rules = each(30, "key step#  include step# in step+", "\n");
    let workflow = format!("labels {}\n{rules}\nkey step30\nltl G F step0", each(31, "step#", ", "));
    assert_eq!(solve(&workflow).verdict(), Verdict::Sat);
    assert_eq!(solve(&format!("{workflow}\nltl F G !step30")).verdict(), Verdict::Unsat);
}

/// The shortest model has 10 positions, and the one that counting finds has more than 30.
#[test]
fn a_witness_is_shortened() {
    let answer = solve(
        "labels publish, deliver, ack, drop, subscribe, ping
         key publish  key ack  key drop  key subscribe
         include deliver in publish  include ack | drop in deliver  include publish in ack | drop
         include ping in subscribe  deny ack, drop  deny subscribe, publish
         ltl G (publish -> count(deliver) >= 2 & count(deliver) <= 3)
         ltl G F publish & G F ack & G F drop & G F subscribe & G F ping",
    );
    assert!((10..=15).contains(&answer.witness().unwrap().positions().len()));
}

//! `--timeout` and `--memory` end the run in each phase. A phase that they missed would never end.

use std::process::Stdio;

use crate::shell::{Shell, pigeons};

#[test]
fn time_runs_out_in_reading() {
    let outcome = Shell::new().run("mkfifo silent.dw; solve silent.dw --timeout 0.1");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (3, "UNKNOWN\nthe time limit was reached\n"));
}

#[test]
fn time_runs_out_in_the_search() {
    let shell = Shell::new().with("hard.ltl", pigeons()).with("cert.json", "earlier");
    let outcome = shell.run("solve hard.ltl --timeout 1.2 --certify --json");
    let expected = "{\"verdict\":\"unknown\",\"limit\":\"time\",\"reason\":\"the time limit was reached\"}\n";
    assert_eq!((outcome.code, outcome.stdout.as_str()), (3, expected));
    assert_eq!(outcome.stderr, "", "a pipe gets no progress");
    assert_eq!(shell.read("cert.json"), "earlier");
}

#[test]
fn time_runs_out_in_printing_to_a_reader_that_does_not_read() {
    let shell = Shell::new();
    let mut command = shell.command("exec solve -f p --unroll 999999999999 --timeout 1 2> log");
    assert_eq!(command.stdout(Stdio::piped()).spawn().unwrap().wait().unwrap().code(), Some(3));
}

#[test]
fn memory_runs_out() {
    let shell = Shell::new();
    let small = shell.run("solve -f p --memory 1");
    assert_eq!((small.code, small.stdout.as_str()), (3, "UNKNOWN\nthe memory limit was reached\n"));
    // The input never ends, so only the watchdog can see this.
    let mut command = shell.command("exec solve - --memory 30 --json > answer");
    let mut solve = command.stdin(Stdio::piped()).spawn().unwrap();
    let mut input = solve.stdin.take().unwrap();
    let _closed_early = std::io::Write::write_all(&mut input, &vec![b' '; 60 << 20]);
    assert_eq!(solve.wait().unwrap().code(), Some(3));
    assert!(shell.read("answer").contains("\"limit\":\"memory\""));
}

#[test]
fn generous_limits_change_nothing() {
    let shell = Shell::new();
    let limited = shell.run("solve examples/requests.dw --timeout 1e9 --memory 99999999999999999");
    assert_eq!((limited.code, limited.stdout), (0, shell.run("solve examples/requests.dw").stdout));
}

#[test]
fn a_hard_search_for_vacuity_does_not_lose_the_verdict() {
    let shell = Shell::new().with("hard.ltl", pigeons());
    let outcome = shell.run("solve hard.ltl --prove true");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (0, "HOLDS\n"));
    assert!(outcome.stderr.contains("did not tell whether the problem has a model"), "{outcome:?}");
    assert_eq!(shell.run("solve hard.ltl --prove true --json").stdout, "{\"verdict\":\"holds\",\"vacuous\":null}\n");
}

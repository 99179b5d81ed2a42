//! `solve --log`: its exit codes, its inputs, and the file of violations.

use crate::shell::Shell;

const CHECK: &str = "solve examples/files.dw --value file --log";
const CLEAN: &str = "file,event\na,open\na,tick\na,read\na,close\n";

#[test]
fn the_exit_code_is_that_of_the_verdict() {
    let shell = Shell::new().with("clean.csv", CLEAN).with("open.csv", "file,event\na,open\n");
    for (rest, code, verdict) in [
        ("clean.csv", 0, "HOLDS"),
        ("open.csv", 1, "FAILS"),
        ("open.csv --ongoing", 0, "PENDING"),
        ("examples/files.csv --ongoing", 1, "FAILS"),
        ("clean.csv --timeout 0", 3, "UNKNOWN"),
    ] {
        assert_eq!(shell.run(&format!("{CHECK} {rest}")).summary(), (code, verdict), "{rest}");
        assert_eq!(shell.run(&format!("{CHECK} {rest} --json")).json()["verdict"], verdict.to_lowercase(), "{rest}");
    }
}

#[test]
fn a_log_may_come_from_a_pipe() {
    let shell = Shell::new();
    let from_file = shell.run(&format!("{CHECK} examples/files.csv")).stdout;
    assert_eq!(shell.run(&format!("gzip < examples/files.csv | {CHECK} -")).stdout, from_file);
    assert!(from_file.starts_with("FAILS"));
}

#[test]
fn mistakes_are_named() {
    let shell = Shell::new().with("short.csv", "file,event\na,open\nb\n");
    for (line, reason) in [
        (format!("{CHECK} short.csv"), "short.csv:3: the row has 1 field"),
        (format!("{CHECK} missing.csv"), "missing.csv: cannot read it"),
        (format!("{CHECK} examples"), "it is a directory"),
        (format!("{CHECK} short.csv --certify"), "cannot be used with"),
        ("solve examples/files.dw --log examples/files.csv".into(), "give --value one of the columns"),
        ("solve examples/files.dw examples/files.csv".into(), "put --log before it"),
        ("solve examples/files.dw --ongoing".into(), "--log"),
        ("solve - --log - < examples/files.dw".into(), "both the rules and the log"),
    ] {
        let outcome = shell.run(&line);
        assert!(outcome.summary() == (2, "") && outcome.stderr.contains(reason), "{line}: {outcome:?}");
    }
}

#[test]
fn violations_never_cost_a_file() {
    let shell = Shell::new().with("clean.csv", CLEAN).with("short.csv", "file,event\nb\n").with("old.csv", "kept");
    for rest in [
        "clean.csv --violations clean.csv",
        "- --violations clean.csv < clean.csv",
        "clean.csv --violations examples/files.dw",
        "clean.csv --violations nowhere/new.csv",
        "short.csv --violations old.csv",
    ] {
        assert_eq!(shell.run(&format!("{CHECK} {rest}")).summary(), (2, ""), "{rest}");
    }
    assert_eq!([shell.read("clean.csv"), shell.read("old.csv")], [CLEAN, "kept"]);
    assert_eq!(shell.run(&format!("{CHECK} clean.csv --violations old.csv")).summary(), (0, "HOLDS"));
    assert_eq!(shell.read("old.csv"), "rule,verdict,value,row,line,label\n");
    assert_eq!(shell.files(), ["clean.csv", "old.csv", "short.csv"]);
}

#[test]
fn a_log_cannot_steer_the_terminal() {
    let shell = Shell::new().with("sly.csv", "file,event\n\x1b[2J\u{202e},\x1b[31m\n");
    for rest in ["", "--json", "--time event", "--label x"] {
        let screen = shell.run(&format!("{CHECK} sly.csv {rest} 2>&1")).stdout;
        assert!(!screen.is_empty() && !screen.contains(['\x1b', '\u{202e}']), "{screen:?}");
    }
}

/// `script` of util-linux provides the terminal.
#[cfg(target_os = "linux")]
#[test]
fn a_slow_log_shows_progress_on_a_terminal_only() {
    let shell = Shell::new().with("clean.csv", CLEAN);
    let slow = format!("(cat clean.csv; sleep 3) | NO_COLOR=1 {CHECK} -");
    let screen = shell.run(&format!("script -qec '{slow}' typescript")).stdout;
    assert!(screen.contains(" s reading, log 0 MB") && screen.contains(" \rHOLDS"), "{screen:?}");
    assert_eq!(shell.run(&slow).stderr, "");
}

//! Errors and warnings.

use crate::shell::Shell;

#[test]
fn errors_show_their_place() {
    let long = format!("props p\nltl {}q{}\n", "p & ".repeat(100_000), " & p".repeat(100_000));
    let shell = Shell::new()
        .with("typo.dw", "labels request, reply\r\n\tkey reqest\r\n")
        .with("wide.dw", "labels 要求, 応答\ninclude 要求 in 応\n")
        .with("control.dw", "props p\nltl \"\x1b[2J\" & p # \x07\n")
        .with("lines.dw", "props p\nltl \"one\ntwo\"")
        .with("long.dw", long)
        .with("empty.dw", "")
        .with("declarations.dw", "labels a");
    let transcript = shell.transcript(&[
        "solve typo.dw",
        "solve wide.dw",
        "solve control.dw",
        "solve lines.dw",
        "solve long.dw",
        "solve empty.dw",
        "solve declarations.dw",
        "solve -f 'G (a'",
        "echo 'a U' | solve -",
        "solve examples/requests.dw --prove 'key akc'",
        "solve examples/crossing.dw --claim fiar",
        "solve examples/crossing.dw --claim live",
        "solve examples/requests.dw --claim fair",
        "solve missing.dw",
        "solve examples",
        "solve 'G F a'",
        "solve examples/requests.dw --certify answer.json",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn usage_errors_have_exit_code_2() {
    let shell = Shell::new();
    for (options, message) in [
        ("", "Usage: solve"),
        ("--certify", "required arguments"),
        ("-f a --certfy", "a similar argument exists: '--certify'"),
        ("-f a --timeout soon", "a number of seconds"),
        ("-f a --timeout -1", "a number of seconds"),
        ("-f a --timeout nan", "a number of seconds"),
        ("-f a --timeout 1e300", "a number of seconds"),
        ("-f a --memory 2G", "a whole number of megabytes"),
        ("-f a --dot word.PNG", "dot -Tpng"),
        ("-f a --unroll many", "invalid value"),
    ] {
        let outcome = shell.run(&format!("solve {options}"));
        assert_eq!(outcome.summary(), (2, ""), "{options}");
        assert!(outcome.stderr.contains(message), "{options}: {outcome:?}");
    }
}

#[test]
fn warnings_go_to_standard_error() {
    let outcome = Shell::new().run("solve -f 'GFp'");
    assert_eq!(outcome.summary(), (0, "SAT"));
    assert!(outcome.stderr.starts_with("warning: `GFp` is one name"), "{outcome:?}");
}

#[test]
fn a_flood_of_warnings_is_cut() {
    let headers = "Odd: 1\n".repeat(50);
    let text = format!("HOA: v1\n{headers}Start: 0 Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--");
    let outcome = Shell::new().with("odd.hoa", text).run("solve odd.hoa");
    assert_eq!(outcome.summary(), (0, "SAT"));
    assert_eq!(outcome.stderr.matches("warning:").count(), 10, "{outcome:?}");
}

#[test]
fn only_a_claim_about_a_problem_without_models_is_vacuous() {
    let shell = Shell::new();
    let vacuous = shell.run("solve -f 'G p & F !p' --prove 'q'");
    assert_eq!(vacuous.summary(), (0, "HOLDS"));
    assert!(vacuous.stderr.starts_with("warning: the problem has no model"), "{vacuous:?}");
    assert_eq!(shell.run("solve -f 'G p & F !p' --prove 'q' --json").json()["vacuous"], true);
    for proper in ["solve -f 'G p' --prove 'X p' --json", "solve --prove 'G p -> X p' --json"] {
        let outcome = shell.run(proper);
        assert_eq!(
            (outcome.stdout.as_str(), outcome.stderr.as_str()),
            ("{\"verdict\":\"holds\",\"vacuous\":false}\n", "")
        );
    }
}

#[test]
fn statistics_leave_standard_output_alone() {
    let shell = Shell::new();
    let (plain, counted) = (shell.run("solve examples/requests.dw"), shell.run("solve examples/requests.dw --stats"));
    assert_eq!((plain.stdout, plain.stderr), (counted.stdout, String::new()));
    let names: Vec<&str> = counted.stderr.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(names.join(" "), "parse search verify total memory nodes edges letters stages lasso");
}

#[test]
fn version_and_help() {
    let shell = Shell::new();
    assert_eq!(shell.run("solve --version").summary(), (0, concat!("solve ", env!("CARGO_PKG_VERSION"))));
    insta::assert_snapshot!(shell.transcript(&["solve --help"]));
}

//! The `verify` command: its output and its exit codes.

use std::fs::{self, File};
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::claims::partial;
use crate::edit;
use crate::reading::model;
use crate::witness::witness;

const VERIFIED: &str = "VERIFIED SAT\nproblem: test.dw (16 bytes)\nwords:   infinite\n";

/// A folder with `cert.json`, the problem of [`model`] as `same.dw`, and another problem.
fn folder(certificate: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let files = [("cert.json", certificate), ("same.dw", "props a\nltl G a\n"), ("other.dw", "props a\nltl F a\n")];
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn command(folder: &TempDir, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_verify"));
    command.current_dir(folder).args(arguments.split_whitespace());
    command
}

/// The exit code, standard output and standard error.
fn finish(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn run(certificate: &str, arguments: &str) -> (i32, String, String) {
    finish(&mut command(&folder(certificate), arguments))
}

fn prints(code: i32, output: &str) -> (i32, String, String) {
    (code, output.to_owned(), String::new())
}

fn counterexample() -> String {
    let certificate = edit(&witness("G a", "a/1"), r#""sat""#, r#""fails", "claim": "X a", "finite": true"#);
    edit(&certificate, "test.dw", "-f")
}

#[test]
fn verified() {
    assert_eq!(run(&model(), "cert.json"), prints(0, VERIFIED));
    let expected = "VERIFIED FAILS\nformula: G a\nclaim:   X a\nwords:   finite\n";
    assert_eq!(run(&counterexample(), "cert.json"), prints(0, expected));
}

#[test]
fn standard_input() {
    let folder = folder(&model());
    let input = File::open(folder.path().join("cert.json")).unwrap();
    assert_eq!(finish(command(&folder, "-").stdin(input)), prints(0, VERIFIED));
}

#[test]
fn rejected() {
    let expected = "REJECTED\nstatement 1 of 1: the witness does not certainly satisfy it\n";
    assert_eq!(run(&edit(&model(), "G a", "G !a"), "cert.json"), prints(1, expected));
}

#[test]
fn json() {
    let answer = |certificate: &str| {
        let (code, output, _) = run(certificate, "cert.json --json");
        (code, serde_json::from_str::<Value>(&output).unwrap())
    };
    let verified = json!({"result": "verified", "verdict": "fails", "sources": ["-f"], "claim": "X a", "finite": true});
    assert_eq!(answer(&counterexample()), (0, verified));
    let rejected =
        json!({"result": "rejected", "place": "the verdict", "reason": "evidence of this kind can only show SAT"});
    assert_eq!(answer(&edit(&model(), r#""sat""#, r#""unsat""#)), (1, rejected));
}

#[test]
fn unreadable() {
    let newer = edit(&model(), r#""version": 2"#, r#""version": 3"#);
    for (certificate, arguments, message) in [
        (&*newer, "cert.json", "error: cert.json is not a readable certificate: it has format version 3, and this"),
        ("{", "cert.json --json", "error: cert.json is not a readable certificate: EOF"),
        ("", "missing.json", "error: cannot read missing.json: "),
        (&model(), "cert.json --problem missing.dw", "error: cannot read missing.dw: "),
        ("", "", "error: the following required arguments were not provided"),
    ] {
        let (code, output, errors) = run(certificate, arguments);
        assert_eq!((code, &*output), (2, ""), "{arguments}");
        assert!(errors.starts_with(message), "{errors}");
    }
}

/// Pads `cert.json` with zero bytes, which take no room on the disk.
fn of_size(bytes: u64) -> TempDir {
    let folder = folder(&model());
    File::options().write(true).open(folder.path().join("cert.json")).unwrap().set_len(bytes).unwrap();
    folder
}

#[test]
fn a_file_above_the_limit_is_not_read() {
    let errors = |bytes| finish(&mut command(&of_size(bytes), "cert.json --memory 50")).2;
    assert_eq!(errors((1 << 30) + 1), "error: cannot read cert.json: it is larger than the limit of 1024 MiB\n");
    assert!(errors(1 << 30).contains("needs more than 50 MB"));
}

#[test]
fn a_stream_above_the_limit_is_not_cut_short() {
    let folder = of_size((1 << 30) + 1);
    let input = File::open(folder.path().join("cert.json")).unwrap();
    let refusal = "error: - is not a readable certificate: it is larger than the limit of 1024 MiB\n";
    assert_eq!(finish(command(&folder, "-").stdin(input)), (2, String::new(), refusal.into()));
}

#[test]
fn memory_above_the_limit() {
    let folder = folder(&edit(&model(), r#""valuations": ["#, &format!(r#""valuations": [{}"#, "[],".repeat(1 << 19))));
    let refusal = "error: the check needs more than 10 MB of memory; `--memory` allows more\n";
    assert_eq!(finish(&mut command(&folder, "cert.json --memory 10")), (2, String::new(), refusal.into()));
    let rejection = "REJECTED\nstatement 1 of 1: the witness does not certainly satisfy it\n";
    assert_eq!(finish(&mut command(&folder, "cert.json --memory 1000")), prints(1, rejection));
}

#[test]
fn problem() {
    assert_eq!(run(&model(), "cert.json --problem same.dw"), prints(0, VERIFIED));
    let not_about = prints(1, "REJECTED\n--problem: the certificate is not about the text of other.dw\n");
    assert_eq!(run(&model(), "cert.json --problem other.dw"), not_about);
    assert_eq!(run(&model(), "cert.json --problem same.dw other.dw"), not_about);
    let more = edit(&model(), r#""sources": ["#, r#""sources": [{"name": "more.dw", "text": "ltl a"}, "#);
    let also_about = prints(1, "REJECTED\n--problem: the certificate is also about more.dw\n");
    assert_eq!(run(&more, "cert.json --problem same.dw"), also_about);
}

#[test]
fn problem_ignores_line_endings_and_so_do_names() {
    let folder = folder(&model());
    fs::write(folder.path().join("windows.dw"), "\u{feff}props a\r\nltl G a\r\n").unwrap();
    assert_eq!(finish(&mut command(&folder, "cert.json --problem windows.dw")), prints(0, VERIFIED));

    // If these were two names, the certificate would pass for the contradiction that has LF in both.
    let two_endings = edit(&witness("\"x\ny\" & !\"x\r\ny\"", "| z/1"), r#""z""#, r#""x\ny""#);
    let expected = "REJECTED\nstatement 1 of 1: the witness does not certainly satisfy it\n";
    assert_eq!(run(&edit(&two_endings, "test.dw", "-f"), "cert.json"), prints(1, expected));
}

#[test]
fn names_stay_text() {
    let (_, output, _) = run(&edit(&model(), "test.dw", r"\u001b[2J\nVERIFIED UNSAT"), "cert.json");
    assert_eq!(output, VERIFIED.replace("test.dw", r"\u{1b}[2J\nVERIFIED UNSAT"));
}

#[test]
fn problem_ignores_lone_carriage_returns_but_is_what_gets_checked() {
    let folder = folder(&model());
    fs::write(folder.path().join("mac.dw"), "props a\rltl G a\r").unwrap();
    assert_eq!(finish(&mut command(&folder, "cert.json --problem mac.dw")), prints(0, VERIFIED));

    // With LF in both places there would be one name, and no model.
    let two_names = edit(&witness("\"x\ny\" & !\"x\ry\"", "| z/1"), r#""z""#, r#""x\ny""#);
    fs::write(folder.path().join("cert.json"), edit(&two_names, "test.dw", "two.ltl")).unwrap();
    fs::write(folder.path().join("one.ltl"), "\"x\ny\" & !\"x\ny\"").unwrap();
    assert_eq!(finish(&mut command(&folder, "cert.json --problem one.ltl")).0, 1);
}

#[test]
fn problem_minds_a_name_that_changes_the_meaning() {
    let folder = folder(&edit(&witness("G a", "| a/1"), "test.dw", "a.ltl"));
    for (name, code) in [("b.ltl", 0), ("a.txt", 0), ("a.ltlf", 1), ("a.decl", 1)] {
        fs::write(folder.path().join(name), "G a").unwrap();
        assert_eq!(finish(&mut command(&folder, &format!("cert.json --problem {name}"))).0, code, "{name}");
    }
}

#[test]
fn problem_minds_the_stems_of_several_hoa_automata() {
    let hoa = "HOA: v1 Start: 0 AP: 0 Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--";
    let text = |name: &str| if name.ends_with(".hoa") { hoa } else { "props a" };
    for (certified, given, is_same) in [
        ("a.hoa r.dw", "x.hoa s.dw", true),
        ("a.hoa b.hoa r.dw", "b.hoa a.hoa s.dw", true),
        ("a.hoa b.hoa r.dw", "a.hoa x.hoa r.dw", false),
        ("a.hoa b.hoa c.hoa", "a.hoa b.hoa x.hoa", false),
    ] {
        let mut certificate: Value = serde_json::from_str(&model()).unwrap();
        certificate["sources"] = certified.split(' ').map(|name| json!({"name": name, "text": text(name)})).collect();
        let folder = folder(&certificate.to_string());
        given.split(' ').for_each(|name| fs::write(folder.path().join(name), text(name)).unwrap());
        let (_, output, _) = finish(&mut command(&folder, &format!("cert.json --json --problem {given}")));
        let place = &serde_json::from_str::<Value>(&output).unwrap()["place"];
        assert_eq!(place != "--problem", is_same, "{given}: {output}");
    }
}

#[test]
fn the_whole_question_is_compared_once_any_of_it_is_given() {
    let folder = folder(&counterexample());
    let place = |arguments: &[&str]| {
        let (_, output, _) = finish(command(&folder, "cert.json --json").args(arguments));
        serde_json::from_str::<Value>(&output).unwrap()["place"].as_str().map(str::to_owned)
    };
    for (arguments, expected) in [
        (&["-f", "G a", "--prove", "X a", "--finite"][..], None),
        (&["--prove", "X a", "--finite"], None),
        (&["-f", "G b", "--prove", "X a", "--finite"], Some("--problem")),
        (&["-f", "G a", "-f", "b", "--prove", "X a", "--finite"], Some("--problem")),
        (&["-f", "G a", "--prove", "X b", "--finite"], Some("--prove")),
        (&["-f", "G a", "--finite"], Some("--prove")),
        (&["-f", "G a"], Some("--prove")),
        (&["--prove", "X a"], Some("--finite")),
        (&["-f", "G a", "--prove", "X a"], Some("--finite")),
        (&["-f", "G a", "--prove", "X a", "--finite", "--syntax", "spot"], Some("--syntax")),
        (&["-f", "G a", "--prove", "X a", "--finite", "--claim", "c"], Some("--claim")),
    ] {
        assert_eq!(place(arguments).as_deref(), expected, "{arguments:?}");
    }
}

#[test]
fn every_claim_of_the_sources_is_listed() {
    let (code, output, _) = run(&partial(), "cert.json --claim once --claim always");
    let expected =
        "claims:\n  FAILS      claim always: G a\n  UNKNOWN    possible once: F a\n  not asked  claim trivial: true\n";
    assert!(code == 0 && output.starts_with("VERIFIED FAILS\n") && output.ends_with(expected), "{output}");
    assert_eq!(run(&partial(), "cert.json --claim always").0, 1);
}

fn formula(text: &str, word: &str) -> String {
    edit(&witness(text, word), "test.dw", "-f")
}

#[test]
fn no_two_texts_are_shown_alike() {
    let shown = |text: &str| run(&formula(text, "| a/1"), "cert.json").1.lines().nth(1).unwrap().to_owned();
    assert_eq!(shown("a # \n & a"), r"formula: a # \n & a");
    assert_eq!(shown(r"a # \n & !a"), r"formula: a # \\n & !a");
    assert_eq!(shown("a # \u{2028} & a"), r"formula: a # \u{2028} & a");
    // What looks like a line break ends a comment, as a line break does.
    for end in ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'] {
        assert_eq!(run(&formula(&format!("a # {end} & !a"), "| a/1"), "cert.json").0, 1);
    }
}

#[test]
fn json_has_no_raw_control_characters() {
    let name = "\u{7f}\u{9b}\u{2028}\u{202e}é";
    let (_, output, _) = run(&edit(&model(), "test.dw", name), "cert.json --json");
    assert!(output.contains(r#"["\u007f\u009b\u2028\u202eé"]"#), "{output}");
    assert_eq!(serde_json::from_str::<Value>(&output).unwrap()["sources"][0], name);
}

#[test]
fn a_formula_in_another_syntax_is_shown_as_it_was_read() {
    for (syntax, text, word, reading) in [
        ("spot", "GFa -> Xa U b | a", "| a/1", r#"G F "a" -> ((wX "a" U "b") | "a")"#),
        ("spot", "X[!]a & F[1:3]a", "| a/1", r#"X "a" & F[1:3, by wX] "a""#),
        ("spin", "[]a -> a -> !b", "| a/1", r#"(G "a" -> "a") -> !"b""#),
        ("nusmv", "Z a & (TRUE S a)", "| a/1", r#"Z "a" & (true S "a")"#),
        ("ltlf", "a & last", "a/1", r#""a" & wX false"#),
    ] {
        let certificate = edit(&formula(text, word), r#""sat""#, &format!(r#""sat", "syntax": "{syntax}""#));
        let (_, output, _) = run(&certificate, "cert.json");
        assert!(output.contains(&format!("\nsyntax:  {syntax}\nread as: {reading}\n")), "{output}");
    }
}

#[test]
fn of_statements_and_a_claim_only_the_claim_is_in_another_syntax() {
    let certificate = edit(&model(), r#""sat""#, r#""fails", "syntax": "spot", "claim": "X!a""#);
    let (_, output, _) = run(&certificate, "cert.json");
    assert_eq!(Vec::from_iter(output.lines().filter(|line| line.starts_with("read as"))), [r#"read as: wX !"a""#]);
}

#[test]
fn a_closed_pipe_keeps_the_exit_code() {
    for (certificate, code) in [(model(), 0), (edit(&model(), "G a", "G !a"), 1), (String::new(), 2)] {
        let closed = || Stdio::from(std::io::pipe().unwrap().1);
        let folder = folder(&certificate);
        assert_eq!(finish(command(&folder, "cert.json").stdout(closed()).stderr(closed())), prints(code, ""));
    }
}

#[cfg(unix)]
#[test]
fn an_answer_that_cannot_be_written_is_an_error() {
    let unconnected = std::os::fd::OwnedFd::from(std::os::unix::net::UnixDatagram::unbound().unwrap());
    let (code, _, errors) = finish(command(&folder(&model()), "cert.json").stdout(unconnected));
    assert_eq!(code, 2);
    assert!(errors.starts_with("error: cannot write the answer: "), "{errors}");
}

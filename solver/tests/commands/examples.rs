//! Each example lists commands and their verdicts in its opening comment.

use std::fs;
use std::path::PathBuf;

use crate::shell::{Shell, list, repository};

/// The commands of an example, each with its verdict.
pub fn commands(text: &str) -> Vec<(&str, &str)> {
    let listed = text.lines().filter_map(|line| line.strip_prefix("#   ")).filter(|line| line.starts_with("solve "));
    listed.map(|line| line.rsplit_once(" # ").unwrap()).map(|(command, verdict)| (command.trim(), verdict)).collect()
}

#[test]
fn each_example_has_its_verdicts_with_certificates_and_its_snapshot() {
    let shell = Shell::new();
    // An automaton or a log is run by the commands of the rules that go with it.
    let is_rules = |path: &&PathBuf| path.extension().is_some_and(|kind| kind != "hoa" && kind != "csv");
    for path in list(&repository().join("examples")).iter().filter(is_rules) {
        let text = fs::read_to_string(path).unwrap();
        let commands = commands(&text);
        assert!(!commands.is_empty(), "{} lists no command", path.display());
        for &(command, verdict) in &commands {
            // A verdict on a log has no certificate.
            let is_certified = !command.contains("--log");
            let solved = shell.run(&format!("{command} {}", if is_certified { "--certify" } else { "" }));
            assert_eq!(solved.summary(), (i32::from(verdict == "FAILS"), verdict), "{command}: {solved:?}");
            if is_certified {
                assert_eq!(shell.run("verify cert.json").summary(), (0, &*format!("VERIFIED {verdict}")), "{command}");
            }
        }
        let lines: Vec<&str> = commands.iter().map(|&(command, _)| command).collect();
        insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), shell.transcript(&lines));
    }
}

/// Some of their proofs are slow in a debug build, so of each this answers one claim, which has a counterexample.
#[test]
fn each_protocol_reads_without_a_warning_and_has_its_first_counterexample() {
    let (shell, protocols) = (Shell::new(), list(&repository().join("examples/protocols")));
    assert_eq!(protocols.len(), 12);
    for path in protocols {
        let text = fs::read_to_string(&path).unwrap();
        assert_eq!(datalasso::Problem::parse(&text).unwrap().warnings().len(), 0, "{}", path.display());
        let mut failing =
            text.lines().filter(|line| line.contains("# FAILS")).filter_map(|line| line.strip_prefix("claim "));
        let name = failing.next().unwrap().split(':').next().unwrap();
        let solved = shell.run(&format!("solve - --claim {name} --no-warnings --svg word.svg < '{}'", path.display()));
        assert_eq!(solved.summary(), (1, "FAILS"), "{name}");
        assert!(shell.read("word.svg").contains(&format!("Counterexample to {name}")));
    }
}

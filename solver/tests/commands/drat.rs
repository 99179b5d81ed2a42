//! `--drat`, judged by the outside checker `rate`.

use std::fs;

use crate::examples::commands;
use crate::shell::{Shell, texts};

fn accepts(shell: &Shell, proof: &str) -> bool {
    let outcome = shell.run(&format!("rate part.1.cnf {proof}"));
    outcome.code == 0 && outcome.stdout.contains("s VERIFIED")
}

fn assert_accepted(shell: &Shell, command: &str) {
    assert_eq!(shell.run(&format!("rm -f part.*; {command} --drat part.1")).code, 0, "{command}");
    assert!(accepts(shell, "part.1.drat"), "{command}");
}

#[test]
fn an_outside_checker_accepts_the_proofs_of_the_examples_and_needs_their_lemmas() {
    let (shell, examples) = (Shell::new().with_rate().with("bare.drat", "0\n"), texts("examples"));
    let refuted =
        examples.iter().flat_map(|text| commands(text)).filter(|(_, verdict)| ["UNSAT", "HOLDS"].contains(verdict));
    // A `possible` holds by an example, and not by a proof.
    let refuted = refuted.filter(|(command, _)| !shell.run(command).stdout.contains("Example of"));
    let mut needs_lemmas = false;
    for command in refuted.map(|(command, _)| command).chain(["solve -f false"]) {
        assert_accepted(&shell, command);
        needs_lemmas = needs_lemmas || !accepts(&shell, "bare.drat");

        // The clause that some goal holds comes last. Every other can be met, so the proof must fail without it.
        let formula = shell.read("part.1.cnf");
        let (others, _) = formula.trim_end().rsplit_once('\n').unwrap();
        fs::write(shell.path("part.1.cnf"), format!("{others}\n1 -1 0\n")).unwrap();
        assert!(!accepts(&shell, "part.1.drat"), "{command}");
    }
    assert!(needs_lemmas);
}

#[test]
fn an_outside_checker_accepts_the_proofs_of_the_fixed_cases() {
    let mut cases = [texts("tests/cases/paper"), texts("tests/cases/corners")].concat();
    cases.retain(|text| text.starts_with("# expect: UNSAT"));
    assert!(cases.len() > 10);
    for text in cases {
        assert_accepted(&Shell::new().with_rate().with("case.dw", text), "solve case.dw");
    }
}

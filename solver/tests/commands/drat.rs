//! `--drat`, judged by the outside checker `rate`.

use std::fs;

use crate::examples::commands;
use crate::shell::{Shell, texts};

/// Exports the command's refutation and has it checked. Gives whether the check needed the proof's lemmas.
fn check(shell: &Shell, command: &str) -> bool {
    let accepts = |proof: &str| shell.run(&format!("rate part.1.cnf {proof}")).stdout.contains("s VERIFIED");
    assert_eq!(shell.run(&format!("rm -f part.*; echo 0 > bare.drat; {command} --drat part.1")).code, 0, "{command}");
    assert!(accepts("part.1.drat"), "{command}");
    let needs_lemmas = !accepts("bare.drat");

    // The clause that some goal holds comes last. Every other can be met, so the proof must fail without it.
    let formula = shell.read("part.1.cnf");
    let (others, _) = formula.trim_end().rsplit_once('\n').unwrap();
    fs::write(shell.path("part.1.cnf"), format!("{others}\n1 -1 0\n")).unwrap();
    assert!(!accepts("part.1.drat"), "{command}");
    needs_lemmas
}

#[test]
fn an_outside_checker_accepts_the_proofs_of_the_examples() {
    let (shell, examples) = (Shell::new().with_rate(), texts("examples"));
    let refuted =
        examples.iter().flat_map(|text| commands(text)).filter(|(_, verdict)| ["UNSAT", "HOLDS"].contains(verdict));
    let all = refuted.map(|(command, _)| command).chain(["solve -f false"]);
    assert!(all.filter(|command| check(&shell, command)).count() > 0);
}

#[test]
fn an_outside_checker_accepts_the_proofs_of_the_fixed_cases() {
    let cases = ["tests/cases/paper", "tests/cases/corners", "tests/cases/ltl"].into_iter().flat_map(texts);
    let refuted = cases.filter(|text| text.starts_with("# expect: UNSAT"));
    assert!(refuted.filter(|text| check(&Shell::new().with_rate().with("case.dw", text), "solve case.dw")).count() > 0);
}

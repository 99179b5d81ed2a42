//! `--drat`, judged by the outside checker `rate`.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::examples::commands;
use crate::shell::{Shell, list, repository};

/// The command that runs `rate`. Unless it is on the `PATH`, it is installed from crates.io into target/tools.
fn rate() -> String {
    if Command::new("rate").arg("--version").output().is_ok_and(|output| output.status.success()) {
        return "rate".into();
    }
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tools");
    let mut install = Command::new(env!("CARGO"));
    install.args(["install", "--quiet", "--locked", "--debug", "rate@0.3.0", "--root"]).arg(&root);
    assert!(root.join("bin/rate").exists() || install.status().unwrap().success(), "cannot install rate");
    format!("'{}'", root.join("bin/rate").display())
}

#[test]
fn an_outside_checker_accepts_the_proofs_and_needs_their_lemmas() {
    let (shell, rate) = (Shell::new().with("bare.drat", "0\n"), rate());
    let accepts = |proof: &str| shell.run(&format!("{rate} part.1.cnf {proof}")).stdout.contains("s VERIFIED");
    let examples: Vec<String> =
        list(&repository().join("examples")).iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let refuted =
        examples.iter().flat_map(|text| commands(text)).filter(|(_, verdict)| ["UNSAT", "HOLDS"].contains(verdict));
    let others = ["solve -f false", "solve -f '(a | b) & (a | !b) & (!a | b) & (!a | !b)'"];
    let mut with_lemmas = 0;
    for command in refuted.map(|(command, _)| command).chain(others) {
        assert_eq!(shell.run(&format!("rm -f part.*; {command} --drat part.1")).code, 0, "{command}");
        assert!(accepts("part.1.drat"), "{command}");
        with_lemmas += usize::from(!accepts("bare.drat"));

        // The clause that some goal holds comes last. Every other can be met, so the proof must fail without it.
        let formula = shell.read("part.1.cnf");
        let (others, _) = formula.trim_end().rsplit_once('\n').unwrap();
        fs::write(shell.path("part.1.cnf"), format!("{others}\n1 -1 0\n")).unwrap();
        assert!(!accepts("part.1.drat"), "{command}");
    }
    assert!(with_lemmas > 0);
}

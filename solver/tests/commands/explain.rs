//! `--explain`.

use serde_json::json;

use crate::shell::{Shell, pigeons};

fn names(shell: &Shell, arguments: &str) -> String {
    let answer = shell.run(&format!("solve {arguments} --explain --json")).json();
    assert_eq!(answer["explanation"]["minimal"], true, "{answer}");
    let statements = answer["explanation"]["statements"].as_array().unwrap();
    statements.iter().map(|statement| statement["name"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_only_conflict_is_found_among_many_statements() {
    let noise = |from: u32| (from..from + 9).map(|n| format!("n{n}: ltl G F (q | X r)\n")).collect::<String>();
    let text = format!("props p, q, r\n{}one: key p\n{}two: ltl p & X= p\n{}", noise(0), noise(10), noise(20));
    assert_eq!(names(&Shell::new().with("many.dw", text), "many.dw"), "one two");
}

#[test]
fn the_automaton_is_a_statement() {
    let system = "labels a, b  system: automaton { initial q  q -> q on a }";
    let shell = Shell::new()
        .with("needed.dw", format!("{system}  unique: key a  wanted: ltl F b"))
        .with("idle.dw", format!("{system}  unique: key a  linked: ltl a & X= a"));
    for words in ["", "--finite"] {
        assert_eq!(names(&shell, &format!("needed.dw {words}")), "system wanted");
        assert_eq!(names(&shell, &format!("idle.dw {words}")), "unique linked");
    }
}

#[test]
fn the_claim_is_never_left_out() {
    let shell = Shell::new();
    assert_eq!(names(&shell, "examples/requests.dw --prove 'key ack'"), "server unique");
    assert_eq!(names(&shell, "examples/requests.dw --prove 'G (req -> some req)'"), "");
}

#[test]
fn statements_are_shown_as_written() {
    let shell = Shell::new().with("a.dw", "props p, q\r\nltl G (p\r\n\t-> X q)\r\n\"odd\x1b\": ltl F p\r\n");
    let transcript = shell.transcript(&[
        "solve a.dw -f 'G !q' --explain",
        "solve a.dw -f 'G !q' --explain --json",
        "solve -f 'p & !p' --explain",
        "solve --prove 'p | !p' --explain",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn counting_arguments_are_put_in_words() {
    let problem = |cycle: &str, rules: &str| {
        let steps = (0..).zip(cycle.chars()).map(|(i, label)| format!("{i} -> {} on {label} ", (i + 1) % cycle.len()));
        let steps: String = steps.collect();
        format!("words finite  labels a, b, c  automaton {{ initial 0  accepting 0  {steps}}}\n{rules}")
    };
    let shell = Shell::new()
        .with("union.dw", problem("aaabc", "key a  include a in b | c"))
        .with("pairs.dw", problem("aabbb", "key a  ltl G (a -> count(b) >= 2)"))
        .with("shared.dw", problem("aaaab", "ltl G (a -> count(a) <= 3)  include a in b"))
        .with("claim.dw", problem("aab", "key a"))
        .with("states.dw", problem("aab", "key @1  ltl G (@1 -> count(@0) >= 2)"))
        .with("parity.dw", include_str!("../../../tests/cases/corners/parity.dw"));
    let transcript = shell.transcript(&[
        "solve union.dw --explain | grep -v .dw:",
        "solve pairs.dw --explain | grep -v .dw:",
        "solve shared.dw --explain | grep -v .dw:",
        "solve claim.dw --prove 'F (a & !some b)' --explain | grep -v .dw:",
        "solve states.dw --explain | grep -v .dw:",
        "solve parity.dw --explain | grep -v .dw:",
    ]);
    assert_eq!(transcript.matches("Counting:").count(), 6, "{transcript}");
    insta::assert_snapshot!(transcript);
    let tallies = &shell.run("solve pairs.dw --explain --json").json()["explanation"]["tallies"];
    assert_eq!(*tallies, json!([{"name": "a", "group": 1, "needs": 2, "suppliers": ["b"]}]));
}

#[test]
fn a_statement_that_cannot_be_shown_to_be_needed_is_kept_and_said_so() {
    // The claim alone is far too hard, and follows at once from the statement.
    let shell = Shell::new().with("claim", format!("!({})", pigeons()));
    let outcome = shell.run("solve -f false --prove \"$(cat claim)\" --explain");
    assert_eq!(outcome.summary(), (0, "HOLDS"));
    assert!(outcome.stdout.ends_with("false\nA limit cut the search short, so fewer may be enough.\n"), "{outcome:?}");
}

/// The text of each transition that is named.
fn transitions(shell: &Shell, arguments: &str) -> Vec<String> {
    let answer = shell.run(&format!("solve {arguments} --explain --json")).json();
    let statements = answer["explanation"]["statements"].as_array().unwrap().iter();
    let listed = statements.filter_map(|statement| statement["transitions"].as_array()).flatten();
    listed.map(|transition| transition["text"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn only_the_transitions_whose_guards_are_needed_are_named() {
    // The second guard makes the automaton a formula.
    for guard in ["c", "c & O a"] {
        let system =
            format!("automaton {{ initial p  p -> q on a  q -> r on b  r -> r on {guard}  r -> s on a  s -> s on b }}");
        let shell = Shell::new().with("chain.dw", format!("labels a, b, c  {system}"));
        for words in ["", "--finite"] {
            assert_eq!(transitions(&shell, &format!("chain.dw {words} --prove 'wX b'")), ["q -> r on b"]);
            assert_eq!(
                transitions(&shell, &format!("chain.dw {words} --prove 'a & wX b'")),
                ["p -> q on a", "q -> r on b"]
            );
            assert_eq!(transitions(&shell, &format!("chain.dw {words} --prove 'wX @r'")), [""; 0]);
        }
    }
}

#[test]
fn a_transition_of_hoa_is_named_with_its_state() {
    let hoa =
        "HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: 0 t --BODY-- State: 0 [0] 1 State: 1 [!0] 2 State: 2 [0] 2 --END--";
    assert_eq!(transitions(&Shell::new().with("chain.hoa", hoa), "chain.hoa --prove 'X !a'"), ["State: 1  [!0] 2"]);
}

#[test]
fn transitions_are_named_in_an_automaton_for_each_value() {
    let system = "labels a, b, c  each automaton { initial p  p -> q on a  q -> r on b  r -> r on c }";
    assert_eq!(transitions(&Shell::new().with("each.dw", system), "each.dw --prove 'each ltl wX b'"), ["q -> r on b"]);
}

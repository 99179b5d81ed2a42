//! Warnings for the slips that make a claim hold for no good reason. Each is shown beside its mended twin.

use std::time::Duration;

use datalasso::SlipKind::{self, AbsentLabel, DeadState, IdleClaim, NoModel, UnreachedState};
use datalasso::{Limits, Problem};

use crate::shell::{Shell, list, repository};

const DOOR: &str = "labels push, pull, wait
door: automaton {
  initial shut
  accepting shut
  shut -> open on push
  open -> shut on pull
  ignore wait
}
claim closes: G (push -> F pull)
";

/// The kind, the name and the line of each slip.
#[track_caller]
fn slips(text: &str) -> Vec<(SlipKind, String, usize)> {
    let limits = Limits::new().slip_time(Duration::from_secs(600));
    let slips = Problem::parse(text).unwrap().claims().solve(&limits).unwrap().slips(&limits).unwrap();
    assert!(slips.is_complete, "{slips:?}");
    let row = |slip: datalasso::Slip| (slip.kind, slip.name.unwrap(), slip.diagnostic.location().unwrap().line);
    slips.found.into_iter().map(row).collect()
}

/// The door with one change, on infinite and on finite words.
#[track_caller]
fn check(from: &str, to: &str, expected: &[(SlipKind, &str, usize)]) {
    assert_eq!(DOOR.matches(from).count(), 1);
    let expected: Vec<_> = expected.iter().map(|&(kind, name, line)| (kind, name.to_owned(), line)).collect();
    for words in ["", "\nwords finite"] {
        assert_eq!(slips(&(DOOR.replace(from, to) + words)), expected, "{to} {words}");
    }
}

#[test]
fn a_state_that_no_path_reaches() {
    check("  ignore", "  opne -> shut on wait\n  ignore", &[(UnreachedState, "opne", 7)]);
    check("  ignore", "  open -> shut on wait\n  ignore", &[]);
}

#[test]
fn a_state_that_the_guards_keep_out_of_reach() {
    let ajar = |guard| format!("  open -> ajar on {guard}\n  ajar -> shut on pull\n  ignore");
    check("  ignore", &ajar("push & wait"), &[(UnreachedState, "ajar", 7)]);
    check("  ignore", &ajar("push & Y pull"), &[(UnreachedState, "ajar", 7)]);
    check("  ignore", &ajar("push"), &[]);
    check("  ignore", &ajar("push & Y wait"), &[]);
}

#[test]
fn an_error_state_that_a_claim_rules_out_is_no_slip_unless_its_own_guards_do() {
    let monitor = |guard, claim| {
        format!(
            "watch: automaton {{ initial fine\n fine -> error on {guard}  ignore true }}\nclaim safe: {claim}\nclaim"
        )
    };
    check("claim", &monitor("push & Y push", "G !@error"), &[]);
    check("claim", &monitor("push & Y push", "!F @error"), &[]);
    check("claim", &monitor("push & pull", "G !@error"), &[(UnreachedState, "error", 10)]);
    check("claim", &monitor("push & Y push", "G !(@error & wait)"), &[(UnreachedState, "error", 10)]);
}

#[test]
fn a_state_from_which_no_run_accepts() {
    check("  ignore", "  open -> shtu on push\n  ignore", &[(DeadState, "shtu", 7)]);
    check("  ignore", "  open -> shut on push\n  ignore", &[]);
}

#[test]
fn a_state_without_a_way_on_is_dead_only_on_infinite_words() {
    let text = "labels a  automaton { initial p  p -> p on a\n p -> q on a }  claim c: G a";
    assert_eq!(slips(text), [(DeadState, "q".into(), 2)]);
    assert_eq!(slips(&format!("{text}  words finite")), []);
}

#[test]
fn a_label_that_a_transition_asks_for() {
    let hinge = |guard| format!("hinge: automaton {{ initial q  q -> q on {guard} }}\nclaim");
    check("claim", &hinge("push | pull"), &[(AbsentLabel, "wait", 7)]);
    check("claim", &hinge("push | pull | wait"), &[]);
}

#[test]
fn a_label_that_a_rule_asks_for() {
    check("wait\ndoor", "wait, knock\nltl G (wait -> F (knock | pull))\ndoor", &[(AbsentLabel, "knock", 2)]);
    check("wait\ndoor", "wait, knock\nltl G (wait -> !X knock)\ndoor", &[]);
}

#[test]
fn a_claim_whose_premise_never_holds() {
    check("(push ->", "(push & Y push ->", &[(IdleClaim, "closes", 9)]);
    check("G (push -> F pull)", "include pull & first in push", &[(IdleClaim, "closes", 9)]);
    check("(push ->", "(push & Y pull ->", &[]);
}

#[test]
fn a_problem_without_models() {
    check("claim", "noise: ltl F wait\neager: ltl pull\nclaim", &[(NoModel, "door", 2)]);
    check("claim", "noise: ltl F wait\neager: ltl push\nclaim", &[]);
}

#[test]
fn of_each_kind_only_a_few_are_told() {
    let lost: String = (0..20).map(|n| format!("lost{n} -> shut on wait ")).collect();
    assert_eq!(slips(&DOOR.replace("ignore", &(lost + "ignore"))).len(), 5);
}

#[test]
fn warnings_come_with_any_claim_and_change_nothing_else() {
    let shell = Shell::new().with("door.dw", DOOR.replace("  ignore", "  open -> shtu on push\n  ignore"));
    let warning = "warning: no run goes on to accept from the state `shtu` of `door`\n --> door.dw:7:11\n";
    for question in ["", "--claim closes", "--prove 'G F pull'", "--prove 'G !@shtu'"] {
        let [loud, quiet] = ["", "--no-warnings"].map(|flag| shell.run(&format!("solve door.dw {question} {flag}")));
        assert!(loud.stderr.starts_with(warning) && loud.stderr.ends_with("the same state as `shut`?\n"), "{loud:?}");
        assert_eq!((quiet.code, quiet.stdout, &*quiet.stderr), (loud.code, loud.stdout, ""));
        let listed = &shell.run(&format!("solve door.dw {question} --json")).json()["warnings"][0];
        assert_eq!((listed["kind"].as_str(), listed["line"].as_u64()), (Some("dead_state"), Some(7)));
    }
    assert_eq!(shell.run("solve door.dw --no-claims").stderr, "");
}

#[test]
fn without_time_only_the_paths_are_followed() {
    let text = DOOR.replace("  ignore", "  open -> shtu on push\n  ignore").replace("(push ->", "(push & wait ->");
    let report = Problem::parse(text).unwrap().claims().solve(&Limits::new()).unwrap();
    let slips = report.slips(&Limits::new().slip_time(Duration::ZERO)).unwrap();
    let kinds: Vec<SlipKind> = slips.found.iter().map(|slip| slip.kind).collect();
    assert_eq!((kinds, slips.is_complete, slips.is_vacuous), (vec![DeadState], false, None));
}

#[test]
fn the_examples_with_claims_have_no_slip() {
    let texts = list(&repository().join("examples")).into_iter().filter_map(|path| std::fs::read_to_string(path).ok());
    let claiming: Vec<String> = texts.filter(|text| text.contains("\nclaim ")).collect();
    assert!(claiming.len() >= 2);
    for text in claiming {
        let limits = Limits::new().slip_time(Duration::from_secs(20));
        let report = Problem::parse(&text).unwrap().claims().solve(&limits).unwrap();
        assert_eq!(report.slips(&limits).unwrap().found, [], "{text}");
    }
}

/// The door of each room.
fn doors(from: &str, to: &str) -> Vec<(SlipKind, String, usize)> {
    let text = DOOR.replace("automaton", "each automaton").replace("closes:", "closes: each ltl");
    slips(&text.replacen(from, to, 1))
}

#[test]
fn an_automaton_for_each_value_has_the_same_slips() {
    let ajar = |guard| format!("  open -> ajar on {guard}\n  ajar -> shut on pull\n  ignore");
    for (from, to, expected) in [
        ("  ignore", "  opne -> shut on wait\n  ignore", Some((UnreachedState, "opne", 7))),
        ("  ignore", "  open -> shut on wait\n  ignore", None),
        ("  ignore", &ajar("push & Y pull"), Some((UnreachedState, "ajar", 7))),
        ("  ignore", &ajar("push & whole Y pull"), None),
        ("  ignore", "  open -> shtu on push\n  ignore", Some((DeadState, "shtu", 7))),
        ("claim", "each ltl G !wait\nclaim", Some((AbsentLabel, "wait", 7))),
        ("(push ->", "(push & Y push ->", Some((IdleClaim, "closes", 9))),
        ("(push ->", "(push & whole Y push ->", None),
        ("claim", "ltl pull\nclaim", Some((NoModel, "door", 2))),
    ] {
        let expected = Vec::from_iter(expected.map(|(kind, name, line)| (kind, name.to_owned(), line)));
        assert_eq!(doors(from, to), expected, "{to}");
    }
}

#[test]
fn a_class_may_end_in_a_state_without_a_way_on() {
    assert_eq!(slips("labels a  each automaton { initial p  p -> q on a }  claim c: key a"), []);
}

//! The features of HOA v1. Each automaton is compared with a formula: the formula must hold of all its words, and
//! the two must agree on each of a few fixed words.

use datalasso::{Input, Source, Verdict};

use crate::verdict;

/// Each fixes a single word, up to values.
const WORDS: [&str; 8] = [
    "G (p & q)",
    "G (p & !q)",
    "G (!p & q)",
    "G (!p & !q)",
    "p & !q & X G (!p & q)",
    "!p & q & X G (p & !q)",
    "p & G (!q & (p <-> X !p))",
    "p & G ((p <-> !q) & (p <-> X !p))",
];

fn input(automaton: &str, rules: &str) -> Input {
    Input::new().source(Source::new("system.hoa", automaton)).source(Source::new("rules.dw", rules))
}

#[track_caller]
fn assert_language(automaton: &str, formula: &str) {
    assert_eq!(verdict(input(automaton, "props p, q").claim(formula)), Verdict::Holds, "{automaton}");
    // Beside a larger automaton, this one is lowered to a formula.
    let larger = format!("props p, q  automaton {{ initial s  {} }}", "s -> s on true  ".repeat(10));
    assert_eq!(verdict(input(automaton, &larger).claim(formula)), Verdict::Holds, "{automaton}");
    for word in WORDS {
        let expected = verdict(Input::new().source(Source::formula(format!("({formula}) & {word}"))));
        assert_eq!(verdict(input(automaton, &format!("props p, q  ltl {word}"))), expected, "{word} in {automaton}");
        assert_eq!(verdict(input(automaton, &format!("{larger}  ltl {word}"))), expected, "{word} in {automaton}");
    }
}

/// An automaton over `p` and `q`.
fn hoa(header: &str, body: &str) -> String {
    format!("HOA: v1\nAP: 2 \"p\" \"q\"\n{header}\n--BODY--\n{body}\n--END--\n")
}

#[test]
fn marks_on_states_and_on_transitions() {
    let header = "States: 2 Start: 0 Acceptance: 1 Inf(0)";
    assert_language(&hoa(header, "State: 0 [0] 0 [1] 1  State: 1 {0} [t] 1"), "p U q");
    assert_language(&hoa(header, "State: 0 [0] 0 {} [1] 1  State: 1 [t] 1 {0}"), "p U q");
    // A state's marks belong to the transitions that leave it, beside their own.
    let both = "Start: 0 Acceptance: 2 Fin(!0) & Inf(1)";
    assert_language(&hoa(both, "State: 0 {0} [0] 0 {1} [!0] 0"), "G F p");
}

#[test]
fn labels_on_states() {
    let body = "State: [0] 0 {0} 0 1  State: [!0] 1 0 1";
    assert_language(&hoa("Start: 0 Start: 1 Acceptance: 1 Inf(0)", body), "G F p");
    assert_language(&hoa("Start: 1 Acceptance: 1 Inf(0)", body), "!p & G F p");
}

#[test]
fn implicit_labels_count_with_the_first_proposition_as_the_lowest_bit() {
    let header = "Start: 0 Acceptance: 1 Fin(0)";
    assert_language(&hoa(header, "State: 0 0 {0} 0 0 {0} 0 {0}"), "F G (p & !q)");
    assert_language("HOA: v1 Start: 0 AP: 0 Acceptance: 0 t --BODY-- State: 0 0 --END--", "true");
}

#[test]
fn aliases_and_precedence() {
    let header = "Start: 0 Alias: @p 0 Alias: @either-1 @p | 1 Acceptance: 0 t";
    assert_language(&hoa(header, "State: 0 [!@either-1] 0"), "G (!p & !q)");
    assert_language(&hoa(header, "State: 0 [@either-1 & !@p] 0"), "G (!p & q)");
    assert_language(&hoa(header, "State: 0 [!0 & 1 | 0 & !1 | f] 0"), "G (p <-> !q)");
}

#[test]
fn headers_in_any_order() {
    let header = "HOA: v1 Alias: @q 1 Acceptance: 0 t Start: 0 AP: 2 \"p\" \"q\" States: 1";
    assert_language(&format!("{header} --BODY-- State: 0 [@q] 0 --END--"), "G q");
}

#[test]
fn acceptance_conditions() {
    let body = "State: 0 [0&1] 0 {0 1} [0&!1] 0 {0} [!0&1] 0 {1 2} [!0&!1] 0";
    for (condition, formula) in [
        ("t", "true"),
        ("f", "false"),
        ("Inf(0) & Inf(1)", "G F p & G F q"),
        ("Fin(0) | Fin(1)", "F G !p | F G !q"),
        ("Fin(0) & Inf(1)", "F G !p & G F q"),
        ("Fin(0) | Inf(1)", "G F p -> G F q"),
        ("Inf(!0) & Fin(!1)", "G F !p & F G q"),
        ("Inf(0) | Fin(0) & Inf(1)", "G F p | G F q"),
        ("Fin(2) & (Inf(1) | Fin(0))", "F G (q -> p) & (G F q | F G !p)"),
        ("Inf(3)", "false"),
        ("Fin(3)", "true"),
    ] {
        assert_language(&hoa(&format!("Start: 0 Acceptance: 4 {condition}"), body), formula);
    }
}

#[test]
fn a_finite_run_is_judged_by_the_marks_of_its_last_state() {
    let body = "State: 0 {0} [0] 0 [!0] 1  State: 1 {1} [0] 0 [!0] 1";
    for (condition, last) in [("Inf(0)", "p"), ("Fin(0)", "!p"), ("Inf(!0) & Inf(1)", "!p")] {
        let automaton = hoa(&format!("Start: 0 Acceptance: 2 {condition}"), body);
        for rules in ["words finite", "words finite  automaton { initial s  s, s, s, s, s -> s on true }"] {
            let claimed = |claim: String| verdict(input(&automaton, rules).claim(claim));
            assert_eq!(claimed(format!("F ({last} & !X true)")), Verdict::Holds, "{condition}");
            assert_eq!(claimed(format!("G {last}")), Verdict::Fails, "{condition}");
        }
    }
}

#[test]
fn automata_without_runs() {
    assert_language(&hoa("States: 0 Acceptance: 0 t", ""), "false");
    assert_language(&hoa("Acceptance: 0 t", "State: 0 [t] 0"), "false");
    assert_language(&hoa("Start: 0 Acceptance: 0 t", "State: 0 [t] 1 State: 1"), "false");
}

#[test]
fn states_in_any_order_and_with_names() {
    let body = "State: 2 \"the \\\"end\\\"\" [1] 2  State: 0 \"same\" State: 1 \"same\" [0] 2 [t] 0";
    assert_language(&hoa("Start: 1 Acceptance: 0 t", body), "p & X G q");
}

#[test]
fn comments_and_headers_that_mean_nothing() {
    let header = "name: \"--BODY-- /*\" tool: \"t\" \"1.0\" acc-name: parity min even 0 properties: trans-labels \
                  properties: complete my-header: 1 t \"x\" y Start:/*a/*b*/c*/0 Acceptance: 0 t";
    assert_language(&format!("/* first */ {}", hoa(header, "State:0[/* 1 | */0]0")), "G p");
}

#[test]
fn propositions_may_be_labels_or_the_profile_or_any_text() {
    let free = hoa("Start: 0 Acceptance: 0 t", "State: 0 [!0] 0");
    assert_eq!(verdict(input(&free, "props p, q").claim("G q")), Verdict::Fails);
    assert_eq!(verdict(input(&free, "labels p, q").claim("G q")), Verdict::Holds);

    let profile = "HOA: v1 AP: 3 \"first\" \"same_prev\" \"same_next\" Start: 0 Acceptance: 0 t \
                   --BODY-- State: 0 [(0 | !1) & 2 | 1 & !2] 0 --END--";
    assert_eq!(verdict(input(profile, "props p").claim("G (same_next <-> X !same_next)")), Verdict::Holds);
    assert_eq!(verdict(input(profile, "ltl G count(true) = 2")), Verdict::Sat);

    let odd = "HOA: v1 AP: 2 \"a[x] >= 2\" \"G\" Start: 0 Acceptance: 0 t --BODY-- State: 0 [0 & !1] 0 --END--";
    assert_eq!(verdict(input(odd, "ltl true").claim("G (\"a[x] >= 2\" & !\"G\")")), Verdict::Holds);
}

#[test]
fn constraints_may_name_its_states() {
    let automaton = hoa("Start: 0 Acceptance: 0 t", "State: 0 [t] 1 State: 1 [t] 2 State: 2 [t] 2");
    assert_eq!(verdict(input(&automaton, "key @2  include @1 in @2")), Verdict::Sat);
    assert_eq!(verdict(input(&automaton, "key @2  include @2 in @1")), Verdict::Unsat);
}

#[test]
fn text_that_starts_with_the_header_is_hoa_under_any_name() {
    let source = Source::new("-", hoa("Start: 0 Acceptance: 0 t", "State: 0 [0] 0"));
    assert_eq!(verdict(Input::new().source(source).claim("G p")), Verdict::Holds);
}

#[test]
fn valuations_are_never_listed() {
    let names: String = (0..200).map(|i| format!(" \"p{i}\"")).collect();
    let guard = (0..100).map(|i| format!("({} | {})", 2 * i, 2 * i + 1)).collect::<Vec<_>>().join(" & ");
    let automaton = format!("HOA: v1 AP: 200{names} Start: 0 Acceptance: 0 t --BODY-- State: 0 [{guard}] 0 --END--");
    assert_eq!(verdict(input(&automaton, "key p7").claim("G (p198 | p199)")), Verdict::Holds);
    assert_eq!(verdict(input(&automaton, "key p7").claim("G (p197 | p198)")), Verdict::Fails);
}

#[test]
fn announced_sizes_cost_nothing() {
    let header = "States: 2147483647 Start: 2147483646 Acceptance: 2147483647 Inf(2147483646)";
    assert_language(&hoa(header, "State: 2147483646 [0] 2147483646 {2147483646}"), "G p");
}

#[test]
fn a_claim_sees_the_names_of_a_formula_beside_the_automaton() {
    let automaton = Source::new("system.hoa", hoa("Start: 0 Acceptance: 0 t", "State: 0 [0] 0"));
    let input = Input::new().source(automaton).source(Source::formula("G (p -> r)"));
    assert_eq!(verdict(input.clone().claim("G r")), Verdict::Holds);
    assert_eq!(input.claim("G s").parse().unwrap_err().message(), "`s` is not declared");
}

#[test]
fn a_name_that_two_states_share_is_refused_where_it_is_used() {
    let body = "State: 0 \"start\" [t] 2 [t] 1  State: 1 \"wait\" [t] 2  State: 2 \"wait\" [t] 1";
    let automaton = hoa("Start: 0 Acceptance: 0 t", body);
    assert_eq!(verdict(input(&automaton, "ltl true").claim("G (@1 | @2)")), Verdict::Holds);
    let error = input(&automaton, "ltl G @\"wait\"").parse().unwrap_err();
    assert_eq!((error.message(), error.help()), ("several states have the name `wait`", Some("write `@1` or `@2`")));
}

/// Certificates of version 1 may have such a name.
#[test]
fn to_the_verifier_a_shared_name_is_the_first_state_that_has_it() {
    let body = "State: 0 [t] 2 [t] 1  State: 1 \"wait\" [t] 2  State: 2 \"wait\" [t] 1";
    let sources = [Source::new("system.hoa", hoa("Start: 0 Acceptance: 0 t", body))];
    let problem = datalasso_certificates::problem::Problem::parse(&sources, Some("@wait"), false).unwrap();
    assert_eq!(problem.names.last().unwrap().text, "@1");
}

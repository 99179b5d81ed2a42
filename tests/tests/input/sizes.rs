//! Deep and long input on a small stack, and refusals past the stated limits.

use std::io::{self, Read};

use datalasso::{Input, Source, Verdict, verify};
use datalasso_certificates::limits::{COUNT, EXPANSION, NESTING, TEXT_BYTES};
use datalasso_certificates::problem::Problem;
use datalasso_tests::product::generous;

use crate::{parse, verdict};

const DEPTH: usize = 10_000;
const CHAIN: usize = 2 * NESTING;

/// Parses, solves, verifies and drops a problem on a stack with 13 bytes for each level of nesting.
fn assert_verdict(name: &str, text: String, expected: Verdict) {
    let work = || {
        let answer = parse(name, &text).unwrap_or_else(|error| panic!("{error}")).solve(&generous()).unwrap();
        let mut certificate = Vec::new();
        answer.write_certificate(&mut certificate).unwrap();
        verify(&certificate).unwrap().verdict
    };
    let small = std::thread::Builder::new().stack_size(128 << 10);
    let found = std::thread::scope(|scope| small.spawn_scoped(scope, work).unwrap().join());
    assert_eq!(found.ok(), Some(expected), "{text:.60}");
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn chain(term: impl Fn(usize) -> String, operator: &str) -> String {
    (0..CHAIN).map(term).collect::<Vec<_>>().join(operator)
}

fn hoa(condition: &str, guard: &str) -> String {
    format!("HOA: v1 Start: 0 AP: 2 \"p\" \"q\" Acceptance: 2 {condition} --BODY-- State: 0 [{guard}] 0 {{0}} --END--")
}

#[test]
fn deep_formulas() {
    for (open, close) in [
        ("(", ")"),
        ("!!", ""),
        ("F ", ""),
        ("G ", ""),
        ("O ", ""),
        ("q U ", ""),
        ("q -> ", ""),
        ("(q | (r & ", "))"),
        ("(", " <-> q)"),
        ("some ", ""),
        ("count(", ") >= 1"),
    ] {
        assert_verdict("deep.ltl", nested(open, "p", close, DEPTH), Verdict::Sat);
    }
}

#[test]
fn deep_refutations() {
    assert_verdict("deep.ltl", nested("X ", "p", "", DEPTH) + " & G !p", Verdict::Unsat);
    assert_verdict("deep.ltl", nested("(q | (r & ", "p", "))", DEPTH) + " & !p & !q", Verdict::Unsat);
}

#[test]
fn deep_sentences() {
    for (open, close) in
        [("(", ")"), ("!!", ""), ("exists y. x ~ y & exists x. x ~ y & ", ""), ("(q(x) | (r(x) & ", "))")]
    {
        let text = format!("props p, q, r  fo forall x. {}", nested(open, "p(x)", close, DEPTH));
        assert_verdict("deep.dw", text, Verdict::Sat);
    }
}

#[test]
fn deep_definitions() {
    let steps = |step: fn(usize) -> String| (0..DEPTH).map(step).collect::<String>();
    let plain = steps(|i| format!("let d{i} = q | r & d{}\n", i + 1));
    assert_verdict("deep.dw", format!("props p, q, r\n{plain}let d{DEPTH} = p  ltl d0 & !p & !q"), Verdict::Unsat);
    let passing = steps(|i| format!("let d{i}(x) = d{}(!x)\n", i + 1));
    assert_verdict("deep.dw", format!("props p\n{passing}let d{DEPTH}(x) = x  ltl d0(p) & !p"), Verdict::Unsat);
    let calls = nested("both(p, ", "q", ")", DEPTH);
    assert_verdict("deep.dw", format!("props p, q  let both(a, b) = a & b  ltl {calls} & !q"), Verdict::Unsat);
    assert_verdict("deep.ltl", nested("not not whole ", "p", "", DEPTH) + " and not p", Verdict::Unsat);
    assert_verdict("deep.ltl", format!("X[{DEPTH}] p & G !p"), Verdict::Unsat);
}

#[test]
fn deep_order_is_lowered() {
    for (open, close) in [("own X ", ""), ("own F whole F ", ""), ("active(", ") >= 1")] {
        let text = format!("props p  each ltl {}", nested(open, "p", close, DEPTH));
        let work = || Problem::parse(&[Source::new("deep.dw", text)], None, false).unwrap().formulas.size();
        let small = std::thread::Builder::new().stack_size(128 << 10);
        assert!(std::thread::scope(|scope| small.spawn_scoped(scope, work).unwrap().join()).unwrap() > DEPTH);
    }
}

#[test]
fn deep_hoa() {
    assert_verdict("deep.hoa", hoa("t", &nested("(1 | !(0 & ", "0", "))", DEPTH)), Verdict::Sat);
    assert_verdict("deep.hoa", hoa(&nested("(Inf(1) | (Fin(1) & ", "Inf(0)", "))", DEPTH), "t"), Verdict::Sat);
    assert_verdict("deep.hoa", hoa(&nested("(Inf(1) | (Fin(1) & ", "Fin(0)", "))", DEPTH), "t"), Verdict::Unsat);
    assert_verdict("deep.hoa", hoa("t", &(nested("/* ", "", " */", DEPTH) + "0")), Verdict::Sat);
    let aliases: String = (0..DEPTH).map(|i| format!("Alias: @a{} @a{i} & (1 | @a{i}) ", i + 1)).collect();
    assert_verdict("deep.hoa", hoa(&format!("t Alias: @a0 0 {aliases}"), &format!("@a{DEPTH}")), Verdict::Sat);
}

#[test]
fn chains_may_be_longer_than_the_limit_on_nesting() {
    let name = |i| format!("p{i}");
    assert_verdict("long.ltl", chain(name, " | "), Verdict::Sat);
    assert_verdict("long.ltl", chain(name, " & ") + " & !p7", Verdict::Unsat);
    let sentence = chain(|i| ["p(x)", "q(y)"][i % 2].into(), " & ");
    assert_verdict("long.dw", format!("props p, q  fo forall x. exists y. {sentence}"), Verdict::Sat);
    assert_verdict("long.dw", format!("props p  {}", chain(|_| "key p".into(), "\n")), Verdict::Sat);
    assert_verdict("long.hoa", hoa("t", &chain(|i| (i % 2).to_string(), " | ")), Verdict::Sat);
    assert_verdict("long.hoa", hoa(&chain(|_| "Inf(0)".into(), " & "), "t"), Verdict::Sat);
}

#[test]
fn a_text_of_64_megabytes() {
    let comments = format!("# {}\n", "-".repeat(125)).repeat(1 << 19);
    assert_eq!(verdict(Input::new().source(Source::new("large.dw", comments + "props p  ltl p"))), Verdict::Sat);
}

#[track_caller]
fn assert_refused(name: &str, text: &str, reason: &str) {
    let error = parse(name, text).err().unwrap_or_else(|| panic!("{text:.60} is accepted")).to_string();
    assert!(error.contains(reason) && error.len() < 700, "{error:.1000}");
}

#[test]
fn nesting_past_the_limit() {
    let reason = format!("limit of {NESTING}");
    assert!(parse("deep.ltl", &nested("(", "p", ")", NESTING)).is_ok());
    for (open, close) in [
        ("(", ")"),
        ("X ", ""),
        ("p U ", ""),
        ("count(", ") = 1"),
        ("own ", ""),
        ("active(", ") = 1"),
        ("f(p, ", ")"),
        ("X[1] ", ""),
    ] {
        assert_refused("deep.ltl", &nested(open, "p", close, NESTING + 1), &reason);
    }
    assert_refused("deep.dw", &format!("fo {}", nested("exists x. ", "true", "", NESTING + 1)), &reason);
    assert_refused("deep.hoa", &hoa("t", &nested("(", "0", ")", NESTING + 1)), &reason);
    assert_refused("deep.hoa", &hoa(&nested("(", "t", ")", NESTING + 1), "t"), &reason);
}

#[test]
fn counts_past_the_limit() {
    assert_verdict("count.ltl", format!("count(p) <= {COUNT}"), Verdict::Sat);
    for count in [(COUNT + 1).to_string(), (1u64 << 32).to_string(), "9".repeat(10_000)] {
        assert_refused("count.ltl", &format!("count(p) >= {count}"), &format!("limit of {COUNT}"));
    }
}

#[test]
fn expansion_past_the_limit() {
    let reason = format!("limit of {EXPANSION}");
    let doubling: String = (0..60).map(|i| format!("let d{i}(x) = d{0}(X x) & d{0}(Y x)\n", i + 1)).collect();
    let error = parse("large.dw", &format!("props p\n{doubling}let d60(x) = x\nltl p\nltl d0(p)")).unwrap_err();
    assert!(error.message().contains(&reason), "{error}");
    assert_eq!(error.location().map(|place| (place.line, place.column)), Some((64, 5)));

    for bound in [format!("X[{COUNT}] p"), format!("G[0:{COUNT}] p"), format!("F[{COUNT}:] p")] {
        assert_refused("large.ltl", &bound, &reason);
    }
    let states = Vec::from_iter((0..EXPANSION / 1000 + 1).map(|i| i.to_string())).join(", ");
    assert_refused("large.dw", &format!("automaton {{ initial {states}  {} }}", "ignore true ".repeat(1000)), &reason);
}

/// The solver names the cycle, and the verifier only stops.
#[test]
fn a_cycle_of_definitions() {
    let cycle: String = (0..DEPTH).map(|i| format!("let d{i} = X d{}\n", (i + 1) % DEPTH)).collect();
    let text = format!("{cycle}ltl d0");
    assert_refused("cycle.dw", &text, "`d0` is defined through itself");
    let error = Problem::parse(&[Source::new("cycle.dw", text)], None, false).unwrap_err();
    assert!(error.message.contains(&format!("limit of {EXPANSION}")), "{error}");
}

#[test]
fn long_lines_of_a_declare_model() {
    assert_refused("long.decl", &format!("Response[{}]", "a, ".repeat(CHAIN)), "expected two activities");
    assert_refused("long.decl", &format!("Existence{}[a]", "9".repeat(CHAIN)), &format!("from 1 to {COUNT}"));
}

#[test]
fn a_sentence_with_too_many_cases() {
    let names: Vec<_> = (0..40).map(|i| format!("p{i}")).collect();
    let agree: Vec<_> = names.iter().map(|name| format!("({name}(x) <-> {name}(y))")).collect();
    let text = format!("props {}  fo forall x. exists y. x != y & {}", names.join(", "), agree.join(" & "));
    assert_refused("wide.dw", &text, "too many cases");
}

#[test]
fn text_past_the_limit() {
    let reason = format!("limit of {} MiB", TEXT_BYTES >> 20);
    let endless = Source::read("-", b"props p".chain(io::repeat(b' '))).unwrap_err();
    assert!(endless.to_string().contains(&reason), "{endless}");
    let half = || Source::new("half.dw", " ".repeat(TEXT_BYTES / 2 + 1));
    let together = Input::new().source(half()).source(half()).parse().unwrap_err();
    assert!(together.message().contains(&reason), "{together}");
}

#[test]
fn a_long_name_gets_a_short_message() {
    let (declared, used) = ("a".repeat(1 << 20), "a".repeat(1 << 20) + "b");
    assert_refused("long.dw", &format!("props {declared}  key {used}"), "is not declared");
}

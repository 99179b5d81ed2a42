//! Text that is legal, but that its author may mean in another way.

use datalasso::{Dialect, Input, Source};
use insta::assert_snapshot;

fn input(name: &str, text: &str) -> Input {
    Input::new().source(Source::new(name, text))
}

fn warnings(input: Input) -> Vec<String> {
    input.parse().unwrap_or_else(|error| panic!("{error}")).warnings().map(|warning| warning.to_string()).collect()
}

/// Each input has exactly one warning.
fn one_each(inputs: impl IntoIterator<Item = Input>) -> String {
    let only = |input: Input| match &warnings(input.clone())[..] {
        [warning] => warning.clone(),
        others => panic!("{input:?} has the warnings {others:?}"),
    };
    inputs.into_iter().map(only).collect::<Vec<_>>().join("\n\n")
}

fn hoa(header: &str, body: &str) -> Input {
    input("system.hoa", &format!("HOA: v1\nStart: 0\n{header}\nAcceptance: 0 t\n--BODY--\n{body}\n--END--"))
}

#[test]
fn other_readings() {
    let formulas = [
        "ok & Gok",
        "p & XXp",
        "GFready",
        "F last",
        "p\u{305} & p",
        "a -> b <-> c",
        "a iff b implies c",
        "a -> b & d -> c",
        "a U b U c",
        "a S (b) R c",
        "a | b xor c",
    ];
    let others = [
        input("-f", "F[1:2] a").finite(true),
        input("-f", "F true").syntax(Dialect::Black),
        input("rules.dw", "props a, b  key a").claim("G (a U b U a)"),
        input("rules.dw", "props a  ltl a U a U a").syntax(Dialect::Spin),
    ];
    assert_snapshot!(one_each(formulas.map(|text| input("-f", text)).into_iter().chain(others)));
}

#[test]
fn look_alikes() {
    let statements = [
        "props a\nltl X~ a",
        "props a\nltl X∼ a",
        "fo exists set first. forall x. first(x)",
        "fo exists set \"first\". forall x. first(x)",
        "props \"same_next\"\nltl same_next",
        "props a # one\u{2028}ltl a",
        "props a\nclaim: ltl G a",
    ];
    let others = [
        input("model.decl", "Not Response[a, a]"),
        input("rules.dw", "props request").source(Source::formula("G reqest")),
        hoa("Fairness: 1", "State: 0 [t] 0"),
        hoa("", "State: 0 [t] 0 [t] 17"),
        hoa("", "State: 0 \"1\" [t] 1  State: 1 \"0\" [t] 0").claim("@\"1\""),
    ];
    assert_snapshot!(one_each(statements.map(|text| input("rules.dw", text)).into_iter().chain(others)));
}

#[test]
fn everyday_input_gets_none() {
    let formulas = [
        "a & b -> c",
        "G (req -> F ack) & G F Full",
        "(a -> b) <-> c",
        "a -> (b -> c)",
        "a <-> b <-> c",
        "a U (b U c) & (a U b) U c",
        "a U b & b U c -> a U c",
        "a U V",
        "a xor b | c",
        "X ~a & X= a & X[2] a",
        "\"Gok\" & ok & \"last\"",
    ];
    let others = [
        input("-f", "X a & X[!] a & F[1:2!] a & G[0:2] a").finite(true),
        input("-f", "GFa & (a -> b <-> c) & a U b U c").syntax(Dialect::Spot),
        input("rules.dw", "props last, Gok, ok").source(Source::formula("last & Gok")),
        input("rules.dw", "fo exists set \"first\". forall x. \"first\"(x)"),
        input("rules.dw", "props a\u{2028}ltl a # one\u{2028}\nltl first"),
        input("rules.dw", "props a  \"claim\": ltl a  claim claim: a"),
        input("model.decl", "Existence2[a]\nAlternate Succession[a, b]").claim("Alternate Precedence[a, b]"),
        hoa("name: \"x\"", "State: 0 \"0\" [t] 1  State: 1 \"one\" [t] 0").claim("@0 | @1 | @one"),
    ];
    for input in formulas.map(|text| input("-f", text)).into_iter().chain(others) {
        assert_eq!(warnings(input), [""; 0]);
    }
}

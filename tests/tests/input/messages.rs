//! Snapshots of what the user is told about bad input.

use datalasso::{Input, Source};
use insta::assert_snapshot;

use crate::parse;

fn errors(name: &str, texts: &[&str]) -> String {
    let error = |text: &&str| parse(name, text).err().unwrap_or_else(|| panic!("{text:?} is accepted")).to_string();
    texts.iter().map(error).collect::<Vec<_>>().join("\n\n")
}

#[test]
fn syntax() {
    assert_snapshot!(errors(
        "rules.dw",
        &[
            "props p\nltl G (p",
            "props p\nltl G p)",
            "props p\nltl p &",
            "props p\nltl p & & p",
            "props p\nltl p p",
            "props p\nltl U p",
            "props p\nG p",
            "props p\nltl p $ p",
            "props p\nltl \"p",
            "props p\nltl “p”",
            "props p\nltl count(p)",
            "props p\nltl count(p) >= -1",
            "props p, q\ninclude p q",
            "props p, q\ndeny p",
            "props p,\nltl p",
            "props p q\nltl p",
            "props p\nrule:",
            "rule: props p\nltl p",
            "props p\nwords long\nltl p",
            "props p\n\tltl\tp & )",
            "props 受付\nltl 受付 & 受付 )",
            "props p\nltl p \u{1b}[2J",
        ]
    ));
}

#[test]
fn names() {
    assert_snapshot!(errors(
        "rules.dw",
        &[
            "labels request, reply\nkey reqest",
            "labels request\nkey Request",
            "labels request\nkey zebra",
            "labels a\nfo exists x. b(x)",
            "labels a\nprops a\nkey a",
            "labels G\nltl true",
            "props first\nltl first",
            "props p\nltl GF p",
            "props p\nltl XXp",
            "props p\nkey @q",
            "props p\nautomaton { initial idle  idle -> idle on p }\nkey @idel",
        ]
    ));
}

#[test]
fn keywords_in_the_wrong_case() {
    assert_snapshot!(errors(
        "rules.dw",
        &[
            "Labels a\nkey a",
            "labels a\nKEY a",
            "labels a\nLTL G a",
            "labels a\nltl G (a -> Some a)",
            "labels a\nltl g a",
            "labels a\nltl a u a",
            "labels a\ninclude a IN a",
            "labels a\nfo Forall x. a(x)",
            "labels a\nautomaton { Initial q  q -> q on a }",
            "labels a\nautomaton { initial q  q -> q ON a }",
            "labels a\nwords Finite\nkey a",
            "hoa: v1\nAcceptance: 0 t\n--BODY--\n--END--",
        ]
    ));
}

#[test]
fn automata() {
    assert_snapshot!(errors(
        "rules.dw",
        &[
            "labels a\nautomaton { q -> q on a }",
            "labels a\nautomaton { initial q  q -> q on a",
            "labels a\nautomaton { initial q  q -> q }",
            "labels a\nautomaton { initial q  q -> q on F a }",
            "labels a\nautomaton { initial q  q -> q on @q }",
            "labels a\nautomaton { initial q }\nautomaton { initial r }",
        ]
    ));
}

#[test]
fn sentences_outside_the_logic() {
    assert_snapshot!(errors(
        "rules.dw",
        &[
            "labels a\nfo forall x, y. exists z. x ~ z",
            "labels a\nfo forall x. exists y. x < y",
            "labels a\nfo forall x. exists y. y >= x",
            "labels a\nfo forall x. x ~ y",
            "labels a\nfo (exists x. a(x)) & a(x)",
            "labels a\nfo forall x. exists set X. X(x)",
            "labels a\nfo forall set X. exists x. X(x)",
            "labels a\nfo forall x. exists y. y = x + 2",
            "labels a\nfo forall x a(x)",
            "labels a\nfo forall x. a",
            "labels a\nfo forall x. F a(x)",
        ]
    ));
}

#[test]
fn claims() {
    let error = |claim: &&str| {
        let input = Input::new().source(Source::new("rules.dw", "labels a, b\nkey a")).claim(*claim);
        input.parse().err().unwrap_or_else(|| panic!("{claim:?} is accepted")).to_string()
    };
    let claims = ["", "G (a", "key a key b", "labels c", "automaton { initial q }", "fo exists set X. exists x. X(x)"];
    assert_snapshot!(claims.iter().map(error).collect::<Vec<_>>().join("\n\n"));
}

#[test]
fn empty_input() {
    let statements = errors("rules.dw", &["", " \n\t\n", "# only a comment", "labels a, b"]);
    assert_snapshot!([statements, errors("formula.ltl", &[""]), errors("system.hoa", &[""])].join("\n\n"));
}

#[test]
fn hoa() {
    let edit = |from: &str, to: &str| {
        let good =
            "HOA: v1\nStates: 1\nStart: 0\nAP: 1 \"p\"\nAcceptance: 1 Inf(0)\n--BODY--\nState: 0\n[0] 0 {0}\n--END--\n";
        assert!(parse("system.hoa", good).is_ok());
        good.replacen(from, to, 1)
    };
    let texts = [
        edit("Start: 0", "Start: 0&0"),
        edit("] 0", "] 0&0"),
        edit("HOA: v1\n", ""),
        edit("v1", "v2"),
        edit("States: 1", "States: 1 States: 1"),
        edit("States: 1", "States: 2147483648"),
        edit("Start: 0", "Start: 1"),
        edit("AP: 1", "AP: 2"),
        edit("AP: 1", "AP: 2 \"p\""),
        edit("Acceptance: 1 Inf(0)\n", ""),
        edit("Inf(0)", "Inf(1)"),
        edit("Inf(0)", "!Inf(0)"),
        edit("Inf(0)", "Often(0)"),
        edit("--BODY--", "Alias: @a 0 Alias: @a !0\n--BODY--"),
        edit("--BODY--\n", ""),
        edit("State: 0", "State: 0 State: 0"),
        edit("State: 0", "State: [0] 0"),
        edit("[0]", "[1]"),
        edit("[0]", "[@a]"),
        edit("[0]", "[0 &]"),
        edit("[0] ", ""),
        edit("] 0", "] 1"),
        edit("{0}", "{1}"),
        edit("{0}", "/* {0}"),
        edit("--END--\n", ""),
        edit("--END--", "--ABORT--"),
        edit("--END--", "--END--\nHOA: v1 Acceptance: 0 t --BODY-- --END--"),
    ];
    assert_snapshot!(errors("system.hoa", &texts.each_ref().map(String::as_str)));
}

#[test]
fn warnings() {
    let inputs = [
        ("formula.ltl", "p & XXp"),
        ("system.hoa", "HOA: v1\nStart: 0\nFairness: 1\nAcceptance: 0 t\n--BODY--\nState: 0\n[t] 0\n--END--"),
    ];
    let warnings = inputs.iter().flat_map(|(name, text)| parse(name, text).unwrap().warnings().collect::<Vec<_>>());
    assert_snapshot!(warnings.map(|warning| warning.to_string()).collect::<Vec<_>>().join("\n\n"));
}

/// Cutting a file anywhere gives a problem or a located message, and no panic.
#[test]
fn every_prefix_of_a_file() {
    for (name, text) in crate::saved_files::SAMPLES {
        for (end, _) in text.char_indices() {
            if let Err(error) = parse(name, &text[..end]) {
                assert!(error.location().is_some() || error.message().contains("empty"), "{error}");
            }
        }
    }
}

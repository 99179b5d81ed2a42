//! Snapshots of what the user is told about bad input.

use datalasso::{Dialect, Input, Source};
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
            "labels a\nautomaton lock { initial q }",
            "labels a\nautomaton { initial q  q -> p, q on a }",
            "labels a, b\nautomaton { initial q  q -> q on a, b }",
            "labels a, b\nautomaton { initial q  ignore a, b }",
            "labels a, b\neach automaton { initial q  q -> q on a, b }",
            "labels a\nautomaton { start s  s -> s on a }",
            "labels a\nautomaton { initial: s  s -> s on a }",
            "labels a\nautomaton { initial s  final s  s -> s on a }",
            "labels a\nautomaton { initial s  s -> s on a  acepting s }",
            "labels a\nautomaton { states s, t  initial s }",
            "labels a\nautomaton { initial s  s -> t : a }",
            "labels a\nautomaton { initial s  s -> s when a }",
            "labels a\nautomaton { initial s  s -> s }",
        ]
    ));
}

#[test]
fn states() {
    let texts = ["@idle", "@left.bussy", "@lift.busy", "@middle.busy", "@right.busy", "@done"].map(|state| {
        format!("left: automaton {{ initial idle, busy }}\nright: automaton {{ initial idle }}\nkey {state}")
    });
    let others = [
        "automaton { initial idle }\nautomaton { initial idle }\nkey @idle",
        "automaton { initial idle }\nkey @lock.idle",
        "automaton { initial idle }\nkey idle",
        "job: each automaton { initial idle }\nltl G active(job.idle) <= 1",
        "automaton { initial idle }\nlet unused = @idel",
    ];
    assert_snapshot!(errors("rules.dw", &[&texts.each_ref().map(String::as_str)[..], &others].concat()));
}

#[test]
fn definitions_and_claims_in_a_file() {
    assert_snapshot!(errors(
        "rules.dw",
        &[
            "props a\nlet p = X p\nltl p",
            "props a\nlet p = q\nlet q = r & a\nlet r = p\nltl a",
            "props a\nlet f(x) = f(X x)\nltl f(a)",
            "props a\nlet unused = b\nltl a",
            "props a\nlet f(x) = x\nltl f",
            "props a\nlet f(x) = x\nltl f(a, a)",
            "props a\nlet f(x, x) = x\nltl a",
            "props a\nlet f(x) = x(a)\nltl a",
            "props a\nlet f(x) = x\nltl x",
            "props a\nlet a = true\nltl a",
            "props a\nlet p = a\nlet p = a\nltl a",
            "props a\nlet own(x) = x\nltl a",
            "props a\nlet G = a\nltl a",
            "props a\nclaim c: a\npossible c: a",
            "props a\nclaim c: automaton { initial q }",
            "props a\nclaim G a",
            "props a\nclaim: G a",
        ]
    ));
}

#[test]
fn what_newcomers_type() {
    assert_snapshot!(errors(
        "rules.dw",
        &[
            "labels open read close\nkey open",
            "props a\nltl forall x. a(x)",
            "props a  G a",
            "props a\nsafe: G a # always",
            "props set, a\nset -> F a",
            "props a\nkey a\nG (a ->\n  F a)",
            "props a\nkey a\n(a U a)",
            "props a\nforall x. a(x)",
            "props a\neach G a",
            "props a\neach key a",
            "labels a, b\nkey a, b",
            "labels a, b, c\nclaim c: key a & X b, c, b",
            "labels a, b\nltl G (a -> F= b)",
            "labels a, b\nltl a U= b",
            "props x\nltl G (x == 1)",
            "props x\nltl G (unit.req[0] != \"on\")",
            "props a\nltl G active(a)",
            "props a\nltl F[3:1] a",
        ]
    ));
}

#[test]
fn formulas_of_other_tools() {
    let error = |(dialect, text): (Dialect, &str)| {
        Input::new().source(Source::formula(text)).syntax(dialect).parse().unwrap_err().to_string()
    };
    let inputs = [
        (Dialect::Datalasso, "always a"),
        (Dialect::Datalasso, "a AND b"),
        (Dialect::Datalasso, "G door-open"),
        (Dialect::Datalasso, "key a"),
        (Dialect::Spin, "[] (x == 1)"),
        (Dialect::Spot, "G (x = 2)"),
        (Dialect::Spot, "a S b"),
        (Dialect::Ltlf, "Ga"),
        (Dialect::Ltlf, "a <-> b <-> c"),
    ];
    assert_snapshot!(inputs.map(error).join("\n\n"));
}

#[test]
fn declare() {
    assert_snapshot!(errors(
        "model.decl",
        &[
            "# only a comment",
            "activity a",
            "Response[a, b] |A.org:group is K | |",
            "Response[a, b] | |T.age > 3 |",
            "Response[a, b] | | |52,2154,s",
            "Init[a] |A.x > 1 |",
            "Respons[a, b]",
            "Response2[a, b]",
            "Existence0[a]",
            "Response[a]",
            "Response[a, ]",
            "Response[a, b, c]",
            "Init[a, b]",
            "Response(a, b)",
            "Response[a, b",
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
            "labels a\nfo forall x, y. a(x) -> G a(y)",
            "labels a\nfo forall x, y. exists set X. X(x)",
        ]
    ));
}

#[test]
fn claims() {
    let error = |claim: &&str| {
        let input = Input::new().source(Source::new("rules.dw", "labels a, b\nkey a")).claim(*claim);
        input.parse().err().unwrap_or_else(|| panic!("{claim:?} is accepted")).to_string()
    };
    let claims = [
        "",
        "G (a",
        "key a key b",
        "labels c",
        "automaton { initial q }",
        "fo exists set X. exists x. X(x)",
        "forall x. a(x)",
    ];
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

/// Hints read the text again, and must cope with whatever the parser stopped at.
#[test]
fn every_three_tokens_in_every_dialect() {
    let tokens = ["GFé", "X[", "key ", "each ", "claim ", ":", "{\"}", "a#-", "=", "(", ",", "@", "\u{2028}"];
    let model = Source::new("model.decl", "Init[a]");
    for text in crate::lowered::lists(&tokens, 3).iter().map(|tokens| tokens.concat()) {
        let files = ["rules.dw", "model.decl"].map(|name| Input::new().source(Source::new(name, &text)));
        let lone = Dialect::ALL.iter().flat_map(|&dialect| {
            let input = Input::new().syntax(dialect);
            [input.clone().source(Source::new("-", &text)), input.source(model.clone()).claim(&text)]
        });
        for input in files.into_iter().chain(lone) {
            match input.parse() {
                Ok(problem) => assert!(problem.warnings().all(|warning| warning.location().is_some()), "{text}"),
                Err(error) => assert!(error.location().is_some() || error.message().contains("empty"), "{error}"),
            }
        }
    }
}

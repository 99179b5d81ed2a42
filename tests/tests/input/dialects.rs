//! Each dialect's reading, beside a formula of ours that leaves no doubt.

use datalasso::Dialect::{self, Black, Datalasso, Ltlf, Nusmv, Spin, Spot};
use datalasso::{Input, Source, Verdict};

use crate::lowered::{lower, meaning};
use crate::verdict;

/// On finite words, where strong and weak steps differ.
#[track_caller]
fn assert_read(dialect: Dialect, readings: &[(&str, &str)]) {
    for (text, ours) in readings {
        let [found, expected] = [(text, dialect), (ours, Datalasso)].map(|(text, how)| lower("-f", text, how, true));
        assert_eq!(meaning(&found), meaning(&expected), "{text} is {ours}");
    }
}

#[track_caller]
fn assert_refused(dialect: Dialect, texts: &[&str]) {
    for text in texts {
        let error = Input::new().source(Source::formula(*text)).syntax(dialect).parse().err();
        assert!(error.is_some_and(|error| error.location().is_some()), "{text}");
    }
}

#[test]
fn our_precedence() {
    assert_read(
        Datalasso,
        &[
            ("a -> b <-> c", "(a -> b) <-> c"),
            ("a <-> b -> c", "a <-> (b -> c)"),
            ("a -> b -> c", "a -> (b -> c)"),
            ("a <-> b <-> c", "(a <-> b) <-> c"),
            ("a U b R c", "a U (b R c)"),
            ("a | b xor c & d U e", "a | (b xor (c & (d U e)))"),
            ("Gok", "\"Gok\""),
            ("last", "\"last\""),
        ],
    );
}

#[test]
fn spellings_that_need_no_flag() {
    assert_read(
        Datalasso,
        &[
            ("X[!] a", "X a"),
            ("WX a & WX(b)", "wX a & wX b"),
            ("a V b", "a R b"),
            ("a xor b", "!(a <-> b)"),
            ("X[3] a", "X X X a"),
            ("X[0] a", "a"),
            ("F[1:3] a", "X (a | X (a | X a))"),
            ("F[2:] a", "X X F a"),
            ("G[0..2] a", "a & wX (a & wX a)"),
            ("G[1,2!] a", "X (a & X a)"),
            ("O[1:2] a & H[1:] b", "Y (a | Y a) & Z H b"),
            ("not a and b or c implies d iff e", "(((!a & b) | c) -> d) <-> e"),
            ("a.b U req[0] & unit[1].on.2", "\"a.b\" U \"req[0]\" & \"unit[1].on.2\""),
        ],
    );
    assert_refused(Datalasso, &["a .b", "a. b", "req[i]", "X[1:2] a", "F[] ", "F[!] a", "G[1.2] a", "Y[1] a"]);
}

#[test]
fn spot() {
    assert_read(
        Spot,
        &[
            ("a -> b <-> c", "a -> (b <-> c)"),
            ("a <-> b -> c", "a <-> (b -> c)"),
            ("a U b U c", "a U (b U c)"),
            ("a + b ^ c * d", "a | (b xor (c & d))"),
            ("GFa & Gfalse", "G F a & G false"),
            ("FULL", "F ULL"),
            ("F1 & aUb & a.Gb", "\"F1\" & \"aUb\" & \"a.Gb\""),
            ("Xa & X[!]b & ○c", "wX a & X b & wX c"),
            ("X[2] a & X[2!] b", "wX wX a & X X b"),
            ("F[1:2] a & F[1:2!] b", "wX (a | wX a) & X (b | X b)"),
            ("G[0..1] a & F[2:] b", "a & wX a & wX wX F b"),
            ("a\u{305} & b=0 & c=1", "!a & !b & c"),
            ("a\u{305}R(b)", "!a R b"),
            ("tRuE U first & Y", "true U \"first\" & \"Y\""),
        ],
    );
    assert_refused(Spot, &["Y a", "a S b", "WX a", "a and b", "a == 1", "own F a"]);
}

#[test]
fn spin() {
    assert_read(
        Spin,
        &[
            ("a -> b -> c", "(a -> b) -> c"),
            ("a <-> b -> c", "(a <-> b) -> c"),
            ("a -> b <-> c", "(a -> b) <-> c"),
            ("a U b V c", "(a U b) R c"),
            ("a || b && c U d", "a | (b & (c U d))"),
            ("a & b U c | d", "(a & b) U (c | d)"),
            ("[]<>req[0]", "G F \"req[0]\""),
            ("always eventually a until b implies c equivalent d", "((G F a) U b -> c) <-> d"),
            ("always key until Gok", "(G key) U \"Gok\""),
        ],
    );
    assert_refused(Spin, &["a R b", "a M b", "Y a", "(x == 1)"]);
}

#[test]
fn nusmv() {
    assert_read(
        Nusmv,
        &[
            ("a -> b <-> c", "a -> (b <-> c)"),
            ("a <-> b -> c", "(a <-> b) -> c"),
            ("a -> b -> c", "a -> (b -> c)"),
            ("a | b xor c xnor d", "((a | b) xor c) <-> d"),
            ("a U b S c V d", "((a U b) S c) R d"),
            ("G [1,2] a & O [0,1] b", "wX (a & wX a) & (b | Y b)"),
            ("a-b$#->c.d", "\"a-b$#\" -> \"c.d\""),
            ("TRUE U true", "true U \"true\""),
        ],
    );
    assert_refused(Nusmv, &["a R b", "a W b", "a M b", "x = 1"]);
}

#[test]
fn black() {
    assert_read(
        Black,
        &[
            ("a & b -> c", "a & (b -> c)"),
            ("a -> b -> c", "(a -> b) -> c"),
            ("a <-> b -> c", "(a <-> b) -> c"),
            ("a U b S c", "(a U b) S c"),
            ("NOT a OR b AND c THEN d IFF e", "!a | (b & ((c -> d) <-> e))"),
            ("X a & wX {any text}", "X a & wX \"any text\""),
            ("True U true", "true U \"true\""),
        ],
    );
    assert_refused(Black, &["a xor b", "F[1:2] a", "{a"]);
}

#[test]
fn ltlf() {
    assert_read(
        Ltlf,
        &[
            ("a -> b -> c", "(a -> b) -> c"),
            ("a -> b <-> c", "(a -> b) <-> c"),
            ("a R b U c R d", "(a R b) U (c R d)"),
            ("a U b U c", "a U (b U c)"),
            ("GF a & XG(b)", "G F a & X G b"),
            ("WX a & last", "wX a & wX false"),
            ("TRUE U a | False", "true U a"),
            ("aU(b) & cRWXLast", "a U b & c R wX wX false"),
        ],
    );
    assert_refused(Ltlf, &["Ga", "aUb", "myName", "a W b", "a V b", "a xor b", "X[!] a", "a <-> b <-> c"]);
}

#[test]
fn ltlf_takes_finite_words() {
    let verdict = |name: &str, dialect| verdict(Input::new().source(Source::new(name, "G X a")).syntax(dialect));
    assert_eq!(verdict("f.ltl", Datalasso), Verdict::Sat);
    assert_eq!(verdict("f.LTLF", Datalasso), Verdict::Unsat);
    assert_eq!(verdict("f.ltl", Ltlf), Verdict::Unsat);
    assert_eq!(verdict("f.ltlf", Spot), Verdict::Sat);
}

#[test]
fn a_dialect_is_for_formulas_and_the_claim_and_not_for_statements() {
    let rules = Source::new("rules.dw", "props a, b, c  ltl a -> b -> c  ltl !a & !c");
    let input = Input::new().source(rules).syntax(Spin);
    assert_eq!(verdict(input.clone()), Verdict::Sat);
    assert_eq!(verdict(input.clone().claim("!(a -> b -> c)")), Verdict::Holds);
    assert_eq!(verdict(input.source(Source::new("-", "a -> b -> c"))), Verdict::Unsat);
}

#[test]
fn the_papers_signs_in_a_sentence() {
    let read = |relation| {
        let text = format!("props p  fo forall x. exists y. x {relation} y & p(y)");
        meaning(&lower("rules.dw", &text, Datalasso, false))
    };
    assert_eq!([read("∼"), read("≁")], [read("~"), read("!~")]);
}

#[test]
fn an_index_needs_its_closing_bracket() {
    assert_refused(Datalasso, &["p[0", "p[0 & q", "p[0) & q"]);
}

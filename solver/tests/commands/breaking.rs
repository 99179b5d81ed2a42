//! The position at which a counterexample breaks its claim.

use datalasso::{Input, Limits, Source, Verdict};

use crate::shell::Shell;

/// From 1. The word has a character for each label, and repeats its last one unless it ends with a full stop.
#[track_caller]
fn position(word: &str, rules: &str, claim: &str) -> Option<usize> {
    let (word, is_finite) = word.strip_suffix('.').map_or((word, false), |word| (word, true));
    let (start, last) = word.split_at(word.len() - 1);
    let end = if is_finite { format!("{last} & wX false") } else { format!("G {last}") };
    let formula = start.chars().rfold(end, |rest, label| format!("{label} & X ({rest})"));
    let text = format!("labels a, b, c  ltl {formula}  {rules}");
    let problem = Input::new().source(Source::new("word.dw", text)).finite(is_finite).claim(claim).parse().unwrap();
    let answer = problem.solve(&Limits::new()).unwrap();
    assert_eq!(answer.verdict(), Verdict::Fails, "{claim}");
    answer.breaking_position().map(|index| index + 1)
}

#[test]
fn temporal_claims() {
    for (word, claim, expected) in [
        ("aabab", "G a", Some(3)),
        ("abacab", "G (a -> X b)", Some(3)),
        ("abcab", "G (a -> F c)", Some(4)),
        ("aab", "b", Some(1)),
        ("aab", "X X a", Some(3)),
        ("aacb", "a U b", Some(3)),
        ("aacb", "a W b", Some(3)),
        ("abbc", "a -> X G b", Some(4)),
        ("abcb", "G !c & G !b", Some(2)),
        ("aab", "G !c -> G a", Some(3)),
        ("aab", "F c", None),
        ("a", "a U b", None),
        ("aab.", "G a", Some(3)),
        ("aba.", "G (a -> X b)", Some(3)),
        ("ab.", "X X a", Some(2)),
        ("ab.", "F c", None),
    ] {
        assert_eq!(position(word, "", claim), expected, "{claim} on {word}");
    }
}

#[test]
fn constraints_break_where_the_offence_is_complete() {
    assert_eq!(position("cabac", "key b  include a in b", "key a"), Some(4));
    assert_eq!(position("cbcac", "include a in b", "deny a, b"), Some(4));
    assert_eq!(position("cbac", "", "include a in b"), Some(3));
}

#[test]
fn the_table_and_the_picture_mark_the_position() {
    let shell = Shell::new();
    let table = shell.run("solve -f 'a & X G !a' --prove 'G a' --dot word.dot").stdout;
    let marked: Vec<&str> = table.lines().filter(|line| line.ends_with("<- the claim breaks here")).collect();
    assert!(marked.len() == 1 && marked[0].starts_with("2 "), "{table}");
    assert_eq!(shell.read("word.dot").matches("the claim breaks here").count(), 1);
    assert!(!shell.run("solve -f 'G a' --prove 'F !a'").stdout.contains("breaks"));
}

#[test]
fn a_long_witness_keeps_the_row_that_is_marked() {
    let steps = (0..100).map(|n| format!("{n} -> {} on {}\n", (n + 1) % 100, if n == 49 { "b" } else { "a" }));
    let shell =
        Shell::new().with("ring.dw", format!("labels a, b  automaton {{ initial 0  {} }}", String::from_iter(steps)));
    let table = shell.run("solve ring.dw --prove 'G a'").stdout;
    assert!(table.contains("more positions"), "{table}");
    assert!(table.lines().any(|line| line.starts_with("50 ") && line.ends_with("breaks here")), "{table}");
}

#[test]
fn a_claim_about_each_value_is_followed_within_the_class() {
    // Two values take turns, so the classes are `a b c` and `a a b`.
    let turns =
        "ltl G !same_next  ltl G (X X true -> own X true)  ltl G (Y Y true -> own Y true)  ltl G active(true) <= 2";
    for (claim, expected) in
        [("G !c", 5), ("G (a -> X b)", 2), ("X b", 4), ("X X X true", 5), ("a U c", 3), ("F c", 2), ("a -> G !b", 3)]
    {
        assert_eq!(position("aabacb.", turns, &format!("each ltl {claim}")), Some(expected), "{claim}");
    }
}

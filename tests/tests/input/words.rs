//! Keywords stay usable as names, wherever a name can stand.

use datalasso::{Dialect, Source};
use datalasso_certificates::parse::Language;

use crate::lowered::{lower, meaning};

#[rustfmt::skip]
const WORDS: [&str; 24] = [
    "own", "whole", "each", "active", "claim", "possible", "let", "ignore", "not", "and", "or", "xor", "implies", "iff",
    "V", "WX", "last", "count", "key", "in", "on", "initial", "accepting", "ltl",
];

/// With a word for `$`, each text must mean what it does with that word in quotes.
#[track_caller]
fn assert_name(source: &str, texts: &[&str]) {
    for (word, text) in WORDS.iter().flat_map(|word| texts.iter().map(move |text| (word, text))) {
        let read = |name: &str| {
            let declarations = if source == "-f" { "" } else { "props a, $\n" };
            let problem = lower(source, &format!("{declarations}{text}").replace('$', name), Dialect::default(), false);
            let steps = problem.automaton.transitions.iter().map(|step| (step.source, step.target, step.guard));
            (meaning(&problem), steps.collect::<Vec<_>>(), problem.automaton.states.clone())
        };
        assert_eq!(read(word), read(&format!("\"{word}\"")), "{word} in {text}");
    }
}

#[test]
fn in_a_formula() {
    assert_name("-f", &["$", "G $", "$ U $", "($) -> !$", "count($) >= 1", "$;", "$ & X $ <-> $"]);
}

#[test]
fn before_each_statement() {
    #[rustfmt::skip]
    let sequels = [
        "", ";", "labels b", "props b", "words finite", "key a", "key (a)", "key !a", "include a in a", "deny a, a",
        "ltl a", "fo true", "name: ltl a", "\"a name\": ltl a", "U: ltl a", "$: ltl a", "automaton { initial q }",
        "each ltl a", "let b = a", "let b.c = a", "let f(x) = x", "claim c: a", "possible c: a",
    ];
    let texts = sequels.map(|sequel| format!("ltl G $\n{sequel}"));
    assert_name("rules.dw", &texts.each_ref().map(String::as_str));
}

#[test]
fn in_each_statement() {
    assert_name(
        "rules.dw",
        &[
            "key $",
            "include $ in $",
            "include $ in (a)",
            "deny $, $",
            "each ltl $",
            "fo forall x. $(x)  $: key a",
            "fo exists set $. exists x. $(x)",
            "let f($) = G $  ltl f($)",
            "claim $: $",
            "claim c: $ & a  name: ltl a",
        ],
    );
}

#[test]
fn in_an_automaton() {
    let lines =
        ["", "q -> q on a", "0 -> q on a", "$ -> $ on $", "$, q -> q on a", "initial q", "accepting $", "ignore a"];
    let texts = lines.map(|line| format!("$: automaton {{ initial $\nq -> $ on $\n{line} }}  key @$  key @$.$"));
    assert_name("rules.dw", &texts.each_ref().map(String::as_str));
}

#[test]
fn a_word_before_a_formula_is_an_operator() {
    let read = |name, text: &str| meaning(&lower(name, text, Dialect::default(), false));
    for word in ["key", "in", "initial", "ignore", "let", "claim"] {
        assert_eq!(read("-f", &format!("not {word} or a")), read("-f", &format!("!{word} | a")));
    }
    for (text, plain) in [
        ("ltl not initial U in", "ltl !initial U in"),
        ("ltl own own", "ltl own"),
        ("include not own in not in", "include !own in !in"),
        ("claim c: possible  name: ltl in", "claim c: (possible)  name: ltl in"),
        ("fo forall x. not in(x) or not (own(x) and not x ~ x)", "fo forall x. !in(x) | !(own(x) & !x ~ x)"),
    ] {
        let [text, plain] = [text, plain].map(|text| format!("props own, in, initial, possible  {text}"));
        assert_eq!(read("rules.dw", &text), read("rules.dw", &plain), "{text}");
    }
}

#[test]
fn what_starts_like_a_statement() {
    let statements =
        ["key a", "key !a", "x: ltl a", "each ltl a", "let a = b", "let f(a) = a", "claim c: a", "# a\nprops a"];
    let formulas = ["key", "key & a", "key U a", "(key or a)", "each", "let U (a)", "claim U a", "own F a", "G a"];
    for name in ["-", "f.ltlf"] {
        statements.iter().for_each(|text| assert_eq!(Language::of(&Source::new(name, *text)), Language::Statements));
        formulas.iter().for_each(|text| assert_eq!(Language::of(&Source::new(name, *text)), Language::Formula));
    }
}

#[test]
fn statements_under_the_extension_of_another_language_take_infinite_words() {
    for name in ["rules.ltlf", "rules.decl"] {
        assert_eq!(lower(name, "props a\nrule: ltl G X a", Dialect::default(), false).alive, None);
    }
}

#[test]
fn escapes_in_quotes() {
    let problem =
        lower("-f", "\"a\\\"b\" & \"a\\\\b\" & \"a\\nb\" & \"a\r\nb\" & \"a\nb\" & anb", Dialect::default(), false);
    assert_eq!(Vec::from_iter(problem.names.iter().map(|name| &name.text)), ["a\"b", "a\\b", "anb", "a\nb"]);
}

#[test]
fn a_variable_that_is_only_related_to_itself_needs_a_quantifier() {
    assert!(crate::parse("rules.dw", "fo x = x").unwrap_err().message().contains("free variable"));
    assert_eq!(meaning(&lower("rules.dw", "fo forall x. x = x & x ~ x", Dialect::default(), false)), ["True"]);
}

//! Files as editors and systems save them mean the same as the clean ones.

use datalasso::{Input, Source, Verdict, verify};
use datalasso_certificates::problem::Problem;
use datalasso_tests::product::generous;

use crate::{parse, verdict};

pub const SAMPLES: [(&str, &str); 5] = [
    (
        "model.dw",
        "# Café orders\nlabels req, ack, tick\nlet soon(a) = own F a\norder: each automaton {\n  initial idle\n  \
         idle, busy -> busy on req\n  busy -> idle on ack & Y @order.busy\n  ignore tick\n}\n\
         ltl G active(@busy) <= 2\nclaim served: each ltl G (req -> soon(ack))\npossible slow: F[1:3] tick\n",
    ),
    (
        "model.decl",
        "# Café orders\nactivity take_order\nbind take_order: org:group\norg:group: A, B\n\
         Chain Response[take_order, serve] | | |\nExistence2[serve] | |\n",
    ),
    (
        "rules.dw",
        "# Café orders\nlabels req, ack // both kinds\nautomaton {\n  initial 0\n  accepting 0\n  0 -> 1 on req & same_next\n  \
         1 -> 0 on ack\n}\nunique: key req;\nltl G (req -> count(ack) >= 1)\nfo exists set X. forall x. X(x) -> !ack(x)\n",
    ),
    ("formula.ltl", "# Café orders\nG (req -> F ack)\n  & G F req\n"),
    (
        "system.hoa",
        "HOA: v1 /* Café orders */\nStates: 2\nStart: 0\nAP: 2 \"req\" \"ack\"\nAlias: @r 0&!1\nAcceptance: 1 Inf(0)\n\
         --BODY--\nState: 0 {0}\n  [@r] 1\nState: 1\n  [1] 0\n--END--\n",
    ),
];

/// All that a problem says, without the places where it says it.
fn meaning(source: &Source) -> String {
    let problem =
        Problem::parse(std::slice::from_ref(source), None, false).unwrap_or_else(|e| panic!("{e}: {source:?}"));
    let requirements = problem.requirements();
    let guards = problem.automaton.transitions.iter().map(|transition| transition.guard);
    let parts = problem.formulas.subformulas(&requirements.iter().copied().chain(guards).collect::<Vec<_>>());
    let operators: Vec<_> = parts.into_iter().map(|part| problem.formulas.operator(part)).collect();
    let (automaton, names) =
        (&problem.automaton, Vec::from_iter(problem.names.iter().map(|name| (&name.text, name.kind))));
    format!("{:?}", (names, requirements, operators, &automaton.transitions, &automaton.acceptance))
}

fn assert_same_meaning(save: impl Fn(&str) -> Vec<u8>) {
    for (name, text) in SAMPLES {
        let saved = Source::read(name, &save(text)[..]).unwrap();
        assert_eq!(meaning(&saved), meaning(&Source::new(name, text)), "{saved:?}");
    }
}

fn with_mark(text: &str) -> String {
    format!("\u{feff}{text}")
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn unicode_encodings() {
    assert_same_meaning(|text| with_mark(text).into());
    for mark in [with_mark, str::to_owned] {
        assert_same_meaning(|text| mark(text).encode_utf16().flat_map(u16::to_le_bytes).collect());
        assert_same_meaning(|text| mark(text).encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    assert_same_meaning(|text| with_mark(text).chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    assert_same_meaning(|text| with_mark(text).chars().flat_map(|c| u32::from(c).to_be_bytes()).collect());
}

/// `std::fs::read_to_string` keeps the mark.
#[test]
fn a_byte_order_mark_in_text_that_a_caller_has_decoded() {
    for (name, text) in SAMPLES {
        assert_eq!(meaning(&Source::new(name, with_mark(text))), meaning(&Source::new(name, text)));
    }
}

#[test]
fn a_legacy_code_page_in_a_comment() {
    assert_same_meaning(latin1);
}

/// Two such names could otherwise become one.
#[test]
fn a_legacy_code_page_in_a_name_is_refused() {
    for (name, text) in [
        ("rules.dw", "props café ltl café"),
        ("formula.ltl", "\"café\" & !\"cafè\""),
        ("system.hoa", "HOA: v1 AP: 1 \"café\" Acceptance: 0 t --BODY-- --END--"),
    ] {
        let error = Input::new().source(Source::read(name, &latin1(text)[..]).unwrap()).parse().unwrap_err();
        assert!(error.to_string().contains("UTF-8"), "{error}");
    }
}

#[test]
fn line_ends_and_spaces() {
    for end in ["\r\n", "\r", "\r\r\n", " \t\n\n"] {
        assert_same_meaning(|text| text.replace('\n', end).into());
    }
    assert_same_meaning(
        |text| if text.starts_with("HOA:") { text.into() } else { text.replace('\n', "\u{2028}").into() },
    );
    for space in ["\t", "\u{a0}", "\u{202f}", "\u{3000}"] {
        assert_same_meaning(|text| text.replace(' ', space).into());
    }
    assert_same_meaning(|text| text.trim_end().into());
    assert_same_meaning(|text| format!("\n\n  {text}").into());
}

#[test]
fn errors_count_lines_alike_under_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let error = parse("rules.dw", &["# é", "props é", "", "ltl é & q"].join(end)).unwrap_err();
        assert_eq!(error.location().map(|place| (place.line, place.column)), Some((4, 9)));
    }
}

#[test]
fn extensions_in_upper_case() {
    for (name, text) in SAMPLES {
        assert_eq!(meaning(&Source::new(name.to_uppercase(), text)), meaning(&Source::new(name, text)));
    }
    assert_eq!(meaning(&Source::new("A.PLTL", "O p")), meaning(&Source::formula("O p")));
}

#[test]
fn names_are_read_whole_and_in_any_script() {
    for name in ["Xu", "FULL", "Until", "keys", "_1", "größe", "запрос", "受付", "अनुरोध", "\"G\"", "\"a # b\""]
    {
        let text = format!("labels {name}, other  ltl {name}");
        let input = Input::new().source(Source::new("rules.dw", text)).claim("other");
        assert_eq!(verdict(input), Verdict::Fails, "{name}");
    }
}

#[test]
fn the_certificate_of_a_saved_file_holds_its_text() {
    let saved: Vec<u8> = with_mark("props é\r\nltl G é\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let problem = Input::new().source(Source::read("rules.dw", &saved[..]).unwrap()).parse().unwrap();
    let mut certificate = Vec::new();
    problem.solve(&generous()).unwrap().write_certificate(&mut certificate).unwrap();
    assert_eq!(verify(&certificate).unwrap().sources, [Source::new("rules.dw", "props é\r\nltl G é\r\n")]);
}

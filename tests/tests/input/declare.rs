//! Declare models. Each template is compared, on all short traces, with what it says in words.

use datalasso::{Dialect, Input, Source};
use datalasso_certificates::parse::templates;
use datalasso_certificates::problem::{NameKind, Problem};

use crate::lowered::{holds, lists, lower, meaning, spelled};

fn model(text: &str) -> Problem {
    lower("model.decl", text, Dialect::default(), false)
}

/// Whether a trace, with a letter for each event, keeps a template on `a` and `b`.
fn keeps(template: &str, trace: &str) -> bool {
    let (has_a, has_b, count) = (trace.contains('a'), trace.contains('b'), trace.matches('a').count());
    let (name, digits) = template.split_at(template.trim_end_matches(char::is_numeric).len());
    let (number, pairs) = (digits.parse().unwrap_or(1), trace.replace('c', ""));
    match name {
        "Existence" => count >= number,
        "Absence" => count < number,
        "Exactly" => count == number,
        "Init" => trace.starts_with('a'),
        "End" => trace.ends_with('a'),
        "Choice" => has_a || has_b,
        "Exclusive Choice" => has_a != has_b,
        "Responded Existence" => !has_a || has_b,
        "Co-Existence" => has_a == has_b,
        "Response" => !pairs.ends_with('a'),
        "Precedence" => !pairs.starts_with('b'),
        "Alternate Response" => !pairs.replace("ab", "").contains('a'),
        "Alternate Precedence" => !pairs.replace("ab", "").contains('b'),
        "Chain Response" => !trace.replace("ab", "").contains('a'),
        "Chain Precedence" => !trace.replace("ab", "").contains('b'),
        "Succession" | "Alternate Succession" | "Chain Succession" => {
            ["Response", "Precedence"].iter().all(|half| keeps(&name.replace("Succession", half), trace))
        }
        "Not Responded Existence" | "Not Co-Existence" => !(has_a && has_b),
        "Not Response" | "Not Precedence" | "Not Succession" => !pairs.contains("ab"),
        "Not Chain Response" | "Not Chain Precedence" | "Not Chain Succession" => !trace.contains("ab"),
        _ => panic!("{template} has no definition here"),
    }
}

#[test]
fn every_template_on_all_short_traces() {
    let traces = lists(&["a", "b", "c"], 5);
    for template in templates().chain(["Existence4", "Absence4", "Exactly3", "Exactly5"]) {
        let is_unary = ["Existence", "Absence", "Exactly", "Init", "End"].iter().any(|one| template.starts_with(one));
        let problem = model(&format!("{template}[{}]", if is_unary { "a" } else { "a, b" }));
        let formula = problem.statements[0].formula.unwrap();
        let kept = traces.iter().find(|trace| keeps(template, &trace.concat())).unwrap();
        for trace in &traces {
            // Between its events are those of a trace that keeps the template.
            let event = |i: usize| [(trace, 0), (kept, 1)].map(|(events, value)| Some((vec![*events.get(i)?], value)));
            let word: Vec<_> = (0..5).flat_map(event).flatten().collect();
            assert_eq!(holds(&problem, formula, &word), keeps(template, &trace.concat()), "{template} on {trace:?}");
        }
    }
}

#[test]
fn case_blanks_hyphens_and_empty_conditions_do_not_count() {
    let plain = meaning(&model("Not Co-Existence[a b, c]"));
    for line in ["NotCoExistence[a b,c]", "not co existence [ a b , c ] | | |", "\tNOT-CO-EXISTENCE[a b, c]||\n\n"] {
        assert_eq!(meaning(&model(line)), plain, "{line}");
    }
    assert_eq!(meaning(&model("existence[a]\nAbsence[a]")), meaning(&model("Existence1[a]\nAbsence 1[a]")));
}

fn labels(problem: &Problem) -> Vec<&str> {
    problem.names.iter().filter(|name| name.kind == NameKind::Label).map(|name| name.text.as_str()).collect()
}

#[test]
fn labels_and_names_of_statements() {
    let problem = model(
        "Age: integer between 20 and 90\n# Init[x]\nChainResponse[b,a] | |\nactivity a\nactivity Check: #2, G\n\
         bind a: Age, org:group\norg:group: A, B, ?\nPrecedence[Check: #2, G, first]",
    );
    assert_eq!(labels(&problem), ["a", "Check: #2, G", "b", "first", "<other>"]);
    let names = Vec::from_iter(problem.statements.iter().map(|statement| statement.name.as_deref().unwrap()));
    assert_eq!(names, ["ChainResponse[b, a]", "Precedence[Check: #2, G, first]"]);
    let same =
        "labels a, b, \"Check: #2, G\", \"first\"  each ltl G (b -> X a)  each ltl !\"first\" W \"Check: #2, G\"";
    assert_eq!(meaning(&problem), meaning(&lower("rules.dw", same, Dialect::default(), true)));
}

#[test]
fn commas_that_part_two_activities_in_two_ways_are_refused() {
    let text = "activity a, b\nactivity b, c\nResponse[a, b, c]";
    let error = Problem::parse(&[Source::new("model.decl", text)], None, false).unwrap_err();
    assert_eq!(error.message, "expected two activities, found `a, b, c`");
}

#[test]
fn activities_in_windows_1252() {
    let saved = Source::read("model.decl", &b"Response[Pr\xfcfung, Zahlung \x80\x85]\r\n"[..]).unwrap();
    assert_eq!(labels(&model(&saved.text)), ["Prüfung", "Zahlung €…", "<other>"]);
    let mixed = Source::read("model.decl", &b"Response[Pr\xc3\xbcfung, Zahlung \x80]"[..]).unwrap();
    assert!(Input::new().source(mixed).parse().unwrap_err().message().contains("UTF-8"));
}

#[test]
fn a_constraint_may_be_the_claim() {
    let sources = [Source::new("model.decl", "Chain Response[a, b c]")];
    let problem = Problem::parse(&sources, Some(" response[a, b c] | | |"), false).unwrap();
    let claim = spelled(&problem, problem.claim.as_ref().unwrap().formula.unwrap());
    assert_eq!([claim], *meaning(&model("Response[a, b c]")));
    assert!(Problem::parse(&sources, Some("F[0:2] a"), false).is_ok());
    assert!(Problem::parse(&[Source::new("rules.dw", "labels a")], Some("Init[a]"), false).is_err());

    let refusal = |claim| Input::new().source(sources[0].clone()).claim(claim).parse().unwrap_err();
    assert_eq!(refusal("Response[a, b d]").message(), "`b d` is not declared");
    assert_eq!(refusal("Respons[a, b c]").help(), Some("did you mean `Response`?"));
    assert!(refusal("Init[a] |A.x > 1 |").message().contains("condition"));
}

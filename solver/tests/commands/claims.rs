//! `claim` and `possible`: one table, one JSON answer and one certificate.

use datalasso::{ClaimKind, Input, Limits, Problem, Source, Verdict};
use serde_json::{Value, json};

use crate::shell::{Shell, pigeons};

const RULES: &str = "labels a, b\nltl G (a -> X b)\n";
const CLAIMS: &str = "claim calm: G !(a & X a)\nclaim quiet: G b\npossible busy: G F a\npossible stuck: G a\n";

fn shell() -> Shell {
    Shell::new().with("rules.dw", RULES).with("claims.dw", CLAIMS)
}

/// Each claim of a JSON answer, as `name verdict`.
fn verdicts(answer: &Value) -> Vec<String> {
    let row = |claim: &Value| format!("{} {}", claim["name"].as_str().unwrap(), claim["verdict"].as_str().unwrap());
    answer["claims"].as_array().unwrap().iter().map(row).collect()
}

#[test]
fn all_claims_are_answered_and_certified_together() {
    let shell = shell();
    let solved = shell.run("solve rules.dw claims.dw --certify --json --explain");
    let (answer, expected) = (solved.json(), ["calm holds", "quiet fails", "busy holds", "stuck fails"]);
    assert_eq!((solved.code, &answer["verdict"], &*solved.stderr), (1, &json!("fails"), ""));
    assert_eq!(verdicts(&answer), expected);
    let has = |field: &str| [0, 1, 2, 3].map(|claim| answer["claims"][claim].get(field).is_some());
    assert_eq!((has("witness"), has("explanation")), ([false, true, true, false], [true, false, false, true]));
    assert_eq!(has("breaks_at"), [false, true, false, false]);
    assert_eq!((&answer["claims"][2]["kind"], &answer["claims"][2]["line"]), (&json!("possible"), &json!(3)));

    let verified = shell.run("verify cert.json --json --problem rules.dw claims.dw").json();
    assert_eq!((&verified["verdict"], verdicts(&verified)), (&json!("fails"), expected.map(String::from).to_vec()));
}

#[test]
fn one_claim_is_answered_alone() {
    let shell = shell();
    for (name, code, verdict) in
        [("calm", 0, "HOLDS"), ("quiet", 1, "FAILS"), ("busy", 0, "HOLDS"), ("stuck", 1, "FAILS")]
    {
        assert_eq!(shell.run(&format!("solve rules.dw claims.dw --claim {name} --certify")).summary(), (code, verdict));
        let verified = shell.run(&format!("verify cert.json --claim {name}"));
        assert_eq!(verified.summary(), (0, &*format!("VERIFIED {verdict}")));
        assert_eq!(verified.stdout.matches("not asked").count(), 3, "{verified:?}");
    }
    let two = shell.run("solve rules.dw claims.dw --claim busy --claim calm --json");
    assert_eq!((two.code, verdicts(&two.json())), (0, vec!["calm holds".into(), "busy holds".into()]));
}

#[test]
fn claims_never_constrain_the_models() {
    let shell = shell();
    assert_eq!(shell.run("solve rules.dw claims.dw -f 'F a' --no-claims --certify").summary(), (0, "SAT"));
    assert_eq!(shell.run("verify cert.json").summary(), (0, "VERIFIED SAT"));
    assert_eq!(shell.run("solve rules.dw claims.dw --prove 'G b' --certify").summary(), (1, "FAILS"));
    assert!(!shell.run("verify cert.json").stdout.contains("quiet"));
    assert_eq!(shell.run("solve rules.dw claims.dw --prove 'G b' --claim calm").code, 2);
}

/// A claim that is far too hard, before those of `rest`.
fn with_hard_claim(rest: &str) -> Shell {
    let names = (0..=20).flat_map(|pigeon| (0..20).map(move |hole| format!("p{pigeon}_{hole}")));
    let names = names.collect::<Vec<_>>().join(", ");
    Shell::new().with("hard.dw", format!("props {names}, a\nltl G a\nclaim hard: !({})\n{rest}", pigeons()))
}

#[test]
fn a_hard_claim_starves_no_easy_one() {
    let shell = with_hard_claim("claim easy: X a");
    let solved = shell.run("solve hard.dw --timeout 10 --certify --json");
    let answer = solved.json();
    assert_eq!(
        (solved.code, &answer["verdict"], &answer["claims"][0]["limit"]),
        (3, &json!("unknown"), &json!("time"))
    );
    assert_eq!(verdicts(&answer), ["hard unknown", "easy holds"]);
    let verified = shell.run("verify cert.json --json").json();
    assert_eq!((&verified["verdict"], verdicts(&verified)), (&json!("unknown"), verdicts(&answer)));
}

#[test]
fn a_failing_claim_outweighs_an_undecided_one_and_slips_are_still_told() {
    let outcome = with_hard_claim("claim wrong: X !a  claim idle: G (!a -> X a)")
        .run("solve hard.dw --timeout 20 --warning-time 20");
    assert_eq!(outcome.summary(), (1, "FAILS"));
    assert!(outcome.stdout.contains("`hard` is undecided: the time limit was reached"), "{outcome:?}");
    assert!(outcome.stderr.contains("the claim `idle` is never put to the test"), "{outcome:?}");
}

#[test]
fn without_a_decided_claim_no_certificate_is_written() {
    let shell = with_hard_claim("").with("cert.json", "earlier");
    assert_eq!(shell.run("solve hard.dw --timeout 0.5 --certify").summary(), (3, "UNKNOWN"));
    assert_eq!(shell.read("cert.json"), "earlier");
}

#[test]
fn a_claim_about_few_of_many_automata_is_decided() {
    let automaton = |n| {
        format!(
            "props a{n}  m{n}: automaton {{ initial p  accepting p  p -> q on a{n}  q -> p on sync  ignore !a{n} & !sync }}\n"
        )
    };
    let claims =
        "claim one: G (a17 -> F sync)  claim two: G (sync & !a3 & !a4 -> Y (@m3.q & @m4.q))  claim wrong: G (a5 -> a6)";
    let text = format!("props sync\n{}{claims}", (0..30).map(automaton).collect::<String>());
    let answer = Shell::new().with("many.dw", text).run("solve many.dw --json --timeout 100").json();
    assert_eq!(verdicts(&answer), ["one holds", "two holds", "wrong fails"]);
}

#[test]
fn each_automaton_has_a_column_and_hoa_states_have_their_names() {
    let hoa = "HOA: v1 Start: 0 AP: 0 Acceptance: 0 t --BODY--\n\
        State: 0 \"start\" [t] 1  State: 1 \"twin\" [t] 2  State: 2 \"twin\" [t] 3  State: 3 [t] 4  State: 4 \"end\" [t] 4 --END--";
    let shell = Shell::new().with("chain.hoa", hoa).with("flip.dw", "automaton { initial on  on -> on on true }");
    let states = |arguments: &str, column: usize| {
        let table = shell.run(&format!("solve {arguments}")).stdout;
        let rows = table.lines().skip(1).filter(|line| !line.starts_with("--")).take(5);
        rows.map(|row| row.split([' ', ',']).filter(|cell| !cell.is_empty()).nth(column).unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(states("chain.hoa", 2), ["state", "1", "2", "3", "end"]);
    assert_eq!(states("flip.dw chain.hoa", 3), ["@chain", "1", "2", "3", "end"]);
    let csv = shell.run("solve flip.dw chain.hoa --unroll 1").stdout;
    assert!(csv.starts_with("SAT\nposition,holds,state_1,state_chain,value\n1,,on,1,"), "{csv}");
    let position = &shell.run("solve flip.dw chain.hoa --json --unroll 4").json()["unrolled"][3];
    assert_eq!((&position["state"], &position["states"]), (&Value::Null, &json!({"1": "on", "chain": "4"})));
}

#[test]
fn the_certificate_records_the_syntax() {
    let shell = Shell::new();
    assert_eq!(shell.run("solve --syntax spot -f 'GFa' --prove 'Fa' --certify").summary(), (0, "HOLDS"));
    assert_eq!(shell.run("verify cert.json --syntax spot -f GFa --prove Fa").summary(), (0, "VERIFIED HOLDS"));
    assert_eq!(shell.run("sed 's/\"syntax\":\"spot\",//' cert.json | verify -").summary(), (1, "REJECTED"));
    assert_eq!(shell.run("solve -f 'GFa' --prove 'Fa'").summary(), (1, "FAILS"));
}

#[test]
fn the_library_certifies_a_report_and_each_of_its_answers() {
    let problem = Problem::parse(format!("{RULES}{CLAIMS}")).unwrap();
    let report = problem.claims().solve(&Limits::new()).unwrap();
    let kinds: Vec<ClaimKind> = report.outcomes().map(|outcome| outcome.claim.kind).collect();
    assert_eq!(kinds, [ClaimKind::Claim, ClaimKind::Claim, ClaimKind::Possible, ClaimKind::Possible]);
    for outcome in report.outcomes() {
        let mut certificate = Vec::new();
        outcome.answer.unwrap().write_certificate(&mut certificate).unwrap();
        assert_eq!(datalasso::verify(&certificate).unwrap().verdict, outcome.verdict);
    }
    assert_eq!(problem.claims().only(["calm", "nope"]).unwrap_err().message(), "there is no claim `nope`");
    assert_eq!(problem.solve(&Limits::new()).unwrap().verdict(), Verdict::Sat);
}

#[test]
fn a_claim_beside_the_sources_has_no_bearing_on_theirs() {
    let input = Input::new().source(Source::new("all.dw", format!("{RULES}{CLAIMS}"))).claim("true");
    let report = input.parse().unwrap().claims().only(["busy"]).unwrap().solve(&Limits::new()).unwrap();
    let mut certificate = Vec::new();
    report.write_certificate(&mut certificate).unwrap();
    assert_eq!((report.verdict(), datalasso::verify(&certificate).unwrap().verdict), (Verdict::Holds, Verdict::Holds));
}

#[test]
fn the_text_of_a_claim_is_one_line_without_comments() {
    let problem =
        Problem::parse("props a, \"#  b\"  claim \"x:y\" # z:\n : G (a # not all\r\n\t-> \"#  b\") # end").unwrap();
    assert_eq!(problem.claims()[0].text, "G (a -> \"#  b\")");
}

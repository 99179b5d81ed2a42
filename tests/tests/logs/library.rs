//! The report: which rules it has, which rows it shows, and the forms in which it is written.

use std::io::{self, Read};
use std::time::Duration;

use datalasso::log::Verdict::{Fails, Holds};
use datalasso::log::{Checker, Error};
use datalasso::{Control, Input, Limit, Limits, Source};
use serde_json::json;

use crate::support::{check, checker, reader, verdicts};

#[test]
fn statements_and_claims_are_rules_in_the_order_of_the_input() {
    let rules = "labels a, b  claim once: key a  possible never: F false  start: ltl b  claim all: ltl G (a | b)";
    let input = Input::new().source(Source::new("rules.dw", rules)).source(Source::formula("F b")).claim("a");
    let report = check(&Checker::new(input).unwrap(), "id,event\n1,a\n2,b\n1,a\n3,c\n4,c\n").unwrap();
    assert_eq!(Vec::from_iter(report.rules().map(|rule| rule.title())), ["once", "start", "all", "F b", "a"]);
    assert_eq!(verdicts(&report), [(Fails, Some(1)), (Fails, None), (Fails, Some(2)), (Holds, None), (Holds, None)]);

    let only_possible = Input::new().source(Source::new("rules.dw", "labels a  possible p: F a"));
    assert!(Checker::new(only_possible).unwrap_err().message().contains("no rule"));
}

#[test]
fn a_declare_model_takes_other_activities() {
    let model =
        "activity Send invoice\nResponse[Send invoice, Pay] | | |\nChain Response[Send invoice, Pay]\nExistence5[Pay]";
    let checker = Checker::new(Input::new().source(Source::new("model.decl", model))).unwrap();
    let report = check(&checker, "case,activity\n1,Send invoice\n2,Send invoice\n1,Remind\n2,Pay\n1,Pay\n").unwrap();
    assert_eq!(verdicts(&report), [(Holds, Some(0)), (Fails, Some(1)), (Fails, Some(2))]);
    assert_eq!(report.rules().next().unwrap().name(), Some("Response[Send invoice, Pay]"));
    assert!(matches!(Vec::from_iter(report.notes())[..], [note] if note.ends_with("`Remind` (1)")));
}

#[test]
fn the_offending_row_is_where_the_violation_shows() {
    let log = "id,event\n1,a\n2,b\n1,b\n1,c\n1,a\n";
    for (rule, lines) in [
        ("key a", &[6][..]),
        ("include b in a", &[3]),
        ("deny b, c", &[4]),
        ("ltl G !b", &[3, 4]),
        ("each ltl G (a -> F b)", &[6]),
        ("each ltl G (b -> !F a)", &[6]),
        ("each ltl !b W a", &[3]),
        ("each ltl F c", &[3]),
        ("ltl F a & G !c", &[5]),
        ("fo forall x. !c(x)", &[5]),
        ("automaton { initial q  q -> q on a | b }", &[5]),
        ("ltl F (a & X c)", &[]),
    ] {
        let report = check(&checker(&format!("labels a, b, c  {rule}")), log).unwrap();
        let found = report.rules().next().unwrap();
        assert_eq!(
            (found.verdict(), &Vec::from_iter(found.offenders().map(|row| row.line()))[..]),
            (Fails, lines),
            "{rule}"
        );
        assert_eq!(found.first_offender().map(|row| row.line()), lines.first().copied());
    }
}

#[test]
fn the_context_of_a_row_stays_in_its_class() {
    let report = check(&reader(), format!("id,event\n1,a\n{}3,a\n", "2,a\n".repeat(20))).unwrap();
    let class = Vec::from_iter(report.rules().next().unwrap().offenders().nth(1).unwrap().class());
    let context = |index: usize, most| Vec::from_iter(class[index].context(most).map(|row| row.index_in_class()));
    assert_eq!([context(0, 4), context(9, 4), context(19, 4)], [[0, 1, 2, 3], [7, 8, 9, 10], [16, 17, 18, 19]]);
    assert_eq!((context(9, usize::MAX).len(), context(9, 1), context(9, 0)), (20, vec![9], vec![]));
}

#[test]
fn a_report_serializes() {
    let rows = [[("id", "x"), ("event", "a")], [("id", "x"), ("event", "a")]];
    let report = checker("labels a\nonce: key a").check_rows(rows, &Limits::new()).unwrap();
    let class = [1, 2].map(|row| json!({"row": row, "line": row, "label": "a"}));
    let rule = json!({
        "name": "once", "verdict": "fails", "violating_values": 1, "broken_so_far": true,
        "source": "rules.dw", "line": 2, "column": 1, "text": "once: key a",
        "first_offender": {"value": "x", "row": 2, "line": 2, "label": "a", "class_size": 2, "class": class},
    });
    let expected = json!({"verdict": "fails", "events": 2, "values": 1, "rules": [rule], "notes": []});
    assert_eq!(serde_json::to_value(&report).unwrap(), expected);
}

#[test]
fn violations_keep_users_text_as_text() {
    let values = ["007", "a,\"b\"", "=1+1", " @SUM(A1)", "x;-2", "two\nlines\x1b[2J"];
    let rows = values.map(|value| [("id", value), ("event", "+a")]);
    let report = checker("labels a  \"=r\": each ltl a  ltl F a  ltl true").check_rows(rows, &Limits::new()).unwrap();
    let mut written = Vec::new();
    report.write_violations(&mut written).unwrap();
    let records: Vec<[String; 6]> = csv::Reader::from_reader(&written[..]).deserialize().map(Result::unwrap).collect();
    let shown = Vec::from_iter(records.iter().map(|record| &record[2]));
    assert_eq!(shown, ["007", "a,\"b\"", "'=1+1", "' @SUM(A1)", "x;'-2", "two\\nlines\\u{1b}[2J", ""]);
    assert_eq!(records[1], ["'=r", "FAILS", "a,\"b\"", "2", "2", "'+a"]);
    assert_eq!(records[6], ["ltl F a", "FAILS", "", "", "", ""]);
}

#[test]
fn a_limit_stops_a_log_without_an_end_and_gives_no_verdict() {
    let (limits, row) = (Limits::new().time(Duration::from_millis(20)), [("id", "1"), ("event", "a")]);
    let endless = (&b"id,event\n1,a\n"[..]).chain(io::repeat(b'\n'));
    assert_eq!(reader().check("log", endless, &limits).unwrap_err(), Error::Limit(Limit::Time));

    let control = Control::new();
    let rows = (0..).map(|number| (number == 5000).then(|| control.cancel())).map(|_| row);
    assert_eq!(
        reader().check_rows(rows, &Limits::new().control(&control)).unwrap_err(),
        Error::Limit(Limit::Cancelled)
    );
}

#[test]
fn progress_counts_bytes_and_rules() {
    let (control, file) = (Control::new(), tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&file, "id,event\n1,a\n").unwrap();
    checker("labels a  key a  ltl a").check_file(&file, &Limits::new().control(&control)).unwrap();
    let progress = control.progress();
    assert_eq!((progress.phase, progress.log_bytes, progress.log_size, progress.rules), ("checking", 13, 13, 2));
}

#[test]
fn claims_can_be_chosen() {
    let all = checker("labels a, b  starts: ltl a  claim once: key a  claim ends: F b  possible long: X X a");
    let titles = |names: &[&str]| {
        let chosen = all.clone().only(names).map_err(|error| error.to_string())?;
        Ok(Vec::from_iter(check(&chosen, "id,event\n1,a\n").unwrap().rules().map(|rule| rule.title())).join(" "))
    };
    assert_eq!(titles(&["ends"]), Ok::<_, String>("starts ends".into()));
    assert_eq!(titles(&[]), Ok("starts".into()));
    assert!(titles(&["onec"]).unwrap_err().contains("did you mean `once`?"));
    assert!(titles(&["long"]).unwrap_err().contains("not checked on a log"));
}

//! What cannot be read is an error with its line, and the limits are kept even on input without an end.

use std::io::{self, Read};

use datalasso::Limits;
use datalasso::log::{Checker, Error};
use datalasso_logs::limits::{FIELD_BYTES, NESTING};

use crate::support::{check, checker, gzip, reader, utf16};

const TRACE: &str = "<log>\n<trace><string key=\"concept:name\" value=\"1\"/>\n";
const EVENT: &str = "<event><string key=\"concept:name\" value=\"a\"/></event>\n";

fn assert_refused(checker: &Checker, log: impl Read, line: Option<u64>, reason: &str) {
    let outcome = checker.check("log", log, &Limits::new());
    let Err(Error::BadLog(fault)) = outcome else { panic!("{outcome:?}, and not {reason}") };
    assert!(fault.line == line && fault.to_string().contains(reason), "{fault}, and not {reason} at {line:?}");
}

fn assert_all_refused(table: &[(&str, u64, &str)]) {
    table.iter().for_each(|&(log, line, reason)| assert_refused(&reader(), log.as_bytes(), Some(line), reason));
}

#[test]
fn tables() {
    assert_all_refused(&[
        ("id,event,note\n1,a,x\n\n2,b\n", 4, "the row has 2 fields, and the header on line 1 has 3"),
        ("id,event\n1,a\n2,b,c\n", 3, "the row has 3 fields"),
        ("id,event\n1,a\n ,b\n", 3, "no id: its `id` is empty"),
        ("id,event\n1,\"a\n2,b\n3,\"c\"\n", 2, "a quote in this row is not closed"),
        ("id,event\n1,a\n2,\"b", 3, "a quote in this row is not closed"),
        ("pid,event\n1,a\n", 1, "give --value one of the columns: `pid`, `event`"),
        ("Title\nid;what\n1;a\n", 2, "give --label one of the columns: `id`, `what`"),
        ("id,case,event\n1,1,a\n", 1, "each of `id`, `case` could be the column of the values"),
    ]);
    assert_refused(&reader().value("x"), &b"x,x,event\n1,2,a\n"[..], Some(1), "several columns are named `x`");
    assert_refused(&reader().time("when"), &b"id,event\n1,a\n"[..], Some(1), "there is no column `when`");
    assert_refused(
        &checker("props p  ltl p"),
        &b"id,p\n1,0\n1,maybe\n"[..],
        Some(3),
        "`maybe` in column `p` is no truth",
    );
    assert_refused(&checker("props p  ltl p"), &b"id,q\n1,0\n"[..], None, "`p` is no column of the log");
}

#[test]
fn json_lines() {
    let after = |line| format!("{{\"id\":1,\"event\":\"a\"}}\n{line}\n");
    assert_all_refused(&[
        (&after(r#"{"id":1,"event":"a"#), 2, "not one JSON object"),
        (&after(r#"{"id":1,"event":"a"}{"id":2,"event":"a"}"#), 2, "trailing characters"),
        (&after("[1]"), 2, "not one JSON object"),
        (&after(r#"{"event":"a"}"#), 2, "the row has no `id`"),
        (&after(r#"{"id":null,"event":"a"}"#), 2, "the row has no id"),
        (&after(r#"{"id":1,"id":2,"event":"a"}"#), 2, "the row has `id` twice"),
        (r#"[{"id":1,"event":"a"}]"#, 1, "jq -c '.[]'"),
    ]);
    let commented = reader().check("log.jsonl", format!("# March\n{}", after("")).as_bytes(), &Limits::new());
    assert!(commented.unwrap_err().to_string().starts_with("log.jsonl:1: this is not one JSON object"));
}

#[test]
fn xes() {
    let around = |middle: &str| format!("{TRACE}{EVENT}{middle}\n</trace></log>");
    assert_all_refused(&[
        (&format!("{TRACE}{EVENT}"), 4, "the file ends before `</log>`"),
        (&around("<event>"), 5, "expected `</event>`"),
        (&around("<event/>"), 4, "the row has no `concept:name`"),
        (&around("<event><event/></event>"), 4, "`<event>` is out of place"),
        (&around("<Event/>"), 4, "must be in lower case"),
        (&around("event/><x/>"), 4, "text outside the tags"),
        (&around(&EVENT.replace("\"a\"", "\"&secret;\"")), 4, "secret"),
        (&around(&(EVENT.replace("\"a\"", "\"a") + &EVENT.replace("\"a\"", "a\""))), 4, "lacks its closing quote"),
        (&format!("<!DOCTYPE log [<!ENTITY a \"&b;&b;\">]>{}", around("")), 1, "entities, which are never expanded"),
        (&format!("<!DOCTYPE log [<!ENTITY a SYSTEM \"a.txt\">]>{}", around("")), 1, "entities"),
        (&format!("<log><trace>\n{EVENT}</trace></log>"), 2, "give --value one of the columns: `concept:name`"),
        ("<html></html>", 1, "no XES log"),
    ]);
}

#[test]
fn files_without_rows_or_of_another_kind() {
    for (log, reason) in
        [("", "no rows"), ("id,event\n\n", "no rows"), ("<log/>", "no rows"), ("PK\x03\x04", "workbook")]
    {
        assert_refused(&reader(), log.as_bytes(), None, reason);
    }
    let mut halved = utf16("id,event\n1,a\n2,b\n", u16::to_le_bytes);
    halved.extend([0, 0xd8, b'a', 0]);
    assert_refused(&reader(), &halved[..], Some(4), "not valid UTF-16LE");
}

#[test]
fn a_gzip_stream_that_is_cut_or_damaged_gives_no_verdict() {
    let whole = gzip(format!("id,event\n{}", String::from_iter((0..200).map(|id| format!("{id},a\n")))));
    for length in 2..whole.len() {
        let Err(Error::BadLog(fault)) = check(&reader(), &whole[..length]) else { panic!("{length} bytes were taken") };
        assert!(fault.message.contains("cut short") && fault.line.is_some(), "{fault}");
    }
    assert_refused(&reader(), &whole[..whole.len() - 4], Some(202), "cut short");
    let mut damaged = whole.clone();
    damaged[whole.len() - 6] ^= 1;
    assert_refused(&reader(), &damaged[..], Some(202), "damaged");
}

#[test]
fn a_row_without_an_end_is_refused() {
    let json = "{\"id\":1,\"event\":\"a\"}\n{\"id\":\"";
    let starts =
        [("", 1), ("id,event\n1,", 2), ("id,event\n1,\"", 2), (json, 2), ("<log><a b=\"", 1), ("<log><!--", 1)];
    for (start, line) in starts {
        assert_refused(
            &reader(),
            start.as_bytes().chain(io::repeat(b'x')),
            Some(line),
            "longer than the limit of 4 MiB",
        );
    }
    let event = format!("<log><event>{}", "<int key=\"k\" value=\"1\"/>".repeat(200_000));
    assert_refused(&reader(), event.as_bytes(), Some(1), "longer than the limit of 4 MiB");
}

#[test]
fn fields_and_nesting_are_taken_up_to_their_limits() {
    let field = |bytes| format!("id,event\n{},a\n", "x".repeat(bytes));
    let json =
        |depth: usize| format!("{{\"id\":1,\"event\":\"a\",\"x\":{}{}}}", "[".repeat(depth - 1), "]".repeat(depth - 1));
    let xml =
        |depth: usize| format!("{TRACE}{EVENT}{}{}</trace></log>", "<a>".repeat(depth - 2), "</a>".repeat(depth - 2));
    for (within, beyond, line, reason) in [
        (field(FIELD_BYTES), field(FIELD_BYTES + 1), 2, "`id` is longer than the limit of 64 KiB"),
        (json(NESTING), json(NESTING + 1), 1, "deeper than the limit of 64"),
        (xml(NESTING), xml(NESTING + 1), 4, "deeper than the limit of 64"),
    ] {
        assert_eq!(check(&reader(), within).unwrap().events(), 1);
        assert_refused(&reader(), beyond.as_bytes(), Some(line), reason);
    }
}

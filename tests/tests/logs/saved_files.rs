//! A log gives the same rows in each format, however it was saved.

use std::io::{self, Read};

use datalasso::Limits;
use datalasso::log::Verdict;
use datalasso_tests::random::Dice;

use crate::support::{check, checker, gzip, reader, rows, utf16};
use crate::words::cases;

const CSV: &str = "case,activity,note\n007,open,x\n7,café,\nNA,open,z\n007,close,\n";
const JSON: &str = r#"{"case": "007", "activity": "open", "extra": {"case": [1, {}]}}

{"activity": "caf\u00e9", "case": 7}
{"case": "NA", "activity": "open", "note": null}
{"Case": "007", "activity": "close"}"#;
const XES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!-- <event> --><log xmlns="http://www.xes-standard.org/">
  <global scope="event"><string key="concept:name" value="open"/></global>
  <string key="concept:name" value="the log"/>
  <trace><string key="concept:name" value="007"/><event/></trace>
  <trace>
    <event><string key="concept:name" value="café"><string key="concept:name" value="nested"/></string></event>
    <int key="concept:name" value="7"/>
  </trace>
  <trace><string key='concept:name' value='N&#65;'/><event><list key="x"><values/></list></event></trace>
  <trace><string key="concept:name" value="007"/><event><string key="concept:name" value="close"/></event></trace>
</log>"#;

fn windows_1252(text: &str) -> Vec<u8> {
    text.replace("UTF-8", "windows-1252").chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn assert_is_the_log(bytes: &[u8]) -> Vec<u64> {
    let shown = String::from_utf8_lossy(bytes);
    let read = rows(&check(&reader(), bytes).unwrap_or_else(|error| panic!("{error}\n{shown}")));
    let pairs = Vec::from_iter(read.iter().map(|(value, label, _)| (value.as_str(), label.as_str())));
    assert_eq!(pairs, [("007", "open"), ("7", "café"), ("NA", "open"), ("007", "close")], "{shown}");
    read.iter().map(|row| row.2).collect()
}

#[test]
fn encodings_line_endings_and_gzip_change_nothing() {
    for (text, lines) in [(CSV, [2, 3, 4, 5]), (JSON, [1, 3, 4, 5]), (XES, [5, 7, 10, 11])] {
        for text in ["\n", "\r\n", "\r"].map(|ending| text.replace('\n', ending)) {
            let marked = format!("\u{feff}{text}");
            let wide = [&text, &marked].map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
            for bytes in [&[windows_1252(&text), marked.into(), text.into()][..], &wide.concat()].concat() {
                let in_two_members = [gzip(&bytes[..9]), gzip(&bytes[9..])].concat();
                [gzip(&bytes), in_two_members, bytes].iter().for_each(|it| assert_eq!(assert_is_the_log(it), lines));
            }
        }
    }
}

#[test]
fn tables_as_spreadsheets_and_people_write_them() {
    let quoted = CSV.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\",\""))).collect::<String>();
    for table in [
        CSV.into(),
        quoted.replace(',', ", "),
        quoted,
        CSV.trim_end().into(),
        CSV.replace("case,activity", " Case ID ,ACTIVITY"),
        CSV.replace("case,activity,note", "case:concept:name,concept:name,id"),
        CSV.replace('\n', ",,\n"),
        CSV.replace('\n', "\n\n,,\n  \n"),
        CSV.replace('x', "\"two\nlines, and a \"\"quote\"\"\""),
        CSV.replace('z', "5\" disk"),
        format!("Events of March,,\nexported by hand\n\n{CSV}\x1a"),
        CSV.replace("NA,", "case,activity,note\nNA,"),
    ] {
        [",", ";", "\t", "|"]
            .iter()
            .for_each(|delimiter| _ = assert_is_the_log(table.replace(',', delimiter).as_bytes()));
    }
    assert_eq!(assert_is_the_log(CSV.replace('x', "\"a\r\n\nb\"").as_bytes()), [2, 5, 6, 7]);
}

#[test]
fn what_is_passed_over_or_assumed_is_noted() {
    let notes = |log: &[u8]| check(&reader(), log).unwrap().notes().collect::<Vec<_>>().join("\n");
    let empty_trace = XES.replace("</log>", "<trace/></log>");
    for (log, note) in [
        (CSV.into(), "2 rows have a label that is not declared"),
        (format!("Title\n{CSV}").into(), "the header is on line 2"),
        (CSV.repeat(2).into(), "the header is repeated 1 time"),
        (windows_1252(CSV), "first on line 3, was read as Windows-1252"),
        (empty_trace.into(), "1 trace without events"),
        (XES.into(), "1 trace started with the value of an earlier one"),
        (CSV.replace("NA,open", "NA,Open.").into(), "labels must match exactly: `Open.` is not `open`"),
        ("id,event\n1,\x1b[2J".into(), "no row has the label `open`"),
    ] {
        assert!(notes(&log).contains(note) && !notes(&log).contains('\x1b'), "{}", notes(&log));
    }
}

/// Searching all attributes for each event would take minutes.
#[test]
fn many_defaults_may_come_before_those_that_count() {
    let filler = String::from_iter((0..50_000).map(|key| format!(r#"<int key="k{key}" value="1"/>"#)));
    let named = |name| format!(r#"{filler}<string key="concept:name" value="{name}"/>"#);
    let (global, trace, events) = (named("open"), named("007"), "<event/>".repeat(50_000));
    let report = check(&reader(), format!("<log><global>{global}</global><trace>{trace}{events}</trace></log>"));
    assert_eq!(rows(&report.unwrap()), vec![("007".into(), "open".into(), 1); 50_000]);
}

#[test]
fn json_ids_keep_every_digit_and_may_be_nested() {
    let log =
        ["9007199254740993", "9007199254740992", "1.0"].map(|id| format!(r#"{{"event":"a","req":{{"id":{id}}}}}"#));
    let read = rows(&check(&reader().value("req.id"), log.join("\n")).unwrap());
    assert_eq!(Vec::from_iter(read.iter().map(|row| &row.0)), ["9007199254740993", "9007199254740992", "1.0"]);
}

#[test]
fn a_proposition_is_its_column() {
    let rules = checker("props paid  ltl !paid & X paid & X X !paid");
    for log in [
        "id,Paid\n1,no\n1,TRUE\n2,\n",
        "{\"id\":1}\n{\"id\":1,\"paid\":true}\n{\"id\":1,\"paid\":0}",
        r#"<log><trace><id key="id" value="1"/><event/><event><boolean key="paid" value="true"/></event><event/></trace></log>"#,
        "id,event\n1,sent\n1,paid\n1,sent\n",
    ] {
        let rules = if log.starts_with('<') { rules.clone().value("case:id") } else { rules.clone() };
        assert_eq!(check(&rules, log).unwrap().verdict(), Verdict::Holds, "{log}");
    }
}

/// Gives a few bytes at a time, as a pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let length = out.len().min(7);
        self.0.read(&mut out[..length])
    }
}

/// The tables are longer than the reader's window, so that its edge falls at every kind of place.
#[test]
fn what_the_csv_crate_writes_is_read_back() {
    for mut dice in cases(12) {
        let (delimiter, ending) =
            (dice.pick(b",;\t"), dice.pick(&[csv::Terminator::CRLF, csv::Terminator::Any(b'\n')]));
        let mut writer = csv::WriterBuilder::new().delimiter(delimiter).terminator(ending).from_writer(Vec::new());
        let mut field =
            || String::from_iter(dice.several(0, 3, |dice| dice.pick(&["\"", ",", ";", "\r\n", "\n", "é", "a b"])));
        let fields = [(); 331].map(|()| field());
        let written =
            Vec::from_iter((0..60_000).map(|row| (format!("{}1", fields[row % 331]), fields[row % 97].clone())));
        writer.write_record(["id", "event"]).unwrap();
        written.iter().for_each(|(value, label)| writer.write_record([value, label]).unwrap());
        let table = writer.into_inner().unwrap();
        let read = rows(&reader().check("log.csv", Trickle(&table), &Limits::new()).unwrap());
        let mut line = 2;
        assert_eq!(read.len(), written.len());
        for (row, (value, label)) in read.into_iter().zip(written) {
            let breaks = format!("{value}{label}").matches('\n').count() as u64;
            assert_eq!(row, (value, label, line));
            line += 1 + breaks;
        }
    }
}

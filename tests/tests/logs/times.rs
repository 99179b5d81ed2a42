//! Sorting by a column of numbers or dates.

use datalasso::log::{Checker, DateOrder, Error, Verdict};

use crate::support::{check, checker, reader, rows};

/// The indices of the entries, in the order in which they count.
fn order(checker: Checker, entries: &[&str]) -> Result<Vec<usize>, Error> {
    let log = String::from_iter(entries.iter().enumerate().map(|(index, entry)| format!("{index}\ta\t{entry}\n")));
    let report = check(&checker.time("when"), format!("id\tevent\twhen\n{log}"))?;
    Ok(rows(&report).iter().map(|row| row.0.parse().unwrap()).collect())
}

/// The sort is stable, so an entry stays between two others only if it is the same time as they are.
fn assert_same(plain: &str, spellings: &[&str]) {
    for spelling in spellings {
        assert_eq!(order(reader(), &[plain, spelling, plain]), Ok(vec![0, 1, 2]), "{spelling}");
    }
}

#[test]
fn the_usual_spellings() {
    let local = [
        "2024-01-31T14:30",
        "2024/1/31 14:30:00.000",
        "20240131T143000",
        "31.01.2024 14:30",
        "31/01/24 14:30:00",
        "1/31/2024 2:30 PM",
        "31-Jan-2024 14:30",
        "Wednesday, January 31st, 2024 at 2:30\u{202f}pm",
        "Wed Jan 31 14:30:00 2024",
    ];
    assert_same("2024-01-31 14:30:00", &local);
    let with_offsets = [
        "2024-01-31T15:30:00.25+01:00",
        "2024-01-31 09:00:00,250-0530",
        "2024-02-01T00:30:00.25+10",
        "2024-01-31 14:30:00.25 UTC",
        "31/Jan/2024:06:30:00.25 -0800",
        "2024-01-31T15:30:00.25+01:00[Europe/Paris]",
    ];
    assert_same("2024-01-31T14:30:00.250Z", &with_offsets);
    assert_same("2024-01-31", &["1/31/2024 12:00 AM", "31 January 2024"]);
    assert_same("1500.5", &["1.5005e3", "+1500.50", "1,500.5"]);
}

#[test]
fn rows_are_sorted_exactly_and_stably() {
    assert_eq!(order(reader(), &["10", "9", "-1", "9", "9.5"]), Ok(vec![2, 1, 3, 4, 0]));
    assert_eq!(order(reader(), &["1700000000000000001", "1700000000000000000"]), Ok(vec![1, 0]));
    assert_eq!(order(reader(), &["2024-10-27T02:10+01:00", "2024-10-27T02:50+02:00"]), Ok(vec![1, 0]));
    let report = check(&checker("props p  ltl p & X G !p").time("t"), "id,p,t\n1,0,2\n1,0,3\n1,1,1\n");
    assert_eq!(report.unwrap().verdict(), Verdict::Holds);
}

#[test]
fn another_row_or_the_caller_says_whether_the_day_is_first() {
    let unclear = ["01/02/2024", "02/01/2024"];
    assert_eq!(order(reader().dates(DateOrder::DayFirst), &unclear), Ok(vec![1, 0]));
    assert_eq!(order(reader().dates(DateOrder::MonthFirst), &unclear), Ok(vec![0, 1]));
    assert_eq!(order(reader(), &[unclear[0], unclear[1], "13/12/2024"]), Ok(vec![1, 0, 2]));
    assert_eq!(order(reader(), &[unclear[0], unclear[1], "12/13/2024"]), Ok(vec![0, 1, 2]));
}

#[test]
fn what_is_broken_or_unclear_is_refused_with_its_line() {
    for (entries, reason) in [
        (["2024-01-31", "01/02/2024"], "--dates day-first or --dates month-first"),
        (["13/01/2024", "01/13/2024"], "the other way round than that on line 2"),
        (["2024-01-31", "2024-02-30"], "`2024-02-30` cannot be read"),
        (["2024-01-31", "2024-01-31 25:00"], "cannot be read"),
        (["2024-01-31", "2024-01-31 10:00 CST"], "cannot be read"),
        (["2024-01-31", "2024-01-31T10:00Z"], "is a date with an offset, and that on line 2 is a date without"),
        (["2024-01-31", "17"], "is a number"),
        (["1", "1,500"], "decimals or thousands"),
        (["1", "NaN"], "cannot be read"),
        (["1", ""], "the time is empty"),
    ] {
        let Err(Error::BadLog(fault)) = order(reader(), &entries) else { panic!("{entries:?} were taken") };
        assert!(fault.line == Some(3) && fault.to_string().contains(reason), "{entries:?}: {fault}");
    }
}

//! What the targets for the readers of logs check. Each function says whether the input was taken.

use datalasso_logs::{Log, Records, Request};

/// Reads the bytes as a log of any format: in its own order, and sorted by a column `time`.
pub fn read(bytes: &[u8]) -> bool {
    let plain = Request { propositions: vec!["paid".into()], ..Request::default() };
    let timed = Request { time: Some("time".into()), ..plain.clone() };
    let logs = [plain, timed].map(|request| match datalasso_logs::read("log", bytes, &request) {
        Ok(log) => Some(check(log)),
        Err(error) => {
            assert!(error.line != Some(0) && error.message.len() < 20_000, "{error:?}");
            None
        }
    });
    assert!(logs[0].iter().all(|log| log.lines.is_sorted()));
    logs.iter().all(Option::is_some)
}

/// Sorts rows that have the lines of the input as their times. No row may be lost.
pub fn sort(bytes: &[u8]) -> bool {
    let request = Request { time: Some("time".into()), is_label_optional: true, ..Request::default() };
    let (mut records, entries) = (Records::new(&request), bytes.trim_ascii().split(|&byte| byte == b'\n'));
    let push = |(line, entry)| records.push(line, [(&b"id"[..], &b"1"[..]), (b"time", entry)].into_iter());
    let Ok(log) = (1..).zip(entries.clone()).try_for_each(push).and_then(|()| records.finish()) else { return false };
    let mut lines = check(log).lines;
    lines.sort_unstable();
    assert!(lines.into_iter().eq(1..=entries.count() as u32));
    true
}

/// The checker relies on all of this.
fn check(log: Log) -> Log {
    let rows = log.lines.len();
    assert!(rows > 0 && log.labels.len() == rows && log.values.len() == rows);
    assert!(log.labels.iter().all(|&label| (label as usize) < log.label_texts.iter().len()));
    assert!(log.values.iter().all(|&value| (value as usize) < rows && !log.value_texts.get(value).is_empty()));
    assert!(log.propositions.iter().flatten().flatten().all(|&row| (row as usize) < rows));
    log
}

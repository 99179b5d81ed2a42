//! Every offending value of every rule, as CSV.

use std::io::{self, Write};

use datalasso_certificates::source::printable;

use super::report::Report;

impl Report {
    /// Writes the [offenders](super::Rule::offenders) of each rule as CSV, which is safe to open in a spreadsheet. A
    /// rule that is broken without one gets a row with only its name and its verdict.
    pub fn write_violations(&self, out: impl Write) -> io::Result<()> {
        let mut out = csv::Writer::from_writer(out);
        out.write_record(["rule", "verdict", "value", "row", "line", "label"])?;
        for rule in self.rules().filter(|rule| rule.is_broken_so_far()) {
            let (title, verdict, offenders) = (inert(&rule.title()), rule.verdict().to_string(), rule.offenders());
            if offenders.len() == 0 {
                out.write_record([&title, &verdict, "", "", "", ""])?;
            }
            for row in offenders {
                let (number, line) = (row.number().to_string(), row.line().to_string());
                out.write_record([&title, &verdict, &inert(row.value()), &number, &line, &inert(row.label())])?;
            }
        }
        out.flush()
    }
}

/// Text that no terminal obeys and no spreadsheet computes with. An apostrophe comes before a sign that would start
/// a formula: at the start, and after a semicolon, since a spreadsheet that splits there does not see the quotes.
fn inert(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for cell in printable(text).split_inclusive(';') {
        let start = cell.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        safe.extend(start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']).then_some('\''));
        safe.push_str(cell);
    }
    safe
}

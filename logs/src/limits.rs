//! The stated limits on a log. A reader refuses as soon as it is past one.

/// Bytes of a row: a record of a table, a line of JSON, or a tag or an event of XES.
pub const ROW_BYTES: usize = 4 << 20;
/// Bytes of a field that is read as a label, a value, a time or a proposition.
pub const FIELD_BYTES: usize = 64 << 10;
/// JSON objects and arrays, or XML elements, that are open at one point.
pub const NESTING: usize = 64;
/// Lines of a file, and so rows too.
pub const LINES: u64 = 4_000_000_000;
/// Rows that are not blank among which the header of a table is sought.
pub const HEADER_ROWS: usize = 50;

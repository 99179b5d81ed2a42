//! The spellings of one entry in the column of times: numbers, and dates with or without a clock and an offset.
//!
//! `jiff` does the calendar. Its parsers each want one known format, so the entry is split into its parts here.

use jiff::civil::{Date, DateTime, Time, date};

use crate::number;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// Only entries of one kind can be compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Number,
    Local,
    Instant,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Local => "a date without an offset",
            Self::Instant => "a date with an offset",
        }
    }
}

pub struct Entry {
    pub kind: Kind,
    /// With the day first or a decimal comma, and with the month first or commas between thousands. A date is
    /// in nanoseconds since 1970.
    pub readings: [Option<i128>; 2],
}

pub fn parse(text: &str) -> Option<Entry> {
    let readings = number::readings(text);
    if readings == [None; 2] { instant(text) } else { Some(Entry { kind: Kind::Number, readings }) }
}

/// What is left of an entry.
struct Scanner<'a>(&'a str);

impl<'a> Scanner<'a> {
    fn take(&mut self, is_wanted: fn(&u8) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.bytes().take_while(is_wanted).count());
        taken
    }

    fn digits(&mut self) -> &'a str {
        self.take(u8::is_ascii_digit)
    }

    fn eat(&mut self, signs: &[char]) -> bool {
        self.0.strip_prefix(signs).map(|rest| self.0 = rest).is_some()
    }

    /// The clock whose first digits were just taken: `14:30`, `14:30:00.25`, `14.30.00`, or `143000`.
    fn clock(&mut self, first: &'a str) -> Option<Time> {
        let (hour, minute, second) = if matches!(first.len(), 4 | 6) {
            (&first[..2], &first[2..4], &first[4..])
        } else {
            let minute = self.eat(&[':', '.']).then(|| self.digits())?;
            (first, minute, if self.eat(&[':', '.']) { self.digits() } else { "" })
        };
        let has_fraction = !second.is_empty() && self.eat(&['.', ',', ':']);
        let fraction = if has_fraction { self.digits() } else { "" }.bytes().chain([b'0'; 9]).take(9);
        let nanoseconds = fraction.fold(0, |sum, digit| 10 * sum + i32::from(digit - b'0'));
        let (hour, minute) = (hour.parse().ok()?, minute.parse().ok()?);
        match if second.is_empty() { 0 } else { second.parse().ok()? } {
            60 => Time::new(hour, minute, 59, 999_999_999).ok(),
            second => Time::new(hour, minute, second, nanoseconds).ok(),
        }
    }

    /// In seconds, after its sign: `01`, `0130` or `01:30`.
    fn offset(&mut self) -> Option<i32> {
        let (hours, minutes) = match self.digits() {
            both if both.len() == 4 => both.split_at(2),
            hours => (hours, if self.eat(&[':']) { self.digits() } else { "0" }),
        };
        let (hours, minutes): (i32, i32) = (hours.parse().ok()?, minutes.parse().ok()?);
        (hours < 24 && minutes < 60).then(|| 3600 * hours + 60 * minutes)
    }
}

/// The parts of an instant, which may come in any order that is in use.
#[derive(Default)]
struct Parts<'a> {
    /// The numbers of the date, as they were written.
    numbers: [&'a str; 3],
    count: usize,
    /// From its name.
    month: Option<i8>,
    /// A date with points has its day first.
    has_points: bool,
    clock: Option<Time>,
    offset: Option<i32>,
}

fn instant(text: &str) -> Option<Entry> {
    // After an offset, the name of the zone adds nothing: `+01:00[Europe/Paris]`.
    let (text, zone) = text.split_once('[').map_or((text, None), |(text, zone)| (text, Some(zone)));
    let (mut scanner, mut parts) = (Scanner(text), Parts::default());
    while let Some(next) = scanner.0.chars().next() {
        match next {
            '0'..='9' => parts.add_digits(&mut scanner)?,
            'a'..='z' | 'A'..='Z' => parts.add_word(scanner.take(u8::is_ascii_alphabetic))?,
            '+' | '-' if parts.clock.is_some() && parts.offset.is_none_or(|offset| offset == 0) => {
                scanner.eat(&[next]);
                parts.offset = Some(scanner.offset()? * if next == '-' { -1 } else { 1 });
            }
            '-' | '/' | '.' | ',' | ':' | '_' | ' ' | '\u{a0}' | '\u{202f}' => {
                parts.has_points |= next == '.' && parts.count == 1;
                scanner.eat(&[next]);
            }
            _ => return None,
        }
    }
    if zone.is_some() && parts.offset.is_none() {
        return None;
    }
    let since_1970 = |day: Date| {
        let local = DateTime::from_parts(day, parts.clock.unwrap_or(Time::midnight()));
        local.duration_since(date(1970, 1, 1).into()).as_nanos() - i128::from(parts.offset.unwrap_or(0)) * 1_000_000_000
    };
    let kind = if parts.offset.is_some() { Kind::Instant } else { Kind::Local };
    Some(Entry { kind, readings: parts.dates()?.map(|day| day.map(since_1970)) })
}

impl<'a> Parts<'a> {
    fn is_date_complete(&self) -> bool {
        self.count + usize::from(self.month.is_some()) == 3
    }

    fn add_digits(&mut self, scanner: &mut Scanner<'a>) -> Option<()> {
        let digits = scanner.digits();
        if self.is_date_complete() || (digits.len() <= 2 && scanner.0.starts_with(':')) {
            return self.clock.replace(scanner.clock(digits)?).is_none().then_some(());
        }
        if digits.len() == 8 && self.count == 0 {
            (self.numbers, self.count) = ([&digits[..4], &digits[4..6], &digits[6..]], 3);
        } else {
            *self.numbers.get_mut(self.count)? = digits;
            self.count += 1;
        }
        Some(())
    }

    fn add_word(&mut self, word: &str) -> Option<()> {
        let is_among = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
        let is_short_for =
            |name: &&str| word.len() >= 3 && name.get(..word.len()).is_some_and(|start| is_among(&[start]));
        if is_among(&["t", "at", "st", "nd", "rd", "th"]) || WEEKDAYS.iter().any(is_short_for) {
            // These say nothing that the numbers do not.
        } else if is_among(&["z", "utc", "gmt"]) {
            self.offset.get_or_insert(0);
        } else if is_among(&["am", "pm"]) {
            let clock = self.clock.filter(|clock| clock.hour() <= 12)?;
            self.clock = clock.with().hour(clock.hour() % 12 + if is_among(&["pm"]) { 12 } else { 0 }).build().ok();
        } else {
            let month = MONTHS.iter().position(is_short_for).filter(|_| self.month.is_none())?;
            self.month = Some(month as i8 + 1);
        }
        Some(())
    }

    /// With the day first, and with the month first. A year of two digits comes last, and is from 1969 to 2068.
    fn dates(&self) -> Option<[Option<Date>; 2]> {
        let build = |year: &str, month: i8, day: &str| {
            let number: i16 = year.parse().ok().filter(|_| matches!(year.len(), 2 | 4))?;
            let century = if year.len() == 4 {
                0
            } else if number < 69 {
                2000
            } else {
                1900
            };
            Date::new(century + number, month, day.parse().ok()?).ok()
        };
        let numeric = |year, month: &str, day| build(year, month.parse().ok()?, day);
        let [first, second, third] = self.numbers;
        self.is_date_complete().then(|| match self.month {
            Some(month) if first.len() == 4 => [build(first, month, second); 2],
            Some(month) => [build(second, month, first); 2],
            None if first.len() == 4 => [numeric(first, second, third); 2],
            None if self.has_points => [numeric(third, second, first); 2],
            None => [numeric(third, second, first), numeric(third, first, second)],
        })
    }
}

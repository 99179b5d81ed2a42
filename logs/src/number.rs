//! Numbers in the column of times, which are compared exactly.

/// A number is kept with this many decimals.
const DECIMALS: i32 = 18;

/// With a decimal comma, and with a decimal point.
pub fn readings(text: &str) -> [Option<i128>; 2] {
    // Most dates are told from a number at once.
    if text.contains(':') {
        return [None; 2];
    }
    match number(text) {
        Some(plain) if text.contains('.') => [ungrouped(text, '.', ','), Some(plain)],
        Some(plain) => [Some(plain); 2],
        None if text.contains(',') => [ungrouped(text, '.', ','), ungrouped(text, ',', '.')],
        None => [None; 2],
    }
}

/// `-12.5` or `1.7e9`, exactly: a float would lose the last digits of a count of nanoseconds.
fn number(text: &str) -> Option<i128> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (sign, digits) = digits.strip_prefix('-').map_or((1, digits.trim_start_matches('+')), |rest| (-1, rest));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut all = whole.bytes().chain(fraction.bytes()).peekable();
    all.peek()?;
    let append = |sum: i128, byte: u8| sum.checked_mul(10)?.checked_add(char::from(byte).to_digit(10)?.into());
    let value = sign * all.try_fold(0, append)?;
    let shift = DECIMALS + i32::from(exponent.parse::<i16>().ok()?) - fraction.len() as i32;
    let scale = 10_i128.checked_pow(shift.unsigned_abs())?;
    if shift < 0 { Some(value / scale) } else { value.checked_mul(scale) }
}

/// A number with this sign between its thousands, and this one before its decimals.
fn ungrouped(text: &str, thousands: char, decimals: char) -> Option<i128> {
    let (whole, fraction) = text.split_once(decimals).unwrap_or((text, ""));
    let (first, rest) = whole.split_once(thousands).unzip();
    let is_grouped = first.is_none_or(|first| (1..=3).contains(&first.trim_start_matches(['-', '0']).len()))
        && rest.is_none_or(|rest| rest.split(thousands).all(|group| group.len() == 3));
    is_grouped.then(|| number(&format!("{}.{fraction}", whole.replace(thousands, ""))))?
}

//! Decimal numbers.

use naur_core::cursor::run::Leniency;
use naur_core::cursor::stream::{await_run, extend, is_near_end};
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::syntax::note_token;
use naur_core::direct::terminal::peek;
use naur_core::input::{Input, Text};

use naur_scan::word;

use super::decimal::{SAFE_DIGITS, count_in, digits, many_digits, scaled, value_of};

#[cold]
#[inline]
fn checked(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0_u64, |value, digit| {
        value.checked_mul(10)?.checked_add((digit - b'0').into())
    })
}

/// Like [`digits`], once all of them have come.
#[cold]
#[inline(never)]
fn await_digits<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, start: usize) -> (u64, usize) {
    await_run(cursor, start, &|byte| byte.is_ascii_digit());
    digits(cursor.input.bytes(), start, 0)
}

/// Extends the input past the number whose first digit is at `start`, and reads it.
#[cold]
#[inline(never)]
fn await_float<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, start: usize) -> Option<f64> {
    let has = |cursor: &mut Cursor<I, M>, at: usize, bytes: &[u8]| {
        extend(cursor, at);
        cursor
            .input
            .bytes()
            .get(at)
            .is_some_and(|byte| bytes.contains(byte))
    };
    let mut end = await_digits(cursor, start).1;
    if end > start && has(cursor, end, b".") && has(cursor, end + 1, b"0123456789") {
        end = await_digits(cursor, end + 1).1;
    }
    if end > start && has(cursor, end, b"eE") {
        end += 1 + usize::from(has(cursor, end + 1, b"+-"));
        await_digits(cursor, end);
    }
    buffered_float(cursor)
}

/// Reads the digits at `start`, if there are any. Their value is `None` if it is too large.
#[cfg_attr(not(debug_assertions), inline(always))]
fn magnitude<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    start: usize,
    name: &'static str,
) -> Option<Option<u64>> {
    let word = word::at(cursor.input.bytes(), start, 0);
    let count = count_in(word);
    let (value, end) = if count < 8 && !is_near_end(cursor, start.wrapping_add(count)) {
        (Some(value_of(word, count)), start + count)
    } else {
        let (mut value, mut end) = many_digits(cursor.input.bytes(), start);
        if is_near_end(cursor, end) {
            (value, end) = await_digits(cursor, start);
        }
        let is_safe = end - start <= SAFE_DIGITS;
        (
            if is_safe {
                Some(value)
            } else {
                checked(&cursor.input.bytes()[start..end])
            },
            end,
        )
    };
    if end == start {
        return cursor.expected(name);
    }
    note_token(cursor, cursor.position(), end);
    cursor.run.position = end;
    Some(value)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sign_length<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> usize {
    usize::from(peek(cursor) == '-')
}

/// Ends the parse at a number that does not fit, unless its value is sure to be dropped.
#[cfg_attr(not(debug_assertions), inline(always))]
fn too_large<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    start: usize,
    excused_from: Leniency,
    message: &str,
) -> Option<u8> {
    if cursor.run.leniency >= excused_from {
        // The stand-in that is least likely to make an action overflow or divide by zero.
        return Some(1);
    }
    cursor.error::<()>(start, message);
    None
}

/// Decimal digits. A number that does not fit ends the parse, unless the run has the
/// leniency that it is `excused_from`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn natural<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, excused_from: Leniency) -> Option<u64> {
    let start = cursor.position();
    let message = "the number is too large: the most is 18446744073709551615";
    match magnitude(cursor, start, "natural number")? {
        None => too_large(cursor, start, excused_from, message).map(u64::from),
        value => value,
    }
}

/// Like [`natural`], after an optional `-`.
#[inline]
pub fn integer<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, excused_from: Leniency) -> Option<i64> {
    let (start, sign) = (cursor.position(), sign_length(cursor));
    let value = magnitude(cursor, start + sign, "integer")?.and_then(|magnitude| match sign {
        0 => i64::try_from(magnitude).ok(),
        _ => 0_i64.checked_sub_unsigned(magnitude),
    });
    let message = "the integer is too large to fit in 64 bits";
    match value {
        None => too_large(cursor, start, excused_from, message).map(i64::from),
        value => value,
    }
}

/// Runs a parser with this leniency toward numbers that do not fit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn with_leniency<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    leniency: Leniency,
    parser: impl FnOnce(&mut Cursor<I, M>) -> T,
) -> T {
    let outer = core::mem::replace(&mut cursor.run.leniency, leniency);
    let value = parser(cursor);
    cursor.run.leniency = outer;
    value
}

/// Runs a hand-written parser whose value steers the parse, so that its numbers must be exact.
#[inline]
pub fn exactly<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> T,
) -> T {
    with_leniency(cursor, cursor.run.leniency.min(Leniency::Unused), parser)
}

/// Decimal digits, with an optional `-`, fraction and exponent: `1`, `-0.5`, `6.02e23`.
#[inline]
pub fn float<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<f64> {
    if const { !M::STREAMS } {
        return buffered_float(cursor);
    }
    // What has come decides, unless it ends in the number or in its `e+`.
    let (start, sign) = (cursor.position(), sign_length(cursor));
    if is_near_end(cursor, start.wrapping_add(sign)) {
        return await_float(cursor, start + sign);
    }
    let value = buffered_float(cursor)?;
    if is_near_end(cursor, cursor.position() + 2) {
        cursor.run.position = start;
        return await_float(cursor, start + sign);
    }
    Some(value)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn buffered_float<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<f64> {
    let (input, start, sign) = (cursor.input, cursor.position(), sign_length(cursor));
    let bytes = input.bytes();
    let (mut mantissa, whole_end) = digits(bytes, start + sign, 0);
    if whole_end == start + sign {
        return cursor.expected("number");
    }
    let (mut end, mut decimals) = (whole_end, 0);
    if let Some([b'.', b'0'..=b'9', ..]) = bytes.get(end..) {
        (mantissa, end) = digits(bytes, end + 1, mantissa);
        decimals = end - whole_end - 1;
    }
    let exponent_start = match bytes.get(end..) {
        Some([b'e' | b'E', b'0'..=b'9', ..]) => Some(end + 1),
        Some([b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]) => Some(end + 2),
        _ => None,
    };
    let is_short = exponent_start.is_none() && whole_end - start - sign + decimals <= SAFE_DIGITS;
    cursor.run.position = exponent_start.map_or(end, |exponent| digits(bytes, exponent, 0).1);
    note_token(cursor, start, cursor.position());
    if is_short {
        let magnitude = scaled(mantissa, decimals);
        return Some(if sign == 0 { magnitude } else { -magnitude });
    }
    any_float(&bytes[start..cursor.run.position])
}

#[inline(never)]
fn any_float(text: &[u8]) -> Option<f64> {
    str::from_utf8(text).ok()?.parse().ok()
}

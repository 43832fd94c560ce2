//! Decimal numbers.

use naur_core::cursor::run::Leniency;
use naur_core::cursor::stream::{await_run, extend, is_near_end};
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::syntax::note_token;
use naur_core::direct::terminal::peek;
use naur_core::input::{Input, Text};

/// So many digits always fit in a `u64`.
const SAFE_DIGITS: usize = 19;
/// The powers of five, up to the most decimals that are scaled.
const FIVES: [u64; SAFE_DIGITS + 1] = {
    let mut powers = [1; SAFE_DIGITS + 1];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 5;
        index += 1;
    }
    powers
};
const EVERY_BYTE: u64 = u64::MAX / 0xff;

/// Appends the digits at `position` to `value`, which may wrap, and tells where they end.
///
/// Eight are read at a time, so a short number costs no branch on its length.
#[cfg_attr(not(debug_assertions), inline(always))]
fn digits(bytes: &[u8], mut position: usize, mut value: u64) -> (u64, usize) {
    while let Some(&block) = bytes.get(position..).and_then(<[u8]>::first_chunk) {
        let figures = u64::from_le_bytes(block) ^ (EVERY_BYTE * u64::from(b'0'));
        // A carry can only spoil bytes after the first that is no digit.
        let others = (figures.wrapping_add(EVERY_BYTE * 0x76) | figures) & (EVERY_BYTE * 0x80);
        if others != 0 {
            let count = others.trailing_zeros() as usize / 8;
            let last = eight_digits(figures << 8 << (56 - 8 * count));
            let shifted = value.wrapping_mul(FIVES[count] << count);
            return (shifted.wrapping_add(last), position + count);
        }
        value = value
            .wrapping_mul(100_000_000)
            .wrapping_add(eight_digits(figures));
        position += 8;
    }
    while let Some(digit @ 0..=9) = bytes.get(position).map(|byte| byte.wrapping_sub(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        position += 1;
    }
    (value, position)
}

/// The number whose digits are the bytes, from the lowest. Each step joins neighbouring groups.
#[cfg_attr(not(debug_assertions), inline(always))]
fn eight_digits(figures: u64) -> u64 {
    let pairs = (figures.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// `mantissa / 10^decimals`, correctly rounded. `decimals` is at most [`SAFE_DIGITS`].
#[cfg_attr(not(debug_assertions), inline(always))]
fn scaled(mantissa: u64, decimals: usize) -> f64 {
    let power_of_two =
        |exponent: i32| f64::from_bits(u64::from((1023 + exponent).unsigned_abs()) << 52);
    let five = FIVES[decimals];
    if mantissa <= 1 << 53 || decimals == 0 {
        // One division of two exact numbers rounds once, and so does one conversion.
        return mantissa as f64 / five as f64 * power_of_two(-(decimals as i32));
    }
    // The quotient has 62 or 63 bits, and its lowest says whether anything was left over.
    let shift = 62 + mantissa.leading_zeros() - five.leading_zeros();
    let dividend = u128::from(mantissa) << shift;
    let quotient = (dividend / u128::from(five)) as u64;
    let is_inexact = u128::from(quotient) * u128::from(five) != dividend;
    (quotient | u64::from(is_inexact)).cast_signed() as f64
        * power_of_two(-(shift as i32) - decimals as i32)
}

#[cold]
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
    let (mut value, mut end) = digits(cursor.input.bytes(), start, 0);
    if is_near_end(cursor, end) {
        (value, end) = await_digits(cursor, start);
    }
    let input = cursor.input;
    if end == start {
        return cursor.expected(name);
    }
    note_token(cursor, cursor.position(), end);
    cursor.run.position = end;
    Some(if end - start <= SAFE_DIGITS {
        Some(value)
    } else {
        checked(&input.bytes()[start..end])
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sign_length<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> usize {
    usize::from(peek(cursor) == '-')
}

/// Ends the parse at a number that does not fit, unless its value is sure to be dropped.
#[cold]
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
    cursor.error(start, message)
}

/// Decimal digits. A number that does not fit ends the parse, unless the run has the
/// leniency that it is `excused_from`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn natural<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, excused_from: Leniency) -> Option<u64> {
    let start = cursor.position();
    let message = "the number is too large: the most is 18446744073709551615";
    magnitude(cursor, start, "natural number")?
        .or_else(|| too_large(cursor, start, excused_from, message).map(u64::from))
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
    value.or_else(|| too_large(cursor, start, excused_from, message).map(i64::from))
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

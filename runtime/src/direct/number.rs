//! Decimal numbers.

use super::terminal::peek;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Text;

/// So many digits always fit in a `u64`.
const SAFE_DIGITS: usize = 19;
/// The powers of ten that an `f64` holds exactly.
const EXACT_POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// Appends the digits at `position` to `value`, which may wrap, and tells where they end.
#[cfg_attr(not(debug_assertions), inline(always))]
fn digits(bytes: &[u8], mut position: usize, mut value: u64) -> (u64, usize) {
    while let Some(digit @ 0..=9) = bytes.get(position).map(|byte| byte.wrapping_sub(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        position += 1;
    }
    (value, position)
}

#[cold]
fn checked(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0_u64, |value, digit| {
        value.checked_mul(10)?.checked_add((digit - b'0').into())
    })
}

/// Reads the digits at `start`, if there are any. Their value is `None` if it is too large.
#[cfg_attr(not(debug_assertions), inline(always))]
fn magnitude<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    start: usize,
    name: &'static str,
) -> Option<Option<u64>> {
    let input = cursor.input;
    let (value, end) = digits(input.bytes(), start, 0);
    if end == start {
        return cursor.expected(name);
    }
    cursor.run.position = end;
    Some(if end - start <= SAFE_DIGITS {
        Some(value)
    } else {
        checked(&input.bytes()[start..end])
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sign_length<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> usize {
    usize::from(peek(cursor) == u32::from(b'-'))
}

/// Decimal digits. A number that does not fit ends the parse.
#[inline]
pub fn natural<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<u64> {
    let start = cursor.position();
    magnitude(cursor, start, "natural number")?.or_else(|| {
        cursor.error(
            start,
            "the number is too large: the most is 18446744073709551615",
        )
    })
}

/// Decimal digits, after an optional `-`. A number that does not fit ends the parse.
#[inline]
pub fn integer<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<i64> {
    let (start, sign) = (cursor.position(), sign_length(cursor));
    let value = magnitude(cursor, start + sign, "integer")?.and_then(|magnitude| match sign {
        0 => i64::try_from(magnitude).ok(),
        _ => 0_i64.checked_sub_unsigned(magnitude),
    });
    value.or_else(|| cursor.error(start, "the integer is too large to fit in 64 bits"))
}

/// Decimal digits, with an optional `-`, fraction and exponent: `1`, `-0.5`, `6.02e23`.
#[inline]
pub fn float<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<f64> {
    let (input, start, sign) = (cursor.input, cursor.position(), sign_length(cursor));
    let bytes = input.bytes();
    let (mut mantissa, whole_end) = digits(bytes, start + sign, 0);
    if whole_end == start + sign {
        return cursor.expected("float");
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
    // One division of two exact numbers is correctly rounded.
    let is_exact = exponent_start.is_none()
        && whole_end - start - sign + decimals <= SAFE_DIGITS
        && mantissa <= 1 << 53;
    cursor.run.position = exponent_start.map_or(end, |exponent| digits(bytes, exponent, 0).1);
    if is_exact {
        let magnitude = mantissa as f64 / EXACT_POWERS[decimals];
        return Some(if sign == 0 { magnitude } else { -magnitude });
    }
    str::from_utf8(&bytes[start..cursor.run.position])
        .ok()?
        .parse()
        .ok()
}

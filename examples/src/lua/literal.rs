//! The values of numerals and escapes whose form the grammar has checked.

use super::tree::Number;
use std::num::ParseFloatError;

/// A decimal integer too large for 64 bits is read as a float.
pub(super) fn decimal(text: &[u8]) -> Result<Number, ParseFloatError> {
    let text = String::from_utf8_lossy(text);
    match text.parse() {
        Ok(integer) => Ok(Number::Integer(integer)),
        Err(_) => text.parse().map(Number::Float),
    }
}

/// A hexadecimal integer too large for 64 bits wraps around.
pub(super) fn hexadecimal(
    mantissa: &[u8],
    power: Option<&[u8]>,
) -> Result<Number, ParseFloatError> {
    let point = mantissa.iter().position(|&byte| byte == b'.');
    if point.is_none() && power.is_none() {
        let wrapped = digits(mantissa, 16).fold(0, |n, digit| (n << 4) | i64::from(digit));
        return Ok(Number::Integer(wrapped));
    }
    let mut power: f64 = String::from_utf8_lossy(power.unwrap_or(b"0")).parse()?;
    power -= point.map_or(0.0, |point| 4.0 * (mantissa.len() - point - 1) as f64);

    // Digits beyond a float's precision only scale it, and a nonzero one breaks a tie.
    let mut significand = 0_u64;
    for digit in digits(mantissa, 16) {
        if significand < 1 << 60 {
            significand = (significand << 4) | u64::from(digit);
        } else {
            significand |= u64::from(digit != 0);
            power += 4.0;
        }
    }
    // Two steps, because the scale alone may be out of range where the product is not.
    let power = power.clamp(-2000.0, 2000.0) as i32;
    let scaled = significand as f64 * 2_f64.powi(power / 2) * 2_f64.powi(power - power / 2);
    Ok(Number::Float(scaled))
}

/// The byte of a `\ddd` or `\xXX` escape.
pub(super) fn byte(text: &[u8], radix: u32) -> Result<Vec<u8>, &'static str> {
    let byte = value(text, radix).and_then(|n| u8::try_from(n).ok());
    Ok(vec![byte.ok_or("a decimal escape can be at most 255")?])
}

/// The bytes of a `\u{XXX}` escape. Lua uses the original UTF-8, of up to six bytes and 31 bits.
pub(super) fn utf8(text: &[u8]) -> Result<Vec<u8>, &'static str> {
    let code = value(text, 16).filter(|&code| code < 1 << 31);
    let code = code.ok_or("a Unicode escape can be at most 7FFFFFFF")?;
    if code < 0x80 {
        return Ok(vec![code as u8]);
    }
    // A lead byte and n continuation bytes hold 5n + 6 bits.
    let continuations = (code.ilog2() - 1) / 5;
    let lead = !(0x7f >> continuations) | (code >> (6 * continuations)) as u8;
    let rest = (0..continuations).rev();
    let rest = rest.map(|n| 0x80 | ((code >> (6 * n)) as u8 & 0x3f));
    Ok(std::iter::once(lead).chain(rest).collect())
}

fn value(text: &[u8], radix: u32) -> Option<u32> {
    digits(text, radix).try_fold(0_u32, |n, digit| n.checked_mul(radix)?.checked_add(digit))
}

fn digits(text: &[u8], radix: u32) -> impl Iterator<Item = u32> {
    text.iter()
        .filter_map(move |&byte| char::from(byte).to_digit(radix))
}

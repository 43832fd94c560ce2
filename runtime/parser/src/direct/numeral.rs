//! `text.parse()` in an action, where the text is a numeral in the input.
//!
//! There it can be read a word at a time, with no branch on its length. Whatever is not plainly a
//! number of a primitive type is left to `str::parse`, so values and errors are the same.

use core::any::Any;
use core::str::FromStr;

use naur_core::cursor::{Cursor, mode::Mode};
use naur_scan::{digits_before, word};

use super::decimal::{FIVES, SAFE_DIGITS, count_in, digits, many_digits, scaled, value_of};

/// Stands for a `&str` on which only `parse` is called.
#[derive(Clone, Copy)]
pub struct Numeral<'t> {
    text: &'t str,
    input: &'t [u8],
}

/// The text, which may lie in the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn numeral<'t, 'i: 't, M: Mode>(cursor: &Cursor<&'i str, M>, text: &'t str) -> Numeral<'t> {
    Numeral {
        text,
        input: cursor.input.as_bytes(),
    }
}

impl Numeral<'_> {
    /// As `str::parse`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn parse<T: FromStr + 'static>(self) -> Result<T, T::Err> {
        let mut value = None::<T>;
        match (self.fill(&mut value), value) {
            (true, Some(value)) => Ok(value),
            (true, None) => parse_rarely(self.text),
            (false, _) => self.text.parse(),
        }
    }

    /// Tells whether `slot` is an `Option` of a type that is known here, and fills it if that is easy.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(self, slot: &mut dyn Any) -> bool {
        macro_rules! fill {
            ($($number:ty)* => $value:expr) => {$(
                if let Some(slot) = slot.downcast_mut::<Option<$number>>() {
                    *slot = $value.and_then(|value| value.try_into().ok());
                    return true;
                }
            )*};
        }
        fill!(u8 u16 u32 u64 usize => self.natural(0));
        fill!(i8 i16 i32 i64 isize => self.integer());
        fill!(f64 => self.float());
        false
    }

    /// Where the text lies in the input, from its byte `from` on, unless that is nowhere or empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn place(self, from: usize) -> Option<(usize, usize)> {
        // Digits are found only inside the input, so text from elsewhere gives no number.
        let start = self
            .text
            .as_ptr()
            .addr()
            .wrapping_sub(self.input.as_ptr().addr());
        (from < self.text.len()).then(|| {
            (
                start.wrapping_add(from),
                start.wrapping_add(self.text.len()),
            )
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn natural(self, from: usize) -> Option<u64> {
        let (start, end) = self.place(from)?;
        let (length, word) = (end.wrapping_sub(start), word::at(self.input, start, 0));
        if length <= count_in(word) {
            return Some(value_of(word, length));
        }
        let (value, found) = many_digits(self.input, start);
        (found == end && length <= SAFE_DIGITS).then_some(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn integer(self) -> Option<i64> {
        // Without a branch on the sign, reading the digits would wait for it.
        match self.text.as_bytes().first() {
            Some(b'-') => Some(-i64::try_from(self.natural(1)?).ok()?),
            _ => i64::try_from(self.natural(0)?).ok(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn float(self) -> Option<f64> {
        let is_negative = self.text.as_bytes().first() == Some(&b'-');
        let (start, end) = self.place(is_negative.into())?;
        let magnitude = decimal(self.input, start, end)?;
        Some(f64::from_bits(
            magnitude.to_bits() | u64::from(is_negative) << 63,
        ))
    }
}

/// The number between two positions, if it is a few digits with or without a point.
#[inline(never)]
fn decimal(input: &[u8], start: usize, end: usize) -> Option<f64> {
    by_vector(input, start, end).or_else(|| by_words(input, start, end))
}

/// One vector holds all that follows the point, or all of a whole number.
#[inline(always)]
fn by_vector(input: &[u8], start: usize, end: usize) -> Option<f64> {
    let word = u64::from_le_bytes(*input.get(start..)?.first_chunk()?);
    let count = count_in(word);
    let point = start + count;
    if count == 0 || point >= end || input.get(point) != Some(&b'.') {
        return Some(digits_before(input, end, end - start)?.cast_signed() as f64);
    }
    let decimals = end - point - 1;
    let fraction = digits_before(input, end, decimals)?;
    (count + decimals <= SAFE_DIGITS).then(|| {
        let whole = value_of(word, count) * (FIVES[decimals] << decimals);
        scaled(whole + fraction, decimals)
    })
}

#[inline(never)]
fn by_words(input: &[u8], start: usize, end: usize) -> Option<f64> {
    let (mut mantissa, point) = digits(input, start, 0);
    let (mut found, mut decimals) = (point, 0);
    if point < end && input.get(point) == Some(&b'.') {
        (mantissa, found) = digits(input, point + 1, mantissa);
        decimals = found - point - 1;
    }
    let is_plain = found == end
        && decimals <= SAFE_DIGITS
        && point != start
        && point - start + decimals <= SAFE_DIGITS;
    is_plain.then(|| scaled(mantissa, decimals))
}

#[cold]
#[inline]
fn parse_rarely<T: FromStr>(text: &str) -> Result<T, T::Err> {
    text.parse()
}

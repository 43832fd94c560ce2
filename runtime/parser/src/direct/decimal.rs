//! The values of decimal digits, read a word at a time.

use naur_scan::{opaque, word};

/// So many digits always fit in a `u64`.
pub const SAFE_DIGITS: usize = 19;
/// The powers of five, up to the most decimals that are scaled.
pub const FIVES: [u64; SAFE_DIGITS + 1] = {
    let mut powers = [1; SAFE_DIGITS + 1];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 5;
        index += 1;
    }
    powers
};
/// The value of so many digits, up to eight, that a word starts with.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn value_of(word: u64, count: usize) -> u64 {
    let unused = 32 - 4 * count;
    eight_digits((word & (word::ONES * 0x0f)) << unused << unused)
}

/// How many digits a word starts with.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_in(word: u64) -> usize {
    word::outside(word, b'0', b'9').trailing_zeros() as usize / 8
}

/// The powers of ten that a word has digits for.
const TENS: [u64; 9] = [
    1,
    10,
    100,
    1_000,
    10_000,
    100_000,
    1_000_000,
    10_000_000,
    100_000_000,
];

/// Appends the digits at `position` to `value`, which may wrap, and tells where they end.
///
/// Eight are read at a time, so a short number costs no branch on its length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn digits(bytes: &[u8], mut position: usize, mut value: u64) -> (u64, usize) {
    loop {
        let word = word::at(bytes, position, 0);
        if word::outside(word, b'0', b'9') != 0 {
            let count = count_in(word);
            return (
                value
                    .wrapping_mul(TENS[count])
                    .wrapping_add(value_of(word, count)),
                position + count,
            );
        }
        value = value.wrapping_mul(TENS[8]).wrapping_add(value_of(word, 8));
        position = opaque(position + 8);
    }
}

/// The same for a number that a word does not hold.
#[cold]
#[inline]
pub fn many_digits(bytes: &[u8], position: usize) -> (u64, usize) {
    digits(bytes, position, 0)
}

/// The number whose digits are the bytes, from the lowest. Each step joins neighbouring groups.
#[cfg_attr(not(debug_assertions), inline(always))]
fn eight_digits(figures: u64) -> u64 {
    let pairs = (figures.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The top 64 bits of the reciprocal of each of [`FIVES`] but the first, rounded down.
const RECIPROCALS: [u64; SAFE_DIGITS + 1] = {
    let mut reciprocals = [0; SAFE_DIGITS + 1];
    let mut index = 1;
    while index < reciprocals.len() {
        let five = FIVES[index];
        reciprocals[index] = ((1 << (64 + five.ilog2())) / five as u128) as u64;
        index += 1;
    }
    reciprocals
};

/// `mantissa / 10^decimals`, correctly rounded. `decimals` is at most [`SAFE_DIGITS`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scaled(mantissa: u64, decimals: usize) -> f64 {
    let power_of_two =
        |exponent: i32| f64::from_bits(u64::from((1023 + exponent).cast_unsigned()) << 52);
    if decimals == 0 {
        return mantissa as f64;
    }
    if mantissa <= 1 << 53 {
        // One division of two exact numbers rounds once.
        let five = FIVES[decimals].cast_signed() as f64;
        return mantissa.cast_signed() as f64 / five * power_of_two(-(decimals as i32));
    }
    // The quotient has 62 or 63 bits, and its lowest says whether anything was left over.
    let zeros = mantissa.leading_zeros();
    // 149 / 64 is near enough to log2(5).
    let shift = zeros + decimals as u32 * 149 / 64 - 1;
    let estimate =
        ((u128::from(mantissa << zeros) * u128::from(RECIPROCALS[decimals])) >> 64) as u64;
    // The estimate is short by less than 2, which matters only next to where the rounding changes.
    let quotient = if estimate.wrapping_add(1) % 512 > 1 {
        estimate >> 1 | 1
    } else {
        divided(mantissa, shift, FIVES[decimals])
    };
    quotient.cast_signed() as f64 * power_of_two(-(shift as i32) - decimals as i32)
}

#[cold]
#[inline(never)]
fn divided(mantissa: u64, shift: u32, divisor: u64) -> u64 {
    let dividend = u128::from(mantissa) << shift;
    let quotient = dividend / u128::from(divisor);
    quotient as u64 | u64::from(quotient * u128::from(divisor) != dividend)
}

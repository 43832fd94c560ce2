//! The judge of the differential and property tests: random grammars, their text in naur's
//! notation, inputs for them, and a naive interpreter that says what parsing must give.
//!
//! Nothing here depends on naur, so that a mistake in it cannot be repeated here by sharing code.

pub mod actions;
pub mod generate;
pub mod grammar;
pub mod inputs;
pub mod interpret;
pub mod outcome;
pub mod print;
mod signs;
pub mod terminal;

/// The seed of all random tests: `NAUR_SEED`, or else a fixed one.
///
/// # Panics
/// If the variable is set to anything but a whole number.
#[must_use]
pub fn seed() -> u64 {
    std::env::var("NAUR_SEED").map_or(0, |text| text.parse().expect("NAUR_SEED is a number"))
}

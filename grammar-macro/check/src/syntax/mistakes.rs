//! What the reader reports.

use crate::finding::{Check, Finding, Place};

/// Reading stops at the first mistake after which the rest would be guesswork.
pub type Read<T> = Result<T, Finding>;

pub fn mistake(place: Place, message: impl Into<String>) -> Finding {
    Finding::new(Check::Syntax, place, message)
}

pub fn misuse(place: Place, message: impl Into<String>) -> Finding {
    Finding::new(Check::Name, place, message)
}

//! Tests of naur as its users see it.

#[cfg(doctest)]
#[doc = include_str!("../../docs/combinators.md")]
mod combinators {}

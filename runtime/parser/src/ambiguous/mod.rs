//! Parsers by hand that keep every way of matching, as rules do under `#![ambiguous]`.
//!
//! [`lift`] makes one from any other parser, and the rest combine them. Each is a
//! [`Parser`](crate::Parser) that also has [`parses`](crate::Parser::parses),
//! [`parse_all`](crate::Parser::parse_all) and [`count_parses`](crate::Parser::count_parses).
//!
//! ```
//! use naur::ambiguous::{lift, many, slice, then};
//! use naur::combinator::letter;
//!
//! let letters = slice(many(lift(letter())));
//! let splits: Result<Vec<_>, _> = then(letters.clone(), letters).parse_all("ab").collect();
//! assert_eq!(splits, Ok(vec![("ab", ""), ("a", "b"), ("", "ab")]));
//! ```

mod combinators;
mod parses;
mod ways;

pub use combinators::{
    and_then, first, lift, many, many1, map, optional, or, recursive, slice, then, try_map,
};
pub use parses::{Ambiguous, ParseAll, Parses};
pub use ways::Ways;

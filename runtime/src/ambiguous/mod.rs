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

// A parser has two halves. Its *network* is a graph of states that knows nothing of values, and
// answers one question in polynomial time: can the parse still finish from here? Its *evaluator* is
// ordinary direct-style code that builds a value, and asks a *guide* which way to go at each fork.
//
// The guide writes its decisions into a *script*. For the next parse it reverses the last decision
// whose other branch can finish, and the evaluator runs again. So no value is ever cloned or stored.
//
// Where matching depends on a value, the network says "perhaps". The evaluator then finds out, and
// its failure moves the script on in the same way.

mod chart;
mod combinators;
mod foreign;
pub(crate) mod forms;
pub(crate) mod guide;
#[doc(hidden)]
pub(crate) mod network;
mod parses;
mod script;
pub(crate) mod search;
mod step;
mod survey;
mod table;
mod viable;
mod ways;

pub use combinators::{
    and_then, first, lift, many, many1, map, optional, or, recursive, slice, then, try_map,
};
pub use parses::{Ambiguous, ParseAll, Parses};
pub use ways::Ways;

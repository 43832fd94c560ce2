//! Grammars written inline as BNF, checked at compile time and expanded into fast parsers.
//!
//! ```
//! naur::grammar! {
//!     #![skip(space)]
//!
//!     sum    -> u64 ::= fold(a:factor, "+" b:factor => a + b);
//!     factor -> u64 ::= natural | "(" sum ")";
//! }
//!
//! assert_eq!(sum().parse("1 + (2 + 3)"), Ok(6));
//! let error = sum().parse("1 +").unwrap_err();
//! assert_eq!(error.to_string(), r#"1:4: expected "(" or natural number, found end of input"#);
//! ```
//!
//! - [`grammar!`] has the notation.
//! - [`Parser`] is what a rule's function returns, and [`Error`] what a failed parse gives.
//! - [`combinator`] builds the same parsers by hand.
//!
//! The manual is in the `docs` directory of the source.
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `std` | yes | generated tests and `parse_reader`; without it, the crate is `no_std` with `alloc` |
//! | `report` | yes | `Error::report` |
//! | `miette` | no | `miette::Diagnostic` for [`Error`] |
//! | `railroad` | no | `Parser::railroad` |
#![no_std]
#![warn(missing_docs)]

#[doc(inline)]
pub use naur_parser::{
    Cursor, Described, Error, ErrorKind, Input, LineIndex, Lines, Located, Mark, Mode,
    NeedsContext, NeedsState, NoSentence, Node, NodeKind, Note, Parse, ParseEach, Parser, Rewind,
    Sentences, Snapshot, Span, Text, Tokens, Trace, Tree, WithState, ambiguous, combinator,
};

#[cfg(feature = "std")]
#[doc(inline)]
pub use naur_parser::{ParseReader, ReadError, Streamed};

#[doc(hidden)]
pub use naur_parser::private as __private;

/// Each rule is `name -> Type ::= body;`, and becomes a function that returns a [`Parser`].
///
/// ```
/// naur::grammar! {
///     #![skip(space | "#" { any - newline })]
///
///     #[accept("width = 80" => ("width", vec![80]))]
///     pub setting -> (&'i str, Vec<u16>) ::= ident "=" sep_by1(size, ",");
///
///     #[token]
///     size -> u16 ::= text:$digit+ =>? text.parse() | "auto" => 0;
/// }
///
/// assert_eq!(setting().parse("tabs = 4, auto  # two"), Ok(("tabs", vec![4, 0])));
/// ```
///
/// | form | meaning |
/// |---|---|
/// | `"text"`, `"text"i`, `'a'..='z'` | text; text in any case; one symbol |
/// | `x y`, `x \| y` | one after the other; the first that matches |
/// | `[ x ]`, `x?`; `{ x }`, `x*`, `x+` | an `Option`; a `Vec` |
/// | `$x` | the slice that x matches |
/// | `&x`, `!x`, `x - y` | lookaheads; x except y |
/// | `name:x .. => rust` | a binding, and an action |
/// | `.. =>? rust` | an action that gives an `Option` or a `Result` |
/// | `fold(..)`, `precedence(..)` | operators, in place of left recursion |
///
/// `docs/notation.md` in the source has the whole notation.
pub use naur_macro::grammar;

//! Parsers by hand: a function for each operator and built-in of the notation.
//!
//! Each function returns a [`Parser`](crate::Parser), just as a rule does, so the two can call each
//! other. An operand is a parser or a reference to one.
//!
//! ```
//! use naur::combinator::*;
//!
//! let numbers = between(literal('['), sep_by(integer(), literal(',')), literal(']'));
//! assert_eq!(numbers.parse("[1,2,-3]"), Ok(vec![1, 2, -3]));
//! let error = numbers.parse("[1;2]").unwrap_err();
//! assert_eq!(error.to_string(), r#"1:3: expected ',' or ']', found ";""#);
//! ```
//!
//! | job | functions |
//! |---|---|
//! | one symbol, or none | [`any`], [`satisfy`], [`satisfy_map`], [`item`], [`eof`], [`succeed`], [`fail`], [`guard`] |
//! | literals | [`literal`], [`any_case`], [`range`], [`word`], [`keyword`] |
//! | classes | [`digit`], [`hex_digit`], [`lower`], [`upper`], [`letter`], [`alphanum`], [`space`], [`newline`] |
//! | names and numbers | [`ident`], [`natural`], [`integer`], [`float`] |
//! | binary fields | [`take`], [`be`], [`le`] |
//! | sequences | [`then`], [`preceded`], [`terminated`], [`between`], [`sequence`], [`and_then`] |
//! | choices | [`or`], [`choice`], [`optional`] |
//! | looking around | [`ahead`], [`peek`], [`not`], [`except`], [`within`] |
//! | values | [`map`], [`try_map`], [`value`], [`slice()`], [`span`], [`spanned`] |
//! | repetitions | [`many`], [`many1`], [`repeat`], [`sep_by`], [`sep_by1`], [`sep_end_by`], [`collect`], [`discard`] |
//! | operators | [`fold`], [`chainl1`], [`chainr1`], [`chainl`], [`chainr`], [`precedence`], [`binary`], [`unary`] |
//! | white space | [`token`], [`lexeme`], [`skipping`] |
//! | layout | [`offside`], [`aligned`], [`flush`], [`margin`], [`free`], [`block_end`] |
//! | errors | [`label`], [`nofail`], [`error`], [`recover`], [`recover_by`], [`show_items`] |
//! | recursion | [`lazy`], [`recursive`], [`boxed`] |
//! | anything else | [`from_fn`], with [`direct`] |

mod binary;
mod chain;
mod choice;
mod class;
pub mod direct;
#[cfg(target_has_atomic = "ptr")]
mod erased;
mod failure;
mod function;
mod layout;
mod literal;
mod lookahead;
mod precedence;
mod repeat;
mod sequence;
mod skip;
mod symbol;
mod tuples;
mod value;

pub use self::binary::{be, le, take};
pub use crate::direct::binary::FixedSize;
pub use chain::{binary, chainl, chainl1, chainr, chainr1, fold, unary};
pub use choice::{Alternatives, choice, optional, or};
pub use class::{
    alphanum, digit, float, hex_digit, ident, integer, letter, lower, natural, newline, space,
    upper,
};
#[cfg(target_has_atomic = "ptr")]
pub use erased::{Boxed, Recursion, boxed, recursive};
pub use failure::{error, label, nofail, recover, recover_by, show_items};
pub use function::{Lazy, from_fn, lazy};
pub use layout::{aligned, block_end, flush, free, margin, offside};
pub use literal::{Literal, Spelled, any_case, keyword, literal, range, word};
pub use lookahead::{ahead, except, not, peek, within};
pub use naur_core::direct::repeat::Count;
pub use naur_core::direct::sequence::Fallible;
pub use precedence::{Level, Levels, left, none, postfix, precedence, prefix, right};
pub use repeat::{Repetition, collect, discard, many, many1, repeat, sep_by, sep_by1, sep_end_by};
pub use sequence::{Sequence, and_then, between, preceded, sequence, terminated, then};
pub use skip::{lexeme, skipping, token};
pub use symbol::{any, eof, fail, guard, item, satisfy, satisfy_map, succeed};
pub use value::{map, slice, span, spanned, try_map, value};

//! Functions of a [`Cursor`], for the inside of a [`from_fn`](super::from_fn) parser.
//!
//! Each gives `Some` and moves the cursor past what it matched, or gives `None`. Those that take a
//! parser take a closure, which may borrow and change local variables. Any other parser is called
//! with [`Parser::run`](crate::Parser::run).
//!
//! ```
//! use naur::{Cursor, combinator::*};
//!
//! /// Counts the pairs in a run of balanced parentheses.
//! fn pairs(cursor: &mut Cursor<&str>) -> Option<usize> {
//!     let mut count = 0;
//!     direct::repeat(cursor, .., direct::Discard, |cursor| {
//!         literal('(').run(cursor)?;
//!         let inside = direct::nested(cursor, pairs)?;
//!         literal(')').run(cursor)?;
//!         count += inside + 1;
//!         Some(())
//!     })?;
//!     Some(count)
//! }
//!
//! assert_eq!(from_fn(pairs).parse("(()())()"), Ok(4));
//! ```

pub use naur_core::direct::lookahead::{ahead, not};
pub use naur_core::direct::repeat::{Discard, Gather, optional, repeat};
pub use naur_core::direct::rule::{label, nested};
pub use naur_core::direct::terminal::{eof, fail, guard, next_symbol};

use crate::{Cursor, Input};
use naur_core::cursor::stream::extend;
use naur_core::direct::skip::ending_token;
use naur_core::direct::terminal;

/// Extends a collection with a repetition's values.
#[derive(Clone, Copy, Debug, Default)]
pub struct Collect<C>(pub C);

impl<T, C: Extend<T>> Gather<T> for Collect<C> {
    type Output = C;

    fn add(&mut self, value: T) {
        self.0.extend([value]);
    }

    fn finish(self) -> C {
        self.0
    }
}

/// Any one symbol.
#[inline]
pub fn any<I: Input>(cursor: &mut Cursor<I>) -> Option<I::Symbol> {
    ending_token(cursor, terminal::any)
}

/// The next `length` bytes, items or tokens, as after scanning [`Cursor::rest`] by other means.
///
/// It fails if there are not so many, or if they end inside a character.
#[inline]
pub fn advance<I: Input>(cursor: &mut Cursor<I>, length: usize) -> Option<I::Slice> {
    let end = cursor.position().saturating_add(length);
    if length > 0 {
        extend(cursor, end - 1);
    }
    let limit = cursor.run.limit;
    if end == limit || end < limit && cursor.input.symbol(end).is_some() {
        ending_token(cursor, |cursor| Some(terminal::take(cursor, end)))
    } else {
        fail(cursor)
    }
}

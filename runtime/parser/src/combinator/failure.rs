//! What errors say, and going on after them.

use core::fmt::{Debug, Display};

use super::function::compound;
use super::symbol::any;
use crate::direct::{self, lens::DebugItems, lens::Inspect};
use crate::{Input, Parse, Parser};
use naur_core::direct::sequence::commit_failure;
use naur_core::direct::{repeat::optional, rule};

/// A parser that an error lists as `name` where it fails at its first symbol: `#[label]`.
///
/// ```
/// use naur::combinator::*;
///
/// let operand = label("operand", or(ident(), slice(natural())));
/// let error = operand.parse("+").unwrap_err();
/// assert_eq!(error.to_string(), r#"1:1: expected operand, found "+""#);
/// ```
#[doc(alias = "expected")]
pub fn label<I: Input, T>(
    name: &'static str,
    inner: impl Parse<I, Output = T>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| rule::label(cursor, name, |cursor| inner.run(cursor)))
}

/// A parser whose failure is that of the whole parse: `cut x`.
///
/// No other alternative is tried, as far out as the nearest lookahead or [`recover`].
///
/// ```
/// use naur::combinator::*;
///
/// let hex = preceded(literal("0x"), nofail(slice(many1(hex_digit()))));
/// let number = or(hex, slice(natural()));
/// assert_eq!(number.parse_prefix("0xg").unwrap_err().expected(), ["hex digit"]);
/// ```
#[doc(alias("cut", "commit"))]
pub fn nofail<I: Input, T>(inner: impl Parse<I, Output = T>) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        let value = inner.run(cursor);
        if value.is_none() {
            commit_failure(cursor);
        }
        value
    })
}

/// Ends the parse here with that message.
pub fn error<I: Input, T>(message: impl Display) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| cursor.error(cursor.position(), &message))
}

/// A parser's match, or under [`parse_recovering`](Parser::parse_recovering) `None` in its place
/// where it meets a real error of the input.
///
/// From the error, symbols are passed over up to the next `sync`, which is left unread, or the end.
///
/// ```
/// use naur::combinator::*;
///
/// let numbers = sep_by(recover(natural(), literal(',')), literal(','));
/// let (values, errors) = numbers.parse_recovering("1,x,3");
/// assert_eq!(values, Some(vec![Some(1), None, Some(3)]));
/// assert_eq!(errors[0].column(), 3);
/// ```
pub fn recover<I: Input, T>(
    inner: impl Parse<I, Output = T>,
    sync: impl Parse<I>,
) -> Parser<impl Parse<I, Output = Option<T>>> {
    recover_by(inner, sync, any())
}

/// Like [`recover`], passing over one `step` at a time, for as long as that reads something.
///
/// A step that takes a whole word, string or comment keeps `sync` from being found inside one.
pub fn recover_by<I: Input, T>(
    inner: impl Parse<I, Output = T>,
    sync: impl Parse<I>,
    step: impl Parse<I>,
) -> Parser<impl Parse<I, Output = Option<T>>> {
    compound(move |cursor| {
        direct::recover::recover(
            cursor,
            0,
            |cursor| inner.run(cursor),
            |cursor| sync.run(cursor),
            None,
            |cursor, _| {
                let start = cursor.position();
                optional(cursor, |cursor| step.run(cursor))?;
                (cursor.position() != start).then_some(())
            },
        )
    })
}

/// A parser of a slice whose errors show the item that was found, by its `Debug` text.
///
/// ```
/// use naur::combinator::*;
///
/// let error = show_items(item(true)).parse(&[false][..]).unwrap_err();
/// assert_eq!(error.message(), "expected true, found false");
/// ```
pub fn show_items<'i, S: Debug + 'i, T>(
    inner: impl Parse<&'i [S], Output = T>,
) -> Parser<impl Parse<&'i [S], Output = T>> {
    compound(move |cursor| {
        cursor.lens = Inspect(cursor.input).lens();
        inner.run(cursor)
    })
}

//! Tokens, and the text that is skipped around them.

use super::function::{compound, text_terminal};
use crate::{Cursor, Lines, Parse, Parser, Text};
use naur_core::cursor::stream::End;
use naur_core::direct::layout::{free, placed};
use naur_core::direct::skip::{self as direct, skip_pieces, with_skipping};
use naur_scan::ByteSet;

/// A parser's match as one token.
///
/// Layout checks the column where it starts and nothing inside it, and once it has matched an
/// error lists nothing more of it. It skips no text; [`lexeme`] does.
///
/// ```
/// use naur::combinator::*;
///
/// let statement = then(token(many1(digit())), literal(';'));
/// assert_eq!(statement.parse("12x").unwrap_err().expected(), ["';'"]);
/// ```
pub fn token<I: Lines, T>(inner: impl Parse<I, Output = T>) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        placed(cursor, |cursor| {
            direct::token(cursor, |cursor| free(cursor, |cursor| inner.run(cursor)))
        })
    })
}

fn skip<I: Text>(cursor: &mut Cursor<I>, piece: &impl Parse<I>) -> Option<()> {
    free(cursor, |cursor| {
        skip_pieces(cursor, ByteSet::of(&[]), |cursor| {
            piece.run(cursor).map(drop)
        })
    })
}

/// It is not known whether another token follows, so under [`skipping`] this does not wait for more
/// input. If it would have to, it takes all that there is, and whatever reads on is starved.
fn skip_after_token<I: Text>(cursor: &mut Cursor<I>, piece: &impl Parse<I>) -> Option<()> {
    let stream = &mut cursor.run.stream;
    if !stream.is_in_skipping
        || matches!(stream.end, End::Closed | End::Reached)
        || stream.is_starved()
    {
        return skip(cursor, piece);
    }
    let end = core::mem::replace(&mut stream.end, End::Starves);
    let skipped = skip(cursor, piece);
    if core::mem::take(cursor.run.stream.is_starved.get_mut()) {
        (cursor.run.position, cursor.run.halt) = (cursor.run.limit, None);
        return Some(());
    }
    cursor.run.stream.end = end;
    skipped
}

/// A [`token`], and then any number of `piece`, which is one piece of white space or one comment.
///
/// The skipped text is in no error, and at the end of no span or slice. See [`skipping`].
#[doc(alias = "nibble")]
pub fn lexeme<I: Text, T>(
    piece: impl Parse<I>,
    inner: impl Parse<I, Output = T>,
) -> Parser<impl Parse<I, Output = T>> {
    let inner = token(inner);
    compound(move |cursor| {
        let value = inner.run(cursor)?;
        skip_after_token(cursor, &piece).and(Some(value))
    })
}

/// Makes a parser of [`lexeme`]s behave as a rule of a grammar with `#![skip(piece)]`.
///
/// It passes over a byte-order mark, and any number of `piece` before the first token. The text
/// after the last token is left to a parser that calls this one, or else passed over.
///
/// ```
/// use naur::combinator::*;
///
/// let list = sep_by(lexeme(space(), natural()), lexeme(space(), literal(',')));
/// let list = skipping(space(), spanned(list));
/// assert_eq!(list.parse(" 1 , 2 "), Ok((vec![1, 2], (1..6).into())));
/// ```
pub fn skipping<I: Text, T>(
    piece: impl Parse<I>,
    inner: impl Parse<I, Output = T>,
) -> Parser<impl Parse<I, Output = T>> {
    text_terminal(move |cursor| {
        let stream = &mut cursor.run.stream;
        let outer = core::mem::replace(&mut stream.is_in_skipping, stream.is_prompt);
        let value = with_skipping(
            cursor,
            |cursor| skip(cursor, &piece),
            |cursor| inner.run(cursor),
        );
        cursor.run.stream.is_in_skipping = outer;
        value
    })
}

//! Tokens, and the text that is skipped around them.
//!
//! Text is skipped after each token, so backtracking never skips the same text twice in a row.

use naur_error::line_index::BYTE_ORDER_MARK;

use super::syntax::{as_leaf, note_piece};
use super::terminal::await_text;
use crate::Span;
use crate::cursor::observer::{NodeKind, Visit};
use crate::cursor::run::UNWATCHED;
use crate::cursor::stream::{await_run, is_near_end};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::{Input, Text};
use naur_error::log::Log;
use naur_scan::ByteSet;

/// Runs a parser as one token: once it has matched, an error lists nothing more of it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn token<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let start = cursor.position();
    cursor.with_log(Log::open);
    let is_named = |inside: &[Visit]| matches!(inside, [only] if only.kind == NodeKind::Token);
    let value = as_leaf(cursor, is_named, parser);
    let end = value.is_some().then(|| cursor.position());
    cursor.with_log(close_token(start, end));
    value
}

/// Apart from [`token`], so that all tokens share one copy of it.
#[inline]
fn close_token(start: usize, end: Option<usize>) -> impl FnOnce(&mut Log) {
    move |log| log.close_part("token", true, start, end)
}

/// The end of what has matched since `start`, without the text that was skipped after it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn end_since<I: Input, M: Mode>(cursor: &Cursor<I, M>, start: usize) -> usize {
    cursor.run.token_end.max(start)
}

/// The span of what has matched between two positions.
///
/// An empty one stands after the last token, so that it lies inside whatever ends with that token,
/// unless [`anchor`] has said that more follows it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn span_between<I: Input, M: Mode>(cursor: &Cursor<I, M>, start: usize, end: usize) -> Span {
    if start < end || start == cursor.run.anchor || start == 0 {
        return cursor.span(start, end);
    }
    let last_end = cursor.input.token_end(start - 1);
    let last_end = last_end.or(Some(cursor.run.token_end.min(start)).filter(|&end| end > 0));
    let origin = if M::STREAMS {
        cursor.run.stream.origin.0
    } else {
        0
    };
    let (start, end) = last_end.map_or((start, end), |end| (end, end));
    Span::new(start.wrapping_add(origin), end.wrapping_add(origin))
}

/// Has an empty match here stand before the next token, if that `is_part` of the same sequence.
/// It gives what [`end_anchor`] must put back.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn anchor<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, is_part: bool) -> usize {
    let outer = cursor.run.anchor;
    if is_part {
        cursor.run.anchor = cursor.run.position;
    }
    outer
}

/// Ends what [`anchor`] started.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn end_anchor<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, outer: usize) {
    cursor.run.anchor = outer;
}

/// Notes that a token ends here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn end_token<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) {
    cursor.run.token_end = cursor.run.position;
}

/// Runs a parser that skips nothing after itself, and notes that a token ends where it does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ending_token<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let start = cursor.position();
    let value = parser(cursor)?;
    if cursor.position() != start {
        end_token(cursor);
    }
    Some(value)
}

/// Passes over one blank, which is most often all there is, and tells whether `more` may follow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_blank<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    blanks: ByteSet,
    more: ByteSet,
) -> bool {
    let (input, position) = (cursor.input, cursor.position());
    let bytes = input.bytes();
    if position >= bytes.len() {
        return M::STREAMS;
    }
    if !more.contains(bytes[position]) {
        return false;
    }
    if M::EXPLAINS || !blanks.contains(bytes[position]) {
        return true;
    }
    cursor.run.position = position + 1;
    bytes
        .get(position + 1)
        .map_or(M::STREAMS, |&next| more.contains(next))
}

/// Passes over a run of blanks.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_blanks<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, blanks: ByteSet) {
    let (input, start) = (cursor.input, cursor.position());
    cursor.run.position = if M::EXPLAINS {
        // A pass that explains is better small than fast.
        blanks.run_end_outlined(input.bytes(), start)
    } else {
        blanks.blanks_end(input.bytes(), start)
    };
    if is_near_end(cursor, cursor.position()) {
        cursor.run.position = await_blanks(cursor, blanks);
    }
}

/// Passes over a run of any bytes, which leaves no trace in errors.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pass_run<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, set: ByteSet) {
    if !M::EXPLAINS {
        cursor.run.position = set.run_end(cursor.input.bytes(), cursor.position());
    }
    if M::EXPLAINS || M::STREAMS {
        skip_blanks(cursor, set);
    }
}

#[cold]
#[inline(never)]
fn await_blanks<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, blanks: ByteSet) -> usize {
    await_run(cursor, cursor.position(), &|byte| blanks.contains(byte))
}

/// Passes over any number of pieces, and the blanks between them.
#[inline(never)]
pub fn skip_pieces<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    blanks: ByteSet,
    mut piece: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    // A hand-written piece ends tokens of its own, which are no part of a span.
    let token_end = cursor.run.token_end;
    let mut mark = cursor.mark();
    let mut outcome = cursor.quietly(|cursor| {
        while piece(cursor).is_some() && cursor.position() != mark.position {
            if const { M::OBSERVES } {
                note_piece(cursor, mark.position);
            }
            skip_blanks(cursor, blanks);
            mark = cursor.mark();
        }
        cursor.retry(&mark)
    });
    let is_error = outcome.is_none() && cursor.run.watch != UNWATCHED;
    if M::EXPLAINS && (is_error || cursor.is_watched() && !cursor.is_halted()) {
        // The piece is read again to be logged: after its `cut` it is the error, and else a likely cause.
        cursor.run.catch_cut();
        if cursor.retry(&mark).is_some() {
            let (start, reached) = (mark.position(), cursor.run.reached);
            cursor.with_log(Log::open);
            piece(cursor);
            if is_error {
                cursor.with_log(|log| log.close_part("skipped text", true, start, None));
            } else {
                cursor.with_log(Log::close_unskipped);
                outcome = cursor.retry(&mark);
                cursor.run.reached = reached;
            }
        }
    }
    cursor.run.token_end = token_end;
    outcome
}

#[cold]
#[inline]
fn has_byte_order_mark(bytes: &[u8]) -> bool {
    bytes.starts_with(BYTE_ORDER_MARK)
}

/// Runs a rule of a skipping grammar for a caller that may skip other things, or nothing.
///
/// A match steps back to the end of its last token, and leaves the skipped text in `gap`, which the
/// end of a parse crosses. After a failure, `gap` is the text that was skipped at the start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn with_skipping<I: Text, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    skip: impl FnOnce(&mut Cursor<I, M>) -> Option<()>,
    rule: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let (start, token_end) = (cursor.position(), cursor.run.token_end);
    if start == 0 && is_near_end(cursor, BYTE_ORDER_MARK.len()) {
        await_text(cursor, BYTE_ORDER_MARK, false, false);
    }
    // Asking for the length first would be a branch that short inputs take at random.
    let bytes = cursor.input.bytes();
    if start == 0 && bytes.first() == BYTE_ORDER_MARK.first() && has_byte_order_mark(bytes) {
        cursor.run.position = BYTE_ORDER_MARK.len();
    }
    skip(cursor)?;
    cursor.run.token_end = start;
    let first = cursor.position();
    // `parse_each` would have skipped that text after the record before.
    let is_record =
        M::STREAMS && cursor.run.stream.record == start && !cursor.run.stream.is_starved();
    if is_record {
        cursor.run.stream.record = first;
        cursor.run.token_end = if start == 0 { 0 } else { first };
    }
    let value = rule(cursor);
    let run = &mut cursor.run;
    if is_record && run.token_end == first {
        run.token_end = start;
    }
    run.gap = Span::new(start, first);
    if value.is_some() {
        run.gap = Span::new(run.token_end, run.position);
        run.position = run.token_end;
    }
    run.token_end = token_end;
    value
}

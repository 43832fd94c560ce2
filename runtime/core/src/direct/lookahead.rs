//! `&x` and `!x`.

use super::terminal::{guard, veto};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;
use naur_error::log::Log;

/// Nothing, when the parser would match here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ahead<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<()> {
    value_ahead(cursor, |cursor| parser(cursor).map(drop))
}

/// Like [`ahead`], with the parser's value.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn value_ahead<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let (mark, reached) = (cursor.mark(), cursor.run.reached);
    cursor.with_log(Log::open);
    let value = parser(cursor);
    let is_match = value.is_some();
    cursor.with_log(|log| log.close_unless(is_match));
    cursor.run.catch_cut();
    cursor.retry(&mark)?;
    if !is_match {
        return if M::OBSERVES { veto(cursor) } else { None };
    }
    cursor.run.reached = reached;
    value
}

/// Nothing, when the parser would not match here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn not<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
) -> Option<()> {
    let is_match = try_ahead(cursor, parser)?.is_some();
    guard(cursor, !is_match)
}

/// Tells where a parser's match would end, without moving or logging. A `cut` reaches no further out.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn try_ahead<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    #[allow(unused_mut)] mut parser: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
) -> Option<Option<usize>> {
    // An unoptimised build would gain nothing from a copy of the rest for each closure.
    #[cfg(debug_assertions)]
    let parser: &mut dyn FnMut(&mut Cursor<I, M>) -> Option<T> = &mut parser;

    end_ahead(cursor, parser)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn end_ahead<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<Option<usize>> {
    let mark = cursor.mark();
    cursor.quietly(|cursor| {
        let end = parser(cursor).map(|_| cursor.position());
        cursor.run.catch_cut();
        cursor.retry(&mark).and(Some(end))
    })
}

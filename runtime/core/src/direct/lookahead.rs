//! `&x` and `!x`.

use super::terminal::{guard, veto};
use crate::cursor::log::Log;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// Nothing, when the parser would match here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ahead<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<()> {
    let (mark, reached) = (cursor.mark(), cursor.run.reached);
    cursor.with_log(Log::open);
    let is_match = parser(cursor).is_some();
    cursor.with_log(|log| {
        if is_match {
            log.clear();
        }
        log.close();
    });
    cursor.run.catch_cut();
    cursor.retry(&mark)?;
    if !is_match {
        return if M::OBSERVES { veto(cursor) } else { None };
    }
    cursor.run.reached = reached;
    Some(())
}

/// Nothing, when the parser would not match here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn not<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
) -> Option<()> {
    let is_match = cursor.try_ahead(parser)?.is_some();
    guard(cursor, !is_match)
}

//! `x - y`.

use super::lookahead::try_ahead;
use super::sequence::refuse;
use super::skip::end_since;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;
use naur_error::log::{Expected, Log};

/// What `kept` matches, unless `is_refused` says otherwise of the positions at its two ends.
///
/// `skips` says that `kept` skips text after itself, and `name` is what an error then expects.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn except<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    skips: bool,
    name: &'static str,
    kept: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
    is_refused: impl FnOnce(&mut Cursor<I, M>, usize, usize) -> Option<bool>,
) -> Option<T> {
    let mark = cursor.mark();
    cursor.with_log(Log::open);
    let mut value = kept(cursor);
    if value.is_some() {
        let end = if skips {
            end_since(cursor, mark.position)
        } else {
            cursor.position()
        };
        let verdict = is_refused(cursor, mark.position, end);
        if verdict != Some(false) {
            value = None;
        }
        if verdict == Some(true) {
            refuse(cursor, &mark);
            if !name.is_empty() {
                cursor.note(|| Expected::Names(name));
            }
        }
    }
    cursor.with_log(Log::close);
    value
}

/// Whether the parser matches exactly the input between two positions, seeing nothing past them.
#[inline]
pub fn covers<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    start: usize,
    end: usize,
    parser: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
) -> Option<bool> {
    let (input, limit) = (cursor.input, cursor.run.limit);
    let (position, token_end) = (cursor.run.position, cursor.run.token_end);
    (cursor.input, cursor.run.limit, cursor.run.position) = (input.cut(end), end, start);
    let open = core::mem::take(&mut cursor.run.stream.end);
    let found = try_ahead(cursor, parser);
    cursor.run.stream.end = open;
    (cursor.input, cursor.run.limit) = (input, limit);
    let is_covered = found? == Some(end);
    (cursor.run.position, cursor.run.token_end) = (position, token_end);
    Some(is_covered)
}

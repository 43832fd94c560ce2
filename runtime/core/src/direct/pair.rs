//! Openers and closers, so that an error can point at one that is still open. Only the pass that
//! explains an error does anything here.

use crate::Span;
use crate::cursor::run::UNWATCHED;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// A closer counts from so far before the watch, since an error may come one word after it.
const LONGEST_WORD: usize = 256;

/// Notes that a closer is tried here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn before_closer<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) {
    let position = cursor.position();
    if M::EXPLAINS
        && position.saturating_add(LONGEST_WORD) >= cursor.run.watch
        && !cursor.is_halted()
    {
        cursor.with_log(|log| log.closer_at = log.closer_at.max(position));
    }
}

/// Notes that a sequence has failed before it has closed the opener between two positions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn left_open<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, (start, end): (usize, usize)) {
    if M::EXPLAINS && cursor.run.watch != UNWATCHED {
        cursor.with_log(|log| log.enclose(Span::new(start, end)));
    }
}

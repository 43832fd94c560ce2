//! Input of which more may follow.
//!
//! Whatever looks at the end asks for more first. If there is none to be had yet, the pass is
//! **starved**: it goes on as if the input had ended, and its outcome is thrown away.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::run::HALTED;
use super::{Cursor, mode::Mode};
use crate::input::{Input, Text};

/// What a look at the end of the input does.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum End {
    /// Nothing: that is the end.
    #[default]
    Closed,
    /// It reads from the cursor's supply.
    Pulls,
    /// It starves the pass.
    Starves,
    /// Nothing, since the stream has ended.
    Reached,
}

/// It has no `Option` and little padding, since every parse sets one up.
pub struct Stream {
    pub end: End,
    /// Atomic only so that a shared cursor can set it, and stay `Sync`.
    pub is_starved: AtomicBool,
    /// Whether text after the last token is left alone.
    pub is_prompt: bool,
    /// The same for the text after any `lexeme`.
    pub is_in_skipping: bool,
    /// The offset and the column for layout at which the input starts.
    pub origin: (usize, usize),
    /// Where a record starts, until the text before it has been skipped. Else it is past any input.
    pub record: usize,
}

impl Stream {
    /// That of a whole input.
    #[inline(always)]
    pub const fn closed() -> Self {
        Self {
            end: End::Closed,
            is_starved: AtomicBool::new(false),
            is_prompt: false,
            is_in_skipping: false,
            origin: (0, 0),
            record: HALTED,
        }
    }
    #[inline]
    pub fn is_starved(&self) -> bool {
        self.is_starved.load(Relaxed)
    }

    #[inline]
    pub fn copy(&self) -> Self {
        Self {
            is_starved: self.is_starved().into(),
            ..*self
        }
    }
}

/// The input, as far as `position` if it can be had.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn view<I: Input, M: Mode>(cursor: &Cursor<I, M>, position: usize) -> I {
    if M::STREAMS && position >= cursor.input.length() {
        if M::EXPLAINS {
            return fetch(cursor, position);
        }
        // A first pass never reads, so that the optimiser knows that its input stays as it is.
        if cursor.run.stream.end == End::Starves && position != HALTED {
            cursor.run.stream.is_starved.store(true, Relaxed);
        }
    }
    cursor.input
}

#[cold]
#[inline(never)]
fn fetch<I: Input, M: Mode>(cursor: &Cursor<I, M>, position: usize) -> I {
    let stream = &cursor.run.stream;
    if matches!(stream.end, End::Closed | End::Reached) || position == HALTED {
        return cursor.input;
    }
    let supply = cursor
        .supply
        .filter(|_| stream.end == End::Pulls && !stream.is_starved());
    let (input, is_enough) = supply.map_or((cursor.input, false), |supply| {
        I::fill(supply, position + 1)
    });
    stream.is_starved.store(!is_enough, Relaxed);
    input
}

/// Makes that the cursor's input, and tells whether it has grown.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn extend<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, position: usize) -> bool {
    #[cold]
    #[inline(never)]
    fn adopt<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, position: usize) -> bool {
        let input = fetch(cursor, position);
        let has_grown = input.length() > cursor.input.length();
        if has_grown {
            (cursor.input, cursor.run.limit) = (input, input.length());
        }
        has_grown
    }
    if !M::EXPLAINS {
        view(cursor, position);
    }
    M::STREAMS && M::EXPLAINS && position >= cursor.run.limit && adopt(cursor, position)
}

/// Extends the input past a run of bytes from `position` on, and tells where that ends.
#[cold]
#[inline(never)]
pub fn await_run<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    mut position: usize,
    is_part: &dyn Fn(u8) -> bool,
) -> usize {
    loop {
        let rest = cursor.input.bytes().get(position..).unwrap_or_default();
        position += rest.iter().take_while(|&&byte| is_part(byte)).count();
        if !extend(cursor, position) {
            return position;
        }
    }
}

/// Whether a token that ends at `end` is so near an open end that more input could lengthen it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_near_end<I: Input, M: Mode>(cursor: &Cursor<I, M>, end: usize) -> bool {
    M::STREAMS && end >= cursor.input.length() && cursor.run.stream.end != End::Closed
}

/// Whether the last token of a rule that starts here is to leave the text after it alone.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_prompt<I: Input, M: Mode>(cursor: &Cursor<I, M>) -> bool {
    M::STREAMS && cursor.run.stream.is_prompt && cursor.run.stream.end != End::Closed
}

/// Has a record end past the text that follows its last token. The next may not skip the same.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn keep_skipped<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) {
    if M::STREAMS {
        cursor.run.stream.is_prompt = false;
    }
}

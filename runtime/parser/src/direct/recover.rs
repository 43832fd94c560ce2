//! `recover(x, sync)`.
//!
//! `parse_recovering` finds one real error per pass and adds it to those that are known. A `recover`
//! acts only at a known error, so it never changes how valid input is read.

use naur_core::ErrorKind;
use naur_core::cursor::run::{KnownError, Run};
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::lookahead::try_ahead;
use naur_core::input::Input;

/// Logs from the next known error on, so as to see it being reached.
#[inline]
fn watch_next_error(run: &mut Run) {
    let position = run.position;
    let notes = run.notes();
    let ahead = notes.known.iter().filter_map(|known| match known {
        KnownError::Unexpected(error) if *error >= position => Some(*error),
        _ => None,
    });
    run.watch = ahead.fold(notes.first_watch, usize::min);
}

/// Where the known error stands that the parser has just reached, if it has.
#[inline]
fn reached_error(run: &mut Run, is_match: bool) -> Option<usize> {
    let known = core::mem::take(&mut run.notes().known);
    let found = if run.halt.is_some() {
        let halt = run.resume_if(|halt| {
            halt.kind == ErrorKind::Custom && known.contains(&KnownError::Custom(halt.clone()))
        });
        halt.map(|halt| halt.position)
    } else {
        let end = is_match.then_some(run.position);
        let furthest = run.notes().log.furthest().max(end);
        furthest.filter(|&furthest| known.contains(&KnownError::Unexpected(furthest)))
    };
    run.notes().known = known;
    found
}

/// What `parser` matches, or `None` in its place where it meets a real error of the input.
///
/// From the error, `pass` then moves on until `sync` is next. It gives `None` where it cannot.
#[inline]
pub fn recover<I: Input, M: Mode, T, S>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
    mut sync: impl FnMut(&mut Cursor<I, M>) -> Option<S>,
    mut pass: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
) -> Option<Option<T>> {
    let is_active = M::EXPLAINS && cursor.run.is_logging && !cursor.run.known_errors().is_empty();
    let mark = cursor.mark();
    if is_active {
        watch_next_error(&mut cursor.run);
        cursor.run.notes().log.open();
    }
    let value = parser(cursor);
    cursor.run.catch_cut();
    if !is_active {
        return value.map(Some);
    }
    let mut error = reached_error(&mut cursor.run, value.is_some());
    if error.is_some() && value.is_some() && try_ahead(cursor, &mut sync) != Some(None) {
        error = None;
    }
    cursor.run.notes().log.close_unless(error.is_some());
    let Some(error) = error else {
        return value.filter(|_| !cursor.is_halted()).map(Some);
    };
    cursor.retry(&mark)?;
    if error > mark.position() {
        (cursor.run.position, cursor.run.token_end) = (error, error);
    }
    while try_ahead(cursor, &mut sync)?.is_none() && cursor.quietly(&mut pass).is_some() {}
    watch_next_error(&mut cursor.run);
    (!cursor.is_halted()).then_some(None)
}

//! The offside rule. A margin that lies inside another is at least as strict, so one is enough.

use alloc::format;

use naur_error::{Expectations, INDENTATION};

use super::lookahead::try_ahead;
use super::repeat::{Gather, has_advanced};
use super::terminal::eof;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Lines;
use naur_error::columns::{Margin, starts_line};
use naur_error::log::Expected;

fn offset<I: Lines, M: Mode>(cursor: &Cursor<I, M>) -> usize {
    cursor
        .input
        .span(cursor.position(), cursor.position())
        .start
}

fn column<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) -> usize {
    let (input, offset) = (cursor.input, offset(cursor));
    let first = cursor.run.stream.origin.1;
    cursor.run.notes().columns.at(input.bytes(), first, offset)
}

/// Whether there is a next token, and it is the first on its line.
fn is_first_on_line<I: Lines, M: Mode>(cursor: &Cursor<I, M>) -> bool {
    !cursor.is_at_end() && starts_line(cursor.input.bytes(), offset(cursor))
}

fn margin(column: usize, reserved_for: Option<usize>) -> Option<Margin> {
    Some(Margin {
        column,
        reserved_for,
    })
}

/// The leftmost column that the next token may have, if it stands to the left of that.
#[inline]
fn missed_column<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<usize> {
    let margin = cursor.run.margin.filter(|_| !cursor.is_at_end())?;
    let owner = margin.reserved_for.unwrap_or(cursor.position());
    let leftmost = margin.column + usize::from(owner != cursor.position());
    (column(cursor) < leftmost).then_some(leftmost)
}

/// A token in the wrong column, which would do in that `column` if one is given.
fn misplaced(column: Option<usize>, bound: &str) -> Expected {
    Expected::Misplaced(column.map(|column| format!("{INDENTATION}{}{bound}", column + 1)))
}

/// Runs a parser of one token, which must keep to the margin.
#[inline]
pub fn placed<I: Lines, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    mut token: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    if let Some(leftmost) = missed_column(cursor) {
        let (start, mark) = (cursor.position(), cursor.mark());
        let end = try_ahead(cursor, &mut token).or_else(|| {
            // What would be an error in this block is only the start of what follows it.
            cursor.run.resume();
            cursor.retry(&mark).and(None)
        });
        if end == Some(None) && cursor.is_watched() {
            note_missing(cursor, &mut token);
        }
        if end != Some(Some(start)) {
            cursor.note(|| misplaced(end.flatten().and(Some(leftmost)), " onwards"));
            return None;
        }
    }
    token(cursor)
}

/// Logs what a token expects, which the next line does not have in any column.
#[cold]
fn note_missing<I: Lines, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    token: &mut dyn FnMut(&mut Cursor<I, M>) -> Option<T>,
) {
    let (start, watch) = (cursor.position(), cursor.run.watch);
    let mut names = Expectations::default();
    try_ahead(cursor, |cursor| {
        cursor.run.watch = watch;
        let value = token(cursor);
        let log = &mut cursor.run.notes().log;
        if log.furthest() == Some(start) {
            names = log.names();
        }
        value
    });
    for name in names.as_slice() {
        cursor.note(|| Expected::Missing(name.clone()));
    }
}

/// Logs that an item of a block could end here, if its line did.
fn note_line_end<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) {
    if !cursor.is_at_end() && !is_first_on_line(cursor) {
        cursor.note(|| Expected::LineEnd);
    }
}

/// The end of input, or of the tokens that keep to the margin.
pub fn block_end<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<()> {
    if is_block_end(cursor) {
        Some(())
    } else if cursor.run.margin.is_some() {
        cursor.expected("end of block")
    } else {
        eof(cursor)
    }
}

/// Whether no further token keeps to the margin.
pub fn is_block_end<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) -> bool {
    cursor.is_at_end() || missed_column(cursor).is_some()
}

#[inline]
fn with_margin<I: Lines, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    margin: Option<Margin>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let outer = core::mem::replace(&mut cursor.run.margin, margin);
    let value = parser(cursor);
    cursor.run.margin = outer;
    value
}

/// The margin of an `offside` that starts here.
pub fn offside_margin<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<Margin> {
    let column = column(cursor);
    let outer = cursor.run.margin.filter(|outer| outer.column >= column);
    outer.or(margin(column, None))
}

/// The margin of an item of `aligned` that starts here.
pub fn item_margin<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<Margin> {
    match missed_column(cursor) {
        Some(_) => cursor.run.margin,
        None => margin(column(cursor), Some(cursor.position())),
    }
}

/// The margin inside a `flush` that starts here.
pub fn flush_margin<I: Lines, M: Mode>(cursor: &Cursor<I, M>) -> Option<Margin> {
    let outer = cursor.run.margin?;
    margin(
        outer.column,
        outer.reserved_for.and(Some(cursor.position())),
    )
}

/// Nothing, where an `offside` has taken all of its tokens.
pub fn offside_end<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<()> {
    if is_block_end(cursor) {
        return Some(());
    }
    if cursor.is_watched() {
        let margin = cursor.run.margin.filter(|_| is_first_on_line(cursor));
        cursor.note(|| misplaced(margin.and_then(|it| it.column.checked_sub(1)), " at most"));
    }
    None
}

/// Nothing, where the next token stands in the column of the margin, or with none in the first.
pub fn at_margin<I: Lines, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<()> {
    let wanted = cursor.run.margin.map_or(0, |margin| margin.column);
    if !cursor.is_at_end() && column(cursor) == wanted {
        return Some(());
    }
    if cursor.is_watched() {
        note_line_end(cursor);
        let may_be_item = is_first_on_line(cursor);
        cursor.note(|| misplaced(may_be_item.then_some(wanted), ""));
    }
    None
}

/// Runs a parser that sees only tokens at or to the right of its first one's column, and must take them all.
pub fn offside<I: Lines, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let margin = offside_margin(cursor);
    with_margin(cursor, margin, |cursor| {
        let value = parser(cursor)?;
        offside_end(cursor).map(|()| value)
    })
}

/// One or more items that start in the same column, each with its further tokens to the right of it.
pub fn aligned<I: Lines, M: Mode, T, G: Gather<T>>(
    cursor: &mut Cursor<I, M>,
    mut values: G,
    mut item: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
) -> Option<G::Output> {
    let (start, first_column) = (cursor.position(), column(cursor));
    loop {
        let (mark, margin) = (cursor.mark(), item_margin(cursor));
        let Some(value) = with_margin(cursor, margin, &mut item) else {
            if mark.position == start {
                return None;
            }
            cursor.retry(&mark)?;
            break;
        };
        values.add(value);
        if !has_advanced(cursor, mark.position)? {
            break;
        }
        if cursor.is_at_end() || column(cursor) != first_column {
            if cursor.is_watched() {
                note_stray_item(cursor, first_column, &mut item);
            }
            break;
        }
    }
    Some(values.finish())
}

/// Has an error here speak of indentation, if an item starts this line in the wrong column.
#[cold]
fn note_stray_item<I: Lines, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    wanted: usize,
    item: &mut dyn FnMut(&mut Cursor<I, M>) -> Option<T>,
) {
    note_line_end(cursor);
    let mut is_item = is_first_on_line(cursor);
    if is_item {
        let mark = cursor.mark();
        let margin = margin(column(cursor), Some(mark.position));
        is_item = cursor.quietly(|cursor| {
            let is_match = with_margin(cursor, margin, item).is_some();
            cursor.run.resume();
            cursor.retry(&mark).is_some() && is_match
        });
    }
    cursor.note(|| misplaced(is_item.then_some(wanted), ""));
}

/// Lets a parser start in the column of the `aligned` item that it is part of.
pub fn flush<I: Lines, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    with_margin(cursor, flush_margin(cursor), parser)
}

/// Runs a parser with layout suspended.
pub fn free<I: Lines, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    with_margin(cursor, None, parser)
}

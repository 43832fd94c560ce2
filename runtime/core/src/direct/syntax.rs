//! Records the leaves of a syntax tree. Only the mode that observes has any code for this.

use crate::cursor::observer::{Detail, NodeKind, Observer, Visit};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// The observer, if it is building a syntax tree and has been muted so many times.
#[inline]
pub fn recorder<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    muted: usize,
) -> Option<&mut Observer> {
    let observer = &mut cursor.run.notes.as_mut()?.observer;
    (observer.detail == Detail::Syntax && observer.muted == muted).then_some(observer)
}

/// Records a node over the input between two positions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn note_node<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    kind: NodeKind,
    start: usize,
    end: usize,
) {
    if const { M::OBSERVES } {
        let span = cursor.input.span(start, end);
        if let Some(observer) = recorder(cursor, 0) {
            observer.visits.push(Visit::leaf(kind, "", span));
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn note_token<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, start: usize, end: usize) {
    note_node(cursor, NodeKind::Token, start, end);
}

/// Records the symbol from here to `end`. Characters and classes are told apart by how errors list them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn note_symbol<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, name: &str, end: usize) {
    if const { M::OBSERVES } {
        let is_character = |name: &str| name.contains('\'') || name.starts_with("0x");
        let is_literal = name.split('\0').all(is_character)
            && !name.contains("..=")
            && !name.contains(" except ");
        let kind = if is_literal {
            NodeKind::Literal
        } else {
            NodeKind::Token
        };
        note_node(cursor, kind, cursor.position(), end);
    }
}

/// Runs a parser whose match is one token, unless what it has recorded `is_kept`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn as_leaf<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    is_kept: fn(&[Visit]) -> bool,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    if const { !M::OBSERVES } {
        return parser(cursor);
    }
    let (start, first) = (
        cursor.position(),
        recorder(cursor, 0).map(|it| it.visits.len()),
    );
    let value = parser(cursor)?;
    if let (Some(first), Some(observer)) = (first, recorder(cursor, 0))
        && !is_kept(&observer.visits[first..])
    {
        observer.visits.truncate(first);
        note_token(cursor, start, cursor.position());
    }
    Some(value)
}

/// Records the piece that has been skipped, quietly, since `start`.
pub(super) fn note_piece<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, start: usize) {
    let (span, name) = (
        cursor.input.span(start, cursor.position()),
        core::mem::take(&mut cursor.run.notes().observer.piece),
    );
    if let Some(observer) = recorder(cursor, 1) {
        observer
            .visits
            .push(Visit::leaf(NodeKind::Skipped, name, span));
    }
}

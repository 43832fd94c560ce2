//! Records the operations of a syntax tree. Only the mode that observes has any code for this.

use alloc::vec::Vec;

use naur_core::cursor::observer::{NodeKind, Visit};
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::syntax::{note_node, recorder};
use naur_core::input::Input;

/// Notes that an operator has been applied to what has matched since `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn operation<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, start: usize) {
    note_node(cursor, NodeKind::Operation, start, cursor.position());
}

/// The name of the operation that marks an operand, until its chain has ended.
const OPERAND: &str = "@";

/// Runs an operand of a chain.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn operand<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    if const { !M::OBSERVES } {
        return parser(cursor);
    }
    let span = cursor.input.span(cursor.position(), cursor.position());
    let value = parser(cursor)?;
    if let Some(observer) = recorder(cursor, 0) {
        observer
            .visits
            .push(Visit::leaf(NodeKind::Operation, OPERAND, span));
    }
    Some(value)
}

/// Runs a chain of [`operand`]s.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn chain<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    is_left: bool,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    if const { !M::OBSERVES } {
        return parser(cursor);
    }
    let first = recorder(cursor, 0).map(|observer| observer.visits.len());
    let value = parser(cursor)?;
    if let (Some(first), Some(observer)) = (first, recorder(cursor, 0)) {
        join(&mut observer.visits, first, is_left);
    }
    Some(value)
}

/// Turns the marks of operands from the visit `next` on into operations. A spare one is no match.
fn join(visits: &mut Vec<Visit>, mut next: usize, is_left: bool) {
    let mut spans = Vec::new();
    while let Some(visit) = visits.get_mut(next) {
        next += 1 + visit.descendants;
        if visit.rule == OPERAND {
            spans.push(visit.span);
            (visit.rule, visit.span, visit.is_match) = ("", spans[0], is_left && spans.len() > 1);
        }
    }
    if !is_left {
        let operations = spans.into_iter().rev().skip(1);
        visits.extend(operations.map(|span| Visit::leaf(NodeKind::Operation, "", span)));
    }
}

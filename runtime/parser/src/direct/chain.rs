//! Operands joined by operators that are functions.

use super::stack::Stack;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::attempt::{Attempt, Site};
use naur_core::direct::repeat::has_advanced;
use naur_core::direct::sequence::reject;
use naur_core::input::Input;

/// The next operator and operand, if both are there.
#[cfg_attr(not(debug_assertions), inline(always))]
fn link<I: Input, M: Mode, T, F>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    operand: &mut impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    operator: &mut impl FnMut(&mut Cursor<I, M>) -> Option<F>,
) -> Option<Option<(F, T)>> {
    let mark = cursor.mark();
    let attempt = Attempt::start(cursor, site);
    if !attempt.is_hopeless()
        && let Some(join) = operator(cursor)
        && let Some(right) = operand(cursor)
    {
        return Some(has_advanced(cursor, mark.position())?.then_some((join, right)));
    }
    attempt.fail(cursor, site, mark.position());
    cursor.retry(&mark)?;
    Some(None)
}

/// One or more operands, joined from the left by the functions that `operator` gives.
#[inline]
pub fn chainl1<I: Input, M: Mode, T, F: FnOnce(T, T) -> T>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    mut operand: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    mut operator: impl FnMut(&mut Cursor<I, M>) -> Option<F>,
) -> Option<T> {
    let mut total = operand(cursor)?;
    while let Some((join, right)) = link(cursor, site, &mut operand, &mut operator)? {
        total = join(total, right);
    }
    Some(total)
}

/// One or more operands, joined from the right by the functions that `operator` gives.
#[inline]
pub fn chainr1<I: Input, M: Mode, T, F: FnOnce(T, T) -> T>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    mut operand: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    mut operator: impl FnMut(&mut Cursor<I, M>) -> Option<F>,
) -> Option<T> {
    let mut waiting = Stack::new();
    let mut last = operand(cursor)?;
    while let Some((join, right)) = link(cursor, site, &mut operand, &mut operator)? {
        waiting.push((last, join));
        last = right;
    }
    while let Some((left, join)) = waiting.pop() {
        last = join(left, last);
    }
    Some(last)
}

/// A chain whose operators are closures written in place, which this gives one known type.
#[inline]
pub fn chain_of_closures<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    is_left: bool,
    operand: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    operator: impl FnMut(&mut Cursor<I, M>) -> Option<fn(T, T) -> T>,
) -> Option<T> {
    if is_left {
        chainl1(cursor, site, operand, operator)
    } else {
        chainr1(cursor, site, operand, operator)
    }
}

/// Ends the parse at the second operator of `a < b < c`, which lies between two positions.
#[cold]
pub fn refuse_chain<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, start: usize, end: usize) {
    let message = "these operators cannot be chained; add parentheses to group them";
    reject(cursor, start, end, &message);
}

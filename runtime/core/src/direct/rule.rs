//! Entering and leaving rules: labels, trees and the nesting limit.

use crate::cursor::log::Log;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// What the runtime needs to know of a rule.
pub struct Rule {
    /// Its name in trees and traces.
    pub name: &'static str,
    /// What an error lists it as, unless this is empty.
    pub label: &'static str,
    /// Whether it is marked `#[token]`.
    pub is_token: bool,
    /// Whether it skips text after its tokens.
    pub skips: bool,
}

/// Runs the body of a rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn rule<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    rule: &Rule,
    body: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    if const { !M::EXPLAINS } {
        // The value then goes straight to the caller, and is not copied.
        return body(cursor);
    }
    enter(cursor, rule);
    let value = body(cursor);
    leave(cursor, rule, value.is_some());
    value
}

/// Starts a rule. Every way out of it goes through [`leave`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn enter<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, rule: &Rule) {
    if M::OBSERVES || M::EXPLAINS && !rule.label.is_empty() && cursor.run.is_logging {
        record_entering(cursor, rule);
    }
}

#[inline(never)]
fn record_entering<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, rule: &Rule) {
    let start = cursor.position();
    let notes = cursor.run.notes();
    notes.starts.push(start);
    notes.log.open();
    if M::OBSERVES {
        notes.observer.enter(rule.name, rule.is_token);
    }
}

/// Ends a rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn leave<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, rule: &Rule, is_match: bool) {
    if M::OBSERVES || M::EXPLAINS && !rule.label.is_empty() && cursor.run.is_logging {
        record_leaving(cursor, rule, is_match);
    }
}

#[inline(never)]
fn record_leaving<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, rule: &Rule, is_match: bool) {
    let (position, token_end) = (cursor.run.position, cursor.run.token_end);
    let notes = cursor.run.notes();
    let start = notes.starts.pop().unwrap_or(0);
    if is_match && rule.is_token {
        notes.log.settle(position);
    }
    if !rule.label.is_empty() {
        notes.log.rename(start, rule.label);
    }
    notes.log.close();
    if M::OBSERVES {
        let end = match (is_match, rule.skips) {
            (false, _) => start,
            (true, true) => token_end.max(start),
            (true, false) => position,
        };
        let span = cursor.input.span(start, end);
        notes.observer.leave(rule.is_token, span, is_match);
    }
}

/// Runs a parser that an error lists as `name` where it fails at its first symbol.
#[inline]
pub fn label<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    name: &'static str,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let start = cursor.position();
    cursor.with_log(Log::open);
    let value = parser(cursor);
    cursor.with_log(|log| {
        log.rename(start, name);
        log.close();
    });
    value
}

/// Runs a parser one level deeper, if the limits on depth and stack allow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn nested<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let run = &mut cursor.run;
    let depth = run.depth;
    if depth >= run.limits.depth || run.is_out_of_stack() {
        run.too_deep();
        return None;
    }
    run.depth = depth + 1;
    let value = parser(cursor);
    cursor.run.depth = depth;
    value
}

//! Entering and leaving rules: labels, trees and the nesting limit.

use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;
use naur_error::log::Log;

/// What the runtime needs to know of a rule.
pub struct Rule {
    /// Its name in trees and traces.
    pub name: &'static str,
    /// What an error lists it as, unless this is empty.
    pub label: &'static str,
    /// Whether it is marked `#[token]`.
    pub is_token: bool,
    /// Whether `skip` names it.
    pub is_piece: bool,
    /// Whether it skips text after its tokens.
    pub skips: bool,
}

impl Rule {
    /// Whether an error or its note may speak of it.
    #[inline(always)]
    fn is_named(&self) -> bool {
        !self.label.is_empty() || self.is_piece
    }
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
    recorded(cursor, rule, body)
}

/// A pass that explains is better small than fast, so this is not forced into its callers.
#[inline]
fn recorded<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    rule: &Rule,
    body: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    enter(cursor, rule);
    let value = body(cursor);
    leave(cursor, rule, value.is_some());
    value
}

/// Gives a closure its type, without calling it.
#[inline(always)]
pub fn of_cursor<I: Input, M: Mode, T, F>(_: &Cursor<I, M>, body: F) -> F
where
    F: FnOnce(&mut Cursor<I, M>) -> Option<T>,
{
    body
}

/// Starts a rule. Every way out of it goes through [`leave`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn enter<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, rule: &Rule) {
    if M::OBSERVES || M::EXPLAINS && rule.is_named() && cursor.run.is_logging {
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
    if M::OBSERVES || M::EXPLAINS && rule.is_named() && cursor.run.is_logging {
        record_leaving(cursor, rule, is_match);
    }
}

#[inline(never)]
fn record_leaving<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, rule: &Rule, is_match: bool) {
    let (position, token_end) = (cursor.run.position, cursor.run.token_end);
    let notes = cursor.run.notes();
    let start = notes.starts.pop().unwrap_or(0);
    if !notes.log.close_if_empty() {
        close_scope(&mut notes.log, rule, start, is_match.then_some(position));
    }
    if M::OBSERVES {
        let end = match (is_match, rule.skips) {
            (false, _) => start,
            (true, true) => token_end.max(start),
            (true, false) => position,
        };
        let span = cursor.input.span(start, end);
        notes.observer.leave(rule.is_token, span, is_match);
        notes.observer.piece = if rule.is_piece && is_match {
            rule.name
        } else {
            ""
        };
    }
}

fn close_scope(log: &mut Log, rule: &Rule, start: usize, end: Option<usize>) {
    if !rule.label.is_empty() {
        log.rename(start, rule.label);
        log.close_part(rule.label, rule.is_token, start, end);
    } else if rule.is_piece && end.is_none() {
        log.close_part(rule.name, true, start, end);
    } else {
        log.close();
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
    let end = value.is_some().then(|| cursor.position());
    cursor.with_log(|log| {
        log.rename(start, name);
        log.close_part(name, false, start, end);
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

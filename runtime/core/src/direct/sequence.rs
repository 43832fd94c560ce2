//! What a sequence can do beside matching its items: `cut`, and actions that fail.

use core::convert::Infallible;
use core::fmt::Display;

use naur_error::Rejection;

use super::terminal::veto;
use crate::cursor::{Cursor, Mark, mode::Mode};
use crate::input::Input;
use crate::{Sealed, Span};
use naur_error::log::Log;

/// Makes the failure that has just happened the failure of the whole parse.
#[cold]
pub fn commit_failure<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) {
    cursor.run.cut();
}

/// What a fallible action gives: an `Option`, or a `Result` whose error is `Display` or
/// comes from [`Span::error`].
#[diagnostic::on_unimplemented(
    message = "an action after `=>?` must give an `Option` or a `Result`, not `{Self}`",
    note = "write `=>` for an action that cannot fail"
)]
pub trait Fallible: Sealed {
    /// The value of a match.
    type Value;
    #[doc(hidden)]
    type Error: Rejection;

    #[doc(hidden)]
    fn verdict(self) -> Result<Self::Value, Option<Self::Error>>;
}

impl<T> Sealed for Option<T> {}
impl<T, E> Sealed for Result<T, E> {}

impl<T> Fallible for Option<T> {
    type Value = T;
    type Error = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn verdict(self) -> Result<T, Option<Infallible>> {
        self.ok_or(None)
    }
}

impl<T, E: Rejection> Fallible for Result<T, E> {
    type Value = T;
    type Error = E;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn verdict(self) -> Result<T, Option<E>> {
        self.map_err(Some)
    }
}

/// Starts a sequence whose guard or fallible action may take back what its items logged.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn open_attempt<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) {
    cursor.with_log(Log::open);
}

/// Ends what [`open_attempt`] started, whatever the outcome.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn close_attempt<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) {
    cursor.with_log(Log::close);
}

/// A fallible action's value, or else any `Err` with which it has ended the parse.
pub type Verdict<F> =
    Result<<F as Fallible>::Value, Option<<<F as Fallible>::Error as Rejection>::Error>>;

/// Judges a fallible action, whose sequence started at `mark` and ends at `end`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn accept<I: Input, M: Mode, F: Fallible>(
    outcome: F,
    cursor: &mut Cursor<I, M>,
    mark: &Mark<M>,
    end: usize,
) -> Verdict<F> {
    accept_step(outcome, cursor, mark, mark.position(), end)
}

/// Nothing, if a condition on what has matched since `mark` holds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn guard_since<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    mark: &Mark<M>,
    holds: bool,
) -> Option<()> {
    if !holds {
        // A self-test looks for it where the guard stands.
        veto::<_, _, ()>(cursor);
        refuse(cursor, mark);
    }
    holds.then_some(())
}

/// Like [`guard_since`], for several guards that a parser combines.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn guard_by<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    mark: &Mark<M>,
    guards: impl FnOnce(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    let holds = guards(cursor).is_some();
    guard_since(cursor, mark, holds)
}

/// Like [`accept`], for an operator of a table, whose sign is at `mark` and left operand at `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn accept_step<I: Input, M: Mode, F: Fallible>(
    outcome: F,
    cursor: &mut Cursor<I, M>,
    mark: &Mark<M>,
    start: usize,
    end: usize,
) -> Verdict<F> {
    match outcome.verdict() {
        Ok(value) => Ok(value),
        Err(None) => {
            refuse(cursor, mark);
            Err(None)
        }
        Err(Some(error)) => {
            let (offsets, error) = error.split();
            cursor.run.reject(Span::new(start, end), &error);
            let local = |offset: usize| offset.saturating_sub(cursor.run.stream.origin.0);
            if let Some(span) = offsets.map(|span| Span::new(local(span.start), local(span.end)))
                && let Some(halt) = &mut cursor.run.halt
            {
                halt.offsets = Some(span);
            }
            Err(Some(error))
        }
    }
}

/// Ends the parse with a message about the input between two positions.
#[cold]
pub fn reject<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    start: usize,
    end: usize,
    message: &dyn Display,
) {
    cursor.run.reject(Span::new(start, end), message);
}

/// Turns down what has matched since `mark`, so that the failure stands at its start.
#[inline]
pub(crate) fn refuse<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, mark: &Mark<M>) {
    let (end, reached) = (cursor.position(), cursor.run.reached);
    cursor.with_log(|log| log.settle(end));
    if cursor.retry(mark).is_some() {
        cursor.run.reached = reached;
        veto::<_, _, ()>(cursor);
    }
}

//! The pass that explains why another has failed.

use super::{Goal, Parse, Parser};
use crate::Error;
use naur_core::cursor::Cursor;
use naur_core::cursor::mode::{Explaining, Mode};
use naur_core::cursor::run::Run;
use naur_core::input::Input;

/// How far before the furthest position reached each try starts to log. A lookahead, a comment or
/// a refused match can go past the error, but seldom far.
const SETBACKS: [usize; 3] = [64, 1 << 16, usize::MAX];

impl<P> Parser<P> {
    /// Says why a pass from `start` failed, and at which position, by another that logs failures.
    // `inline` puts it beside its caller, so that the two share the code that drops a value.
    #[cold]
    #[inline]
    pub(crate) fn explain<I: Input, M: Mode>(
        &self,
        failed: &mut Cursor<I, M>,
        start: usize,
        goal: Goal,
    ) -> (usize, Error)
    where
        P: Parse<I>,
    {
        self.explain_by(failed, start, Explaining::default(), |cursor| {
            _ = self.inner.run_to(cursor, goal)
        })
    }

    /// The same, with the caller's way to make a pass.
    #[inline(always)]
    pub(super) fn explain_by<I: Input, M: Mode, N: Mode + Copy>(
        &self,
        failed: &mut Cursor<I, M>,
        start: usize,
        mode: N,
        mut pass: impl FnMut(&mut Cursor<I, N>),
    ) -> (usize, Error) {
        failed.run.catch_cut();
        if failed.is_halted() {
            return failed.failure();
        }
        let reached = failed.run.reached.max(failed.position());
        let mut setbacks = SETBACKS.into_iter();
        loop {
            let watch = setbacks
                .next()
                .map_or(0, |setback| reached.saturating_sub(setback));
            let mut cursor = self.logging_cursor(failed.input, start, watch, mode);
            pass(&mut cursor);
            cursor.run.catch_cut();
            if watch <= start
                || cursor.is_halted()
                || cursor.run.notes().log.furthest() >= Some(watch)
            {
                cursor.run.notes().survey = failed.run.notes().survey;
                let found = cursor.failure();
                failed.run.notes().survey = cursor.run.notes().survey;
                return found;
            }
        }
    }

    #[inline]
    pub(crate) fn logging_cursor<I: Input, M: Mode>(
        &self,
        input: I,
        start: usize,
        watch: usize,
        mode: M,
    ) -> Cursor<I, M> {
        let mut run = Run::new(start, input.length(), self.limits);
        run.start_logging(watch);
        Cursor::new(input, run, mode)
    }
}

//! The passes after a first one has failed: explaining, and recovering.

use alloc::vec::Vec;

use super::{Goal, Parse, Parser};
use crate::Error;
use naur_core::cursor::Cursor;
use naur_core::cursor::mode::{Careful, Mode};
use naur_core::cursor::run::{KnownError, Run, UNWATCHED};
use naur_core::input::Input;

const MOST_ERRORS: usize = 100;
/// How far before the furthest position reached each try starts to log. A lookahead, a comment or
/// a refused match can go past the error, but seldom far.
const SETBACKS: [usize; 3] = [64, 1 << 16, usize::MAX];

/// Moves them, since a copy would link code into parsers that never recover.
#[inline]
fn lend_known_errors(from: &mut Run, to: &mut Run) {
    if let (Some(from), Some(to)) = (&mut from.notes, &mut to.notes) {
        core::mem::swap(&mut from.known, &mut to.known);
    }
}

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
            let mut run = Run::new(start, failed.input.length(), self.limits);
            run.start_logging(watch);
            let mut cursor = Cursor::new(failed.input, run, Careful::default());
            lend_known_errors(&mut failed.run, &mut cursor.run);
            self.inner.run_to(&mut cursor, goal);
            lend_known_errors(&mut cursor.run, &mut failed.run);
            cursor.run.catch_cut();
            if watch <= start
                || cursor.is_halted()
                || cursor.run.notes().log.furthest() >= Some(watch)
            {
                return cursor.failure();
            }
        }
    }

    pub(crate) fn logging_cursor<I: Input, M: Mode>(
        &self,
        input: I,
        start: usize,
        watch: usize,
        known: &[KnownError],
        mode: M,
    ) -> Cursor<I, M> {
        let mut run = Run::new(start, input.length(), self.limits);
        run.start_logging(watch);
        run.notes().known = known.to_vec();
        Cursor::new(input, run, mode)
    }

    /// Parses the whole input, going on after each error that a `recover` can pass over.
    ///
    /// It gives at most 100 errors, and a value unless one of them could not be passed over.
    /// Each error costs two more passes over the input.
    ///
    /// ```
    /// naur::grammar! {
    ///     #![skip(space)]
    ///     numbers -> Vec<Option<u64>> ::= sep_by(recover(natural, ","), ",");
    /// }
    ///
    /// let (values, errors) = numbers().parse_recovering("1, x, 3");
    /// assert_eq!(values, Some(vec![Some(1), None, Some(3)]));
    /// assert_eq!(errors[0].to_string(), r#"1:4: expected natural number, found "x""#);
    /// ```
    pub fn parse_recovering<I: Input>(&self, input: I) -> (Option<P::Output>, Vec<Error>)
    where
        P: Parse<I>,
    {
        let (mut known, mut errors) = (Vec::new(), Vec::new());
        let mut cursor = self.first_cursor(input, 0);
        if let Some(value) = self.inner.run_to(&mut cursor, Goal::Whole) {
            return (Some(value), errors);
        }
        let mut next = self.next_error(&mut cursor);
        while !known.contains(&next.0) && errors.len() < MOST_ERRORS {
            let is_final = next.1.kind().is_limit();
            known.push(next.0);
            errors.push(next.1);
            if is_final {
                break;
            }
            let mut cursor = self.logging_cursor(input, 0, UNWATCHED, &known, Careful::default());
            if let Some(value) = self.inner.run_to(&mut cursor, Goal::Whole) {
                return (Some(value), errors);
            }
            next = self.next_error(&mut cursor);
        }
        (None, errors)
    }

    fn next_error<I: Input, M: Mode>(&self, failed: &mut Cursor<I, M>) -> (KnownError, Error)
    where
        P: Parse<I>,
    {
        let (position, error) = self.explain(failed, 0, Goal::Whole);
        let halt = failed.run.halt.take().map(|halt| KnownError::Custom(*halt));
        let known = halt.unwrap_or(KnownError::Unexpected(position));
        (known, error)
    }
}

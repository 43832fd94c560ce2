//! The first pass, and the pass that explains why it has failed.

use alloc::boxed::Box;

use super::{Goal, Parse, Parser};
use crate::Error;
use naur_core::cursor::Cursor;
use naur_core::cursor::mode::{Explaining, FirstPass, Mode};
use naur_core::cursor::run::{Halt, Limits, Notes, Run, UNWATCHED};
use naur_core::input::{Input, Lens};

/// How far before the furthest position reached each try starts to log. A lookahead, a comment or
/// a refused match can go past the error, but seldom far.
const SETBACKS: [usize; 3] = [64, 1 << 16, usize::MAX];

impl<P> Parser<P> {
    /// Runs a first pass. `finish` is given the value of a match, and the position where it ends.
    ///
    /// The cursor is gone before any call that follows the pass, so the optimiser can leave out
    /// what nothing reads. On a tiny input, that work would show.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_pass<I: Input, T>(
        &self,
        input: I,
        goal: Goal,
        finish: impl FnOnce(P::Output, usize) -> T,
    ) -> Result<T, Error>
    where
        P: Parse<I>,
    {
        let failed = 'failed: {
            let (value, owned) = {
                let mut cursor = self.first_cursor(input, 0);
                let Some(value) = self.inner.run_to(&mut cursor, goal) else {
                    break 'failed Failed::of(cursor);
                };
                (finish(value, cursor.position()), Owned::of(cursor.run))
            };
            owned.release();
            return Ok(value);
        };
        Err(failed.explain(&self.inner, 0, goal))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn first_cursor<I: Input>(&self, input: I, start: usize) -> Cursor<I, FirstPass> {
        Cursor::new(
            input,
            Run::new(start, input.length(), self.limits),
            FirstPass::default(),
        )
    }
}

/// What a run has on the heap, which is most often nothing.
pub(super) struct Owned(Option<Box<Halt>>, Option<Box<Notes>>);

impl Owned {
    #[inline(always)]
    pub(super) fn of(run: Run) -> Self {
        Self(run.halt, run.notes)
    }

    /// Drops it, and makes no call to find out that there is nothing.
    #[inline(always)]
    pub(super) fn release(self) {
        #[cold]
        #[inline(never)]
        fn free(_: Owned) {}
        match self {
            Self(None, None) => core::mem::forget(self),
            _ => free(self),
        }
    }
}

/// All that matters of a pass that has failed.
pub(super) struct Failed<I: Input> {
    input: I,
    lens: Lens<I>,
    limits: Limits,
    position: usize,
    reached: usize,
    owned: Owned,
}

impl<I: Input> Failed<I> {
    #[inline(always)]
    pub(super) fn of<M>(cursor: Cursor<I, M>) -> Self {
        Self {
            input: cursor.input,
            lens: cursor.lens,
            limits: cursor.run.limits,
            position: cursor.run.position,
            reached: cursor.run.reached,
            owned: Owned::of(cursor.run),
        }
    }

    /// A cursor that stands where the pass has ended.
    #[inline(always)]
    pub(super) fn cursor<M: Mode>(self, mode: M) -> Cursor<I, M> {
        let mut cursor = logging_cursor(self.input, self.position, UNWATCHED, self.limits, mode);
        (cursor.lens, cursor.run.reached) = (self.lens, self.reached);
        Owned(cursor.run.halt, cursor.run.notes) = self.owned;
        cursor
    }

    /// Says why a pass from `start` failed, by another that logs failures.
    // `inline` puts it beside its caller, so that the two share the code that drops a value.
    #[cold]
    #[inline]
    pub(super) fn explain(self, parser: &impl Parse<I>, start: usize, goal: Goal) -> Error {
        let mode = Explaining::default();
        let pass = |cursor: &mut _| _ = parser.run_to(cursor, goal);
        explain_by(&mut self.cursor(mode), start, mode, pass).1
    }
}

/// The error of a pass from `start` and its position, by the caller's way to make a pass that logs.
#[inline(always)]
pub(super) fn explain_by<I: Input, M: Mode, N: Mode + Copy>(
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
        let mut cursor = logging_cursor(failed.input, start, watch, failed.run.limits, mode);
        pass(&mut cursor);
        cursor.run.catch_cut();
        if watch <= start || cursor.is_halted() || cursor.run.notes().log.furthest() >= Some(watch)
        {
            cursor.run.notes().survey = failed.run.notes().survey;
            let found = cursor.failure();
            failed.run.notes().survey = cursor.run.notes().survey;
            return found;
        }
    }
}

#[inline]
pub(super) fn logging_cursor<I: Input, M: Mode>(
    input: I,
    start: usize,
    watch: usize,
    limits: Limits,
    mode: M,
) -> Cursor<I, M> {
    let mut run = Run::new(start, input.length(), limits);
    run.start_logging(watch);
    Cursor::new(input, run, mode)
}

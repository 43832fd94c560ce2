//! The cursor: a position in the input, and the way back from it.

pub mod budget;

pub mod mode;
pub mod observer;
pub mod outcomes;
mod recall;
pub mod run;
pub mod stream;

use core::fmt::{self, Display};

use naur_error::log::{Expected, Log};

use crate::input::{Input, Lens};
use crate::{Error, Span};

use mode::{Careful, Mode, Stateful};
use run::{HALTED, Run, UNWATCHED};

/// A parser's place in its input.
///
/// A parser is a function of a cursor. It gives `Some` and moves the cursor past what it matched,
/// or gives `None` and leaves the cursor anywhere: whoever tries something else must first
/// [`retry`](Self::retry) from a [`mark`](Self::mark).
pub struct Cursor<I: Input, M = Careful> {
    #[doc(hidden)]
    pub input: I,
    #[doc(hidden)]
    pub lens: Lens<I>,
    #[doc(hidden)]
    pub supply: Option<I::Supply>,
    #[doc(hidden)]
    pub run: Run,
    #[doc(hidden)]
    pub mode: M,
}

/// A place that a [`Cursor`] can go back to.
pub struct Mark<M: Mode = Careful> {
    pub(crate) position: usize,
    token_end: usize,
    visits: usize,
    checkpoint: M::Checkpoint,
}

impl Clone for Mark {
    fn clone(&self) -> Self {
        *self
    }
}

impl Copy for Mark {}

impl<M: Mode> Mark<M> {
    /// How many bytes or items lie before the mark.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn position(&self) -> usize {
        self.position
    }
}

impl<I: Input, M: Mode> Cursor<I, M> {
    #[inline(always)]
    #[doc(hidden)]
    pub fn new(input: I, run: Run, mode: M) -> Self {
        Self {
            input,
            lens: Lens::PLAIN,
            supply: None,
            run,
            mode,
        }
    }

    /// How many bytes or items lie before the cursor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn position(&self) -> usize {
        self.run.position
    }

    /// The input that has not been read. Where that comes in pieces, this waits for all of them.
    pub fn rest(&self) -> I::Rest {
        stream::view(self, HALTED - 1).rest(self.run.position)
    }

    /// This place, to come back to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark(&self) -> Mark<M> {
        let visits = match &self.run.notes {
            Some(notes) if M::OBSERVES => notes.observer.visits.len(),
            _ => 0,
        };
        Mark {
            position: self.run.position,
            token_end: self.run.token_end,
            visits,
            checkpoint: self.mode.checkpoint(),
        }
    }

    /// Goes back to a mark. It gives `None` if the parse has been ended, by a `cut`, an error or a limit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn retry(&mut self, mark: &Mark<M>) -> Option<()> {
        let run = &mut self.run;
        if run.position != mark.position {
            // A pass that explains is better small than fast.
            let go_back = if M::EXPLAINS {
                Run::go_back_outlined
            } else {
                Run::go_back
            };
            go_back(run, mark.position, mark.token_end)?;
        }
        if M::OBSERVES {
            run.notes().observer.rewind(mark.visits);
        }
        self.mode.rewind(&mark.checkpoint);
        Some(())
    }

    /// Fails, and has an error here list `name` as expected.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expected<T>(&mut self, name: &'static str) -> Option<T> {
        if self.is_watched() {
            self.run.log_names(name);
        }
        None
    }

    /// Ends the parse with a message about the input from the position `start` to here.
    #[cold]
    pub fn error<T>(&mut self, start: usize, message: impl Display) -> Option<T> {
        self.run
            .reject(Span::new(start, self.run.position), &message);
        None
    }

    /// The span of the input between two positions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self, start: usize, end: usize) -> Span {
        let origin = if M::STREAMS {
            self.run.stream.origin.0
        } else {
            0
        };
        self.input
            .span(start.wrapping_add(origin), end.wrapping_add(origin))
    }

    /// The input between two positions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slice(&self, start: usize, end: usize) -> I::Slice {
        self.input.slice(start, end)
    }

    /// Whether a failure here is logged.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[doc(hidden)]
    pub fn is_watched(&self) -> bool {
        M::EXPLAINS && self.run.position >= self.run.watch
    }

    #[doc(hidden)]
    pub fn is_halted(&self) -> bool {
        self.run.position == HALTED
    }

    #[doc(hidden)]
    pub fn is_at_end(&self) -> bool {
        let Run {
            position, limit, ..
        } = self.run;
        position >= limit
            && !(stream::is_near_end(self, position)
                && position < stream::view(self, position).length())
    }

    /// Moves past the text that the last grammar to return would skip.
    #[inline]
    #[doc(hidden)]
    pub fn cross_gap(&mut self) {
        let run = &mut self.run;
        if run.position == run.gap.start && !(M::STREAMS && run.stream.is_prompt) {
            run.position = run.gap.end;
        }
    }

    /// Logs a failure here, if it is watched.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[doc(hidden)]
    pub fn note(&mut self, expected: impl FnOnce() -> Expected) {
        if self.is_watched() {
            self.run.log(self.run.position, expected());
        }
    }

    /// Works on the log, in a pass that keeps one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[doc(hidden)]
    pub fn with_log(&mut self, work: impl FnOnce(&mut Log)) {
        if M::EXPLAINS && self.run.is_logging {
            self.run.with_log(work);
        }
    }

    /// Runs a parser that leaves no trace in errors or trees.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[doc(hidden)]
    pub fn quietly<T>(&mut self, parser: impl FnOnce(&mut Self) -> T) -> T {
        let (watch, reached) = (self.run.watch, self.run.reached);
        if M::EXPLAINS {
            self.run.watch = UNWATCHED;
        }
        if M::OBSERVES {
            self.run.notes().observer.muted += 1;
        }
        self.with_log(Log::open);
        let result = parser(self);
        self.with_log(|log| log.close_unless(true));
        if M::OBSERVES {
            self.run.notes().observer.muted -= 1;
        }
        if M::EXPLAINS {
            self.run.watch = watch;
        }
        self.run.reached = reached;
        result
    }

    /// Runs a parser in another mode.
    #[doc(hidden)]
    pub fn switch<N: Mode, T>(
        &mut self,
        mode: N,
        parser: impl FnOnce(&mut Cursor<I, N>) -> T,
    ) -> T {
        let mut inner = Cursor {
            input: self.input,
            lens: self.lens,
            supply: self.supply,
            run: self.run.take(),
            mode,
        };
        let result = parser(&mut inner);
        (self.input, self.lens, self.run) = (inner.input, inner.lens, inner.run);
        result
    }

    /// The error of a run that has failed, and the position that it stands at.
    #[doc(hidden)]
    #[cold]
    pub fn failure(&mut self) -> (usize, Error) {
        failure(&mut self.run, self.input, self.lens)
    }
}

/// Apart from the cursor, so that all modes share it.
#[cold]
fn failure<I: Input>(run: &mut Run, input: I, lens: Lens<I>) -> (usize, Error) {
    let (fallback, end) = (run.reached, run.end_name());
    let halt = run.halt.take_if(|halt| !halt.is_cut());
    let notes = run.notes();
    let position = halt
        .as_ref()
        .map_or(notes.log.furthest().unwrap_or(fallback), |halt| {
            halt.position
        });
    let span = |start, end| input.span(start, end);
    let error = lens.with_source(input, position, |source| {
        let mut error = match &halt {
            Some(halt) => {
                let own = halt.offsets.unwrap_or(span(halt.span.start, halt.span.end));
                let mut error = source.error(halt.kind, own, &halt.message);
                error.set_cause(halt.cause.clone());
                error
            }
            None => notes.log.error(source, position, &span, end),
        };
        source.locate(&mut error, &mut notes.survey);
        error
    });
    run.halt = halt.or(run.halt.take());
    (position, error)
}

impl<I: Input, M: Stateful> Cursor<I, M> {
    #[doc(hidden)]
    pub fn state(&mut self) -> &mut M::State {
        self.mode.state()
    }
}

impl<I: Input, M> fmt::Debug for Cursor<I, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("position", &self.run.position)
            .finish_non_exhaustive()
    }
}

impl<M: Mode> fmt::Debug for Mark<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mark")
            .field("position", &self.position)
            .finish_non_exhaustive()
    }
}

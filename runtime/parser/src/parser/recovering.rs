//! `parse_recovering`: the passes that find one real error after another.

use alloc::{boxed::Box, vec::Vec};

use super::passes::{explain_by, logging_cursor};
use super::{Goal, Parse, Parser};
use crate::Error;
use crate::direct::recovery::{Known, Recovery};
use naur_core::cursor::mode::{Explaining, Mode};
use naur_core::cursor::{Cursor, run::UNWATCHED};
use naur_core::input::Input;
use naur_error::Survey;

const MOST_ERRORS: usize = 100;
/// After so many wrong guesses, values or state are taken to steer the parse, and scouting ends.
const MOST_WRONG_GUESSES: usize = 8;

impl<P> Parser<P> {
    /// Parses the whole input, going on after each error that a `recover` can pass over.
    ///
    /// It gives at most 100 errors, and a value unless one of them could not be passed over.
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
        let mut cursor = self.first_cursor(input, 0);
        if let Some(value) = self.inner.run_to(&mut cursor, Goal::Whole) {
            return (Some(value), Vec::new());
        }
        let (recovery, survey) = Default::default();
        let mut passes = Passes {
            parser: self,
            input,
            recovery,
            survey,
        };
        let first = passes.explain(&mut cursor);
        let value = passes.run(first);
        let known = passes.recovery.known.into_iter();
        (
            value,
            known
                .filter(|known| !known.is_echo)
                .map(|known| known.error)
                .collect(),
        )
    }
}

struct Passes<'p, P, I> {
    parser: &'p Parser<P>,
    input: I,
    recovery: Recovery,
    survey: Survey,
}

impl<P: Parse<I>, I: Input> Passes<'_, P, I> {
    fn run(&mut self, mut next: Box<Known>) -> Option<P::Output> {
        let mut wrong_guesses = 0;
        while self.is_wanted(&next) {
            let is_final = next.error.kind().is_limit();
            self.recovery.known.push(*next);
            if is_final {
                break;
            }
            let certain = self.recovery.known.len();
            self.recovery.is_scouting = wrong_guesses < MOST_WRONG_GUESSES;
            while self.recovery.is_scouting {
                match self.pass() {
                    Err(guess) if self.is_wanted(&guess) && !guess.error.kind().is_limit() => {
                        self.recovery.known.push(*guess);
                    }
                    _ => self.recovery.is_scouting = false,
                }
            }
            let mut outcome = self.pass();
            let is_wrong = |guess: &Known| {
                guess.resumed_at.is_none()
                    && !outcome.as_ref().is_err_and(|last| is_same(last, guess))
            };
            if let Some(right) = self.recovery.known[certain..].iter().position(is_wrong) {
                wrong_guesses += 1;
                if outcome.is_ok() {
                    let guesses = self.recovery.known.split_off(certain);
                    self.recovery
                        .known
                        .extend(guesses.into_iter().filter(|it| it.resumed_at.is_some()));
                } else {
                    self.recovery.forget_from(certain + right);
                    outcome = self.pass();
                }
            }
            match outcome {
                Ok(value) => return Some(value),
                Err(error) => next = error,
            }
        }
        None
    }

    fn is_wanted(&self, next: &Known) -> bool {
        let known = &self.recovery.known;
        // Each error has at most one echo that is worth passing over.
        known.iter().filter(|known| !known.is_echo).count() < MOST_ERRORS
            && known.len() < 2 * MOST_ERRORS
            && !known.iter().any(|known| is_same(known, next))
    }

    /// A pass that recovers from the known errors.
    fn pass(&mut self) -> Result<P::Output, Box<Known>> {
        let mut cursor = logging_cursor(
            self.input,
            0,
            UNWATCHED,
            self.parser.limits,
            Explaining::default(),
        );
        self.run_once(&mut cursor)
            .ok_or_else(|| self.explain(&mut cursor))
    }

    fn run_once(&mut self, cursor: &mut Cursor<I, Explaining>) -> Option<P::Output> {
        self.recovery.lend(&mut cursor.run);
        let value = self.parser.inner.run_to(cursor, Goal::Whole);
        self.recovery.take_back(&mut cursor.run);
        value
    }

    fn explain<M: Mode>(&mut self, failed: &mut Cursor<I, M>) -> Box<Known> {
        failed.run.notes().survey = self.survey;
        let found = explain_by(failed, 0, Explaining::default(), |cursor| {
            _ = self.run_once(cursor)
        });
        self.survey = failed.run.notes().survey;
        Box::new(Known::new(found, failed.run.halt.as_deref()))
    }
}

#[inline]
fn is_same(one: &Known, other: &Known) -> bool {
    (one.position, &one.halt) == (other.position, &other.halt)
}

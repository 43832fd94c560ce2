//! The start of an input, of which more may follow.

use super::passes::{Failed, Owned, explain_by};
use super::{Goal, Parse, Parser};
use crate::{Error, ErrorKind};
use naur_core::cursor::mode::{Careful, FirstStreamPass, Mode};
use naur_core::cursor::stream::{End, Stream, await_run};
use naur_core::cursor::{Cursor, run::Run};
use naur_core::input::Text;
use naur_error::END_OF_INPUT;

impl<P> Parser<P> {
    /// Parses the start of an input that may go on, and gives the rest too.
    ///
    /// `None` means that more input could change the outcome: call it again with all that has come.
    /// A value or an error is the same for every longer input. Text that would be skipped after the
    /// last token is not waited for, and stays in the rest.
    ///
    /// ```
    /// naur::grammar! { line -> u64 ::= "PING " natural "\r\n"; }
    ///
    /// assert_eq!(line().parse_partial("PING 1"), Ok(None));
    /// assert_eq!(line().parse_partial("PING 12\r\nPI"), Ok(Some((12, "PI"))));
    /// assert!(line().parse_partial("PONG ").is_err());
    /// ```
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    #[inline]
    #[allow(clippy::type_complexity, reason = "an alias would hide the signature")]
    pub fn parse_partial<I: Text>(&self, input: I) -> Result<Option<(P::Output, I::Rest)>, Error>
    where
        P: Parse<I>,
    {
        let mut cursor = self.stream_cursor(input, 0, End::Starves, FirstStreamPass::default());
        let value = self.inner.run_to(&mut cursor, Goal::Prefix);
        let (position, is_starved) = (cursor.position(), cursor.run.stream.is_starved());
        if value.is_none() && !is_starved {
            return self.partial_error(Failed::of(cursor)).map_or(Ok(None), Err);
        }
        Owned::of(cursor.run).release();
        match value {
            Some(value) if !is_starved => Ok(Some((value, input.rest(position)))),
            _ => Ok(None),
        }
    }

    #[cold]
    #[inline(never)]
    fn partial_error<I: Text>(&self, failed: Failed<I>) -> Option<Error>
    where
        P: Parse<I>,
    {
        let mut failed = failed.cursor(Careful::default());
        (failed.run.stream.end, failed.lens) = (End::Starves, I::lens());
        match self.explain_stream(&mut failed, 0, Goal::Prefix) {
            Explained::Final(error) => Some(error),
            Explained::CutShort(_) | Explained::Starved => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn stream_cursor<I: Text, M: Mode>(
        &self,
        input: I,
        start: usize,
        end: End,
        mode: M,
    ) -> Cursor<I, M> {
        let mut run = Run::new(start, input.length(), self.limits);
        (run.stream.end, run.stream.is_prompt) = (end, true);
        Cursor::new(input, run, mode)
    }

    /// Says why a pass over a stream has failed.
    #[cold]
    pub(super) fn explain_stream<I: Text, M: Mode>(
        &self,
        failed: &mut Cursor<I, M>,
        start: usize,
        goal: Goal,
    ) -> Explained
    where
        P: Parse<I>,
    {
        let (supply, origin) = (failed.supply, failed.run.stream.origin);
        let end = match failed.run.stream.end {
            End::Starves if supply.is_some() => End::Pulls,
            end => end,
        };
        failed.run.stream.end = end;
        loop {
            let mut is_starved = false;
            catch_up(failed);
            let (_, error) = explain_by(failed, start, Careful::default(), |cursor| {
                (cursor.supply, cursor.run.stream) = (
                    supply,
                    Stream {
                        end,
                        origin,
                        record: start,
                        ..Stream::closed()
                    },
                );
                self.inner.run_to(cursor, goal);
                is_starved |= cursor.run.stream.is_starved();
                catch_up(cursor);
            });
            catch_up(failed);
            if is_starved {
                return Explained::Starved;
            }
            // The message quotes a whole word or line end, of which more may follow.
            let (span, seen) = (error.span(), failed.input);
            let is_word = |byte: u8| {
                byte.is_ascii_alphanumeric() || byte == b'_' || I::IS_UNICODE && !byte.is_ascii()
            };
            let is_open = error.kind() == ErrorKind::Unexpected && span.end == seen.length();
            match seen.bytes().last().filter(|_| is_open && !span.is_empty()) {
                None if is_open && error.message().ends_with(END_OF_INPUT) => {
                    await_run(failed, span.end, &|_| false)
                }
                Some(b'\r') if I::IS_UNICODE => await_run(failed, span.end, &|_| false),
                Some(&last) if is_word(last) => await_run(failed, span.end, &is_word),
                _ => return Explained::Final(error),
            };
            if failed.input.length() == seen.length() {
                let is_cut_short = failed.run.stream.is_starved();
                return if is_cut_short {
                    Explained::CutShort(error)
                } else {
                    Explained::Final(error)
                };
            }
            *failed.run.stream.is_starved.get_mut() = false;
        }
    }
}

pub(super) enum Explained {
    Final(Error),
    /// Only what the message quotes may be longer.
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    CutShort(Error),
    Starved,
}

/// Gives a cursor all that has been read so far.
fn catch_up<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) {
    if let Some(supply) = cursor.supply {
        cursor.input = I::fill(supply, 0).0;
        cursor.run.limit = cursor.input.length();
    }
}

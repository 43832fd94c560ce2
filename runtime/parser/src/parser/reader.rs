//! One match after another, from an `io::Read`.
//!
//! A parse pulls from the reader wherever it looks at the end, so it waits for nothing that it does not
//! need. It starts again only when the buffer is full, and that doubles, so its time is linear.

use alloc::format;
use core::{fmt, iter::FusedIterator, marker::PhantomData};
use std::io::{self, Read};

use super::buffer::{Buffer, Stop};
use super::carried::Carried;
use super::partial::Explained;
use super::{Goal, Parse, Parser};
use crate::{Error, ErrorKind, Span};
use naur_core::cursor::mode::{Careful, FirstStreamPass, Mode};
use naur_core::cursor::run::Run;
use naur_core::cursor::{Cursor, stream::End};
use naur_core::input::{Input, Supply, Text};
use naur_error::line_index::{is_line_break, starts_character};
use naur_error::{Origin, Source, Survey, columns};

/// Why [`Parser::parse_reader`] gives no more records.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The reader has failed.
    Io(io::Error),
    /// The input does not match, or a limit is hit. Its place counts from the start of the stream.
    Parse(Error),
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Parse(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for ReadError {}

/// What a reader's bytes can be parsed as: `&str` or `&[u8]`.
pub trait Streamed<'i>: Text {
    #[doc(hidden)]
    fn supply<B: Supply<str> + Supply<[u8]>>(buffer: &'i B) -> Self::Supply;
}

impl<'i> Streamed<'i> for &'i str {
    fn supply<B: Supply<str>>(buffer: &'i B) -> Self::Supply {
        buffer
    }
}

impl<'i> Streamed<'i> for &'i [u8] {
    fn supply<B: Supply<[u8]>>(buffer: &'i B) -> Self::Supply {
        buffer
    }
}

impl<P> Parser<P> {
    /// Sets how long a record of [`parse_reader`](Self::parse_reader) may be. The default is 64 MiB.
    pub const fn max_record(mut self, bytes: usize) -> Self {
        self.most_record_bytes = bytes;
        self
    }

    /// Parses one match after another from a reader, as [`parse_each`](Self::parse_each) would from
    /// all of its input. Each is given as soon as it is complete, and an error is the last item.
    ///
    /// It has a buffer of its own. For values that borrow that, use [`ParseReader::next_borrowed`].
    ///
    /// ```
    /// naur::grammar! { line -> u64 ::= natural "\n"; }
    ///
    /// let lines = line().parse_reader("1\n2\n3\n".as_bytes());
    /// assert_eq!(lines.sum::<Result<u64, _>>()?, 6);
    /// # Ok::<(), naur::ReadError>(())
    /// ```
    pub fn parse_reader<S: ?Sized, R: Read>(self, reader: R) -> ParseReader<P, S, R>
    where
        for<'i> &'i S: Streamed<'i>,
        P: for<'i> Parse<&'i S>,
    {
        let progress = Progress {
            origin: Origin::START,
            column: 0,
            start: 0,
            is_over: false,
            carried: Carried::default(),
        };
        ParseReader {
            parser: self,
            buffer: Buffer::new(reader, <&S>::IS_UNICODE),
            progress,
            input: PhantomData,
        }
    }
}

/// The iterator of [`Parser::parse_reader`]. `S` is `str` or `[u8]`.
#[must_use = "iterators are lazy"]
pub struct ParseReader<P, S: ?Sized, R> {
    parser: Parser<P>,
    buffer: Buffer<R>,
    progress: Progress,
    input: PhantomData<fn(&S)>,
}

struct Progress {
    /// Where the buffer starts, and in which column as layout counts them.
    origin: Origin,
    column: usize,
    /// Where the next record starts in the buffer.
    start: usize,
    is_over: bool,
    carried: Carried,
}

impl<P, S: ?Sized, R: Read> ParseReader<P, S, R> {
    /// Like [`next`](Iterator::next), for values that may borrow the buffer until the next call.
    ///
    /// ```
    /// naur::grammar! { word -> &'i str ::= ident ";"; }
    ///
    /// let (mut words, mut letters) = (word().parse_reader("ab;cde;".as_bytes()), 0);
    /// while let Some(word) = words.next_borrowed() {
    ///     letters += word?.len();
    /// }
    /// assert_eq!(letters, 5);
    /// # Ok::<(), naur::ReadError>(())
    /// ```
    #[inline]
    pub fn next_borrowed<'b>(&'b mut self) -> Option<Result<<P as Parse<&'b S>>::Output, ReadError>>
    where
        &'b S: Streamed<'b>,
        P: Parse<&'b S>,
    {
        self.buffer.reclaim();
        let (parser, buffer, progress) = (&self.parser, &self.buffer, &mut self.progress);
        let (start, most) = (progress.start, parser.most_record_bytes);
        let input = progress.window::<&S, R>(buffer, most, 0).0;
        // Most records lie in what has been read already.
        if start < input.length() && !progress.is_over {
            let mut cursor =
                progress.cursor(parser, input, End::Starves, FirstStreamPass::default());
            if let Some(value) = parser.inner.run_to(&mut cursor, Goal::Past(start))
                && !cursor.run.stream.is_starved()
            {
                return Some(
                    progress
                        .accept(buffer, most, &mut cursor.run)
                        .map(|()| value),
                );
            }
        }
        progress.pull_record(parser, buffer)
    }
}

impl Progress {
    /// The input that the next record may see, once that has so many bytes of it.
    #[inline]
    fn window<'b, I: Streamed<'b>, R: Read>(
        &self,
        buffer: &'b Buffer<R>,
        most: usize,
        length: usize,
    ) -> (I, bool) {
        // A record may have to see one byte more than it takes.
        buffer
            .window
            .set(self.start.saturating_add(most).saturating_add(1));
        I::fill(I::supply(buffer), self.start + length)
    }

    #[inline(always)]
    fn cursor<P, I: Text, M: Mode>(
        &mut self,
        parser: &Parser<P>,
        input: I,
        end: End,
        mode: M,
    ) -> Cursor<I, M> {
        let mut cursor = parser.stream_cursor(input, self.start, end, mode);
        let run = &mut cursor.run;
        run.stream.record = self.start;
        run.stream.origin = (self.origin.offset, self.column);
        self.carried.lend(run);
        cursor
    }

    /// Moves past the record that a run has matched.
    #[inline(always)]
    fn accept<R: Read>(
        &mut self,
        buffer: &Buffer<R>,
        most: usize,
        run: &mut Run,
    ) -> Result<(), ReadError> {
        let first = run.stream.record;
        if run.position.saturating_sub(first) > most {
            return Err(self.too_long(buffer, first, most));
        }
        self.start = run.position;
        self.carried.take_back(run);
        Ok(())
    }

    /// Parses a record, and reads whenever that looks at the end.
    #[inline(never)]
    fn pull_record<'b, I: Streamed<'b>, P: Parse<I>, R: Read>(
        &mut self,
        parser: &Parser<P>,
        buffer: &'b Buffer<R>,
    ) -> Option<Result<P::Output, ReadError>> {
        let most = parser.most_record_bytes;
        while !self.is_over {
            let (start, (input, is_enough)) = (self.start, self.window::<I, R>(buffer, most, 1));
            if input.length() <= start {
                if is_enough {
                    break;
                }
                match self.make_room(buffer, most, start, input.length()) {
                    Ok(()) => continue,
                    Err(error) => return Some(Err(error)),
                }
            }
            let is_all = buffer.has_ended() && input.length() == buffer.bytes().len();
            let mut cursor = self.cursor(
                parser,
                input,
                if is_all { End::Reached } else { End::Pulls },
                Careful::default(),
            );
            let mut worded = None;
            cursor.supply = Some(I::supply(buffer));
            let value = parser.inner.run_to(&mut cursor, Goal::Past(start));
            match value {
                _ if cursor.run.stream.is_starved() => {}
                Some(value) => {
                    return Some(self.accept(buffer, most, &mut cursor.run).map(|()| value));
                }
                None if cursor.run.gap == Span::new(start, buffer.bytes().len())
                    && buffer.has_ended() =>
                {
                    break;
                }
                None => match parser.explain_stream(&mut cursor, start, Goal::Past(start)) {
                    Explained::Final(error) => return Some(Err(self.end_with(error))),
                    Explained::CutShort(error) => worded = Some(error),
                    Explained::Starved => {}
                },
            }
            let first = cursor.run.stream.record;
            if let Err(error) = self.make_room(buffer, most, first, cursor.run.limit) {
                return Some(Err(worded.map_or(error, |error| self.end_with(error))));
            }
        }
        self.is_over = true;
        None
    }

    /// Lets a starved pass get further the next time, or else says why it cannot. Its record starts
    /// at `first` after skipped text. The pass has `seen` so many bytes.
    #[cold]
    fn make_room<R: Read>(
        &mut self,
        buffer: &Buffer<R>,
        most: usize,
        first: usize,
        seen: usize,
    ) -> Result<(), ReadError> {
        let bytes = buffer.bytes();
        if seen >= buffer.window.get() {
            if first == self.start {
                return Err(self.too_long(buffer, first, most));
            }
            self.start = first;
            return Ok(());
        }
        if seen < bytes.len() && (!buffer.is_full() || buffer.has_stopped()) {
            return Ok(());
        }
        match buffer.take_fault() {
            Some(Stop::Failed(error)) => {
                self.is_over = true;
                return Err(ReadError::Io(error));
            }
            Some(_) => {
                let message = "the input is not UTF-8 here";
                return Err(self.fail(bytes, bytes.len(), ErrorKind::Unexpected, message));
            }
            None if buffer.is_full() => self.relocate(buffer, most),
            None => buffer.read_to(bytes.len() + 1),
        }
        Ok(())
    }

    fn relocate<R: Read>(&mut self, buffer: &Buffer<R>, most: usize) {
        // One character stays, so that a CRLF is counted once and no later record starts at 0.
        let bytes = buffer.bytes();
        let nearest = self.start.saturating_sub(size_of::<char>());
        let dropped = (nearest..self.start)
            .rfind(|&at| starts_character(bytes[at]))
            .unwrap_or(nearest);
        let (gone, column) = (&bytes[..dropped], self.origin.column);
        let has_line_end = self.origin.advance(bytes, dropped);
        self.column = if has_line_end || gone.ends_with(b"\r") || gone.contains(&b'\t') {
            columns::advance(
                self.column,
                &gone[gone.iter().rposition(is_line_break).unwrap_or(0)..],
            )
        } else {
            self.column + self.origin.column - column
        };
        self.start -= dropped;
        buffer.relocate(dropped, most.saturating_add(16));
    }

    #[cold]
    fn too_long<R: Read>(&mut self, buffer: &Buffer<R>, start: usize, most: usize) -> ReadError {
        let message = format!(
            "a record is longer than the limit of {most} bytes; `.max_record(bytes)` raises it"
        );
        self.fail(buffer.bytes(), start, ErrorKind::TooLong, &message)
    }

    fn fail(&mut self, bytes: &[u8], position: usize, kind: ErrorKind, message: &str) -> ReadError {
        let source = Source::Bytes(&bytes[..position]);
        let mut error = source.error(kind, Span::new(position, position), message);
        source.locate(&mut error, &mut Survey::default());
        self.end_with(error)
    }

    #[cold]
    fn end_with(&mut self, mut error: Error) -> ReadError {
        self.is_over = true;
        self.origin.shift(&mut error);
        ReadError::Parse(error)
    }
}

impl<P, S: ?Sized, R: Read, T> Iterator for ParseReader<P, S, R>
where
    for<'i> &'i S: Streamed<'i>,
    P: for<'i> Parse<&'i S, Output = T>,
{
    type Item = Result<T, ReadError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_borrowed()
    }
}

impl<P, S: ?Sized, R> FusedIterator for ParseReader<P, S, R> where Self: Iterator {}

impl<P, S: ?Sized, R> fmt::Debug for ParseReader<P, S, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self
            .progress
            .origin
            .offset
            .saturating_add(self.progress.start);
        f.debug_struct("ParseReader")
            .field("offset", &offset)
            .finish_non_exhaustive()
    }
}

//! Offsets as lines and columns.

use alloc::vec::Vec;
use core::fmt;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Bytes counted in one go: few enough for a `u8` sum, which the compiler vectorises.
const BLOCK: usize = 128;

/// Bytes between two places that a [`LineIndex`] remembers.
const STRIDE: usize = 256;

/// An offset with its line and column.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Place {
    /// The first character of `source`, which a byte-order mark is not.
    pub fn first(source: &[u8]) -> Self {
        let has_mark = source.starts_with(BYTE_ORDER_MARK);
        Self {
            offset: if has_mark { BYTE_ORDER_MARK.len() } else { 0 },
            line: 1,
            column: 1,
        }
    }

    /// Counts on to `offset`, going neither backwards nor past the end.
    pub fn advanced_to(self, source: &[u8], offset: usize) -> Self {
        let offset = offset.min(source.len()).max(self.offset);
        let passed = &source[self.offset..offset];
        // The CR of a CRLF is still on the line that its LF ends.
        let splits_crlf = passed.ends_with(b"\r") && source.get(offset) == Some(&b'\n');
        let lines = &passed[..passed.len() - usize::from(splits_crlf)];
        let (line, column, last_line) = match last_line_break(lines) {
            Some(index) => (
                self.line + count_line_ends(&lines[..=index]),
                1,
                &passed[index + 1..],
            ),
            None => (self.line, self.column, passed),
        };
        Self {
            offset,
            line,
            column: column + count_characters(last_line),
        }
    }
}

pub(crate) fn is_line_break(byte: u8) -> bool {
    (byte == b'\n') | (byte == b'\r')
}

fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

fn count_in_block(block: &[u8], counts: impl Fn(u8) -> bool) -> usize {
    usize::from(
        block
            .iter()
            .fold(0_u8, |sum, &byte| sum.wrapping_add(u8::from(counts(byte)))),
    )
}

fn count_characters(bytes: &[u8]) -> usize {
    bytes
        .chunks(BLOCK)
        .map(|block| count_in_block(block, starts_character))
        .sum()
}

fn last_line_break(bytes: &[u8]) -> Option<usize> {
    let mut end = bytes.len();
    while end >= BLOCK && count_in_block(&bytes[end - BLOCK..end], is_line_break) == 0 {
        end -= BLOCK;
    }
    bytes[..end].iter().rposition(|&byte| is_line_break(byte))
}

/// The number of lines in `lines`, whose last byte ends one.
fn count_line_ends(lines: &[u8]) -> usize {
    let mut total = 1;
    for (block, following) in lines.chunks(BLOCK).zip(lines[1..].chunks(BLOCK)) {
        let ends = block
            .iter()
            .zip(following)
            .fold(0_u8, |sum, (&byte, &next)| {
                sum.wrapping_add(u8::from(
                    (byte == b'\n') | (byte == b'\r') & (next != b'\n'),
                ))
            });
        total += usize::from(ends);
    }
    total
}

/// Turns many offsets into lines and columns, each in constant time, however long the lines are.
///
/// It counts as [`Error`](crate::Error) does. Both numbers start at 1. LF, CRLF and a lone CR each
/// end a line. Columns count characters, apart from a byte-order mark at the start; where the
/// source is not UTF-8, they count the bytes that could start a character.
///
/// ```
/// let index = naur::LineIndex::new("one\r\nπ = 3");
/// assert_eq!(index.line_column(8), (2, 3));
/// ```
#[derive(Clone)]
pub struct LineIndex<'i> {
    source: &'i [u8],
    /// The place at each multiple of `STRIDE`.
    places: Vec<Place>,
}

impl<'i> LineIndex<'i> {
    /// Reads `source`, which is text or bytes, once.
    pub fn new(source: &'i (impl AsRef<[u8]> + ?Sized)) -> Self {
        let source = source.as_ref();
        let mut place = Place::first(source);
        let places = (0..=source.len() / STRIDE).map(|step| {
            place = place.advanced_to(source, step * STRIDE);
            place
        });
        Self {
            source,
            places: places.collect(),
        }
    }

    /// The line and column of a byte offset. An offset past the end counts as the end.
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let nearest = self.places[offset.min(self.source.len()) / STRIDE];
        let place = nearest.advanced_to(self.source, offset);
        (place.line, place.column)
    }
}

impl fmt::Debug for LineIndex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineIndex")
            .field("len", &self.source.len())
            .finish_non_exhaustive()
    }
}

//! Offsets as lines and columns.

use alloc::vec::Vec;
use core::fmt;

/// It belongs to no column, and grammars that skip text pass over it.
pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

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
    #[inline(never)]
    pub fn advanced_to(mut self, source: &[u8], offset: usize) -> Self {
        let offset = offset.min(source.len()).max(self.offset);
        while let Some(block) = source[self.offset..offset].first_chunk::<{ BLOCK + 1 }>() {
            let (mut line_ends, mut characters) = (0_u8, 0_u8);
            for index in 0..BLOCK {
                line_ends += u8::from(ends_line(block[index], block[index + 1]));
                characters += u8::from(starts_character(block[index]));
            }
            self.line += usize::from(line_ends);
            self.column += usize::from(characters);
            self.offset += BLOCK;
            if line_ends > 0 {
                let indices = (0..BLOCK).rev();
                let last_line = indices.take_while(|&at| !ends_line(block[at], block[at + 1]));
                self.column = 1 + last_line.filter(|&at| starts_character(block[at])).count();
            }
        }
        while self.offset < offset {
            let byte = source[self.offset];
            self.offset += 1;
            self.column += usize::from(starts_character(byte));
            if ends_line(byte, source.get(self.offset).copied().unwrap_or(0)) {
                (self.line, self.column) = (self.line + 1, 1);
            }
        }
        self
    }
}

#[inline]
pub fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The CR of a CRLF is still on the line that its LF ends.
fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | (byte == b'\r') & (next != b'\n')
}

#[inline]
pub fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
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

//! The input around an error: where it is, and what stands there.

use alloc::format;
use alloc::string::String;

use crate::Span;
use crate::line_index::Place;
use crate::printable::{QUOTED_CHARS, escaped_up_to, hidden_class, quoted};

/// The extent of what stands at an error, and words for it unless it is an item with none.
pub(crate) type Found = (Span, Option<String>);

/// The input that an error's positions refer to.
pub enum Site<'a> {
    /// Offsets into text. `token_end` is given over `Tokens`, where the thing found is exactly
    /// that token.
    Text {
        source: &'a str,
        token_end: Option<usize>,
    },
    Bytes(&'a [u8]),
    /// Indices into a slice of items; `found` is the item's `Debug` text if it has one.
    Items {
        len: usize,
        found: Option<String>,
    },
}

/// Where an error is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Location {
    pub span: Span,
    pub line: usize,
    pub column: usize,
    /// Whether the span is of bytes in a source, and not of items.
    pub is_in_source: bool,
    #[cfg(feature = "miette")]
    pub marker: Option<Span>,
}

impl Site<'_> {
    /// Places `span`, moved if need be so that it can index the input.
    pub(super) fn locate(&self, span: Span) -> Location {
        let (source, span) = match *self {
            Site::Text { source, .. } => (source.as_bytes(), whole_characters(source, span)),
            Site::Bytes(source) => (source, span.clamped(source.len())),
            Site::Items { len, .. } => {
                let span = span.clamped(len);
                let column = span.start.saturating_add(1);
                return Location {
                    span,
                    line: 1,
                    column,
                    is_in_source: false,
                    #[cfg(feature = "miette")]
                    marker: None,
                };
            }
        };
        let Place { line, column, .. } = Place::first(source).advanced_to(source, span.start);
        Location {
            span,
            line,
            column,
            is_in_source: true,
            #[cfg(feature = "miette")]
            marker: super::diagnostic::marker(source, span),
        }
    }

    /// What stands at `position`, where an expected literal has `matched` so many bytes. It shows
    /// enough to differ from that literal. `end_name` is what to call the end.
    pub fn found_at(&self, position: usize, matched: usize, end_name: &str) -> Found {
        let one = Span::new(position, position.saturating_add(1));
        match *self {
            Site::Text { source, token_end } if position < source.len() => {
                let end = token_end.unwrap_or(source.len());
                let span = whole_characters(source, Span::new(position, end));
                let text = &source[span];
                let text = match first_piece(text) {
                    _ if token_end.is_some() => text,
                    piece if piece.len() >= matched => piece,
                    _ => &text[whole_characters(text, Span::new(0, matched + 1))],
                };
                (
                    Span::new(span.start, span.start + text.len()),
                    Some(describe(text)),
                )
            }
            Site::Bytes(source) if position < source.len() => {
                let rest = &source[position..];
                let word = rest.iter().take_while(|&&byte| is_ascii_word(byte)).count();
                let mut piece = &rest[..word.max(1)];
                if matched > piece.len() || matched > 0 && !piece[0].is_ascii_graphic() {
                    piece = &rest[..rest.len().min(matched + 1)];
                }
                let words = match *piece {
                    [b' '] => describe(" "),
                    [byte] if !byte.is_ascii_graphic() => format!("byte 0x{byte:02x}"),
                    _ => quoted(piece),
                };
                (Span::new(position, position + piece.len()), Some(words))
            }
            Site::Items { len, ref found } if position < len => (
                one,
                found
                    .as_deref()
                    .map(|item| escaped_up_to(item, QUOTED_CHARS)),
            ),
            _ => (one, Some(end_name.into())),
        }
    }
}

pub(super) fn whole_characters(source: &str, span: Span) -> Span {
    let mut span = span.clamped(source.len());
    while !source.is_char_boundary(span.start) {
        span.start -= 1;
    }
    while !source.is_char_boundary(span.end) {
        span.end += 1;
    }
    span
}

fn is_ascii_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Leaves out the main blocks of punctuation and symbols. That is near enough for choosing how
/// much to quote, and Unicode's identifier tables would add 10 KB to every parser.
fn is_word(character: char) -> bool {
    match u32::from(character) {
        0..=0x7f => is_ascii_word(character as u8),
        0x80..=0xbf
        | 0xd7
        | 0xf7
        | 0x2000..=0x2bff
        | 0x2e00..=0x2e7f
        | 0x3000..=0x3004
        | 0x3008..=0x3020
        | 0xe000..=0xf8ff
        | 0xfe10..=0xfe6f
        | 0xff00..=0xff0f
        | 0xff1a..=0xff20
        | 0xff3b..=0xff40
        | 0xff5b..=0xff65
        | 0xffe0..=0xffff
        | 0x1f000..=0x1fbff => false,
        _ => hidden_class(character).is_none(),
    }
}

/// The word, the line end or else the one character that `text` starts with.
fn first_piece(text: &str) -> &str {
    if text.starts_with("\r\n") {
        return "\r\n";
    }
    for (index, character) in text.char_indices() {
        if !is_word(character) {
            return &text[..if index == 0 {
                character.len_utf8()
            } else {
                index
            }];
        }
    }
    text
}

/// Quotes `piece`, or names it if there would be nothing to see.
fn describe(piece: &str) -> String {
    let name = match piece {
        "" => "empty token",
        " " => "space",
        "\t" => "tab",
        "\n" | "\r\n" => "newline",
        "\r" => "carriage return",
        _ => {
            let mut characters = piece.chars();
            return if let (Some(only), None) = (characters.next(), characters.next())
                && let Some(class) = hidden_class(only)
            {
                format!("{class} U+{:04X}", u32::from(only))
            } else {
                quoted(piece.as_bytes())
            };
        }
    };
    name.into()
}

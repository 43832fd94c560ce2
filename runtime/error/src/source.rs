//! Words errors from the input around them. [`Source::locate`] then gives them their lines.

use alloc::string::String;

use crate::printable::{
    QUOTED_CHARS, hidden_class, push, push_escaped_up_to, push_formatted, push_quoted,
};
use crate::{Error, ErrorKind, Expectations, Span};

/// The input that an error's positions refer to.
#[derive(Clone, Copy)]
pub enum Source<'a> {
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
        found: Option<&'a str>,
    },
}

impl<'a> Source<'a> {
    /// The error that what stands at `position` is not what was `expected`.
    ///
    /// Where a literal has `matched` some bytes, enough is quoted to differ from it. `end_name` is
    /// what to call the end of the input.
    #[cold]
    pub fn unexpected(
        &self,
        position: usize,
        matched: usize,
        end_name: &str,
        expected: Expectations,
    ) -> Error {
        let mut error = Error::blank(ErrorKind::Unexpected);
        error.0.expected = expected;
        let (expected, out) = (&error.0.expected, &mut error.0.message);
        expected.push_wording(out);
        let mut span = Span::new(position, position.saturating_add(1));
        match *self {
            Self::Text { source, token_end } if position < source.len() => {
                span =
                    Span::new(position, token_end.unwrap_or(source.len())).whole_characters(source);
                if token_end.is_none() {
                    let length = first_piece_length(text_at(source, span));
                    let length = if length < matched {
                        matched + 1
                    } else {
                        length
                    };
                    span = Span::new(span.start, span.start + length).whole_characters(source);
                }
                describe_text(out, text_at(source, span));
            }
            Self::Bytes(source) if position < source.len() => {
                span.end = position + describe_bytes(out, &source[position..], matched);
            }
            Self::Items { len, found } if position < len => {
                let nameless = if expected.as_slice().is_empty() {
                    "item"
                } else {
                    "another item"
                };
                push_escaped_up_to(out, found.unwrap_or(nameless), QUOTED_CHARS);
            }
            _ => push(out, end_name),
        }
        error.0.location.span = span;
        error
    }

    /// An error in the caller's words, which lists no expectations.
    #[cold]
    pub fn error(&self, kind: ErrorKind, span: Span, message: &str) -> Error {
        let mut error = Error::blank(kind);
        push_escaped_up_to(&mut error.0.message, message, usize::MAX);
        error.0.location.span = span;
        error
    }

    pub(crate) fn bytes(&self) -> Option<&'a [u8]> {
        match *self {
            Self::Text { source, .. } => Some(source.as_bytes()),
            Self::Bytes(source) => Some(source),
            Self::Items { .. } => None,
        }
    }

    /// The nearest span that can index the input.
    #[inline(never)]
    pub(crate) fn fitted(&self, span: Span) -> Span {
        match *self {
            Self::Text { source, .. } => span.whole_characters(source),
            Self::Bytes(source) => span.clamped(source.len()),
            Self::Items { len, .. } => span.clamped(len),
        }
    }
}

#[inline(never)]
fn text_at(source: &str, span: Span) -> &str {
    source.get(span.start..span.end).unwrap_or_default()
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

/// The length of the word, the line end or else the one character that `text` starts with.
fn first_piece_length(text: &str) -> usize {
    match text
        .char_indices()
        .find(|&(_, character)| !is_word(character))
    {
        _ if text.starts_with("\r\n") => 2,
        Some((0, first)) => first.len_utf8(),
        Some((length, _)) => length,
        None => text.len(),
    }
}

/// Quotes `piece`, or names it if there would be nothing to see.
fn describe_text(out: &mut String, piece: &str) {
    let name = match piece {
        "" => "empty token",
        " " => "space",
        "\t" => "tab",
        "\n" | "\r\n" => "newline",
        "\r" => "carriage return",
        _ => {
            let only = piece
                .chars()
                .next()
                .filter(|first| first.len_utf8() == piece.len());
            match (only, only.and_then(hidden_class)) {
                (Some(only), Some(class)) => {
                    push_formatted(out, format_args!("{class} U+{:04X}", u32::from(only)))
                }
                _ => push_quoted(out, piece.as_bytes()),
            }
            return;
        }
    };
    push(out, name);
}

/// Quotes or names what `rest` starts with, and tells how long that is.
fn describe_bytes(out: &mut String, rest: &[u8], matched: usize) -> usize {
    let word = rest.iter().take_while(|&&byte| is_ascii_word(byte)).count();
    let mut piece = &rest[..word.max(1)];
    if matched > piece.len() || matched > 0 && !piece[0].is_ascii_graphic() {
        piece = &rest[..rest.len().min(matched + 1)];
    }
    match *piece {
        [b' '] => push(out, "space"),
        [byte] if !byte.is_ascii_graphic() => {
            push_formatted(out, format_args!("byte 0x{byte:02x}"))
        }
        _ => push_quoted(out, piece),
    }
    piece.len()
}

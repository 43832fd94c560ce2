//! Text from the input, made safe to show on one line of a terminal.
//!
//! Every parser links this, so it does without the Unicode tables behind `{:?}`.

use alloc::string::String;
use core::fmt::Write;

/// How many characters of the input a message quotes.
pub(crate) const QUOTED_CHARS: usize = 40;

/// Stands where text was left out.
pub(crate) const ELLIPSIS: &str = "...";

/// What to call a character that shows nothing of its own, or that steers the terminal.
pub(crate) fn hidden_class(character: char) -> Option<&'static str> {
    Some(match u32::from(character) {
        0..=0x1f | 0x7f..=0x9f => "control character",
        0xa0 | 0x2007 | 0x202f => "no-break space",
        0x1680 | 0x2000..=0x200a | 0x205f | 0x3000 => "space character",
        0x61c | 0x200e | 0x200f | 0x202a..=0x202e | 0x2066..=0x2069 => "text-direction control",
        0x2028 => "line separator",
        0x2029 => "paragraph separator",
        0xfeff => "byte-order mark",
        // The rest of Unicode's default-ignorable code points, and others with no glyph.
        0xad
        | 0x34f
        | 0x115f..=0x1160
        | 0x17b4..=0x17b5
        | 0x180b..=0x180f
        | 0x200b..=0x200d
        | 0x2060..=0x206f
        | 0x2800
        | 0x3164
        | 0xfe00..=0xfe0f
        | 0xffa0
        | 0xfff0..=0xfffb
        | 0xfffe..=0xffff
        | 0x1bca0..=0x1bca3
        | 0x1d173..=0x1d17a
        | 0xe0000..=0xe0fff => "invisible character",
        _ => return None,
    })
}

/// Appends `character`, as a Rust escape if it is hidden.
pub(crate) fn push_escaped(out: &mut String, character: char) {
    // Writing to a `String` cannot fail.
    let _ = match character {
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        '\t' => out.write_str("\\t"),
        _ if hidden_class(character).is_some() => write!(out, "\\u{{{:x}}}", u32::from(character)),
        _ => out.write_char(character),
    };
}

/// Appends a byte that is no part of a UTF-8 character.
pub(crate) fn push_invalid(out: &mut String, byte: u8) {
    let _ = write!(out, "\\x{byte:02x}");
}

/// The first `limit` characters of `text`, the hidden ones escaped.
pub(crate) fn escaped_up_to(text: &str, limit: usize) -> String {
    let mut out = String::new();
    for (count, character) in text.chars().enumerate() {
        if count == limit {
            out.push_str(ELLIPSIS);
            break;
        }
        push_escaped(&mut out, character);
    }
    out
}

/// All of `text`, its hidden characters escaped.
pub(crate) fn escaped(text: &str) -> String {
    escaped_up_to(text, usize::MAX)
}

/// The characters of `bytes`, and as `Err` each byte that belongs to none.
///
/// The first step validates all the text that it can, so pass no more than will be read.
pub(crate) fn decode(bytes: &[u8]) -> impl Iterator<Item = Result<char, u8>> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let invalid = chunk.invalid().iter().copied().map(Err);
        chunk.valid().chars().map(Ok).chain(invalid)
    })
}

/// The start of `bytes` as a string literal, in a time that does not depend on their length.
pub fn quoted(bytes: &[u8]) -> String {
    let enough = bytes.len().min((QUOTED_CHARS + 1) * size_of::<char>());
    let mut out = String::from("\"");
    for (count, symbol) in decode(&bytes[..enough]).enumerate() {
        if count == QUOTED_CHARS {
            out.push_str(ELLIPSIS);
            break;
        }
        match symbol {
            Ok('"') => out.push_str("\\\""),
            Ok('\\') => out.push_str("\\\\"),
            Ok(character) => push_escaped(&mut out, character),
            Err(byte) => push_invalid(&mut out, byte),
        }
    }
    out.push('"');
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::format;

    #[test]
    fn every_control_and_blank_but_the_space_is_hidden() {
        for character in ('\0'..=char::MAX).filter(|c| c.is_control() || c.is_whitespace()) {
            assert_eq!(hidden_class(character).is_none(), character == ' ');
        }
    }

    #[test]
    fn quotes_as_rust_does() {
        assert_eq!(quoted(b"a\"\\\n\x1b\xff"), r#""a\"\\\n\u{1b}\xff""#);
    }

    #[test]
    fn marks_only_text_that_was_cut() {
        let longest = "🦀".repeat(QUOTED_CHARS);
        assert_eq!(quoted(longest.as_bytes()), format!("\"{longest}\""));
        assert_eq!(
            quoted(longest.repeat(2).as_bytes()),
            format!("\"{longest}...\"")
        );
    }
}

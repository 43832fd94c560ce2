//! Text from the input, made safe to show on one line of a terminal.
//!
//! Every parser links this, so it does without the Unicode tables behind `{:?}`.

use alloc::string::String;
use core::fmt::Arguments;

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

/// `push_str`, as one function for all that words an error, to keep binaries small.
#[inline(never)]
pub(crate) fn push(out: &mut String, text: &str) {
    out.push_str(text);
}

/// `write!` would link another copy of `String`'s `Write`, where this uses that of `format!`.
#[inline(never)]
pub(crate) fn push_formatted(out: &mut String, text: Arguments<'_>) {
    push(out, &alloc::fmt::format(text));
}

/// Appends a character, as a Rust escape if it is hidden, or else a byte that belongs to none.
#[inline(never)]
pub(crate) fn push_escaped(out: &mut String, symbol: Result<char, u8>) {
    match symbol {
        Ok('\n') => push(out, "\\n"),
        Ok('\r') => push(out, "\\r"),
        Ok('\t') => push(out, "\\t"),
        Ok(character) if hidden_class(character).is_some() => {
            push_formatted(out, format_args!("\\u{{{:x}}}", u32::from(character)));
        }
        Ok(character) => push(out, character.encode_utf8(&mut [0; 4])),
        Err(byte) => push_formatted(out, format_args!("\\x{byte:02x}")),
    }
}

/// Appends the first `limit` characters of `text`, the hidden ones escaped.
#[inline(never)]
pub(crate) fn push_escaped_up_to(out: &mut String, text: &str, limit: usize) {
    for (count, character) in text.chars().enumerate() {
        if count == limit {
            return push(out, ELLIPSIS);
        }
        push_escaped(out, Ok(character));
    }
}

/// All of `text`, its hidden characters escaped.
pub(crate) fn escaped(text: &str) -> String {
    let mut out = String::new();
    push_escaped_up_to(&mut out, text, usize::MAX);
    out
}

/// The characters of `bytes`, and as `Err` each byte that belongs to none.
pub(crate) fn decode(mut bytes: &[u8]) -> impl Iterator<Item = Result<char, u8>> {
    core::iter::from_fn(move || {
        let first = *bytes.first()?;
        let encoded = bytes.get(..first.leading_ones().max(1) as usize);
        let character = encoded.and_then(|encoded| str::from_utf8(encoded).ok()?.chars().next());
        bytes = &bytes[character.map_or(1, char::len_utf8)..];
        Some(character.ok_or(first))
    })
}

/// Appends what [`quoted`] gives.
#[inline(never)]
pub(crate) fn push_quoted(out: &mut String, bytes: &[u8]) {
    push(out, "\"");
    for (count, symbol) in decode(bytes).enumerate() {
        if count == QUOTED_CHARS {
            push(out, ELLIPSIS);
            break;
        }
        if let Ok('"' | '\\') = symbol {
            push(out, "\\");
        }
        push_escaped(out, symbol);
    }
    push(out, "\"");
}

/// The start of `bytes` as a string literal, in a time that does not depend on their length.
pub fn quoted(bytes: &[u8]) -> String {
    let mut out = String::new();
    push_quoted(&mut out, bytes);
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

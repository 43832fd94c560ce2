//! Reads files as editors save them.

use std::borrow::Cow;

/// Bytes that are not text, and where they are.
#[derive(Debug, Clone, PartialEq)]
pub struct Undecodable {
    pub cause: String,
    pub line: usize,
    pub column: usize,
}

impl Undecodable {
    fn after(decoded: &str, cause: String) -> Self {
        let decoded = decoded.replace("\r\n", "\n");
        let lines = decoded.split(['\n', '\r']);
        let line = lines.clone().count();
        let column = lines.rev().take(1).flat_map(str::chars).count() + 1;
        Self {
            cause,
            line,
            column,
        }
    }
}

/// Removes a byte-order mark, and converts to UTF-8 if it announced UTF-16.
pub fn follow_byte_order_mark(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Undecodable> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            let cause = "this is UTF-32; save the file as UTF-8".to_owned();
            Err(Undecodable::after("", cause))
        }
        [0xef, 0xbb, 0xbf, rest @ ..] => Ok(Cow::Borrowed(rest)),
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        [1..=0x7f, 0, 1..=0x7f, 0, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => {
            let cause = "this looks like UTF-16 with no byte-order mark; save the file as UTF-8";
            Err(Undecodable::after("", cause.to_owned()))
        }
        _ => Ok(Cow::Borrowed(bytes)),
    }
}

/// The bytes as text, or the first of them that is not UTF-8.
pub fn utf8(bytes: &[u8]) -> Result<&str, Undecodable> {
    std::str::from_utf8(bytes).map_err(|error| {
        let (valid, invalid) = bytes.split_at(error.valid_up_to());
        let cause = format!(
            "byte {:#04X} is not valid UTF-8 here; save the file as UTF-8",
            invalid[0]
        );
        Undecodable::after(&String::from_utf8_lossy(valid), cause)
    })
}

fn from_utf16(bytes: &[u8], code_unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>, Undecodable> {
    let units = bytes.chunks_exact(2);
    let is_cut_off = !units.remainder().is_empty();
    let mut text = String::with_capacity(units.len());
    for decoded in char::decode_utf16(units.map(|pair| code_unit([pair[0], pair[1]]))) {
        let character = decoded.map_err(|error| {
            let half = error.unpaired_surrogate();
            Undecodable::after(
                &text,
                format!("{half:#06X} is half of a UTF-16 surrogate pair"),
            )
        })?;
        text.push(character);
    }
    if is_cut_off {
        let cause = "the file ends in the middle of a UTF-16 character".to_owned();
        return Err(Undecodable::after(&text, cause));
    }
    Ok(text.into_bytes())
}

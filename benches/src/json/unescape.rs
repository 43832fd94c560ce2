//! The decoding of escapes, for the rivals that have none of their own.

use std::borrow::Cow;

/// Decodes the body of a string whose syntax has been checked. A lone surrogate gives `None`.
pub fn unescape(body: &str) -> Option<Cow<'_, str>> {
    let mut decoded = String::with_capacity(body.len());
    let mut rest = body;
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, length) = match escape.as_bytes()[0] {
            b'u' => unicode(escape)?,
            b'b' => ('\x08', 1),
            b'f' => ('\x0c', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            itself => (itself.into(), 1),
        };
        decoded.push_str(plain);
        decoded.push(character);
        rest = &escape[length..];
    }
    decoded.push_str(rest);
    Some(Cow::Owned(decoded))
}

/// The character and length of `uXXXX`, or of the surrogate pair `uXXXX\uXXXX`.
fn unicode(escape: &str) -> Option<(char, usize)> {
    let unit = |digits: &str| u16::from_str_radix(&digits[..4], 16).ok();
    let first = unit(&escape[1..])?;
    if let Some(character) = char::from_u32(first.into()) {
        return Some((character, 5));
    }
    let second = unit(escape[5..].strip_prefix("\\u")?)?;
    Some((char::decode_utf16([first, second]).next()?.ok()?, 11))
}

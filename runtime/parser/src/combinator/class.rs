//! Classes of characters, identifiers and numbers, over text and bytes.

use super::function::text_terminal;
use crate::direct::number;
use crate::{Parse, Parser, Text};
use naur_core::cursor::run::Leniency;
use naur_core::direct::lexeme;
use naur_core::direct::terminal::{byte_if, peek};

fn ascii<I: Text>(
    name: &'static str,
    test: impl Fn(&u8) -> bool,
) -> Parser<impl Parse<I, Output = I::Char>> {
    text_terminal(move |cursor| {
        let fits = u8::try_from(peek(cursor)).is_ok_and(|byte| test(&byte));
        byte_if(cursor, fits, name)
    })
}

/// One of `0` to `9`.
pub fn digit<I: Text>() -> Parser<impl Parse<I, Output = I::Char>> {
    ascii("digit", u8::is_ascii_digit)
}

/// One of `0` to `9`, `a` to `f` and `A` to `F`.
pub fn hex_digit<I: Text>() -> Parser<impl Parse<I, Output = I::Char>> {
    ascii("hex digit", u8::is_ascii_hexdigit)
}

/// One of `a` to `z`.
pub fn lower<I: Text>() -> Parser<impl Parse<I, Output = I::Char>> {
    ascii("lower-case letter", u8::is_ascii_lowercase)
}

/// One of `A` to `Z`.
pub fn upper<I: Text>() -> Parser<impl Parse<I, Output = I::Char>> {
    ascii("upper-case letter", u8::is_ascii_uppercase)
}

/// One ASCII letter.
pub fn letter<I: Text>() -> Parser<impl Parse<I, Output = I::Char>> {
    ascii("letter", u8::is_ascii_alphabetic)
}

/// One ASCII letter or digit.
pub fn alphanum<I: Text>() -> Parser<impl Parse<I, Output = I::Char>> {
    ascii("alphanumeric", u8::is_ascii_alphanumeric)
}

/// One space, tab, CR or LF.
pub fn space<I: Text>() -> Parser<impl Parse<I, Output = I::Char>> {
    ascii("white space", |byte| b" \t\r\n".contains(byte))
}

/// LF, CRLF or CR.
pub fn newline<I: Text>() -> Parser<impl Parse<I, Output = I::Slice>> {
    text_terminal(lexeme::newline)
}

/// A Unicode identifier, or one that starts with `_`. Over bytes, an ASCII one.
pub fn ident<I: Text>() -> Parser<impl Parse<I, Output = I::Slice>> {
    text_terminal(lexeme::ident)
}

/// Decimal digits. A number that does not fit ends the parse with an error.
pub fn natural<I: Text>() -> Parser<impl Parse<I, Output = u64>> {
    text_terminal(|cursor| number::natural(cursor, Leniency::HandWritten))
}

/// Decimal digits, after an optional `-`. A number that does not fit ends the parse with an error.
pub fn integer<I: Text>() -> Parser<impl Parse<I, Output = i64>> {
    text_terminal(|cursor| number::integer(cursor, Leniency::HandWritten))
}

/// Decimal digits, with an optional `-`, fraction and exponent: `1`, `-0.5`, `6.02e23`.
pub fn float<I: Text>() -> Parser<impl Parse<I, Output = f64>> {
    text_terminal(number::float)
}

use std::borrow::Cow;

use winnow::combinator::{delimited, dispatch, empty, fail, opt, peek, preceded, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{Accumulate, AsChar};
use winnow::token::{any, one_of, take_while};

use super::{Parsed, Value, unescape};
use crate::winnow_text::{Input, Result, parse_all, text};

pub fn build(source: &str) -> Parsed<Value<'_>> {
    parse_all(delimited(blank, value, blank), source)
}

pub fn check(source: &str) -> Parsed<()> {
    parse_all(delimited(blank, any_value, blank), source)
}

fn value<'i>(input: &mut Input<'i>) -> Result<Value<'i>> {
    dispatch! { peek(any);
        b'"' => string.map(Value::String),
        b'{' => list((terminated(string, colon), value), b'}').map(Value::Object),
        b'[' => list(value, b']').map(Value::Array),
        b'n' => "null".map(|_| Value::Null),
        b't' => "true".map(|_| Value::Bool(true)),
        b'f' => "false".map(|_| Value::Bool(false)),
        _ => text(number).parse_to().map(Value::Number),
    }
    .parse_next(input)
}

fn any_value(input: &mut Input) -> Result<()> {
    dispatch! { peek(any);
        b'"' => (b'"', body, b'"').void(),
        b'{' => list((b'"', body, b'"', colon, any_value), b'}'),
        b'[' => list(any_value, b']'),
        b'n' => "null".void(),
        b't' => "true".void(),
        b'f' => "false".void(),
        _ => number,
    }
    .parse_next(input)
}

/// An opening bracket, items and `close`, without ever backtracking.
fn list<'i, T, Items: Accumulate<T>>(
    mut item: impl Parser<Input<'i>, T, EmptyError>,
    close: u8,
) -> impl Parser<Input<'i>, Items, EmptyError> {
    move |input: &mut Input<'i>| {
        let mut items = Items::initial(None);
        if preceded((any, blank), opt(close))
            .parse_next(input)?
            .is_some()
        {
            return Ok(items);
        }
        loop {
            items.accumulate(item.parse_next(input)?);
            match preceded(blank, any).parse_next(input)? {
                b',' => blank(input)?,
                byte if byte == close => return Ok(items),
                _ => return Err(EmptyError),
            }
        }
    }
}

fn string<'i>(input: &mut Input<'i>) -> Result<Cow<'i, str>> {
    let mut escaped = false;
    let raw = delimited(b'"', text(body.map(|found| escaped = found)), b'"').parse_next(input)?;
    if escaped {
        unescape(raw).ok_or(EmptyError)
    } else {
        Ok(Cow::Borrowed(raw))
    }
}

/// What stands between the quotes. Its value is whether that has escapes.
fn body(input: &mut Input) -> Result<bool> {
    let mut plain = take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | 0..=0x1f));
    let mut escaped = false;
    plain.parse_next(input)?;
    while opt(b'\\').parse_next(input)?.is_some() {
        escaped = true;
        escape(input)?;
        plain.parse_next(input)?;
    }
    Ok(escaped)
}

fn escape(input: &mut Input) -> Result<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}

fn number(input: &mut Input) -> Result<()> {
    let digits = |least: usize| take_while(least.., AsChar::is_dec_digit).void();
    let whole = dispatch! { any;
        b'0' => empty,
        b'1'..=b'9' => digits(0),
        _ => fail,
    };
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digits(1));
    (opt(b'-'), whole, opt((b'.', digits(1))), opt(exponent))
        .void()
        .parse_next(input)
}

fn colon(input: &mut Input) -> Result<()> {
    (blank, b':', blank).void().parse_next(input)
}

fn blank(input: &mut Input) -> Result<()> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'))
        .void()
        .parse_next(input)
}

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{all_consuming, consumed, opt};
use nom::multi::{many0_count, separated_list0};
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use nom::{Offset, Parser};

use super::{Parsed, Value, unescape};

/// `()` is nom's cheapest error.
type Step<'i, T> = nom::IResult<&'i [u8], T, ()>;

pub fn build(text: &str) -> Parsed<Value<'_>> {
    parse_all(|input| value(text, input), text)
}

pub fn check(text: &str) -> Parsed<()> {
    parse_all(any_value, text)
}

fn parse_all<'i, T>(value: impl Fn(&'i [u8]) -> Step<'i, T>, text: &'i str) -> Parsed<T> {
    let result = all_consuming(preceded(blank, value)).parse(text.as_bytes());
    result.map(|(_, value)| value).map_err(|e| e.to_string())
}

fn value<'i>(source: &'i str, input: &'i [u8]) -> Step<'i, Value<'i>> {
    let value = |input| value(source, input);
    let string = |input| string(source, input);
    let (input, found) = match input.first() {
        Some(b'"') => string.map(Value::String).parse(input),
        Some(b'{') => {
            let member = separated_pair(terminated(string, blank), mark(':'), value);
            let members = separated_list0(mark(','), member).map(Value::Object);
            delimited(mark('{'), members, char('}')).parse(input)
        }
        Some(b'[') => {
            let items = separated_list0(mark(','), value).map(Value::Array);
            delimited(mark('['), items, char(']')).parse(input)
        }
        Some(b'n') => tag("null").map(|_| Value::Null).parse(input),
        Some(b't') => tag("true").map(|_| Value::Bool(true)).parse(input),
        Some(b'f') => tag("false").map(|_| Value::Bool(false)).parse(input),
        _ => consumed(number)
            .map_opt(|(digits, ())| text_of(source, digits).parse().ok())
            .map(Value::Number)
            .parse(input),
    }?;
    Ok((blank(input)?.0, found))
}

fn any_value(input: &[u8]) -> Step<'_, ()> {
    let string = || ignore((char('"'), body, char('"')));
    let (input, ()) = match input.first() {
        Some(b'"') => string().parse(input),
        Some(b'{') => {
            let member = ignore((string(), blank, mark(':'), any_value));
            ignore((mark('{'), separated_list0(mark(','), member), char('}'))).parse(input)
        }
        Some(b'[') => {
            ignore((mark('['), separated_list0(mark(','), any_value), char(']'))).parse(input)
        }
        Some(b'n') => ignore(tag("null")).parse(input),
        Some(b't') => ignore(tag("true")).parse(input),
        Some(b'f') => ignore(tag("false")).parse(input),
        _ => number(input),
    }?;
    blank(input)
}

fn string<'i>(source: &'i str, input: &'i [u8]) -> Step<'i, Cow<'i, str>> {
    delimited(char('"'), consumed(body), char('"'))
        .map_opt(|(raw, escapes)| match escapes {
            0 => Some(Cow::Borrowed(text_of(source, raw))),
            _ => unescape(text_of(source, raw)),
        })
        .parse(input)
}

/// What stands between the quotes. Its value is the number of escapes.
fn body(input: &[u8]) -> Step<'_, usize> {
    let plain = || take_while(|byte| !matches!(byte, b'"' | b'\\' | 0..=0x1f));
    let hex_digits = take_while_m_n(4, 4, |byte: u8| byte.is_ascii_hexdigit());
    let escape = alt((one_of("\"\\/bfnrt"), terminated(char('u'), hex_digits)));
    preceded(plain(), many0_count((char('\\'), escape, plain()))).parse(input)
}

fn number(input: &[u8]) -> Step<'_, ()> {
    let whole = alt((ignore(char('0')), ignore(digit1)));
    let sign = alt((char('+'), char('-')));
    let exponent = (alt((char('e'), char('E'))), opt(sign), digit1);
    let fraction = (char('.'), digit1);
    ignore((opt(char('-')), whole, opt(fraction), opt(exponent))).parse(input)
}

fn mark<'i>(mark: char) -> impl Parser<&'i [u8], Output = (), Error = ()> {
    preceded(char(mark), blank)
}

fn blank(input: &[u8]) -> Step<'_, ()> {
    let is_blank = |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r');
    ignore(take_while(is_blank)).parse(input)
}

fn ignore<'i>(
    parser: impl Parser<&'i [u8], Error = ()>,
) -> impl Parser<&'i [u8], Output = (), Error = ()> {
    parser.map(|_| ())
}

fn text_of<'i>(source: &'i str, part: &[u8]) -> &'i str {
    let start = source.as_bytes().offset(part);
    &source[start..start + part.len()]
}

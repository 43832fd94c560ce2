use std::borrow::Cow;

use chumsky::prelude::*;

use super::{Parsed, Value, unescape};

pub fn build(text: &str) -> Parsed<Value<'_>> {
    let result = value(text).parse(text.as_bytes()).into_result();
    result.map_err(|errors| format!("{errors:?}"))
}

/// chumsky's checking mode runs the same parser and builds no values.
pub fn check(text: &str) -> Parsed<()> {
    let result = value(text).check(text.as_bytes()).into_result();
    result.map_err(|errors| format!("{errors:?}"))
}

fn value(source: &str) -> impl Parser<'_, &[u8], Value<'_>> {
    let blank = run_of(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
    let value = recursive(|value| {
        let mark = |byte: u8| just(byte).then_ignore(blank);
        let member = string(source)
            .then_ignore(blank.then(mark(b':')))
            .then(value.clone());
        let members = member.separated_by(mark(b',')).collect();
        let items = value.separated_by(mark(b',')).collect();
        choice((
            string(source).map(Value::String),
            members
                .delimited_by(mark(b'{'), just(b'}'))
                .map(Value::Object),
            items.delimited_by(mark(b'['), just(b']')).map(Value::Array),
            number(source).map(Value::Number),
            just(b"null").to(Value::Null),
            just(b"true").to(Value::Bool(true)),
            just(b"false").to(Value::Bool(false)),
        ))
        .then_ignore(blank)
    });
    blank.ignore_then(value)
}

fn string(source: &str) -> impl Parser<'_, &[u8], Cow<'_, str>> + Clone {
    let plain = run_of(|byte| !matches!(byte, b'"' | b'\\' | 0..=0x1f));
    let hex_digits = any().filter(u8::is_ascii_hexdigit).repeated().exactly(4);
    let escape = choice((
        one_of(b"\"\\/bfnrt").ignored(),
        just(b'u').ignore_then(hex_digits),
    ));
    let escapes = just(b'\\').then(escape).then(plain).repeated().count();
    plain
        .ignore_then(escapes)
        .map_with(|escapes, extra| {
            let span: SimpleSpan = extra.span();
            let raw = &source[span.into_range()];
            match escapes {
                0 => Cow::Borrowed(raw),
                // Refusing a lone surrogate would take `try_map`, which builds even when checking.
                _ => unescape(raw).unwrap_or(Cow::Borrowed("\u{fffd}")),
            }
        })
        .delimited_by(just(b'"'), just(b'"'))
}

fn number(source: &str) -> impl Parser<'_, &[u8], f64> + Clone {
    let digits = any()
        .filter(u8::is_ascii_digit)
        .ignore_then(run_of(|byte| byte.is_ascii_digit()));
    let exponent = one_of(b"eE").then(one_of(b"+-").or_not()).then(digits);
    just(b'-')
        .or_not()
        .then(just(b'0').ignored().or(digits))
        .then(just(b'.').then(digits).or_not())
        .then(exponent.or_not())
        .to_span()
        .map(|span: SimpleSpan| source[span.into_range()].parse())
        .unwrapped()
}

fn run_of<'i>(class: impl Fn(u8) -> bool + Copy) -> impl Parser<'i, &'i [u8], ()> + Copy {
    any().filter(move |byte| class(*byte)).repeated()
}

use std::str::FromStr;

use winnow::ascii::{alpha1, digit1};
use winnow::combinator::{alt, delimited, preceded, repeat, seq};
use winnow::prelude::*;
use winnow::token::{one_of, take_till, take_until, take_while};

use super::{Entry, Request, Time};
use crate::contender::Parsed;
use crate::winnow_text::{Input, Result, parse_all, text};

pub fn parse(source: &str) -> Parsed<Vec<Entry<'_>>> {
    parse_all(repeat(0.., entry), source)
}

fn entry<'i>(input: &mut Input<'i>) -> Result<Entry<'i>> {
    seq!(Entry {
        address: (number, after(b'.'), after(b'.'), after(b'.')).map(Into::into),
        user: preceded((b' ', field, b' '), field),
        time: preceded(" [", time),
        request: preceded("] \"", request),
        status: preceded("\" ", number),
        size: preceded(b' ', alt((b'-'.value(None), number.map(Some)))),
        referrer: preceded(b' ', quoted),
        agent: delimited(b' ', quoted, b'\n'),
    })
    .parse_next(input)
}

fn time<'i>(input: &mut Input<'i>) -> Result<Time<'i>> {
    seq!(Time {
        day: number,
        month: preceded(b'/', text(alpha1)),
        year: after(b'/'),
        clock: (after(b':'), after(b':'), after(b':')).map(Into::into),
        zone: preceded(b' ', text((one_of([b'+', b'-']), digit1))),
    })
    .parse_next(input)
}

fn request<'i>(input: &mut Input<'i>) -> Result<Request<'i>> {
    let digit = || one_of(b'0'..=b'9');
    seq!(Request {
        method: text(take_while(1.., b'A'..=b'Z')),
        path: preceded(b' ', field),
        version: preceded(" HTTP/", text((digit(), b'.', digit()))),
    })
    .parse_next(input)
}

fn quoted<'i>(input: &mut Input<'i>) -> Result<&'i str> {
    delimited(b'"', text(take_until(0.., b'"')), b'"').parse_next(input)
}

fn field<'i>(input: &mut Input<'i>) -> Result<&'i str> {
    text(take_till(1.., b' ')).parse_next(input)
}

/// The number that follows `separator`.
fn after<T: FromStr>(separator: u8) -> impl FnMut(&mut Input) -> Result<T> {
    move |input| preceded(separator, number).parse_next(input)
}

fn number<T: FromStr>(input: &mut Input) -> Result<T> {
    text(digit1).parse_to().parse_next(input)
}

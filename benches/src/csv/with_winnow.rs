use std::borrow::Cow;

use winnow::combinator::{alt, delimited, dispatch, peek, repeat, separated, terminated};
use winnow::prelude::*;
use winnow::token::{any, take_till, take_until};

use super::{Record, unquote};
use crate::contender::Parsed;
use crate::winnow_text::{Input, Result, parse_all, text};

pub fn parse(source: &str) -> Parsed<Vec<Record<'_>>> {
    parse_all(repeat(0.., record), source)
}

fn record<'i>(input: &mut Input<'i>) -> Result<Record<'i>> {
    terminated(separated(1.., field, b','), alt(("\r\n", "\n", "\r"))).parse_next(input)
}

fn field<'i>(input: &mut Input<'i>) -> Result<Cow<'i, str>> {
    dispatch! { peek(any);
        b'"' => delimited(any, text(quoted_body), b'"').map(unquote),
        _ => text(take_till(0.., |byte| matches!(byte, b',' | b'"' | b'\r' | b'\n')))
            .map(Cow::Borrowed),
    }
    .parse_next(input)
}

fn quoted_body(input: &mut Input) -> Result<()> {
    separated(1.., take_until(0.., b'"'), "\"\"").parse_next(input)
}

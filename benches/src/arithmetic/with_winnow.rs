use winnow::ascii::digit1;
use winnow::combinator::{delimited, dispatch, opt, peek};
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

use super::divide;
use crate::contender::Parsed;
use crate::winnow_text::{Input, Result, parse_all, text};

pub fn evaluate(source: &str) -> Parsed<i64> {
    parse_all(sum, source)
}

fn sum(input: &mut Input) -> Result<i64> {
    let mut a = product(input)?;
    while let Some(operator) = opt(one_of([b'+', b'-'])).parse_next(input)? {
        let b = product(input)?;
        a = match operator {
            b'+' => a.wrapping_add(b),
            _ => a.wrapping_sub(b),
        };
    }
    Ok(a)
}

fn product(input: &mut Input) -> Result<i64> {
    let mut a = factor(input)?;
    while let Some(operator) = opt(one_of([b'*', b'/'])).parse_next(input)? {
        let b = factor(input)?;
        a = match operator {
            b'*' => a.wrapping_mul(b),
            _ => divide(a, b),
        };
    }
    Ok(a)
}

fn factor(input: &mut Input) -> Result<i64> {
    let bare = dispatch! { peek(any);
        b'(' => delimited(any, sum, b')'),
        _ => text(digit1).parse_to(),
    };
    delimited(take_while(0.., b' '), bare, take_while(0.., b' ')).parse_next(input)
}

//! Operands joined by operators. A chain of any length needs no stack.

use super::choice::or;
use super::function::compound;
use super::symbol::succeed;
use super::value::value;
use crate::direct::chain as direct;
use crate::{Input, Parse, Parser};
use naur_core::direct::repeat::{has_advanced, optional};

/// `first`, and then `step` repeatedly, with `join` taking each step's value into the total.
///
/// ```
/// use naur::combinator::*;
///
/// let difference = fold(integer(), preceded(literal('-'), integer()), |a, b| a - b);
/// assert_eq!(difference.parse("10-2-3"), Ok(5));
/// ```
pub fn fold<I: Input, T, S>(
    first: impl Parse<I, Output = T>,
    step: impl Parse<I, Output = S>,
    join: impl Fn(T, S) -> T,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        let mut total = first.run(cursor)?;
        loop {
            let start = cursor.position();
            match optional(cursor, |cursor| step.run(cursor))? {
                Some(next) if has_advanced(cursor, start)? => total = join(total, next),
                _ => return Some(total),
            }
        }
    })
}

/// An operator that means a function of two operands.
///
/// Unlike [`value`], it gives every closure the same type, so that operators can be alternatives.
#[allow(clippy::type_complexity, reason = "an alias would hide the signature")]
pub fn binary<I: Input, T>(
    symbol: impl Parse<I>,
    meaning: fn(T, T) -> T,
) -> Parser<impl Parse<I, Output = fn(T, T) -> T>> {
    value(symbol, meaning)
}

/// Like [`binary`], for a [`prefix`](super::prefix) or [`postfix`](super::postfix) operator.
pub fn unary<I: Input, T>(
    symbol: impl Parse<I>,
    meaning: fn(T) -> T,
) -> Parser<impl Parse<I, Output = fn(T) -> T>> {
    value(symbol, meaning)
}

/// One or more operands, joined from the left by the functions that `operator` gives.
///
/// ```
/// use naur::combinator::*;
///
/// let add = or(binary(literal('+'), |a, b| a + b), binary(literal('-'), |a, b| a - b));
/// assert_eq!(chainl1(integer(), add).parse("1-2+3"), Ok(2));
/// ```
pub fn chainl1<I: Input, T, F: FnOnce(T, T) -> T>(
    operand: impl Parse<I, Output = T>,
    operator: impl Parse<I, Output = F>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        direct::chainl1(
            cursor,
            None,
            |cursor| operand.run(cursor),
            |cursor| operator.run(cursor),
        )
    })
}

/// One or more operands, joined from the right by the functions that `operator` gives.
pub fn chainr1<I: Input, T, F: FnOnce(T, T) -> T>(
    operand: impl Parse<I, Output = T>,
    operator: impl Parse<I, Output = F>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        direct::chainr1(
            cursor,
            None,
            |cursor| operand.run(cursor),
            |cursor| operator.run(cursor),
        )
    })
}

/// Like [`chainl1`], with `default` as the value where there is no operand.
pub fn chainl<I: Input, T: Clone, F: FnOnce(T, T) -> T>(
    operand: impl Parse<I, Output = T>,
    operator: impl Parse<I, Output = F>,
    default: T,
) -> Parser<impl Parse<I, Output = T>> {
    or(chainl1(operand, operator), succeed(default))
}

/// Like [`chainr1`], with `default` as the value where there is no operand.
pub fn chainr<I: Input, T: Clone, F: FnOnce(T, T) -> T>(
    operand: impl Parse<I, Output = T>,
    operator: impl Parse<I, Output = F>,
    default: T,
) -> Parser<impl Parse<I, Output = T>> {
    or(chainr1(operand, operator), succeed(default))
}

//! The functions that build ambiguous parsers by hand.

use alloc::rc::Rc;
use alloc::{boxed::Box, vec, vec::Vec};
use core::cell::OnceCell;

use super::ways::{Piece, Shape, Ways, call};
use crate::combinator::{Fallible, from_fn};
use crate::parser::guided::{guided_foreign, skim_foreign};
use crate::{Input, Parse, Parser};
use naur_core::direct::rule::nested;
use naur_core::direct::sequence::{accept, close_attempt, open_attempt};
use naur_tools::every_parse::network::State::{Call, Doubt, Fork, Read, Return, Unknown};
use naur_tools::every_parse::network::{Callee, RETURN};

/// Any parser, as an operand for this module: a rule, or one from [`combinator`](crate::combinator).
/// It keeps all its results if it is ambiguous itself.
pub fn lift<'p, I: Input + 'p, P: Parse<I> + 'p>(
    parser: Parser<P>,
) -> Parser<Ways<'p, I, P::Output>> {
    let parser = Rc::new(parser);
    let skimmed = Rc::clone(&parser);
    let piece = Rc::new(Piece {
        shape: |_, _| [Read(RETURN), Return, Return],
        operands: Vec::new().into(),
        leaf: Some(Box::new(move |cursor, guide| {
            skim_foreign(guide, cursor, &skimmed)
        })),
    });
    Ways::parser(piece, move |cursor, guide, _| {
        guided_foreign(guide, cursor, &parser)
    })
}

/// Only the first result of a parser: `first(x)`.
pub fn first<'p, I: Input + 'p, T: 'p>(parser: Parser<Ways<'p, I, T>>) -> Parser<Ways<'p, I, T>> {
    lift(from_fn(move |cursor| parser.run(cursor)))
}

/// All results of one parser, and then all of the other: `x | y`.
pub fn or<'p, I: Input + 'p, T: 'p>(
    preferred: Parser<Ways<'p, I, T>>,
    other: Parser<Ways<'p, I, T>>,
) -> Parser<Ways<'p, I, T>> {
    let (preferred, other) = (preferred.inner, other.inner);
    let shape: Shape = |at, to| {
        let fork = Fork(at + 1, at + 2);
        [fork, call(to[0], RETURN), call(to[1], RETURN)]
    };
    let piece = Piece::new(shape, &[&preferred.piece, &other.piece]);
    Ways::parser(piece, move |cursor, guide, at| {
        let value = guide.round(cursor, at, |cursor| preferred.called(cursor, guide, at + 1))?;
        value.or_else(|| other.called(cursor, guide, at + 2))
    })
}

/// One parser after the other: `x y`.
pub fn then<'p, I: Input + 'p, T: 'p, U: 'p>(
    first: Parser<Ways<'p, I, T>>,
    second: Parser<Ways<'p, I, U>>,
) -> Parser<Ways<'p, I, (T, U)>> {
    let (first, second) = (first.inner, second.inner);
    let shape: Shape = |at, to| [call(to[0], at + 1), call(to[1], RETURN), Return];
    let piece = Piece::new(shape, &[&first.piece, &second.piece]);
    Ways::parser(piece, move |cursor, guide, at| {
        let value = first.called(cursor, guide, at)?;
        Some((value, second.called(cursor, guide, at + 1)?))
    })
}

/// A parser, and then the one that is built from its value. That is outside the cubic bound.
pub fn and_then<'p, I: Input + 'p, T: 'p, P: Parse<I>>(
    first: Parser<Ways<'p, I, T>>,
    build: impl Fn(T) -> Parser<P> + 'p,
) -> Parser<Ways<'p, I, P::Output>> {
    let first = first.inner;
    let shape: Shape = |at, to| [call(to[0], at + 1), Unknown, Return];
    let piece = Piece::new(shape, &[&first.piece]);
    Ways::parser(piece, move |cursor, guide, at| {
        let second = build(first.called(cursor, guide, at)?);
        guided_foreign(guide, cursor, &second)
    })
}

/// A parser with a function of its value: `x => rust`.
pub fn map<'p, I: Input + 'p, T: 'p, U>(
    parser: Parser<Ways<'p, I, T>>,
    convert: impl Fn(T) -> U + 'p,
) -> Parser<Ways<'p, I, U>> {
    let Ways { piece, evaluator } = parser.inner;
    Ways::parser(piece, move |cursor, guide, at| {
        evaluator(cursor, guide, at).map(&convert)
    })
}

/// Like [`map`], where `None` or an `Err` discards that one result: `x =>? rust`.
pub fn try_map<'p, I: Input + 'p, T: 'p, F: Fallible>(
    parser: Parser<Ways<'p, I, T>>,
    convert: impl Fn(T) -> F + 'p,
) -> Parser<Ways<'p, I, F::Value>> {
    let inner = parser.inner;
    let shape: Shape = |at, to| [call(to[0], at + 1), Doubt(RETURN), Return];
    let piece = Piece::new(shape, &[&inner.piece]);
    Ways::parser(piece, move |cursor, guide, at| {
        let mark = cursor.mark();
        open_attempt(cursor);
        let value = inner.called(cursor, guide, at);
        let end = cursor.position();
        let value = value.and_then(|value| accept(convert(value), cursor, &mark, end).ok());
        close_attempt(cursor);
        value
    })
}

/// The input that a parser matches: `$x`.
pub fn slice<'p, I: Input + 'p, T: 'p>(
    parser: Parser<Ways<'p, I, T>>,
) -> Parser<Ways<'p, I, I::Slice>> {
    let Ways { piece, evaluator } = parser.inner;
    Ways::parser(piece, move |cursor, guide, at| {
        let start = cursor.position();
        evaluator(cursor, guide, at)?;
        Some(cursor.slice(start, cursor.position()))
    })
}

/// All results of a parser, and then nothing: `x?`.
pub fn optional<'p, I: Input + 'p, T: 'p>(
    parser: Parser<Ways<'p, I, T>>,
) -> Parser<Ways<'p, I, Option<T>>> {
    let inner = parser.inner;
    let shape: Shape = |at, to| [Fork(at + 1, RETURN), call(to[0], RETURN), Return];
    let piece = Piece::new(shape, &[&inner.piece]);
    Ways::parser(piece, move |cursor, guide, at| {
        guide.round(cursor, at, |cursor| inner.called(cursor, guide, at + 1))
    })
}

/// Zero or more items, the longer lists first: `x*`.
pub fn many<'p, I: Input + 'p, T: 'p>(item: Parser<Ways<'p, I, T>>) -> Parser<Ways<'p, I, Vec<T>>> {
    map(optional(many1(item)), Option::unwrap_or_default)
}

/// One or more items, the longer lists first: `x+`.
pub fn many1<'p, I: Input + 'p, T: 'p>(
    item: Parser<Ways<'p, I, T>>,
) -> Parser<Ways<'p, I, Vec<T>>> {
    let item = item.inner;
    let shape: Shape = |at, to| [call(to[0], at + 1), Fork(at, RETURN), Return];
    let piece = Piece::new(shape, &[&item.piece]);
    Ways::parser(piece, move |cursor, guide, at| {
        let (forks, values) = ((None, at + 1), Vec::new());
        let item = |cursor: &mut _| item.called(cursor, guide, at);
        guide.list(cursor, forks, values, item, |_| Some(()), |_| Some(()))
    })
}

/// A parser that calls itself. `define` is given a stand-in for it, each use of which is a level
/// of nesting.
///
/// ```
/// use naur::ambiguous::{lift, map, optional, recursive, then};
/// use naur::combinator::literal;
///
/// let trees = recursive(|tree| {
///     let node = then(lift(literal('a')), then(tree.clone(), tree));
///     map(optional(node), drop)
/// });
/// assert_eq!(trees.count_parses("aaaaaaaaaa"), Ok(16_796));
/// ```
pub fn recursive<'p, I: Input + 'p, T: 'p>(
    define: impl FnOnce(Parser<Ways<'p, I, T>>) -> Parser<Ways<'p, I, T>>,
) -> Parser<Ways<'p, I, T>> {
    let stand_in = Rc::new(Piece {
        shape: |_, to| {
            let callee = Callee::Rule {
                start: to[0],
                arguments: &[],
                nests: true,
            };
            [Call(callee, RETURN), Return, Return]
        },
        operands: OnceCell::new(),
        leaf: None,
    });
    let slot = Rc::new(OnceCell::<Ways<'p, I, T>>::new());
    let weak = Rc::downgrade(&slot);
    let body = define(Ways::parser(
        Rc::clone(&stand_in),
        move |cursor, guide, at| {
            nested(cursor, |cursor| {
                weak.upgrade()?.get()?.called(cursor, guide, at)
            })
        },
    ));
    let piece = Rc::clone(&slot.get_or_init(|| body.inner).piece);
    stand_in
        .operands
        .get_or_init(|| vec![Rc::downgrade(&piece)]);
    Ways::parser(piece, move |cursor, guide, at| {
        (slot.get()?.evaluator)(cursor, guide, at)
    })
}

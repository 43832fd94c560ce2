//! No input makes a parser hang or overflow the stack.

use std::fmt::Debug;
use std::thread;

use naur::combinator::*;
use naur::{Cursor, Error, ErrorKind, Parse, Parser};

use crate::common::message;

const LONG: usize = 200_000;

fn on_a_small_thread(test: impl FnOnce() + Send + 'static) {
    let thread = thread::Builder::new().stack_size(1 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

#[track_caller]
fn assert_too_deep<T: Debug>(result: Result<T, Error>, remedy: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
    assert!(error.message().contains(remedy), "{error}");
}

fn nest<'i>() -> Parser<impl Parse<&'i str, Output = char>> {
    or(between(literal('('), lazy(nest), literal(')')), digit())
}

fn nested(levels: usize) -> String {
    format!("{}1{}", "(".repeat(levels), ")".repeat(levels))
}

#[test]
fn nesting_stops_after_256_levels() {
    on_a_small_thread(|| {
        let (deepest, deeper) = (nested(256), nested(257));
        let tied = recursive(|nest| or(between(literal('('), nest, literal(')')), digit()));
        for parser in [boxed(nest()), tied] {
            assert_eq!(parser.parse(&*deepest), Ok('1'));
            assert_too_deep(parser.parse(&*deeper), "max_depth");
        }
    });
}

#[test]
fn the_limits_can_be_changed() {
    assert_too_deep(nest().max_depth(2).parse("(((1)))"), "max_depth");
    assert_eq!(nest().max_depth(3).parse("(((1)))"), Ok('1'));
    let deep = nested(200);
    assert_too_deep(nest().max_stack(512).parse(&*deep), "max_stack");
}

#[test]
fn the_stack_is_guarded_whatever_the_depth_allowed() {
    fn by_function(cursor: &mut Cursor<&str>) -> Option<char> {
        terminated(preceded(any(), from_fn(by_function)), any()).run(cursor)
    }
    fn by_box<'i>() -> Parser<Boxed<'i, &'i str, char>> {
        boxed(terminated(and_then(any(), |_| by_box()), any()))
    }
    on_a_small_thread(|| {
        let text = nested(LONG);
        assert_too_deep(nest().max_depth(usize::MAX).parse(&*text), "max_stack");
        assert_too_deep(from_fn(by_function).parse(&*text), "max_stack");
        assert_too_deep(by_box().parse(&*text), "max_stack");
    });
}

#[test]
fn left_recursion_is_an_error_that_nothing_catches() {
    let sum = recursive(|sum| or(preceded(sum, digit()), digit()));
    assert_too_deep(sum.parse("12"), "max_depth");
    assert_too_deep(not(&sum).parse("12"), "max_depth");
    assert_too_deep(optional(&sum).parse("12"), "max_depth");
}

#[test]
fn a_loop_over_nothing_is_an_error() {
    let nothing = || value(optional(digit()), 0);
    let add = || succeed(|a: i32, b: i32| a + b);
    let loops = [
        boxed(discard(many(nothing()))),
        boxed(discard(repeat(nothing(), u64::MAX))),
        boxed(discard(sep_by(nothing(), nothing()))),
        boxed(discard(sep_end_by(nothing(), nothing()))),
        boxed(discard(aligned(nothing()))),
        boxed(map(fold(nothing(), nothing(), |a, b| a + b), drop)),
        boxed(map(chainl1(nothing(), add()), drop)),
        boxed(map(chainr1(nothing(), add()), drop)),
        boxed(map(precedence(nothing(), left(add())), drop)),
        boxed(map(precedence(nothing(), prefix(succeed(|a| a))), drop)),
        boxed(map(precedence(nothing(), postfix(succeed(|a| a))), drop)),
    ];
    for (index, parser) in loops.iter().enumerate() {
        assert!(
            message(parser.parse("x")).contains("forever"),
            "loop {index}"
        );
    }
}

#[test]
fn a_huge_count_reserves_nothing() {
    let counted = and_then(natural(), |count| repeat(letter(), count));
    assert_eq!(
        counted
            .parse("18446744073709551615ab")
            .unwrap_err()
            .expected(),
        ["letter"]
    );
}

#[test]
fn chains_of_any_length_are_not_nesting() {
    on_a_small_thread(|| {
        let (sum, negated) = ("1+".repeat(LONG) + "1", "-".repeat(LONG) + "1");
        let add = binary(literal('+'), |a, b| a + b);
        let total = Ok(LONG as i64 + 1);
        assert_eq!(chainl1(integer(), &add).parse(&*sum), total);
        assert_eq!(chainr1(integer(), &add).parse(&*sum), total);
        let table = precedence(
            integer(),
            (right(&add), prefix(unary(literal('-'), |a: i64| -a))),
        );
        assert_eq!(table.parse(&*sum), total);
        assert_eq!(table.parse(&*negated), Ok(1));
    });
}

#[test]
fn overlapping_prefix_operators_do_not_multiply_the_work() {
    let text = "-".repeat(5_000);
    let level = |symbol| prefix(unary(literal(symbol), |a| a));
    let error = precedence(natural(), (level("-"), level("--")))
        .parse(&*text)
        .unwrap_err();
    assert_eq!(error.span().start, text.len());
}

#[test]
fn a_part_that_outlives_its_recursive_parser_is_an_error() {
    let mut part = None;
    drop(recursive(|this| {
        part = Some(this);
        digit()
    }));
    assert!(message(part.unwrap().parse("1")).contains("without the whole"));
}

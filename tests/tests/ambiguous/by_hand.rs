//! The combinators of `naur::ambiguous`.

use naur::ambiguous::*;
use naur::combinator::{digit, letter, literal, repeat};
use naur::{ErrorKind, Parser};

use crate::{all, catalan};

fn letters<'i>() -> Parser<Ways<'i, &'i str, &'i str>> {
    slice(many(lift(letter())))
}

fn byte<'i>() -> Parser<Ways<'i, &'i str, u8>> {
    try_map(slice(many1(lift(digit()))), str::parse)
}

fn trees<'i>() -> Parser<Ways<'i, &'i str, ()>> {
    recursive(|tree| {
        let node = then(lift(literal('a')), then(tree.clone(), tree));
        map(optional(node), drop)
    })
}

naur::grammar! {
    #![ambiguous]
    halves -> (&'i str, &'i str) ::= use(letters()) $letter*;
    run -> &'i str ::= $'a'+;
}

#[test]
fn results_come_in_order() {
    assert_eq!(
        all(letters().parses("ab!")),
        [("ab", "!"), ("a", "b!"), ("", "ab!")]
    );
    let either = or(lift(literal("ab")), lift(literal("abc")));
    assert_eq!(
        all(either.clone().parses("abc")),
        [("ab", "c"), ("abc", "")]
    );
    assert_eq!(either.parse("abc"), Ok("abc"));
    assert_eq!(all(first(letters()).parses("ab")), [("ab", "")]);
}

#[test]
fn values_can_steer() {
    assert_eq!(all(byte().parses("300")), [(30, "0"), (3, "00")]);
    let sized = and_then(byte(), |length| repeat(digit(), length));
    assert_eq!(all(sized.parse_all("212")), [['1', '2']]);
}

#[test]
fn recursion_is_polynomial() {
    let letters = "a".repeat(40);
    assert_eq!(trees().count_parses(&*letters), Ok(catalan(40)));
    assert_eq!(trees().parse_all("aaaaa").count(), 42);
    let wrong = letters + "b";
    let error = trees().parse(&*wrong).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"1:41: expected 'a' or end of input, found "b""#
    );
}

#[test]
fn endless_parsers_are_errors() {
    let left = recursive(|sum| or(map(then(sum, lift(digit())), drop), map(byte(), drop)));
    assert_eq!(left.parse("12").unwrap_err().kind(), ErrorKind::TooDeep);
    assert!(many(letters()).count_parses("a").is_err());
}

#[test]
fn rules_and_hand_written_parsers_call_each_other() {
    assert_eq!(all(halves().parse_all("a")), [("a", ""), ("", "a")]);
    assert_eq!(
        all(then(lift(run()), letters()).parse_all("aa")),
        [("aa", ""), ("a", "a")]
    );
    assert_eq!(
        naur::combinator::then(letters(), digit()).parse("ab1"),
        Ok(("ab", '1'))
    );
}

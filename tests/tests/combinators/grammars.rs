//! Hand-written parsers and rules that call each other.

use naur::combinator::*;
use naur::{ErrorKind, Parse, Parser};

use crate::common::{blank, message, symbol};

fn braced<'i>() -> Parser<impl Parse<&'i str, Output = u64>> {
    between(literal('{'), lazy(sum), literal('}'))
}

naur::grammar! {
    #![skip(space)]
    sum -> u64 ::= fold(a:term, "+" b:term => a + b);
    term -> u64 ::= natural | use(braced());
}

#[test]
fn errors_keep_their_place_across_the_boundary() {
    assert_eq!(sum().parse(" 1 + {2 + {3}} + 4 "), Ok(10));
    assert_eq!(
        message(sum().parse("1 + {2 +\n ?}")),
        r#"2:2: expected '{' or natural number, found "?""#
    );
}

#[test]
fn nesting_across_the_boundary_is_limited() {
    let deep = "{".repeat(100_000);
    assert_eq!(sum().parse(&*deep).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_slice_ends_where_a_rule_does() {
    naur::grammar! { shout ::= use(symbol("a")) "!"; }
    assert_eq!(
        slice(then(symbol("="), sum())).parse("= 1 + 2 "),
        Ok("= 1 + 2")
    );
    assert_eq!(slice(shout()).parse("a !"), Ok("a !"));
}

#[test]
fn a_hand_written_piece_is_left_out_of_a_rules_slice() {
    naur::grammar! {
        #![skip(use(blank()))]
        pair -> &'i str ::= $("a" "b");
    }
    assert_eq!(pair().parse("a b # c"), Ok("a b"));
}

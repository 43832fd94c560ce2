//! White space and comments.

use naur::Span;
use naur::combinator::*;

use crate::common::{blank, message, spaced, symbol};

#[test]
fn pieces_stand_before_between_and_after_tokens() {
    let numbers = skipping(blank(), sep_by(spaced(natural()), symbol(",")));
    assert_eq!(
        numbers.parse("\u{feff} # one\n1 ,# two\r\n 2 # end"),
        Ok(vec![1, 2])
    );
    assert_eq!(numbers.parse(" # none"), Ok(vec![]));
    assert_eq!(numbers.parse_prefix(" 1  x"), Ok((vec![1], "x")));
}

#[test]
fn skipped_text_and_finished_tokens_are_not_listed() {
    let statement = then(spaced(many1(digit())), symbol(";"));
    assert_eq!(
        message(statement.parse("12x")),
        r#"1:3: expected ";", found "x""#
    );
    assert_eq!(
        message(statement.parse("12 # c\n x")),
        r#"2:2: expected ";", found "x""#
    );
}

#[test]
fn a_token_that_fails_further_in_reports_that_place() {
    let string = token(between(literal('"'), many(letter()), literal('"')));
    assert_eq!(string.parse("\"ab1").unwrap_err().column(), 4);
}

#[test]
fn a_slice_does_not_end_with_skipped_text() {
    let pair = then(symbol("a"), symbol("b"));
    assert_eq!(slice(&pair).parse("a b # c"), Ok("a b"));
    // The second round reads a token before it is given up.
    assert_eq!(
        slice(many(&pair)).parse_prefix("a b a c"),
        Ok(("a b", "a c"))
    );
    assert_eq!(slice(then(symbol("a"), digit())).parse("a 1"), Ok("a 1"));
    assert_eq!(
        slice(then(symbol("a"), ahead(&pair))).parse_prefix("a a b"),
        Ok(("a", "a b"))
    );
}

#[test]
fn an_empty_match_has_an_empty_span() {
    let parser = preceded(symbol("a"), span(optional(digit())));
    assert_eq!(parser.parse("a  "), Ok(Span::new(3, 3)));
}

#[test]
fn an_exception_compares_the_token_alone() {
    let name = except(spaced(ident()), literal("let"));
    assert!(name.parse("let  ").is_err());
    assert_eq!(name.parse("lets  "), Ok("lets"));
}

#[test]
fn the_text_after_the_last_token_is_left_to_the_caller() {
    let line = terminated(skipping(blank(), many(spaced(natural()))), literal(" ."));
    assert_eq!(line.parse("1 2 ."), Ok(vec![1, 2]));
}

#[test]
fn a_piece_that_matches_nothing_ends_the_skipping() {
    assert_eq!(
        many(lexeme(many(space()), digit())).parse("1  2"),
        Ok(vec!['1', '2'])
    );
}

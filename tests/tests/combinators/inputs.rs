//! Bytes, slices of items, and tokens.

use naur::combinator::*;
use naur::{Parse, Parser, Span};

use crate::common::{Kind, lex, message};

#[test]
fn a_length_prefixed_record_over_bytes() {
    let body = and_then(any(), |&length: &u8| slice(discard(repeat(any(), length))));
    let record = between(literal(b"\xffR"), body, literal(b'\0'));
    assert_eq!(record.parse(&b"\xffR\x02ab\0"[..]), Ok(&b"ab"[..]));
    assert_eq!(
        message(record.parse(&b"\xffR\x01a\x80"[..])),
        r"1:5: expected b'\x00', found byte 0x80"
    );
}

#[test]
fn text_parsers_read_bytes() {
    let header = sequence((
        any_case("size"),
        literal(": "),
        natural(),
        newline(),
        ident(),
    ));
    let (_, _, size, _, name) = header.parse(&b"SIZE: 12\r\nab"[..]).unwrap();
    assert_eq!((size, name), (12, &b"ab"[..]));
    assert_eq!(
        message(header.parse(&b"size: 1\n\xc3\xa9"[..])),
        "2:1: expected identifier, found byte 0xc3"
    );
    assert_eq!(range(0x80..=0xff).parse(&[0xe9_u8][..]), Ok(0xe9));
}

/// Neither `Clone` nor `Copy`.
#[derive(Debug, PartialEq)]
enum Datum {
    Plus,
    Number(i32),
    List(Vec<Datum>),
}

use Datum::{List, Number, Plus};

fn total<'i>() -> Parser<impl Parse<&'i [Datum], Output = i32>> {
    let number = satisfy_map(|datum: &Datum| match datum {
        Number(n) => Some(*n),
        _ => None,
    });
    let list = satisfy_map(|datum: &'i Datum| match datum {
        List(items) => Some(&items[..]),
        _ => None,
    });
    let sum = and_then(list, |items| {
        within(items, preceded(item(Plus), many(lazy(total))))
    });
    show_items(label(
        "expression",
        or(number, map(sum, |parts| parts.iter().sum())),
    ))
}

#[test]
fn within_reads_nested_lists() {
    let input = [List(vec![
        Plus,
        Number(1),
        List(vec![Plus, Number(2), Number(3)]),
    ])];
    assert_eq!(total().parse(&input[..]), Ok(6));
}

#[test]
fn an_error_in_a_nested_list_stands_on_the_item_that_holds_it() {
    let input = [Number(1), List(vec![Plus, List(vec![Number(2)])])];
    let error = many(total()).parse(&input[..]).unwrap_err();
    assert_eq!(error.message(), "expected Plus, found Number(2)");
    assert_eq!(error.span(), Span::new(1, 2));
}

#[test]
fn within_a_piece_of_the_input_keeps_its_places() {
    let field = between(literal('<'), slice(many(alphanum())), literal('>'));
    let parser = and_then(field, |text| within(text, span(natural())));
    assert_eq!(parser.parse("<12>"), Ok(Span::new(1, 3)));
    assert_eq!(
        message(parser.parse("<12x>")),
        r#"1:4: expected end of field, found "x""#
    );
}

#[test]
fn spans_over_items_are_indices() {
    let input = [Number(0), Plus, Plus];
    let parser = preceded(any(), span(many(item(Plus))));
    assert_eq!(parser.parse(&input[..]), Ok(Span::new(1, 3)));
}

#[test]
fn tokens_match_by_text_or_by_kind_and_keep_their_source() {
    let (good, bad) = (lex("LET x  =  1 "), lex("let x\n  = where"));
    let number = satisfy_map(|kind: &Kind| match kind {
        Kind::Number(n) => Some(*n),
        _ => None,
    });
    let name = slice(except(item(Kind::Name), any_case("let")));
    let binding = sequence((name, literal(""), literal("="), label("number", number)));
    let parser = preceded(any_case("let"), spanned(binding));
    assert_eq!(
        parser.parse(&good),
        Ok((("x", "", "=", 1), Span::new(4, 11)))
    );
    assert_eq!(
        message(parser.parse(&bad)),
        r#"2:5: expected number, found "where""#
    );
    assert!(literal("le").parse_prefix(&bad).is_err());
}

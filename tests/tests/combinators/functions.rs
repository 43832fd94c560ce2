//! Parsers that are functions of the cursor.

use naur::combinator::*;
use naur::{Cursor, ErrorKind, Span};

use crate::common::{message, symbol};

fn sign(cursor: &mut Cursor<&str>) -> Option<i64> {
    let mark = cursor.mark();
    match direct::any(cursor) {
        Some('+') => Some(1),
        Some('-') => Some(-1),
        _ => {
            cursor.retry(&mark)?;
            cursor.expected("sign")
        }
    }
}

#[test]
fn a_function_backtracks_and_names_what_it_expected() {
    let signs = many1(from_fn(sign));
    assert_eq!(signs.parse("+-"), Ok(vec![1, -1]));
    assert_eq!(
        message(signs.parse("+x")),
        r#"1:2: expected end of input or sign, found "x""#
    );
}

#[test]
fn a_bare_none_is_an_error_where_the_cursor_stands() {
    let refuses = from_fn(|cursor| direct::advance(cursor, 2).and(None::<()>));
    let parser = preceded(optional(digit()), refuses);
    assert_eq!(message(parser.parse("ab?")), r#"1:3: unexpected "?""#);
}

#[test]
fn a_function_ends_the_parse_with_a_message() {
    let parser = from_fn(|cursor| {
        let start = cursor.position();
        let name = ident().run(cursor)?;
        cursor.error::<()>(start, format_args!("{name} is not defined"))
    });
    let error = preceded(space(), parser).parse(" abc").unwrap_err();
    assert_eq!(
        (error.span(), error.message()),
        (Span::new(1, 4), "abc is not defined")
    );
}

#[test]
fn a_function_cannot_overlook_the_end_of_the_parse() {
    let careless = from_fn(|cursor| Some(natural().run(cursor).unwrap_or(0)));
    let error = careless.parse("99999999999999999999").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Custom);
}

#[test]
fn advance_keeps_to_the_input_and_to_whole_characters() {
    let take = |length| from_fn(move |cursor| direct::advance(cursor, length));
    assert_eq!(take(2).parse_prefix("éa"), Ok(("é", "a")));
    assert_eq!(take(3).parse("éa"), Ok("éa"));
    for length in [1, 4, usize::MAX] {
        assert!(take(length).parse_prefix("éa").is_err(), "{length}");
    }
}

#[test]
fn a_slice_ends_with_what_a_function_read_last() {
    let parser = from_fn(|cursor| {
        symbol("a").run(cursor)?;
        direct::optional(cursor, direct::any)
    });
    assert_eq!(slice(&parser).parse("a b"), Ok("a b"));
    assert_eq!(slice(&parser).parse("a "), Ok("a"));
}

#[test]
fn direct_functions_gather_and_look_ahead() {
    let parser = from_fn(|cursor: &mut Cursor<&str>| {
        direct::ahead(cursor, |cursor| letter().run(cursor))?;
        let letters = direct::repeat(cursor, 1.., direct::Collect(String::new()), |cursor| {
            direct::not(cursor, |cursor| digit().run(cursor))?;
            direct::any(cursor)
        })?;
        direct::guard(cursor, letters.len() > 1)?;
        Some((letters, direct::next_symbol(cursor)))
    });
    assert_eq!(
        parser.parse_prefix("a-1"),
        Ok((("a-".into(), Some('1')), "1"))
    );
    assert!(parser.parse_prefix("a1").is_err());
}

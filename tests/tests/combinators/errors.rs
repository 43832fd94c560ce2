//! Where errors stand, and what they say.

use naur::combinator::*;
use naur::{ErrorKind, Span};

use crate::common::{message, spaced, symbol};

#[test]
fn an_error_lists_all_at_the_furthest_point_once_each() {
    let after = |second| then(literal('a'), literal(second));
    let parser = choice((after('z'), after('b'), after('z'), then(digit(), digit())));
    let error = parser.parse("a?").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unexpected);
    assert_eq!(error.span(), Span::new(1, 2));
    assert_eq!(error.expected(), ["'b'", "'z'"]);
}

#[test]
fn what_could_have_gone_on_is_listed() {
    assert_eq!(
        message(then(many(range('a'..='z')), optional(any_case("X!"))).parse("ab?")),
        r#"1:3: expected "X!", 'a'..='z' or end of input, found "?""#
    );
}

#[test]
fn columns_count_characters() {
    let error = many(except(any(), digit())).parse("é\r\n🦀é1").unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 3));
}

#[test]
fn a_label_names_only_a_failure_at_its_start() {
    let pair = label("pair", then(letter(), digit()));
    assert_eq!(pair.parse("?").unwrap_err().expected(), ["pair"]);
    assert_eq!(pair.parse("a?").unwrap_err().expected(), ["digit"]);
    let name = label("name", except(ident(), keyword(&["let"])));
    assert_eq!(
        message(name.parse("let")),
        r#"1:1: expected name, found "let""#
    );
}

#[test]
fn nofail_tries_no_other_alternative() {
    let parser = or(preceded(literal('-'), nofail(digit())), any());
    assert_eq!(
        message(parser.parse_prefix("-x")),
        r#"1:2: expected digit, found "x""#
    );
    assert!(many(&parser).parse_prefix("a-x").is_err());
    assert!(optional(&parser).parse_prefix("-x").is_err());
    assert!(sep_by(&parser, space()).parse_prefix("a -x").is_err());
}

#[test]
fn nofail_reaches_no_further_than_a_lookahead() {
    let committed = preceded(literal('-'), nofail(digit()));
    assert_eq!(not(&committed).parse_prefix("-x"), Ok(((), "-x")));
    assert_eq!(
        optional(ahead(&committed)).parse_prefix("-x"),
        Ok((None, "-x"))
    );
}

#[test]
fn a_message_ends_the_parse() {
    let parser = or(preceded(literal("0"), error("no leading zeros")), natural());
    let error = parser.parse("01").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Custom);
    assert_eq!(error.to_string(), "1:2: no leading zeros");
}

#[test]
fn an_actions_error_covers_its_match_but_no_skipped_text() {
    let byte = try_map(spaced(slice(natural())), str::parse::<u8>);
    let error = preceded(symbol("="), byte).parse("= 256  ").unwrap_err();
    assert_eq!(error.span(), Span::new(2, 5));
    assert_eq!(error.message(), "number too large to fit in target type");
}

#[test]
fn a_refused_match_is_an_error_at_its_start() {
    let short = try_map(many1(letter()), |word| (word.len() < 3).then_some(word));
    assert_eq!(message(short.parse("long")), r#"1:1: unexpected "long""#);
}

#[test]
fn overflow_is_an_error_over_the_whole_number() {
    let error = natural().parse("18446744073709551616").unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::Custom, Span::new(0, 20))
    );
    assert!(integer().parse("9223372036854775808").is_err());
    assert!(integer().parse("-9223372036854775809").is_err());
}

#[test]
fn a_long_lookahead_does_not_move_the_error() {
    let text = "a".repeat(100_000);
    let parser = sequence((
        any(),
        ahead(many(any())),
        not(then(many(any()), digit())),
        digit(),
    ));
    assert_eq!(parser.parse(&*text).unwrap_err().column(), 2);
}

#[test]
fn an_error_far_into_the_input_is_explained() {
    let text = "1,".repeat(50_000) + "x";
    assert_eq!(
        message(sep_by(natural(), literal(',')).parse(&*text)),
        r#"1:100001: expected natural number, found "x""#
    );
}

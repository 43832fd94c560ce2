//! Errors that must stand at their cause, and say what is wrong there.

use miette::{GraphicalReportHandler, GraphicalTheme, NarratableReportHandler, Report};
use naur::combinator as by_hand;

use crate::common::message;

#[test]
fn a_comment_that_is_cut_and_left_open_asks_for_its_end() {
    naur::grammar! {
        #![skip(space | "/*" cut { !"*/" any } "*/")]
        top ::= { ident ";" };
    }
    for (source, place) in [("a;\nb; /* oops\nd;", "3:3"), ("/* a;", "1:6")] {
        let wanted = format!(r#"{place}: expected "*/" or any character, found end of input"#);
        assert_eq!(message(top().parse(source)), wanted);
    }
}

#[test]
fn a_guard_fails_where_its_sequence_starts() {
    naur::grammar! {
        #![skip(space)]
        plain ::= { ident "=" tiny ";" };
        named ::= { ident "=" figure ";" };
        sum ::= precedence(natural, left: @ "/" n:@ if(n > 0) | @ "%" n:@ =>? (n > 0).then_some(n) | @ "+" @ => 0);
        tiny ::= n:natural if(n < 10);
        #[label("figure")]
        figure ::= n:natural if(n < 10) [ "!" ];
    }
    assert_eq!(
        message(plain().parse("b = 12\n\n;")),
        r#"1:5: unexpected "12""#
    );
    assert_eq!(
        message(named().parse("b = 12\n\n;")),
        r#"1:5: expected figure, found "12""#
    );
    for source in ["1 / 0\n\n", "1 % 0\n\n"] {
        assert_eq!(sum().parse(source).unwrap_err().span().start, 2);
    }
}

#[test]
fn layout_says_what_is_missing_from_a_line_and_what_is_too_much() {
    naur::grammar! {
        #![skip(space)]
        settings ::= aligned(ident "=" natural);
        numbers ::= aligned(natural);
        closed ::= aligned(natural eof);
    }
    naur::grammar! {
        #![ambiguous]
        #![skip(space)]
        any_settings ::= aligned(ident "=" natural);
        any_numbers ::= aligned(natural);
    }
    for result in [
        settings().parse("a =\nb = 5"),
        any_settings().parse("a =\nb = 5"),
    ] {
        assert_eq!(
            message(result),
            r#"2:1: expected natural number, found "b""#
        );
    }
    for result in [numbers().parse("1 2\n3"), any_numbers().parse("1 2\n3")] {
        assert_eq!(message(result), r#"1:3: expected end of line, found "2""#);
    }
    assert_eq!(
        message(closed().parse("1 2\n3")),
        r#"1:3: expected end of block, found "2""#
    );
}

#[test]
fn what_was_found_reaches_the_byte_that_differs() {
    naur::grammar! {
        #![input([u8])]
        png ::= b"\x89PNG";
    }
    naur::grammar! { markup ::= "<!--" | "->"; }
    let wrong = &b"\x89PNX.."[..];
    assert!(message(png().parse(wrong)).ends_with(r#"found "\x89PNX""#));
    assert!(message(by_hand::literal(b"\x89PNG").parse(wrong)).ends_with(r#"found "\x89PNX""#));
    assert!(message(png().parse(&b"\x88PNG"[..])).ends_with("found byte 0x88"));
    assert!(message(markup().parse("<!-é.")).ends_with(r#"found "<!-é""#));
    assert!(message(markup().parse("-x")).ends_with(r#"found "-""#));
}

#[test]
fn a_field_has_an_end_of_its_own() {
    naur::grammar! { record ::= field:$(any - "|")* "|" within(field, digit digit) any*; }
    assert_eq!(
        message(record().parse("1|23")),
        "1:2: expected digit, found end of field"
    );
    assert_eq!(
        message(record().parse("123|4")),
        r#"1:3: expected end of field, found "3""#
    );
}

#[test]
fn the_limit_on_empty_rounds_is_named() {
    naur::grammar! { letters(count: usize) ::= repeat([letter], count); }
    assert_eq!(letters(65_537).parse("a"), Ok(()));
    assert!(message(letters(70_000).parse("a")).contains("limit of 65,536 empty rounds"));
}

/// What miette's two handlers draw.
fn drawn(error: naur::Error, source: &[u8]) -> String {
    let (report, mut text) = (
        Report::new(error).with_source_code(source.to_vec()),
        String::new(),
    );
    let graphical = GraphicalReportHandler::new_themed(GraphicalTheme::none());
    graphical.render_report(&mut text, report.as_ref()).unwrap();
    NarratableReportHandler::new()
        .render_report(&mut text, report.as_ref())
        .unwrap();
    text
}

#[test]
fn miette_marks_the_end_of_input() {
    naur::grammar! { line ::= { any - ";" } ";"; }
    for source in ["abc", "abé", "abc\n", "abc\r\n"] {
        let text = drawn(line().parse(source).unwrap_err(), source.as_bytes());
        assert!(text.contains("`-- after this"), "{text}");
    }
}

#[test]
fn miette_is_given_no_label_that_it_cannot_draw() {
    naur::grammar! {
        #![input([u8])]
        line ::= { any - b'\xa9' - "?" };
    }
    let wide = [
        "a".repeat(70_000),
        "\t".repeat(20_000),
        "a\r".repeat(70_000),
    ]
    .map(|start| start + "?");
    let odd: [&[u8]; 3] = [b"\xff?", b"a?\n\xff", "é".as_bytes()];
    for source in wide.iter().map(String::as_bytes).chain(odd) {
        assert!(drawn(line().parse(source).unwrap_err(), source).contains("expected"));
    }
}

#[test]
fn combined_guards_fail_where_their_sequence_starts() {
    naur::grammar! {
        #![skip(space)]
        either ::= ident "=" (n:natural (if(n < 10) | if(n == 100))) ";";
        negated ::= ident "=" (n:natural !if(n >= 10)) ";";
    }
    for result in [
        either().parse("b = 12\n\n;"),
        negated().parse("b = 12\n\n;"),
    ] {
        assert_eq!(message(result), r#"1:5: unexpected "12""#);
    }
    assert_eq!(
        [either().parse("b = 100;"), negated().parse("b = 9;")],
        [Ok(()), Ok(())]
    );
}

#[test]
fn alternatives_that_start_alike_and_all_refuse_leave_nothing_in_the_error() {
    naur::grammar! {
        start -> () ::= "a" list =>? None | "a" list "!"? =>? None | "a" => ();
        list ::= "[" (list | "x") "]";
    }
    assert_eq!(
        start().parse("a[x]").unwrap_err().to_string(),
        r#"1:2: expected end of input, found "[""#
    );
}

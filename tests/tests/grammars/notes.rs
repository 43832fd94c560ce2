//! Notes on what is still open, and on the token that an error lies in.

use expect_test::expect;
use naur::{Error, Span, Tokens};

use crate::common::{Tok, tokens};

/// The offset and message of each note.
#[track_caller]
fn notes<T: std::fmt::Debug>(result: Result<T, Error>) -> Vec<String> {
    let error = result.unwrap_err();
    let notes = error.notes().iter();
    notes
        .map(|note| format!("{}: {}", note.span().start, note.message()))
        .collect()
}

fn open(offset: usize, opener: &str) -> [String; 1] {
    [format!("{offset}: this {opener:?} is still open")]
}

naur::grammar! {
    #![skip(space | "/*" { !"*/" any } "*/" | "(*" cut { !"*)" any } "*)" | pragma)]

    program ::= statement*;
    statement ::= "begin" program "end"
                | "repeat" program "until" value
                | "local" "function" name body
                | "let" name "=" value ";";
    body ::= "(" sep_by(name, ",") ")" program "end";
    value ::= precedence(date | natural | name | string | "(" value ")" | "(" value "," value ")"
                         | "{" sep_by(name ":" value, ",") "}",
        left: @ "+" @ => (),
        postfix: @ "[" value "]" => (),
    );
    pragma ::= "@" cut letter+ ";";

    #[token] name ::= ident - keyword;
    #[token] date ::= repeat(digit, 4) "-" repeat(digit, 2);
    #[token] string ::= "\"\"\"" { !"\"\"\"" any } "\"\"\"" | '\'' { any - ('\'' | '\\') | '\\' 'n' } '\'';
}

#[test]
fn the_innermost_opener_that_is_still_open_is_noted() {
    for (source, offset, opener) in [
        ("let a = (1;", 8, "("),
        ("let a = ((1);", 8, "("),
        ("let a = (1 + (2, 3;", 13, "("),
        ("let a = b[(1)\n+ 2;", 9, "["),
        ("let a = ({b: 1);", 9, "{"),
        ("begin begin end let a = 1;", 0, "begin"),
        ("begin repeat let a = 1; end", 6, "repeat"),
        ("local function f(a) let b = 1;", 6, "function"),
        ("local function f(a let b = 1; end", 16, "("),
        ("let a = ('b);\nlet c = 1;", 9, "'"),
        ("let a = \"\"\"b\"\";", 8, "\"\"\""),
        ("begin (* a\nend", 6, "(*"),
        ("begin /* a\nend", 6, "/*"),
    ] {
        assert_eq!(
            notes(program().parse(source)),
            open(offset, opener),
            "{source}"
        );
    }
}

#[test]
fn an_error_with_nothing_open_has_no_note() {
    for source in [
        "let a = 1",
        "let a = (1) 2;",
        "begin end )",
        "let /* a */ = 1;",
        "let a = 'b' 'c';",
        "let a = (1 + );",
        "begin\nlet a=(1)+;",
    ] {
        assert_eq!(notes(program().parse(source)), [""; 0], "{source}");
    }
}

#[test]
fn a_closer_that_is_missing_before_a_comma_is_noted_from_another_line() {
    assert_eq!(
        notes(program().parse("let a = ({\nb: 1,\n{c: 2});")),
        open(9, "{")
    );
}

#[test]
fn an_error_inside_a_token_or_a_piece_of_skip_names_it() {
    assert_eq!(
        notes(program().parse("let a = (2024-1x);")),
        ["9: in this date"]
    );
    assert_eq!(
        notes(program().parse(r"let a = 'b\q';")),
        ["8: in this string"]
    );
    assert_eq!(
        notes(program().parse("begin @fast end")),
        ["6: in this pragma"]
    );
}

#[test]
fn a_labelled_rule_is_named_unless_it_is_bracketed() {
    naur::grammar! {
        #[label("value")] value ::= "[" sep_by(value, ",") "]" | range;
        #[label("range")] range ::= digit "-" digit;
    }
    assert_eq!(notes(value().parse("[1-x]")), ["1: in this range"]);
    assert_eq!(notes(value().parse("[1-2,,]")), [""; 0]);
    assert_eq!(notes(value().parse("[1-2")), open(0, "["));
    assert_eq!(notes(value().parse("1-2x")), [""; 0]);
}

#[test]
fn openers_may_be_rules_and_parameters() {
    naur::grammar! {
        start ::= left sep_by(start, ",") right | quoted('|') | symbol("<") digit symbol(">") | "{" rest;
        left ::= ' '* '[' ' '*;
        right ::= ' '* ']';
        rest ::= "}" | digit rest;
        symbol(text: rule) ::= text ' '*;
        quoted(quote: rule) ::= quote letter* quote;
    }
    assert_eq!(notes(start().parse("  [ <1>  ")), open(2, "["));
    assert_eq!(notes(start().parse("[|ab")), open(1, "|"));
    assert_eq!(notes(start().parse("[< 1]")), open(1, "<"));
    assert_eq!(notes(start().parse("[{123]")), open(1, "{"));
}

#[test]
fn bytes_tokens_and_ambiguous_grammars_have_notes_too() {
    naur::grammar! { #![input([u8])] frame ::= b'\x02' letter* b'\x03'; }
    naur::grammar! { #![input(Tokens<Tok>)] call ::= any "(" call? ")"; }
    naur::grammar! { #![ambiguous] nest ::= "(" nest* ")"; }
    assert_eq!(
        notes(frame().parse(&b"\x02ab"[..])),
        ["0: this byte 0x02 is still open"]
    );
    let source: &Tokens<'_, Tok> = &tokens("f  ( g ( )");
    assert_eq!(notes(call().parse(source)), open(3, "("));
    assert_eq!(notes(nest().parse("(()(()")), open(3, "("));
}

#[test]
fn parsers_by_hand_have_notes_too() {
    use naur::combinator::*;
    let date = label("date", sequence((digit(), literal('-'), digit())));
    let list = between(literal('['), sep_by(date, literal(',')), literal(']'));
    assert_eq!(notes(list.parse("[1-2")), open(0, "["));
    assert_eq!(notes(list.parse("[1-2,3-]")), ["5: in this date"]);
}

fn far_apart() -> (String, Error) {
    let source = format!("let a = 1;\nbegin\n{}", "  let b = 2;\n".repeat(120)) + "  )\n";
    let error = program().parse(source.as_str()).unwrap_err();
    (source, error)
}

#[test]
fn a_report_shows_both_lines_however_far_apart() {
    let (source, error) = far_apart();
    expect![[r#"
        error: expected "begin", "end", "let", "local" or "repeat", found ")"
           --> main:123:3
            |
          2 | begin
            | ----- this "begin" is still open
        ...
        123 |   )
            |   ^"#]]
    .assert_eq(&error.report("main", &source).to_string());
    let source = "let a = (1 + 2;";
    let error = program().parse(source).unwrap_err();
    expect![[r#"
        error: expected ")", "+", ",", "[" or digit, found ";"
         --> main:1:15
          |
        1 | let a = (1 + 2;
          |               ^
          |         - this "(" is still open"#]]
    .assert_eq(&error.report("main", source).to_string());
}

#[test]
fn miette_shows_both_lines_however_far_apart() {
    let (source, error) = far_apart();
    let report = miette::Report::new(error).with_source_code(source);
    let mut text = String::new();
    let handler = miette::GraphicalReportHandler::new_themed(miette::GraphicalTheme::none());
    handler.render_report(&mut text, report.as_ref()).unwrap();
    let lines = Vec::from_iter(text.lines().map(str::trim));
    for wanted in [
        "2 | begin",
        r#":   `-- this "begin" is still open"#,
        "123 |   )",
        ":   `-- here",
    ] {
        assert!(lines.contains(&wanted), "{text}");
    }
    assert!(lines.len() < 20, "{text}");
}

#[test]
fn an_error_of_a_later_pass_has_the_same_report() {
    let source = "a = 1\nb = 2\na = 3\n\n\nc = a";
    let error = Error::new(source, Span::new(12, 13), "`a` is set twice")
        .with_note(20..21, "and used here")
        .with_note(Span::new(0, 1), format_args!("first set\there"));
    assert_eq!((error.kind(), error.line()), (naur::ErrorKind::Custom, 3));
    expect![[r#"
        error: `a` is set twice
         --> main:3:1
          |
        1 | a = 1
          | - first set\there
        ...
        3 | a = 3
          | ^
        ...
        6 | c = a
          | - and used here"#]]
    .assert_eq(&error.report("main", source).to_string());
}

#[test]
fn spans_that_do_not_fit_are_moved_and_never_panic() {
    let wide = format!("é{}", "x".repeat(70_000));
    for source in [wide.as_bytes(), b"\xff\n", b""] {
        for at in [1, 69_000, usize::MAX] {
            let error = Error::new(source, 0..1, "a").with_note(Span::new(at, usize::MAX), "b");
            assert!(error.notes()[0].span().end <= source.len());
            assert!(error.report("main", source).to_string().contains(" b"));
            let report = miette::Report::new(error).with_source_code(source.to_vec());
            let handler = miette::GraphicalReportHandler::new();
            handler
                .render_report(&mut String::new(), report.as_ref())
                .unwrap();
        }
    }
}

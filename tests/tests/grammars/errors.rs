//! Where an error stands, and what it lists.

use naur::{Error, ErrorKind};

use crate::common::message;

naur::grammar! {
    #![skip(space | "//" { any - newline })]
    #[label("value")]
    value ::= string | number | "null" | "[" sep_by(value, ",") "]" | "{" sep_by(string ":" value, ",") "}";
    #[token] string ::= '"' { "\\" ('n' | '"') | any - ('"' | '\\') } '"';
    #[token] number ::= digit+ [ "." digit+ ];
}

#[test]
fn an_error_has_a_place_a_kind_and_expectations() {
    let error = value().parse(r#"{"a": [1, 2,, 3]}"#).unwrap_err();
    assert_eq!(error.to_string(), r#"1:13: expected value, found ",""#);
    assert_eq!(error.span(), (12..13).into());
    assert_eq!((error.line(), error.column()), (1, 13));
    assert_eq!(error.kind(), ErrorKind::Unexpected);
    assert_eq!(error.expected(), ["value"]);
}

#[test]
fn an_error_outlives_its_input() {
    fn boxed<E: std::error::Error + Send + Sync + Clone + PartialEq + 'static>(
        error: E,
    ) -> Box<dyn std::error::Error + Send + Sync> {
        error.into()
    }
    let error: Error = value().parse(String::from("?").as_str()).unwrap_err();
    assert_eq!(
        boxed(error).to_string(),
        r#"1:1: expected value, found "?""#
    );
}

#[test]
fn columns_count_characters_on_any_line() {
    let error = value().parse("[\r\n\"é🦀\" ?").unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 6));
}

#[test]
fn a_token_is_listed_by_name_and_reports_the_place_inside() {
    assert_eq!(
        message(value().parse("{1")),
        r#"1:2: expected "}" or string, found "1""#
    );
    assert_eq!(value().parse(r#"["a\x"]"#).unwrap_err().column(), 5);
    assert_eq!(value().parse(r#"["abc"#).unwrap_err().column(), 6);
}

#[test]
fn a_matched_token_and_skipped_text_add_nothing() {
    assert_eq!(
        message(value().parse("[12?")),
        r#"1:4: expected "," or "]", found "?""#
    );
    assert_eq!(
        message(value().parse("[1 // more\n / 2]")),
        r#"2:2: expected "," or "]", found "/""#
    );
    assert_eq!(
        message(value().parse("1 2")),
        r#"1:3: expected end of input, found "2""#
    );
}

#[test]
fn the_furthest_point_lists_each_expectation_once() {
    naur::grammar! { #![allow(naur::lost_sentence)] start ::= "a" [ "x" ] ("y" | 'z') | letter "y" "!" | "b"; }
    assert_eq!(
        message(start().parse("a?")),
        r#"1:2: expected "x", "y" or 'z', found "?""#
    );
}

#[test]
fn a_label_stands_only_for_a_failure_at_its_start() {
    naur::grammar! { start ::= "=" pair; #[label("a pair")] pair ::= "(" digit ")"; }
    assert_eq!(start().parse("=x").unwrap_err().expected(), ["a pair"]);
    assert_eq!(start().parse("=(x").unwrap_err().expected(), ["digit"]);
}

#[test]
fn a_keyword_is_no_name() {
    naur::grammar! { #![skip(space)] binding ::= "let" (ident - keyword); }
    assert_eq!(
        message(binding().parse("let let")),
        r#"1:5: expected identifier, found "let""#
    );
}

#[test]
fn invisible_characters_are_named() {
    for input in ["[\u{feff}]", "[\u{200b}]", "[\x1b]"] {
        let error = message(value().parse(input));
        assert!(error.chars().all(|c| (' '..='~').contains(&c)), "{error:?}");
    }
}

#[test]
fn a_report_shows_the_line_with_a_caret() {
    let source = "[1,\n 2 3]";
    let error = value().parse(source).unwrap_err();
    let report = r#"error: expected "," or "]", found "3"
 --> list.json:2:4
  |
1 | [1,
  | - this "[" is still open
2 |  2 3]
  |    ^"#;
    assert_eq!(error.report("list.json", source).to_string(), report);
}

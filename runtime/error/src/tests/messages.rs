use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use super::{custom, expected_value, text, unexpected};
use crate::{Error, ErrorKind, Source, Span};

#[track_caller]
fn assert_found(input: Source<'_>, position: usize, words: &str, len: usize) {
    let error = unexpected(input, position, Vec::new());
    assert_eq!(error.message(), format!("unexpected {words}"));
    assert_eq!(error.span(), Span::new(position, position + len));
}

#[test]
fn is_one_pointer_that_crosses_threads() {
    fn size<T: core::error::Error + Send + Sync + Clone + Eq + 'static>() -> usize {
        size_of::<Option<T>>()
    }
    assert_eq!(size::<Error>(), size_of::<usize>());
}

#[test]
fn gives_place_expectation_and_finding() {
    let error = expected_value(text(r#"{"a": [1, 2,, 3]}"#), 12);
    assert_eq!(error.to_string(), r#"1:13: expected value, found ",""#);
    assert_eq!(
        format!("{error:?}"),
        format!("Unexpected at 12..13 ({error})")
    );
}

#[test]
fn lists_expectations_once_each_in_order() {
    let names = ["digit", "\"b\"", "\"a\"", "digit"].map(String::from);
    let error = unexpected(text(""), 0, names.into());
    assert_eq!(error.expected(), ["\"a\"", "\"b\"", "digit"]);
    assert_eq!(
        error.message(),
        r#"expected "a", "b" or digit, found end of input"#
    );
}

#[test]
fn finds_a_word_or_one_character() {
    assert_found(text("naïve_2+"), 0, "\"naïve_2\"", 8);
    assert_found(text("ab\u{200d}c"), 0, "\"ab\"", 2);
    assert_found(text("漢字，слово"), 0, "\"漢字\"", 6);
    assert_found(text("“word”"), 0, "\"“\"", 3);
    assert_found(text("🦀🦀"), 0, "\"🦀\"", 4);
    assert_found(text("++"), 0, "\"+\"", 1);
    assert_found(text("\"a"), 0, r#""\"""#, 1);
    assert_found(
        text(&"a".repeat(999)),
        0,
        &format!("\"{}...\"", "a".repeat(40)),
        999,
    );
}

#[test]
fn names_what_cannot_be_seen() {
    for (source, name) in [
        (" ", "space"),
        ("\t", "tab"),
        ("\n", "newline"),
        ("\r\n", "newline"),
        ("\r", "carriage return"),
        ("\u{1b}", "control character U+001B"),
        ("\u{a0}", "no-break space U+00A0"),
        ("\u{200b}", "invisible character U+200B"),
        ("\u{202e}", "text-direction control U+202E"),
        ("\u{feff}", "byte-order mark U+FEFF"),
    ] {
        assert_found(text(&format!("{source}a")), 0, name, source.len());
    }
}

#[test]
fn finds_exactly_the_token() {
    let token = |source, end| Source::Text {
        source,
        token_end: Some(end),
    };
    assert_found(token("a <= b", 4), 2, "\"<=\"", 2);
    assert_found(token("'a\nb' c", 5), 0, r#""'a\nb'""#, 5);
    assert_found(token("a b", 2), 2, "empty token", 0);
    assert_found(token("a", 1), 1, "end of input", 0);
}

#[test]
fn finds_bytes() {
    assert_found(Source::Bytes(b"GET /"), 0, "\"GET\"", 3);
    assert_found(Source::Bytes(b"a\xff"), 1, "byte 0xff", 1);
    assert_found(Source::Bytes(b"\0"), 0, "byte 0x00", 1);
    assert_found(Source::Bytes(b"a"), 1, "end of input", 0);
}

#[test]
fn finds_items() {
    let items = |found| Source::Items { len: 3, found };
    assert_found(items(Some("Raw(\n)")), 1, "Raw(\\n)", 1);
    assert_found(items(None), 3, "end of input", 0);
    assert_eq!(
        expected_value(items(None), 2).to_string(),
        "1:3: expected value, found another item"
    );
}

#[test]
fn escapes_messages_and_names() {
    let error = custom(text("ab"), ErrorKind::Custom, Span::new(1, 2), "a\n\x1b");
    assert_eq!(error.to_string(), r"1:2: a\n\u{1b}");
    let error = unexpected(text(""), 0, vec!["\"\r\"".into()]);
    assert_eq!(error.expected(), [r#""\r""#]);
}

#[test]
fn moving_changes_only_the_place() {
    let mut error = expected_value(text("?"), 0);
    text("a\nbc").relocate(&mut error, Span::new(3, 4));
    assert_eq!(error.to_string(), r#"2:2: expected value, found "?""#);
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::Unexpected, Span::new(3, 4))
    );
    assert_eq!(error.expected(), ["value"]);
}

#[cfg(feature = "miette")]
#[test]
fn miette_gets_a_label_only_in_a_source() {
    use miette::Diagnostic;

    let error = expected_value(text("a bc"), 2);
    let labels = error.labels().into_iter().flatten();
    assert!(
        labels
            .map(|label| (label.offset(), label.len()))
            .eq([(2, 2)])
    );
    let error = expected_value(
        Source::Items {
            len: 1,
            found: None,
        },
        0,
    );
    assert!(error.labels().is_none());
}

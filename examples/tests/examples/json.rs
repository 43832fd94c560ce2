//! `json` against RFC 8259, JSONTestSuite and serde_json.

use crate::common::{naur, note};
use naur_examples::json::{Value, value};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// The files in a folder of outside data: none, with a note, if that data is not at hand.
fn data_files(folder: &str) -> Vec<PathBuf> {
    let beside_checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/data");
    let root = match std::env::var_os("NAUR_DATA") {
        Some(named) => PathBuf::from(named),
        None if beside_checkout.is_dir() => beside_checkout,
        None => {
            note(&format!("skipped {folder}: set NAUR_DATA to run it"));
            return Vec::new();
        }
    };
    let folder = root.join(folder);
    let entries = folder.read_dir();
    let entries = entries.unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|end| end == "json"));
    assert!(!files.is_empty(), "{} has no JSON", folder.display());
    files
}

fn same(ours: &Value, theirs: &serde_json::Value) -> bool {
    use serde_json::Value as Theirs;
    match (ours, theirs) {
        (Value::Null, Theirs::Null) => true,
        (Value::Bool(a), Theirs::Bool(b)) => a == b,
        (Value::Number(a), Theirs::Number(b)) => Some(*a) == b.as_f64(),
        (Value::String(a), Theirs::String(b)) => a == b,
        (Value::Array(a), Theirs::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        // Of a repeated key, serde_json keeps the last.
        (Value::Object(a), Theirs::Object(b)) => {
            let last = |key: &str| a.iter().rfind(|member| member.0 == key);
            a.iter().all(|(key, _)| b.contains_key(&**key))
                && b.iter()
                    .all(|(key, b)| last(key).is_some_and(|(_, a)| same(a, b)))
        }
        _ => false,
    }
}

#[track_caller]
fn assert_same_as_serde(text: &str) {
    let theirs = serde_json::from_str(text).unwrap();
    assert!(same(&value().parse(text).unwrap(), &theirs), "{text:.200}");
}

#[test]
fn valid_texts_have_their_values() {
    for text in [
        " \t\r\n[ ] ",
        r#"{"a": {"b": [null, false, true]}, "": 0, "a": 1}"#,
        "[0, -0, 10, -1.25, 1e2, 1E+2, 0.5e-2, 123456789012345678901234567890]",
        r#""\"\\\/\b\f\n\r\t""#,
        r#""a\u0000\u00e9b\ud83e\uDD80\u20AC""#,
        "\"é🦀\u{7f}\u{2028}\"",
    ] {
        assert_same_as_serde(text);
    }
}

#[test]
fn invalid_texts_are_rejected_at_the_fault() {
    // The fault is at the `^`.
    for marked in [
        "^",
        "[1 ^2]",
        "[^,1]",
        "[1,^]",
        "[1^}",
        "{^a: 1}",
        r#"{"a" ^1}"#,
        r#"{"a": 1,^}"#,
        "^+1",
        "-^ 1",
        "-0^1",
        "^.5",
        "1.^",
        "1e+^",
        "^NaN",
        "^True",
        "^'a'",
        "\"a^",
        "\"a^\tb\"",
        r#""\^a""#,
        r#""\u12^g4""#,
        "^\u{c}1",
        "1 ^// one",
    ] {
        let error = value().parse(&*marked.replace('^', "")).unwrap_err();
        assert_eq!(Some(error.span().start), marked.find('^'), "{marked}");
    }
}

#[test]
fn an_error_names_what_was_expected() {
    let error = value().parse(r#"{"a": [1, 2,, 3]}"#).unwrap_err();
    assert_eq!(error.to_string(), r#"1:13: expected value, found ",""#);
}

#[test]
fn a_string_without_escapes_is_borrowed() {
    let parsed = value().parse(r#""plain é""#);
    assert!(matches!(
        parsed,
        Ok(Value::String(Cow::Borrowed("plain é")))
    ));
}

#[test]
fn half_a_surrogate_pair_is_replaced() {
    let replaced = Value::String("\u{fffd}A\u{fffd}".into());
    assert_eq!(value().parse(r#""\ud800\u0041\udc00""#), Ok(replaced));
}

#[test]
fn conforms_to_json_test_suite() {
    for path in data_files("json-conformance") {
        let status = naur(&["json", path.to_str().unwrap()], "").status;
        match &path.file_name().unwrap().to_str().unwrap()[..2] {
            "y_" => {
                assert_eq!(status, Some(0), "{path:?}");
                assert_same_as_serde(&std::fs::read_to_string(path).unwrap());
            }
            "n_" => assert_eq!(status, Some(1), "{path:?}"),
            _ => assert!(matches!(status, Some(0 | 1)), "{path:?}"),
        }
    }
}

#[test]
fn real_documents_read_as_in_serde_json() {
    for path in data_files("json-speed") {
        naur(&["json", path.to_str().unwrap()], "").accepted();
        assert_same_as_serde(&std::fs::read_to_string(path).unwrap());
    }
}

#[test]
fn serde_json_accepts_generated_sentences() {
    let mut compared = 0;
    for text in value().sentences(1).take(10_000) {
        // A raw value is checked for syntax alone, not for number range or lone surrogates.
        let raw = serde_json::from_str::<&RawValue>(&text);
        assert!(raw.is_ok(), "{text:?}: {raw:?}");
        if serde_json::from_str::<serde_json::Value>(&text).is_ok() {
            assert_same_as_serde(&text);
            compared += 1;
        }
    }
    assert!(compared > 8_000, "only {compared} values were compared");
}

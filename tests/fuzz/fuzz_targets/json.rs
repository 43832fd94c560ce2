//! `json` accepts just what serde_json accepts, and its tree agrees with its parser.
#![no_main]

use naur::ErrorKind;
use naur_examples::json;
use serde_json::value::RawValue;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let error = json::value().parse(text).err();
    assert_eq!(json::value().tree(text).err(), error);

    // A raw value is checked for syntax alone: at any depth, and whatever the size of a number.
    let unmarked = text.strip_prefix('\u{feff}').unwrap_or(text);
    let is_json = serde_json::from_str::<&RawValue>(unmarked).is_ok();
    match error {
        None => assert!(is_json),
        Some(error) => assert!(!is_json || error.kind() == ErrorKind::TooDeep, "{error}"),
    }
});

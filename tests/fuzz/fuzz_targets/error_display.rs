//! An error points into its input, and shows as short lines that cannot steer a terminal.
#![no_main]

use naur::{Error, LineIndex};
use naur_examples::{json, lua, sql};

/// In characters: the margin, and an excerpt that reaches to both sides of the error.
const WIDEST_EXCERPT: usize = 160;

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    if let Err(error) = lua::chunk().parse(source) {
        check(&error, source);
    }
    let text = String::from_utf8_lossy(source);
    let over_text = json::value().parse(&*text).err();
    let over_tokens = sql::query().parse(&sql::lex(&text)).err();
    for error in over_text.iter().chain(&over_tokens) {
        assert!(text.get(error.span().start..error.span().end).is_some());
        check(error, text.as_bytes());
        // The wrong source is a caller's mistake, but no reason to panic.
        assert_printable(&error.report(&text, source).to_string());
    }
});

fn check(error: &Error, source: &[u8]) {
    assert!(source.get(error.span().start..error.span().end).is_some());
    let place = LineIndex::new(source).line_column(error.span().start);
    assert_eq!(place, (error.line(), error.column()));
    assert!(!error.to_string().contains(char::is_control), "{error:?}");

    let report = error.report("input", source).to_string();
    assert_printable(&report);
    assert!(report.ends_with('^'), "{report}");
    let widths = report.lines().skip(1).map(|line| line.chars().count());
    assert!(widths.max() <= Some(WIDEST_EXCERPT), "{report}");
}

fn assert_printable(report: &str) {
    let is_raw = |c: char| c.is_control() && c != '\n';
    assert!(!report.contains(is_raw), "{report:?}");
}

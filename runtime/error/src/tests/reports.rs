use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::properties::Random;
use super::{custom, expected_value, text};
use crate::{ErrorKind, Source, Span};

fn report(source: &str, position: usize) -> String {
    expected_value(text(source), position)
        .report("in.txt", source)
        .to_string()
}

/// The source line and the caret line, without their margin.
#[track_caller]
fn excerpt(report: &str) -> [&str; 2] {
    let lines: Vec<&str> = report.lines().collect();
    assert_eq!(lines.len(), 5, "{report}");
    let margin = lines[2].len() + 1;
    [lines[3], lines[4]].map(|line| line.get(margin..).unwrap_or_default())
}

#[test]
fn looks_like_rustc() {
    let source = "\n".repeat(11) + "[1, 2,, 3]\nmore";
    assert_eq!(
        report(&source, 17).lines().collect::<Vec<_>>(),
        [
            r#"error: expected value, found ",""#,
            "  --> in.txt:12:7",
            "   |",
            "12 | [1, 2,, 3]",
            "   |       ^",
        ]
    );
}

#[test]
fn the_caret_stands_under_what_was_found() {
    for (source, position, lines) in [
        ("\ta\t?", 3, ["    a    ?", "         ^"]),
        ("漢字 漢字", 7, ["漢字 漢字", "     ^^^^"]),
        ("e\u{301}?", 3, ["e\u{301}?", " ^"]),
        ("a\r\nb?\r\nc", 4, ["b?", " ^"]),
        ("a\rb?\rc", 3, ["b?", " ^"]),
        ("ab\r\nc", 2, ["ab", "  ^"]),
        ("ab\r\nc", 3, ["ab", "  ^"]),
        ("ab", 2, ["ab", "  ^"]),
        ("ab\n", 3, ["", "^"]),
        ("", 0, ["", "^"]),
        ("\u{feff}a?", 4, ["a?", " ^"]),
        ("\u{feff}a", 0, [r"\u{feff}a", "^^^^^^^^"]),
        ("\x1b[0m?", 4, [r"\u{1b}[0m?", "         ^"]),
    ] {
        assert_eq!(excerpt(&report(source, position)), lines, "{source:?}");
    }
}

#[test]
fn the_caret_and_the_column_hold_after_any_text() {
    let mut random = Random(3);
    for _ in 0..500 {
        let before = random.text() + &" ".repeat(random.below(2) * random.below(80));
        let source = format!("{before}?{}", random.text());
        let error = expected_value(text(&source), before.len());
        let report = error.report("in.txt", &source).to_string();
        assert!(report.contains(&format!("in.txt:{}:{}\n", error.line(), error.column())));
        let [line, caret] = excerpt(&report);
        let width = |character| match character {
            '\u{301}' => 0,
            '漢' | '🦀' => 2,
            _ => 1,
        };
        let column: usize = line.chars().take_while(|&c| c != '?').map(width).sum();
        assert_eq!(caret, " ".repeat(column) + "^", "{report}");
    }
}

#[test]
fn invalid_bytes_are_escaped() {
    let source = b"\xe9a \xff! and then text";
    let report = expected_value(Source::Bytes(source), 3)
        .report("in.bin", source)
        .to_string();
    assert_eq!(
        excerpt(&report),
        [r"\xe9a \xff! and then text", "      ^^^^"]
    );
}

#[test]
fn a_long_line_gives_a_short_excerpt() {
    let half = "é".repeat(500_000);
    let report = report(&format!("{half}?{half}"), half.len());
    assert!(report.contains("in.txt:1:500001\n"));
    let line = format!("...{}?{}...", "é".repeat(60), "é".repeat(59));
    assert_eq!(excerpt(&report), [line, " ".repeat(63) + "^"]);
}

#[test]
fn deep_indentation_is_shortened() {
    for (depth, start) in [(26, " ".repeat(26)), (27, format!("{:22}", "..."))] {
        let report = report(&(" ".repeat(depth) + "a?"), depth + 1);
        let caret = " ".repeat(start.len() + 1) + "^";
        assert_eq!(excerpt(&report), [start + "a?", caret]);
    }
}

#[test]
fn a_span_of_several_lines_is_marked_on_its_first() {
    let source = "a (b\nc)";
    let error = custom(text(source), ErrorKind::Custom, Span::new(2, 7), "no");
    assert_eq!(
        excerpt(&error.report("in.txt", source).to_string()),
        ["a (b", "  ^^"]
    );
}

#[test]
fn items_and_a_source_too_short_have_no_excerpt() {
    let over_items = expected_value(
        Source::Items {
            len: 2,
            found: None,
        },
        2,
    );
    for (error, source) in [(over_items, "abc"), (expected_value(text("ab"), 2), "a")] {
        assert_eq!(
            error.report("in", source).to_string(),
            "error: expected value, found end of input\n --> in:1:3"
        );
    }
}

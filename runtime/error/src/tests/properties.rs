use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use super::{custom, expected_value, text, unexpected};
use crate::{ErrorKind, LineIndex, Source, Span};

const LINE_ENDS: [&str; 3] = ["\n", "\r", "\r\n"];
const VISIBLE: [&str; 8] = ["a", "_9", " ", "\"", "é", "漢", "🦀", "\u{301}"];
const HIDDEN: [&str; 8] = [
    "\t", "\0", "\x1b", "\u{85}", "\u{200d}", "\u{2028}", "\u{202e}", "\u{feff}",
];

/// A xorshift generator.
pub(super) struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % limit as u64) as usize
    }

    /// Short or long text, of short or long lines.
    pub fn text(&mut self) -> String {
        let longest = [4, 40, 500][self.below(3)];
        let line_len = [2, 20, 400][self.below(3)];
        (0..self.below(longest))
            .map(|_| match (self.below(line_len), self.below(4)) {
                (0, _) => LINE_ENDS[self.below(LINE_ENDS.len())],
                (_, 0) => HIDDEN[self.below(HIDDEN.len())],
                _ => VISIBLE[self.below(VISIBLE.len())],
            })
            .collect()
    }

    /// A position anywhere in an input, or outside it.
    fn position(&mut self, len: usize) -> usize {
        match self.below(10) {
            0 => usize::MAX,
            _ => self.below(len + 3),
        }
    }
}

#[track_caller]
fn assert_printable(line: &str) {
    let is_raw = |c: char| c.is_control() || HIDDEN.iter().any(|hidden| hidden.contains(c));
    assert!(!line.contains(is_raw), "{line:?}");
}

#[test]
fn lines_and_columns_agree_with_naive_counting() {
    let mut random = Random(1);
    for _ in 0..300 {
        let source = random.text();
        let index = LineIndex::new(&source);
        let (mut line, mut column) = (1, 1);
        for (offset, character) in source.char_indices().chain([(source.len(), '$')]) {
            assert_eq!(
                index.line_column(offset),
                (line, column),
                "{source:?} at {offset}"
            );
            for input in [text(&source), Source::Bytes(source.as_bytes())] {
                let error = expected_value(input, offset);
                assert_eq!((error.line(), error.column()), (line, column));
            }
            match character {
                '\u{feff}' if offset == 0 => {}
                '\r' if source[offset..].starts_with("\r\n") => column += 1,
                '\r' | '\n' => (line, column) = (line + 1, 1),
                _ => column += 1,
            }
        }
        assert_eq!(index.line_column(usize::MAX), (line, column - 1));
    }
}

#[test]
fn no_input_or_position_panics_or_prints_a_raw_control() {
    let mut random = Random(2);
    for _ in 0..1500 {
        let (source, words) = (random.text(), random.text());
        let len = source.len();
        let mut bytes: Vec<u8> = source.clone().into();
        for _ in 0..len / 4 {
            bytes[random.below(len)] = random.below(256) as u8;
        }
        let span = Span::new(random.position(len), random.position(len));
        let input = match random.below(4) {
            0 => text(&source),
            1 => Source::Text {
                source: &source,
                token_end: Some(span.end),
            },
            2 => Source::Bytes(&bytes),
            _ => Source::Items {
                len,
                found: Some(&words),
            },
        };
        let is_text = matches!(input, Source::Text { .. });
        let error = match random.below(2) {
            0 => unexpected(input, span.start, vec![words.clone()]),
            _ => custom(input, ErrorKind::Custom, span, &words),
        };
        let Span { start, end } = error.span();
        assert!(bytes.get(start..end).is_some());
        assert!(!is_text || source.get(start..end).is_some());
        assert_printable(&error.to_string());
        assert_printable(&format!("{error:?}"));
        #[cfg(feature = "report")]
        for shown in [source.as_bytes(), &bytes, words.as_bytes()] {
            let report = error.report(&words, shown).to_string();
            report.split('\n').for_each(assert_printable);
        }
    }
}

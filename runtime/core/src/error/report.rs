//! An error shown under its line of source.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::Error;
use crate::Span;
use crate::line_index::{Place, is_line_break};
use crate::printable::{ELLIPSIS, decode, escaped, push_escaped, push_invalid};

/// The most characters that an excerpt shows before the error, and again from the error on.
const REACH: usize = 60;

/// Enough bytes that a character split at their far end is out of reach.
const REACH_IN_BYTES: usize = (REACH + 2) * size_of::<char>();

/// Wider than any excerpt, so that the renderer cuts none a second time.
const RENDERER_WIDTH: usize = 8 * REACH;

const TAB: &str = "    ";

impl Error {
    /// Displays the error with its source line and a caret, as rustc does, in plain text.
    ///
    /// `name` is what to call the input, such as a path, and `source` is the text or bytes that
    /// were parsed. A long line is cut down to the part around the error. Control characters,
    /// invisible characters and bytes that are not UTF-8 appear as escapes. An error over a slice
    /// of items has no source line.
    ///
    /// ```
    /// use naur::combinator::{literal, natural, sep_by};
    ///
    /// let source = "1,2,,3";
    /// let error = sep_by(natural(), literal(",")).parse(source).unwrap_err();
    /// let report = r#"error: expected natural number, found ","
    ///  --> list.csv:1:5
    ///   |
    /// 1 | 1,2,,3
    ///   |     ^"#;
    /// assert_eq!(error.report("list.csv", source).to_string(), report);
    /// ```
    pub fn report<S: AsRef<[u8]> + ?Sized>(
        &self,
        name: &str,
        source: &S,
    ) -> impl fmt::Display + use<S> {
        self.render(name, source.as_ref())
    }

    fn render(&self, name: &str, source: &[u8]) -> String {
        let (line, column) = (self.line(), self.column());
        let mut group = Group::with_title(Level::ERROR.primary_title(self.message()));
        if self.0.location.is_in_source && self.span().start <= source.len() {
            let Excerpt { text, marked } = Excerpt::new(source, self.span());
            let snippet = Snippet::source(text).line_start(line);
            group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked)));
        }
        let mut report = Renderer::plain()
            .term_width(RENDERER_WIDTH)
            .render(&[group]);
        // Given the name, the renderer would count the column in the cut and escaped excerpt.
        let margin = " ".repeat(line.ilog10() as usize + 1);
        let origin = format!("\n{margin}--> {}:{line}:{column}", escaped(name));
        report.insert_str(report.find('\n').unwrap_or(report.len()), &origin);
        report
    }
}

/// The printable part of a line around the start of a span.
struct Excerpt {
    text: String,
    /// What `text` shows of the span.
    marked: Range<usize>,
}

impl Excerpt {
    fn new(source: &[u8], span: Span) -> Self {
        let first = Place::first(source).offset.min(span.start);
        let before = &source[span.start.saturating_sub(REACH_IN_BYTES).max(first)..span.start];
        // A span that starts at the LF of a CRLF is on the line that they end.
        let before = match source.get(span.start) {
            Some(b'\n') => before.strip_suffix(b"\r").unwrap_or(before),
            _ => before,
        };
        let before = before.rsplit(|&byte| is_line_break(byte)).next();
        let before = glyphs(before.unwrap_or_default());
        let onward = &source[span.start..source.len().min(span.start + REACH_IN_BYTES)];
        let onward = onward.split(|&byte| is_line_break(byte)).next();
        let onward = glyphs(onward.unwrap_or_default());

        let mut text = String::new();
        let left_out = before.len() - count_in_reach(before.iter().rev());
        if left_out > 0 {
            text.push_str(ELLIPSIS);
        }
        text.extend(before[left_out..].iter().map(|glyph| glyph.text.as_str()));

        let mut marked = text.len()..text.len();
        let mut offset = span.start;
        let shown = count_in_reach(onward.iter());
        for glyph in &onward[..shown] {
            text.push_str(&glyph.text);
            if offset < span.end {
                marked.end = text.len();
            }
            offset += glyph.source_len;
        }
        if shown < onward.len() {
            text.push_str(ELLIPSIS);
        }
        Self { text, marked }
    }
}

/// How one character, or one byte that belongs to none, is shown.
struct Glyph {
    text: String,
    source_len: usize,
}

fn glyphs(bytes: &[u8]) -> Vec<Glyph> {
    let glyph = |symbol: Result<char, u8>| {
        let mut text = String::new();
        match symbol {
            Ok('\t') => text.push_str(TAB),
            Ok(character) => push_escaped(&mut text, character),
            Err(byte) => push_invalid(&mut text, byte),
        }
        Glyph {
            text,
            source_len: symbol.map_or(1, char::len_utf8),
        }
    };
    decode(bytes).map(glyph).collect()
}

fn count_in_reach<'g>(glyphs: impl Iterator<Item = &'g Glyph>) -> usize {
    let mut characters = 0;
    let fits = |glyph: &&Glyph| {
        characters += glyph.text.chars().count();
        characters <= REACH
    };
    glyphs.take_while(fits).count()
}

//! An error shown under its line of source.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use unicode_width::UnicodeWidthChar;

use crate::line_index::{Place, is_line_break};
use crate::printable::{ELLIPSIS, decode, escaped, push_escaped};
use crate::{Error, Span, dump};

/// The most characters that an excerpt shows before the error, and again from the error on.
const REACH: usize = 60;

/// Enough bytes that a character split at their far end is out of reach.
const REACH_IN_BYTES: usize = (REACH + 2) * size_of::<char>();

/// Deeper indentation is shortened, as rustc does it.
const DEEPEST_INDENTATION: usize = 26;
const SHORTENED_INDENTATION: usize = 22;

const TAB: &str = "    ";

impl Error {
    /// Displays the error and its notes, each under its source line, as rustc does, in plain text.
    ///
    /// `name` is what to call the input, such as a path, and `source` is the text or bytes that
    /// were parsed. A long line is cut down to the part around the error. Control characters,
    /// invisible characters and bytes that are not UTF-8 appear as escapes. An error over a slice
    /// of items has no source line, and one in bytes that are not text has a hex dump.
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
        let (message, name) = (self.message(), escaped(name));
        let is_shown = |span: Span| {
            self.0.location.is_in_source
                && span.start <= source.len()
                && (!source.is_empty() || self.0.location.source_length == 0)
        };
        if self.0.location.is_bytes
            && is_shown(self.span())
            && !dump::is_text(source, self.span().start)
        {
            return dump::render(self, &name, source);
        }
        let (notes, unplaced): (Vec<_>, Vec<_>) = self
            .notes()
            .iter()
            .partition(|note| is_shown(self.span()) && is_shown(note.span));
        let mut labels = Vec::from_iter(notes.into_iter().map(|note| {
            Label {
                line: Place::first(source)
                    .advanced_to(source, note.span.start)
                    .line,
                span: note.span,
                note: Some(&note.message),
            }
        }));
        if is_shown(self.span()) {
            labels.insert(
                0,
                Label {
                    line,
                    span: self.span(),
                    note: None,
                },
            );
        }
        labels.sort_by_key(|label| label.line);

        let gutter = labels.last().map_or(line, |last| last.line).ilog10() as usize + 1;
        let mut report = format!("error: {message}\n{:gutter$}--> {name}:{line}:{column}", "");
        let mut above = None;
        for label in &labels {
            let excerpt = Excerpt::new(source, label.span);
            match &above {
                None => _ = write!(report, "\n{:gutter$} |", ""),
                Some((line, _)) if line + 1 < label.line => _ = write!(report, "\n{ELLIPSIS}"),
                Some(_) => {}
            }
            let shown = Some((label.line, excerpt.text.clone()));
            if shown != above {
                let gap = if excerpt.text.is_empty() { "" } else { " " };
                _ = write!(report, "\n{:gutter$} |{gap}{}", label.line, excerpt.text);
            }
            excerpt.underline(&mut report, gutter, label.note);
            above = shown;
        }
        for note in unplaced {
            let (message, span) = (&note.message, note.span);
            _ = write!(report, "\n{:gutter$} = at {span:?}: {message}", "");
        }
        report
    }
}

/// The error's own place, or that of a note.
struct Label<'e> {
    line: usize,
    span: Span,
    note: Option<&'e str>,
}

/// The printable part of a line around the start of a span.
struct Excerpt {
    text: String,
    /// How many cells of a terminal stand before the span, and how many it takes.
    indent: usize,
    marked: usize,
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
        let before = before.rsplit(is_line_break).next();
        let before = glyphs(before.unwrap_or_default());
        let onward = &source[span.start..source.len().min(span.start + REACH_IN_BYTES)];
        let onward = onward.split(is_line_break).next();
        let onward = glyphs(onward.unwrap_or_default());

        let mut text = String::new();
        let left_out = before.len() - count_in_reach(before.iter().rev());
        if left_out > 0 {
            text.push_str(ELLIPSIS);
        }
        text.extend(before[left_out..].iter().map(|glyph| glyph.text.as_str()));

        let (indent, mut marked) = (width(&text), 0);
        let mut offset = span.start;
        let shown = count_in_reach(onward.iter());
        for glyph in &onward[..shown] {
            text.push_str(&glyph.text);
            if offset < span.end {
                marked += width(&glyph.text);
            }
            offset += glyph.source_len;
        }
        if shown < onward.len() {
            text.push_str(ELLIPSIS);
        }
        let mut excerpt = Self {
            text,
            indent,
            marked,
        };
        excerpt.shorten_indentation();
        excerpt
    }

    fn shorten_indentation(&mut self) {
        let blanks = self.text.find(|character| character != ' ');
        let blanks = blanks.unwrap_or(0).min(self.indent);
        if blanks > DEEPEST_INDENTATION {
            let cut = blanks - SHORTENED_INDENTATION;
            self.text.replace_range(..cut + ELLIPSIS.len(), ELLIPSIS);
            self.indent -= cut;
        }
    }

    /// Appends the line that marks the span, after a gutter of that width.
    fn underline(&self, report: &mut String, gutter: usize, note: Option<&str>) {
        let (indent, mark) = (self.indent, if note.is_some() { "-" } else { "^" });
        _ = write!(
            report,
            "\n{:gutter$} | {:indent$}{}",
            "",
            "",
            mark.repeat(self.marked.max(1))
        );
        if let Some(note) = note {
            _ = write!(report, " {note}");
        }
    }
}

fn width(text: &str) -> usize {
    text.chars().filter_map(UnicodeWidthChar::width).sum()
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
            _ => push_escaped(&mut text, symbol),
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

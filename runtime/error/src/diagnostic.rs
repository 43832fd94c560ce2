//! Errors as miette's diagnostics.

use alloc::boxed::Box;

use miette::{Diagnostic, LabeledSpan};

use crate::line_index::starts_character;
use crate::{Error, Span};

/// miette pads a line with a width that `core::fmt` keeps in 16 bits.
const WIDEST: usize = u16::MAX as usize;
const WIDEST_TAB: usize = 8;

/// Labels the error's span, or at the end of input the last character, and each note. Supply the
/// text with [`miette::Report::with_source_code`].
///
/// There is no label where miette cannot draw one: over a slice of items, over bytes that are not
/// UTF-8, and past column 65,535.
impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let marker = self.0.location.marker?;
        let is_before = marker.start < self.span().start && marker.end <= self.span().start;
        let words = if is_before { "after this" } else { "here" };
        let label =
            LabeledSpan::new_primary_with_span(Some(words.into()), marker.start..marker.end);
        let notes = self
            .notes()
            .iter()
            .filter(|note| note.is_drawable)
            .map(|note| {
                LabeledSpan::new_with_span(
                    Some(note.message.clone()),
                    note.span.start..note.span.end,
                )
            });
        Some(Box::new([label].into_iter().chain(notes)))
    }
}

/// How much of a source miette can draw.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Canvas {
    Nothing,
    StartsOfLines,
    All,
}

impl Canvas {
    pub fn of(source: &[u8]) -> Self {
        // A line that is too wide holds a whole block of this size.
        let mut blocks = source.chunks_exact(WIDEST / WIDEST_TAB / 2);
        match str::from_utf8(source) {
            Err(_) => Self::Nothing,
            Ok(_) if blocks.all(|block| block.contains(&b'\n')) => Self::All,
            Ok(_) => Self::StartsOfLines,
        }
    }

    /// Says what miette is to underline for an error and its notes.
    pub fn mark(self, error: &mut Error, source: &[u8]) {
        for note in &mut error.0.notes {
            note.is_drawable = self.reaches(source, note.span.start);
        }
        let location = &mut error.0.location;
        let is_boundary = |&at: &usize| source.get(at).is_none_or(|&byte| starts_character(byte));
        let last = location.span.start.min(source.len().saturating_sub(1));
        let start = (last.saturating_sub(3)..=last)
            .rfind(is_boundary)
            .unwrap_or(last);
        let end = (location.span.end..)
            .take(4)
            .find(is_boundary)
            .unwrap_or(start);
        location.marker = self.reaches(source, start).then_some(Span::new(start, end));
        location.is_all_drawable = self == Self::All;
    }

    fn reaches(self, source: &[u8], offset: usize) -> bool {
        // No character is wider than its bytes are many, and miette ends lines only at LF.
        let line = source[..offset]
            .iter()
            .rev()
            .take_while(|&&byte| byte != b'\n');
        let widths = line
            .take(WIDEST + 1)
            .map(|&byte| if byte == b'\t' { WIDEST_TAB } else { 1 });
        self != Self::Nothing && widths.sum::<usize>() <= WIDEST
    }
}

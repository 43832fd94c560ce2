//! Errors as miette's diagnostics.

use alloc::boxed::Box;
use core::iter;

use miette::{Diagnostic, LabeledSpan};

use crate::{Error, Span};

/// miette pads a line with a width that `core::fmt` keeps in 16 bits.
const WIDEST: usize = u16::MAX as usize;
const WIDEST_TAB: usize = 8;

/// Labels the error's span, or at the end of input the last character. Supply the text with
/// [`miette::Report::with_source_code`].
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
        Some(Box::new(iter::once(label)))
    }
}

/// What miette is to underline for an error at `span`, if it can.
pub(crate) fn marker(source: &[u8], span: Span) -> Option<Span> {
    let text = str::from_utf8(source).ok()?;
    let start = span.start.min(text.len().saturating_sub(1));
    let marker = Span::new(start, span.end).whole_characters(text);
    // No character is wider than its bytes are many, and miette ends lines only at LF.
    let line = source[..marker.start]
        .iter()
        .rev()
        .take_while(|&&byte| byte != b'\n');
    let width: usize = line
        .map(|&byte| if byte == b'\t' { WIDEST_TAB } else { 1 })
        .sum();
    (width <= WIDEST).then_some(marker)
}

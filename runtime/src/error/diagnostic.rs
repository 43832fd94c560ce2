//! Errors as miette's diagnostics.

use alloc::boxed::Box;
use core::iter;

use miette::{Diagnostic, LabeledSpan};

use super::Error;

/// Labels the error's span. Supply the text with [`miette::Report::with_source_code`].
///
/// An error over a slice of items has no label, since its span is not of bytes.
impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        if !self.0.location.is_in_source {
            return None;
        }
        let span = self.span();
        let label = LabeledSpan::new_primary_with_span(Some("here".into()), span.start..span.end);
        Some(Box::new(iter::once(label)))
    }
}

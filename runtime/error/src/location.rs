//! The line and column of an error.

use crate::line_index::Place;
use crate::{Error, Source, Span};

#[derive(Clone, Copy, Default)]
pub(crate) struct Location {
    pub span: Span,
    pub line: usize,
    pub column: usize,
    /// Whether the span is of bytes in a source, and not of items.
    pub is_in_source: bool,
    pub source_length: usize,
    /// What miette is to underline.
    #[cfg(feature = "miette")]
    pub marker: Option<Span>,
    /// Whether miette can draw any span of the source.
    #[cfg(feature = "miette")]
    pub is_all_drawable: bool,
}

/// What one error has found out about a source, so that the next need not read all of it again.
#[derive(Clone, Copy, Default)]
pub struct Survey {
    latest: Option<Place>,
    #[cfg(feature = "miette")]
    canvas: Option<crate::diagnostic::Canvas>,
}

impl Source<'_> {
    /// Moves an error to another source, where its notes mean nothing.
    #[cold]
    pub fn relocate(&self, error: &mut Error, span: Span) {
        error.0.location.span = span;
        error.0.notes.clear();
        self.locate(error, &mut Survey::default());
    }

    /// Gives an error its line and column, and the nearest span that can index the input.
    #[cold]
    pub fn locate(&self, error: &mut Error, survey: &mut Survey) {
        let location = &mut error.0.location;
        let span = self.fitted(location.span);
        *location = Location {
            span,
            line: 1,
            column: span.start.saturating_add(1),
            source_length: self.fitted(Span::new(0, usize::MAX)).end,
            ..Location::default()
        };
        let Some(source) = self.bytes() else {
            return;
        };
        let known = survey.latest.filter(|place| place.offset <= span.start);
        let place = known
            .unwrap_or(Place::first(source))
            .advanced_to(source, span.start);
        survey.latest = Some(place);
        (location.line, location.column, location.is_in_source) = (place.line, place.column, true);
        #[cfg(feature = "miette")]
        survey
            .canvas
            .get_or_insert_with(|| crate::diagnostic::Canvas::of(source))
            .mark(error, source);
    }
}

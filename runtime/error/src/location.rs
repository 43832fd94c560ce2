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
    /// Whether that source need not be text.
    #[cfg(feature = "report")]
    pub is_bytes: bool,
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

/// Where the part of a stream that is still in memory starts.
#[derive(Clone, Copy)]
pub struct Origin {
    pub offset: usize,
    line: usize,
    pub column: usize,
}

impl Origin {
    pub const START: Self = Self {
        offset: 0,
        line: 1,
        column: 1,
    };

    /// Moves past the first `length` bytes of that part, and tells whether they hold a line end.
    pub fn advance(&mut self, part: &[u8], length: usize) -> bool {
        let Self { line, column, .. } = *self;
        let offset = if self.offset == 0 {
            Place::first(part).offset
        } else {
            0
        };
        let place = Place {
            offset,
            line,
            column,
        }
        .advanced_to(part, length);
        (self.line, self.column) = (place.line, place.column);
        self.offset = self.offset.saturating_add(length);
        line != self.line
    }

    /// Has an error in that part count from the start of the stream.
    #[cold]
    pub fn shift(self, error: &mut Error) {
        let shift = |span: &mut Span| *span = span.shifted(self.offset);
        let location = &mut error.0.location;
        if location.line == 1 {
            location.column = location.column.saturating_add(self.column - 1);
        }
        location.line = location.line.saturating_add(self.line - 1);
        location.source_length = usize::MAX;
        shift(&mut location.span);
        error
            .0
            .notes
            .iter_mut()
            .for_each(|note| shift(&mut note.span));
        // miette may be given the whole stream, of which nothing more is known.
        #[cfg(feature = "miette")]
        {
            location.is_all_drawable = false;
            location.marker = location.marker.filter(|_| self.offset == 0);
        }
    }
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
            #[cfg(feature = "report")]
            is_bytes: matches!(self, Self::Bytes(_)),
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

//! A log of the rules that a parse tried.

use alloc::vec::Vec;
use core::fmt;

use crate::tree::{depths, indent};
use naur_core::cursor::observer::Visit;
use naur_error::printable::quoted;
use naur_error::{Error, LineIndex};

/// The rules that a parse tried, where, and with what outcome: what a parser's `trace` gives.
///
/// `Display` gives a line for each call of a rule, indented under its caller, and then the outcome
/// of the whole parse.
///
/// ```
/// naur::grammar! {
///     sum ::= number "+" number;
///     #[token]
///     number ::= digit+;
/// }
///
/// assert!(sum().trace("1+").to_string().lines().eq([
///     r#"sum at 1:1 failed"#,
///     r#"  number at 1:1 matched "1""#,
///     r#"  number at 1:3 failed"#,
///     r#"rejected: 1:3: expected number, found end of input"#,
/// ]));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Trace {
    visits: Vec<Visit>,
    source: Option<Vec<u8>>,
    outcome: Result<(), Error>,
}

impl Trace {
    /// A failed visit has an empty span at its start. A slice of items has no `source`.
    #[doc(hidden)]
    pub fn new(visits: Vec<Visit>, source: Option<&[u8]>, outcome: Result<(), Error>) -> Self {
        Self {
            visits,
            source: source.map(<[u8]>::to_vec),
            outcome,
        }
    }

    /// Why the input was rejected, if it was.
    pub fn error(&self) -> Option<&Error> {
        self.outcome.as_ref().err()
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = self.source.as_deref();
        let lines = source.map(LineIndex::new);
        for (visit, depth) in self.visits.iter().zip(depths(&self.visits)) {
            let Visit { rule, span, .. } = *visit;
            let (line, column) = match &lines {
                Some(lines) => lines.line_column(span.start),
                None => (1, span.start + 1),
            };
            indent(f, depth)?;
            write!(f, "{rule} at {line}:{column} ")?;
            match source {
                _ if !visit.is_match => writeln!(f, "failed"),
                Some(bytes) => writeln!(f, "matched {}", quoted(&bytes[span.clamped(bytes.len())])),
                None => writeln!(f, "matched {span:?}"),
            }?;
        }
        match self.error() {
            None => f.write_str("accepted"),
            Some(error) => write!(f, "rejected: {error}"),
        }
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::ToString;
    use alloc::vec;
    use naur_error::{Expectations, Source, Span};

    fn visits() -> Vec<Visit> {
        let visit = |rule, end, descendants| Visit {
            kind: naur_core::cursor::observer::NodeKind::Rule,
            rule,
            span: Span::new(0, end),
            is_match: true,
            descendants,
        };
        let failure = Visit {
            span: Span::new(2, 2),
            is_match: false,
            ..visit("line", 0, 0)
        };
        vec![visit("file", 2, 2), visit("line", 2, 0), failure]
    }

    #[test]
    fn lists_each_call_and_then_the_error() {
        let mut expected = Expectations::default();
        expected.insert("line");
        let source = Source::Bytes(b"a\n?");
        let mut error = source.unexpected(2, 0, "", expected);
        source.locate(&mut error, &mut Default::default());
        let trace = Trace::new(visits(), Some(b"a\n?"), Err(error));
        assert!(trace.to_string().lines().eq([
            r#"file at 1:1 matched "a\n""#,
            r#"  line at 1:1 matched "a\n""#,
            r#"  line at 2:1 failed"#,
            r#"rejected: 2:1: expected line, found "?""#,
        ]));
    }

    #[test]
    fn items_are_shown_by_their_indices() {
        assert!(Trace::new(visits(), None, Ok(())).to_string().lines().eq([
            "file at 1:1 matched 0..2",
            "  line at 1:1 matched 0..2",
            "  line at 1:3 failed",
            "accepted",
        ]));
    }
}

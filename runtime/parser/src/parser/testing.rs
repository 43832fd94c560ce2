//! What the tests that a grammar generates call.

use alloc::{format, string::String, string::ToString};
use core::fmt::Debug;

use super::tools::{Described, Observed};
use super::{Parse, Parser};
use crate::{Error, ErrorKind};
use naur_core::cursor::observer::Detail;
use naur_core::input::Input;
use naur_tools::describe::{Attempt, Observation};

/// The error with its excerpt, where the input has a source.
fn located<I: Input>(error: &Error, input: I) -> String {
    match input.source() {
        #[cfg(feature = "report")]
        Some(source) => format!("{error}\n{}", error.report("input", source.as_ref())),
        _ => format!("{error}"),
    }
}

/// `#[accept(input)]`. `written` is the input as the attribute has it.
///
/// # Panics
/// If the input is rejected.
#[track_caller]
pub fn assert_accepts<I: Input, P: Parse<I>>(
    parser: &Parser<P>,
    input: I,
    written: &str,
) -> P::Output {
    match parser.parse(input) {
        Ok(value) => value,
        Err(error) => panic!(
            "{written} should be accepted, but is rejected at {}",
            located(&error, input)
        ),
    }
}

/// `#[accept(input => value)]`, once the two have been compared.
///
/// # Panics
/// If they differ.
#[track_caller]
pub fn assert_value(is_equal: bool, value: &dyn Debug, wanted: &dyn Debug, written: &str) {
    assert!(
        is_equal,
        "{written} gives the wrong value\n     got: {value:?}\n  wanted: {wanted:?}"
    );
}

/// `#[reject(input at offset)]`.
///
/// # Panics
/// If the input is accepted, or rejected elsewhere.
#[track_caller]
pub fn assert_rejects<'i, I: Input<Source = &'i [u8]>, P: Parse<I> + Described>(
    parser: &Parser<P>,
    input: I,
    at: Option<usize>,
    written: &str,
) {
    let Err(error) = parser.parse(input) else {
        let tree = parser
            .tree(input)
            .map(|tree| tree.to_string())
            .unwrap_or_default();
        panic!(
            "{written} should be rejected, but is accepted as\n{}",
            tree.trim_end()
        );
    };
    let offset = error.span().start;
    if let Some(at) = at {
        assert!(
            at == offset,
            "{written} should be rejected at offset {at}, but is at offset {offset}: {}",
            located(&error, input)
        );
    }
}

/// Shows a self-test what the parser makes of one input.
pub fn probe<I: Input, P: Parse<I> + Described>(parser: &Parser<P>, input: I) -> Observation {
    let Observed {
        observer, outcome, ..
    } = parser.observe(input, Detail::SelfTest);
    let attempts = observer.visits.iter().map(|visit| Attempt {
        rule: visit.rule,
        start: visit.span.start,
        end: visit.is_match.then_some(visit.span.end),
    });
    Observation {
        by_message: outcome
            .as_ref()
            .is_err_and(|error| error.kind() != ErrorKind::Unexpected),
        rejection: outcome.err().map(|error| error.to_string()),
        attempts: attempts.collect(),
        vetoes: observer.vetoes,
    }
}

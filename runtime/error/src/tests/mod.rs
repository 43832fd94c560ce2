mod messages;
mod properties;
#[cfg(feature = "report")]
mod reports;

use alloc::{string::String, vec, vec::Vec};

use crate::{END_OF_INPUT, Error, Expectations, Source, Survey};

fn text(source: &str) -> Source<'_> {
    Source::Text {
        source,
        token_end: None,
    }
}

fn expected_value(input: Source<'_>, position: usize) -> Error {
    unexpected(input, position, vec!["value".into()])
}

fn unexpected(input: Source<'_>, position: usize, expected: Vec<String>) -> Error {
    let mut names = Expectations::default();
    expected.iter().for_each(|name| names.insert(name));
    located(input, input.unexpected(position, 0, END_OF_INPUT, names))
}

fn located(input: Source<'_>, mut error: Error) -> Error {
    input.locate(&mut error, &mut Survey::default());
    error
}

fn custom(input: Source<'_>, kind: crate::ErrorKind, span: crate::Span, message: &str) -> Error {
    located(input, input.error(kind, span, message))
}

mod messages;
mod properties;
#[cfg(feature = "report")]
mod reports;

use alloc::{string::String, vec, vec::Vec};

use crate::{END_OF_INPUT, Error, Expectations, Source};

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
    input.unexpected(position, 0, END_OF_INPUT, names)
}

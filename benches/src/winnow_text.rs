//! What the winnow parsers share: they read bytes, which is faster, and yield slices of the text.

use winnow::error::EmptyError;
use winnow::{Parser, Stateful};

use crate::contender::Parsed;

/// The unread bytes, and the whole text.
pub type Input<'i> = Stateful<&'i [u8], &'i str>;

/// winnow's cheapest error, which leaves only an offset.
pub type Result<T> = winnow::Result<T, EmptyError>;

/// The text that `parser` matches.
pub fn text<'i, T>(
    mut parser: impl Parser<Input<'i>, T, EmptyError>,
) -> impl Parser<Input<'i>, &'i str, EmptyError> {
    move |input: &mut Input<'i>| {
        let source = input.state;
        let start = source.len() - input.len();
        parser.parse_next(input)?;
        Ok(&source[start..source.len() - input.len()])
    }
}

pub fn parse_all<'i, T>(
    mut parser: impl Parser<Input<'i>, T, EmptyError>,
    source: &'i str,
) -> Parsed<T> {
    let input = Input {
        input: source.as_bytes(),
        state: source,
    };
    let result = parser.parse(input);
    result.map_err(|error| format!("error at byte {}", error.offset()))
}

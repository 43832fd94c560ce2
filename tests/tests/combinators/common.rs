//! What several modules use.

use std::fmt::Debug;

use naur::combinator::*;
use naur::{Error, Parse, Parser, Tokens};
use proptest::test_runner::{Config, RngSeed};

pub fn seeded() -> Config {
    Config {
        cases: 500,
        rng_seed: RngSeed::Fixed(1992),
        failure_persistence: None,
        ..Config::default()
    }
}

#[track_caller]
pub fn message<T: Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

/// White space, or a comment from `#` to the end of the line.
pub fn blank<'i>() -> Parser<impl Parse<&'i str>> {
    let comment = preceded(literal('#'), discard(many(except(any(), newline()))));
    or(value(space(), ()), comment)
}

pub fn spaced<'i, T>(
    inner: impl Parse<&'i str, Output = T>,
) -> Parser<impl Parse<&'i str, Output = T>> {
    lexeme(blank(), inner)
}

pub fn symbol<'i>(text: &'static str) -> Parser<impl Parse<&'i str, Output = &'i str>> {
    spaced(literal(text))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Number(u64),
    Mark,
}

pub fn lex(source: &str) -> Tokens<'_, Kind> {
    let kind = choice((
        value(ident(), Kind::Name),
        map(natural(), Kind::Number),
        value(any(), Kind::Mark),
    ));
    let pairs = skipping(blank(), many(spaced(spanned(kind)))).parse(source);
    let pairs = pairs.unwrap().into_iter();
    Tokens::new(source, pairs.map(|(kind, span)| (kind, span.into())))
}

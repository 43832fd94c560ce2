//! Tests of naur as its users see it. This library only runs the manual's code as doctests.

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme "README.md"
    ambiguity "docs/ambiguity.md"
    combinators "docs/combinators.md"
    errors "docs/errors.md"
    inputs "docs/inputs.md"
    languages "docs/languages.md"
    limits "docs/limits.md"
    notation "docs/notation.md"
    grammar_errors "docs/grammar-errors.md"
    notation_errors "docs/notation-errors.md"
    specifications "docs/specifications.md"
    streams "docs/streams.md"
    testing "docs/testing.md"
    tutorial "docs/tutorial.md"
}

//! Every-parse mode: `#![ambiguous]`, and its combinators.

mod abnf;
mod by_hand;
mod calls;
mod errors;
mod first_parse;
mod limits;
mod notation;
mod order;
mod tools;
mod values;

/// The results of a search that hits no limit.
#[track_caller]
fn all<T>(results: impl Iterator<Item = Result<T, naur::Error>>) -> Vec<T> {
    results.collect::<Result<_, _>>().unwrap()
}

fn catalan(n: usize) -> u128 {
    (0..n as u128).fold(1, |last, k| last * (4 * k + 2) / (k + 2))
}

//! What several grammars do with the lists that they read.

use std::fmt::Display;

/// The items with `separator` between them.
pub(crate) fn join(items: &[impl Display], separator: &str) -> String {
    let items: Vec<_> = items.iter().map(ToString::to_string).collect();
    items.join(separator)
}

/// The items with a space before each.
pub(crate) fn spaced(items: &[impl Display]) -> String {
    items.iter().map(|item| format!(" {item}")).collect()
}

/// The only item, or else the node that `several` makes of them all.
pub(crate) fn group<T>(items: Vec<T>, several: fn(Vec<T>) -> T) -> T {
    <[T; 1]>::try_from(items).map_or_else(several, |[only]| only)
}

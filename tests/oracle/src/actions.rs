//! The Rust that random grammars call. The interpreter calls the same functions, and they see
//! values only through `Debug`, so the interpreter needs no type but [`Node`].

use std::collections::VecDeque;
use std::fmt::{self, Debug};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::{ParseFloatError, ParseIntError};
use std::rc::Rc;

/// Longer texts are hashed: a value that is used twice at each level would grow exponentially.
const LONGEST_TEXT: usize = 600;

/// A text that shows the structure of a parse. It is not `Copy`, so that moves are put to the test.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node(Rc<str>);

impl Node {
    /// The node that prints as `value` does.
    pub fn of(value: impl Debug) -> Self {
        Self(format!("{value:?}").into())
    }
}

impl Debug for Node {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// An action that always succeeds.
#[must_use]
pub fn node(tag: u32, parts: &[&dyn Debug]) -> Node {
    let text = format!("n{tag}{parts:?}");
    if text.len() > LONGEST_TEXT {
        Node::of(format_args!("n{tag}#{:x}", digest(text)))
    } else {
        Node(text.into())
    }
}

/// Shows what `parse` has made of one text.
#[must_use]
pub fn parsed(
    byte: Result<u8, ParseIntError>,
    integer: Result<i64, ParseIntError>,
    float: Result<f64, ParseFloatError>,
) -> Node {
    node(0, &[&byte, &integer, &float])
}

/// An action that changes the state, and whose value shows the state that it found.
pub fn logged(log: &mut Vec<Node>, tag: u32, parts: &[&dyn Debug]) -> Node {
    let value = node(tag, &[&log.len(), &parts]);
    log.push(value.clone());
    value
}

/// A guard that holds for three values in four.
#[must_use]
pub fn holds(tag: u32, parts: &[&dyn Debug]) -> bool {
    count(tag, parts) != 0
}

/// A number below four that depends on the values.
#[must_use]
pub fn count(tag: u32, parts: &[&dyn Debug]) -> usize {
    (digest(node(tag, parts)) % 4) as usize
}

/// An action that turns some matches down.
#[must_use]
pub fn maybe(tag: u32, parts: &[&dyn Debug]) -> Option<Node> {
    holds(tag, parts).then(|| node(tag, parts))
}

/// An action that ends the parse on some matches.
///
/// # Errors
/// Where [`maybe`] gives `None`.
pub fn checked(tag: u32, parts: &[&dyn Debug]) -> Result<Node, String> {
    maybe(tag, parts).ok_or_else(|| message(tag))
}

/// The message of a custom error.
#[must_use]
pub fn message(tag: u32) -> String {
    format!("problem {tag}")
}

/// What the operator of a chain does.
#[must_use]
pub fn joined(tag: u32, left: Node, right: Node) -> Node {
    node(tag, &[&{ left }, &{ right }])
}

/// The condition of a `match` on one symbol.
pub fn is_odd(symbol: impl Into<u32>) -> bool {
    symbol.into() % 2 == 1
}

/// Tells rustc what a `collect` gathers into.
#[must_use]
pub fn queue<T>(items: &VecDeque<T>) -> &VecDeque<T> {
    items
}

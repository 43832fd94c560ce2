//! A box that refuses to make a tree too tall.
//!
//! A parser limits nesting, but reads a chain such as `f a b c ...` in a loop, at any length. A
//! tree that gains a level for each link would overflow the stack when it is dropped or printed.

use std::{fmt, ops::Deref};

/// The most [`Subtree`]s that one path from the root may cross.
pub const MAX_HEIGHT: usize = 256;

/// A node that may hold [`Subtree`]s.
pub trait Height {
    /// The most subtrees on any path down from this node.
    fn height(&self) -> usize;
}

/// A boxed node that remembers its height.
#[derive(Clone, PartialEq)]
pub struct Subtree<T> {
    node: Box<T>,
    height: usize,
}

impl<T: Height> Subtree<T> {
    /// Boxes `node`, unless it is already [`MAX_HEIGHT`] tall.
    pub fn new(node: T) -> Result<Self, TooTall> {
        let height = node.height() + 1;
        if height > MAX_HEIGHT {
            return Err(TooTall);
        }
        let node = Box::new(node);
        Ok(Self { node, height })
    }
}

impl<T> Deref for Subtree<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.node
    }
}

impl<T: fmt::Debug> fmt::Debug for Subtree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node.fmt(f)
    }
}

impl<T: fmt::Display> fmt::Display for Subtree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node.fmt(f)
    }
}

impl<T> Height for Subtree<T> {
    fn height(&self) -> usize {
        self.height
    }
}

impl<T: Height> Height for Vec<T> {
    fn height(&self) -> usize {
        self.iter().map(T::height).max().unwrap_or(0)
    }
}

impl<T: Height> Height for Option<T> {
    fn height(&self) -> usize {
        self.as_ref().map_or(0, T::height)
    }
}

impl<A: Height, B: Height> Height for (A, B) {
    fn height(&self) -> usize {
        self.0.height().max(self.1.height())
    }
}

/// The tree would be taller than [`MAX_HEIGHT`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TooTall;

impl fmt::Display for TooTall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this makes a tree more than {MAX_HEIGHT} levels tall")
    }
}

impl std::error::Error for TooTall {}

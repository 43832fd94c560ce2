//! Keeps other crates from implementing a trait, so that its hidden items can change.

/// Public, as a supertrait must be, but with no path from outside.
pub trait Sealed {}

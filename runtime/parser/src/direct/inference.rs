//! Helps rustc to give the macro's output the right types.

use core::marker::PhantomData;

/// Runs code as a function of its own, such as an action whose `?` must not leave the rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn act<T>(action: impl FnOnce() -> T) -> T {
    action()
}

/// Like [`act`], for an action whose value must be coerced to the type that its place expects.
pub struct Typed<T>(PhantomData<T>);

impl<T> Typed<T> {
    /// A type that is yet to be inferred.
    pub const UNKNOWN: Self = Self(PhantomData);

    /// Stands in a branch that is never taken, so that rustc knows the type before the closure.
    #[must_use]
    pub fn witness(self) -> T {
        unreachable!()
    }

    /// Runs the action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn act(self, action: impl FnOnce() -> T) -> T {
        action()
    }
}

/// False. A branch on it gives types to the code after a jump, and keeps that code from being called dead.
#[inline(always)]
#[must_use]
pub const fn never() -> bool {
    false
}

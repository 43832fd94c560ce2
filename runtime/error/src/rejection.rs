//! The `Err` of an action: its message, its place and its value.

use core::error::Error;
use core::fmt::Display;
use core::panic::AssertUnwindSafe;

use crate::Span;

/// An `Err` for an action that stands at a span of its own. See [`Span::error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Located<E>(Span, E);

impl Span {
    /// An `Err` for an action after `=>?` that stands at this span, and not at the sequence's.
    ///
    /// ```
    /// use naur::Span;
    ///
    /// naur::grammar! {
    ///     range -> (u64, u64) ::= low:natural ".." (high, at):bound
    ///         =>? if low <= high { Ok((low, high)) } else { Err(at.error("the range is empty")) };
    ///     bound -> (u64, Span) ::= natural span;
    /// }
    ///
    /// assert_eq!(range().parse("20..1").unwrap_err().to_string(), "1:5: the range is empty");
    /// ```
    pub fn error<E: Display>(self, error: E) -> Located<E> {
        Located(self, error)
    }
}

/// What an action may give as its `Err`.
#[diagnostic::on_unimplemented(
    message = "the `Err` of an action must be `Display`, and `{Self}` is not"
)]
pub trait Rejection {
    type Error: Display;

    fn split(self) -> (Option<Span>, Self::Error);
}

impl<E: Display> Rejection for E {
    type Error = E;

    fn split(self) -> (Option<Span>, E) {
        (None, self)
    }
}

impl<E: Display> Rejection for Located<E> {
    type Error = E;

    fn split(self) -> (Option<Span>, E) {
        (Some(self.0), self.1)
    }
}

#[cfg(target_has_atomic = "ptr")]
type Shared = alloc::sync::Arc<dyn Error + Send + Sync>;
/// Without atomics, clones of an error could not share a value and stay `Send`. None is kept.
#[cfg(not(target_has_atomic = "ptr"))]
type Shared = &'static (dyn Error + Send + Sync);

/// The value of an `Err`, if it is kept. It is only ever read, so no panic leaves it half changed.
#[derive(Default)]
pub struct Cause(AssertUnwindSafe<Option<Shared>>);

impl Cause {
    pub fn new(_error: impl Error + Send + Sync + 'static) -> Self {
        #[cfg(target_has_atomic = "ptr")]
        return Self(AssertUnwindSafe(Some(alloc::sync::Arc::new(_error))));
        #[cfg(not(target_has_atomic = "ptr"))]
        Self::default()
    }

    pub(crate) fn downcast_ref<E: Error + 'static>(&self) -> Option<&E> {
        self.0.as_ref()?.downcast_ref()
    }
}

impl Clone for Cause {
    #[inline]
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(self.0.clone()))
    }
}

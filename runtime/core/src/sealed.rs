//! Keeps other crates from implementing a trait, so that its hidden items can change.

/// Public, as a supertrait must be, but with no path from outside.
pub trait Sealed {}

// Counts, and the outcomes of fallible actions.
impl Sealed for u8 {}
impl Sealed for u16 {}
impl Sealed for u32 {}
impl Sealed for u64 {}
impl Sealed for usize {}
impl Sealed for i32 {}
impl Sealed for i64 {}
impl Sealed for core::ops::RangeFull {}
impl<T> Sealed for core::ops::Range<T> {}
impl<T> Sealed for core::ops::RangeFrom<T> {}
impl<T> Sealed for core::ops::RangeInclusive<T> {}
impl<T> Sealed for core::ops::RangeTo<T> {}
impl<T> Sealed for core::ops::RangeToInclusive<T> {}
impl<T> Sealed for Option<T> {}
impl<T, E> Sealed for Result<T, E> {}

//! Chooses how errors show the items of a slice.

use alloc::format;
use core::fmt::Debug;

use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::input::{Input, Lens};

/// Tells errors how to show this input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn use_lens<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, lens: Lens<I>) {
    cursor.lens = lens;
}

/// The whole input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn input<I: Input, M: Mode>(cursor: &Cursor<I, M>) -> I {
    cursor.input
}

/// `(&Inspect(input)).lens()` picks [`DebugItems`] where it can, and [`OpaqueItems`] otherwise.
pub struct Inspect<I>(pub I);

/// See [`Inspect`].
pub trait DebugItems<I: Input> {
    /// A lens that prints items.
    fn lens(&self) -> Lens<I>;
}

impl<'i, T: Debug> DebugItems<&'i [T]> for Inspect<&'i [T]> {
    fn lens(&self) -> Lens<&'i [T]> {
        Lens {
            item: Some(|items, index| items.get(index).map(|item| format!("{item:?}"))),
            ..Lens::PLAIN
        }
    }
}

/// See [`Inspect`].
pub trait OpaqueItems<I: Input> {
    /// A lens that says nothing of items.
    fn lens(&self) -> Lens<I> {
        Lens::PLAIN
    }
}

impl<I: Input> OpaqueItems<I> for &Inspect<I> {}

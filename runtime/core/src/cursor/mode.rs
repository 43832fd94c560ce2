//! A parser is compiled once for each mode that it runs in, so a plain parse pays for no extras.

use super::Cursor;
use crate::Sealed;
use crate::input::Input;

/// What a run keeps track of. Only the runtime implements this.
pub trait Mode: Sized + Sealed {
    /// Whether failures can be logged.
    #[doc(hidden)]
    const EXPLAINS: bool;
    /// Whether the rules that are tried are recorded.
    #[doc(hidden)]
    const OBSERVES: bool;
    /// What is needed to undo changes to the grammar's state.
    #[doc(hidden)]
    type Checkpoint;

    #[doc(hidden)]
    fn checkpoint(&self) -> Self::Checkpoint;
    #[doc(hidden)]
    fn rewind(&mut self, to: &Self::Checkpoint);
    /// Runs a hand-written parser, which is compiled for one mode only.
    #[doc(hidden)]
    #[inline]
    fn carefully<I: Input, T>(
        cursor: &mut Cursor<I, Self>,
        parser: impl FnOnce(&mut Cursor<I>) -> T,
    ) -> T {
        cursor.switch(Careful::default(), parser)
    }

    /// Runs a rule by the copy that its own crate has compiled, if there is one for this mode.
    #[doc(hidden)]
    #[inline(always)]
    fn precompiled<I: Input, T>(
        cursor: &mut Cursor<I, Self>,
        _first_pass: impl FnOnce(&mut Cursor<I, FirstPass>) -> T,
        _careful: impl FnOnce(&mut Cursor<I, Careful>) -> T,
        generic: impl FnOnce(&mut Cursor<I, Self>) -> T,
    ) -> T {
        generic(cursor)
    }
}

/// A mode that carries a grammar's `#![state]`.
pub trait Stateful {
    type State;

    fn state(&mut self) -> &mut Self::State;
}

/// A mode with no state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stateless<const EXPLAINS: bool, const OBSERVES: bool>;

impl<const EXPLAINS: bool, const OBSERVES: bool> Sealed for Stateless<EXPLAINS, OBSERVES> {}

/// A failure is only a flag.
pub type Quick = Stateless<false, false>;
/// Failures at or past the cursor's watch are logged.
pub type Careful = Stateless<true, false>;
/// For trees, traces and self-tests.
pub type Observing = Stateless<true, true>;

/// The mode of a first pass. An unoptimised build would gain nothing from a second copy of the code.
pub type FirstPass = Stateless<{ cfg!(debug_assertions) }, false>;

macro_rules! stateless {
    ($mode:ty, $explains:literal, $observes:literal $(, $method:item)*) => {
        impl Mode for $mode {
            const EXPLAINS: bool = $explains;
            const OBSERVES: bool = $observes;
            type Checkpoint = ();

            fn checkpoint(&self) {}

            fn rewind(&mut self, (): &()) {}

            $($method)*
        }
    };
}

stateless!(
    Quick,
    false,
    false,
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    fn precompiled<I: Input, T>(
        cursor: &mut Cursor<I, Self>,
        first_pass: impl FnOnce(&mut Cursor<I, FirstPass>) -> T,
        _: impl FnOnce(&mut Cursor<I, Careful>) -> T,
        _: impl FnOnce(&mut Cursor<I, Self>) -> T,
    ) -> T {
        first_pass(cursor)
    }
);
stateless!(Observing, true, true);
stateless!(
    Careful,
    true,
    false,
    #[inline(always)]
    fn carefully<I: Input, T>(
        cursor: &mut Cursor<I>,
        parser: impl FnOnce(&mut Cursor<I>) -> T,
    ) -> T {
        parser(cursor)
    },
    #[inline(always)]
    fn precompiled<I: Input, T>(
        cursor: &mut Cursor<I, Self>,
        _: impl FnOnce(&mut Cursor<I, FirstPass>) -> T,
        careful: impl FnOnce(&mut Cursor<I, Careful>) -> T,
        _: impl FnOnce(&mut Cursor<I, Self>) -> T,
    ) -> T {
        careful(cursor)
    }
);

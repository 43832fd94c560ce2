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
    /// Whether more input may follow.
    #[doc(hidden)]
    const STREAMS: bool;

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
        _explaining: impl FnOnce(&mut Cursor<I, Explaining>) -> T,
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
pub struct Stateless<const NUMBER: u8>;

impl<const NUMBER: u8> Sealed for Stateless<NUMBER> {}

/// A failure is only a flag.
pub type Quick = Stateless<0>;
/// Failures at or past the cursor's watch are logged.
pub type Explaining = Stateless<1>;
/// The same, and it can read more input in mid-parse. Parsers by hand are compiled for this mode alone.
pub type Careful = Stateless<4>;
/// For trees, traces and self-tests.
pub type Observing = Stateless<2>;

/// The mode of a first pass. An unoptimised build would gain nothing from a second copy of the code.
pub type FirstPass = Stateless<{ cfg!(debug_assertions) as u8 }>;
/// The same for input in pieces.
pub type FirstStreamPass = Stateless<{ if cfg!(debug_assertions) { 4 } else { 3 } }>;

/// [`Quick`], for input of which more may follow.
pub type Streaming = Stateless<3>;

macro_rules! stateless { ($mode:ty, $explains:literal, $observes:literal, $streams:literal $(, $method:item)*) => {
        impl Mode for $mode {
            const EXPLAINS: bool = $explains;
            const OBSERVES: bool = $observes;
            const STREAMS: bool = $streams;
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
    false,
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    fn precompiled<I: Input, T>(
        cursor: &mut Cursor<I, Self>,
        first_pass: impl FnOnce(&mut Cursor<I, FirstPass>) -> T,
        _: impl FnOnce(&mut Cursor<I, Explaining>) -> T,
        _: impl FnOnce(&mut Cursor<I, Self>) -> T,
    ) -> T {
        first_pass(cursor)
    }
);
stateless!(Observing, true, true, false);
stateless!(Streaming, false, false, true);
stateless!(
    Careful,
    true,
    false,
    true,
    #[inline(always)]
    fn carefully<I: Input, T>(
        cursor: &mut Cursor<I>,
        parser: impl FnOnce(&mut Cursor<I>) -> T,
    ) -> T {
        parser(cursor)
    }
);
stateless!(
    Explaining,
    true,
    false,
    false,
    #[inline(always)]
    fn precompiled<I: Input, T>(
        cursor: &mut Cursor<I, Self>,
        _: impl FnOnce(&mut Cursor<I, FirstPass>) -> T,
        explaining: impl FnOnce(&mut Cursor<I, Explaining>) -> T,
        _: impl FnOnce(&mut Cursor<I, Self>) -> T,
    ) -> T {
        explaining(cursor)
    }
);

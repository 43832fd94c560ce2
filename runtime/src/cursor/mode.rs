//! A parser is compiled once for each mode that it runs in, so a plain parse pays for no extras.

use core::marker::PhantomData;

use crate::Rewind;

/// What a run keeps track of. Only the runtime implements this.
pub trait Mode {
    /// Whether failures can be logged.
    #[doc(hidden)]
    const EXPLAINS: bool;
    /// Whether the rules that are tried are recorded.
    #[doc(hidden)]
    const OBSERVES: bool;
    #[doc(hidden)]
    type Checkpoint;

    #[doc(hidden)]
    fn checkpoint(&self) -> Self::Checkpoint;
    #[doc(hidden)]
    fn rewind(&mut self, to: &Self::Checkpoint);
}

/// A mode with no state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stateless<const EXPLAINS: bool, const OBSERVES: bool>;

/// A failure is only a flag.
pub type Quick = Stateless<false, false>;
/// Failures at or past the cursor's watch are logged.
pub type Careful = Stateless<true, false>;
/// For trees, traces and self-tests.
pub type Observing = Stateless<true, true>;

/// The mode of a first pass. An unoptimised build would gain nothing from a second copy of the code.
pub type FirstPass = Stateless<{ cfg!(debug_assertions) }, false>;

impl<const EXPLAINS: bool, const OBSERVES: bool> Mode for Stateless<EXPLAINS, OBSERVES> {
    const EXPLAINS: bool = EXPLAINS;
    const OBSERVES: bool = OBSERVES;
    type Checkpoint = ();

    fn checkpoint(&self) {}

    fn rewind(&mut self, (): &()) {}
}

/// The mode `M`, with a grammar's `#![state]`.
pub struct Holding<'s, S, M> {
    pub(crate) state: &'s mut S,
    mode: PhantomData<M>,
}

impl<'s, S, M> Holding<'s, S, M> {
    pub(crate) fn new(state: &'s mut S) -> Self {
        Self {
            state,
            mode: PhantomData,
        }
    }
}

impl<S: Rewind, M: Mode> Mode for Holding<'_, S, M> {
    const EXPLAINS: bool = M::EXPLAINS;
    const OBSERVES: bool = M::OBSERVES;
    type Checkpoint = S::Checkpoint;

    fn checkpoint(&self) -> S::Checkpoint {
        self.state.checkpoint()
    }

    fn rewind(&mut self, to: &S::Checkpoint) {
        self.state.rewind(to);
    }
}

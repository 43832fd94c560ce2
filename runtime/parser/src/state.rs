//! State that a parser can undo when it backtracks.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use naur_core::Sealed;
use naur_core::cursor::mode::{Mode, Stateful};

/// State that can go back to an earlier value, as the type in `#![state(..)]` must.
///
/// A parser takes a checkpoint wherever it may backtrack, so a checkpoint should be cheap. It may
/// rewind to one checkpoint several times, but never to one taken after the point it went back to.
///
/// ```
/// use naur::Rewind;
///
/// #[derive(Default)]
/// struct Names(Vec<String>);
///
/// impl Rewind for Names {
///     type Checkpoint = usize;
///
///     fn checkpoint(&self) -> usize {
///         self.0.len()
///     }
///
///     fn rewind(&mut self, to: &usize) {
///         self.0.truncate(*to);
///     }
/// }
///
/// let mut names = Names::default();
/// let before = names.checkpoint();
/// names.0.push("size_t".into());
/// names.rewind(&before);
/// assert!(names.0.is_empty());
/// ```
#[diagnostic::on_unimplemented(
    message = "a parser cannot undo changes to `{Self}` when it backtracks",
    note = "implement `naur::Rewind` for it, or wrap a `Clone` type in `naur::Snapshot`"
)]
pub trait Rewind {
    /// What is needed to go back.
    type Checkpoint;

    /// Marks the present value.
    fn checkpoint(&self) -> Self::Checkpoint;

    /// Undoes every change made since `to` was taken.
    fn rewind(&mut self, to: &Self::Checkpoint);
}

macro_rules! rewind_by_copy {
    ($($scalar:ty)*) => {$(
        impl Rewind for $scalar {
            type Checkpoint = Self;

            #[inline]
            fn checkpoint(&self) -> Self {
                *self
            }

            #[inline]
            fn rewind(&mut self, to: &Self) {
                *self = *to;
            }
        }
    )*};
}

rewind_by_copy!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool);

/// Undoes pushes only. Wrap a vector that is changed in other ways in a [`Snapshot`].
impl<T> Rewind for Vec<T> {
    type Checkpoint = usize;

    #[inline]
    fn checkpoint(&self) -> usize {
        self.len()
    }

    #[inline]
    fn rewind(&mut self, to: &usize) {
        self.truncate(*to);
    }
}

/// Undoes pushes only. Wrap a string that is changed in other ways in a [`Snapshot`].
impl Rewind for String {
    type Checkpoint = usize;

    #[inline]
    fn checkpoint(&self) -> usize {
        self.len()
    }

    #[inline]
    fn rewind(&mut self, to: &usize) {
        self.truncate(*to);
    }
}

macro_rules! rewind_each_field {
    ($($field:tt: $part:ident),*) => {
        impl<$($part: Rewind),*> Rewind for ($($part,)*) {
            type Checkpoint = ($($part::Checkpoint,)*);

            #[inline]
            fn checkpoint(&self) -> Self::Checkpoint {
                ($(self.$field.checkpoint(),)*)
            }

            #[inline]
            fn rewind(&mut self, to: &Self::Checkpoint) {
                $(self.$field.rewind(&to.$field);)*
            }
        }
    };
}

rewind_each_field!(0: A, 1: B);
rewind_each_field!(0: A, 1: B, 2: C);

/// Makes any `Clone` type a parser's state, by cloning it at every checkpoint.
///
/// That suits a small value. For one that grows with the input, implement [`Rewind`].
///
/// ```
/// use naur::{Rewind, Snapshot};
///
/// let mut open_tags = Snapshot(vec!["html"]);
/// let before = open_tags.checkpoint();
/// open_tags.pop();
/// open_tags.rewind(&before);
/// assert_eq!(*open_tags, ["html"]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Snapshot<T: Clone>(pub T);

impl<T: Clone> Rewind for Snapshot<T> {
    type Checkpoint = T;

    fn checkpoint(&self) -> T {
        self.0.clone()
    }

    fn rewind(&mut self, to: &T) {
        self.0.clone_from(to);
    }
}

impl<T: Clone> From<T> for Snapshot<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T: Clone> Deref for Snapshot<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Clone> DerefMut for Snapshot<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// The mode `M`, with a grammar's `#![state]`.
pub struct Holding<'s, S, M> {
    state: &'s mut S,
    mode: PhantomData<M>,
}

impl<'s, S, M> Holding<'s, S, M> {
    /// Lends the state to a cursor.
    pub fn new(state: &'s mut S) -> Self {
        Self {
            state,
            mode: PhantomData,
        }
    }
}

impl<S, M> Sealed for Holding<'_, S, M> {}

impl<S: Rewind, M: Mode> Mode for Holding<'_, S, M> {
    const EXPLAINS: bool = M::EXPLAINS;
    const OBSERVES: bool = M::OBSERVES;
    const STREAMS: bool = M::STREAMS;
    type Checkpoint = S::Checkpoint;

    fn checkpoint(&self) -> S::Checkpoint {
        self.state.checkpoint()
    }

    fn rewind(&mut self, to: &S::Checkpoint) {
        self.state.rewind(to);
    }
}

impl<S, M> Stateful for Holding<'_, S, M> {
    type State = S;

    fn state(&mut self) -> &mut S {
        self.state
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec;

    #[test]
    fn one_checkpoint_serves_several_times() {
        let original = ((1_u8, true), vec![1], (String::from("é"), Snapshot('a')));
        let mut state = original.clone();
        let before = state.checkpoint();
        for _ in 0..2 {
            state.0 = (9, false);
            state.1.push(2);
            state.2.0.push('ß');
            *state.2.1 = 'b';
            state.rewind(&before);
            assert_eq!(state, original);
        }
    }
}

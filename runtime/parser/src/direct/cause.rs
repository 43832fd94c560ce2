//! Keeps the `Err` of an action for `Error::downcast_ref`, if its type allows.
//!
//! `(&keeper(&error)).keep(error, cursor)` picks [`KeepsError`] where it can, and else [`DropsError`].

use core::error::Error;
use core::marker::PhantomData;

use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::sequence::Fallible;
use naur_core::input::Input;
use naur_error::{Cause, Rejection};

/// Stands for the type of an `Err`.
pub struct Keeper<E>(PhantomData<E>);

/// The keeper for this `Err`.
pub fn keeper<E>(_: &Option<E>) -> Keeper<E> {
    Keeper(PhantomData)
}

/// See the module.
pub trait KeepsError<E: Error + Send + Sync + 'static> {
    /// Adds the value to the message with which it has ended the parse.
    #[inline(always)]
    fn keep<I: Input, M: Mode>(&self, error: Option<E>, cursor: &mut Cursor<I, M>) {
        if let (Some(error), Some(halt)) = (error, &mut cursor.run.halt) {
            halt.cause = Cause::new(error);
        }
    }
}

impl<E: Error + Send + Sync + 'static> KeepsError<E> for Keeper<E> {}

/// See the module.
pub trait DropsError<E> {
    /// Does nothing.
    #[inline(always)]
    fn keep<I: Input, M: Mode>(&self, _: Option<E>, _: &mut Cursor<I, M>) {}
}

impl<E> DropsError<E> for &Keeper<E> {}

/// A function that an action calls with a slice of the input, and whose `Err` may borrow that.
///
/// rustc picks a method without regard to lifetimes, so [`KeepsError`] would take such an `Err`
/// and then fail to compile. But it does tell whether one type is the `Err` for every lifetime.
pub struct Helper<F, S: ?Sized>(PhantomData<(F, S)>);

/// The type of a function of a slice.
pub fn helper<F, S: ?Sized>(_: &F, _: &S) -> Helper<F, S> {
    Helper(PhantomData)
}

/// A function with one argument, and its `Err`.
pub trait Rejects<A> {
    /// Its `Err`.
    type Error;
}

impl<A, R: Fallible, F: FnOnce(A) -> R> Rejects<A> for F {
    type Error = R::Error;
}

impl<F, S: ?Sized, R, E> KeepsError<E> for Helper<F, S>
where
    F: for<'s> Rejects<&'s S, Error = R>,
    R: Rejection<Error = E>,
    E: Error + Send + Sync + 'static,
{
}

impl<F, S: ?Sized, E> DropsError<E> for &Helper<F, S> {}

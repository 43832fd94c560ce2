//! The stack that stands in for recursion in lists and chains of operators.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::input::Input;

const INLINE: usize = 3;

/// A stack that allocates only once it holds more than a few values.
pub struct Stack<T> {
    length: usize,
    /// Dropped by hand, so that a stack that has been emptied costs one test.
    first: ManuallyDrop<[Option<T>; INLINE]>,
    rest: ManuallyDrop<Vec<T>>,
}

impl<T> Stack<T> {
    /// An empty stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        Self {
            length: 0,
            // Repeating a constant would copy the slots whole, where setting their tags will do.
            first: ManuallyDrop::new([vacant(), vacant(), vacant()]),
            rest: ManuallyDrop::default(),
        }
    }

    /// Whether it is empty and has never allocated.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn owns_nothing(&self) -> bool {
        self.length | self.rest.capacity() == 0
    }

    /// Adds a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        match self.first.get_mut(self.length) {
            // The slot is empty, so there is nothing to drop.
            Some(slot) => core::mem::forget(slot.replace(value)),
            None => self.rest.push(value),
        }
        self.length += 1;
    }

    /// Whether a list that began at `start` goes round without reading, which ends the parse.
    /// Otherwise each of its rules has at most one frame for each position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_stuck<I: Input, M: Mode>(
        &self,
        cursor: &mut Cursor<I, M>,
        start: usize,
        rules: usize,
    ) -> bool {
        let is_stuck = self.length / rules > cursor.position().saturating_sub(start) + 1;
        if is_stuck {
            cursor.run.empty_round();
        }
        is_stuck
    }

    /// Takes the newest value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Option<T> {
        self.length = self.length.checked_sub(1)?;
        match self.first.get_mut(self.length) {
            Some(slot) => slot.take(),
            None => self.rest.pop(),
        }
    }
}

impl<T> Drop for Stack<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        if !self.owns_nothing() {
            empty(&mut *self.first, &mut self.rest);
        }
    }
}

#[inline(always)]
fn vacant<T>() -> Option<T> {
    None
}

#[cold]
fn empty<T>(slots: &mut [Option<T>], rest: &mut Vec<T>) {
    *rest = Vec::new();
    slots.fill_with(|| None);
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self::new()
    }
}

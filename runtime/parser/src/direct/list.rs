//! The `Vec` of a repetition, allocated once where its length can be foreseen.
//!
//! Lists at one place in a grammar and one depth of nesting tend to be alike: the fields of records,
//! the coordinates of points. So each starts with room for as many values as the last one had. No more
//! is wasted than that list holds, so memory stays linear.

use alloc::vec::Vec;
use core::mem::{ManuallyDrop, forget, replace};

use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::repeat::Gather;
use naur_core::input::Input;

/// Set in a remembered length that the list before it had too.
const STEADY: u8 = 0x80;
const LONGEST: usize = 64;
/// The room for a list of unsteady length, as for any `Vec`.
const LEAST: usize = 4;
/// The same for a counted one. The count comes from the input, and so is not trusted with memory.
const LEAST_COUNTED: usize = 8;

/// Gathers a `Vec`.
pub struct List<T> {
    values: Vec<T>,
    room: usize,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn slot<I: Input, M: Mode>(cursor: &Cursor<I, M>, place: usize) -> usize {
    (place + 5 * cursor.run.depth) % cursor.run.lengths.len()
}

/// An empty list for the repetition that has the number `place`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn list<I: Input, M: Mode, T>(
    cursor: &Cursor<I, M>,
    place: usize,
    is_counted: bool,
) -> List<T> {
    let last = cursor.run.lengths[slot(cursor, place)];
    let least = if last & STEADY != 0 {
        1
    } else if is_counted {
        LEAST_COUNTED
    } else {
        LEAST
    };
    List {
        values: Vec::new(),
        room: usize::from(last & !STEADY).max(least),
    }
}

/// Remembers the length of what the repetition at `place` gave.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn measured<I: Input, M: Mode, T>(
    values: Option<Vec<T>>,
    cursor: &mut Cursor<I, M>,
    place: usize,
) -> Option<Vec<T>> {
    if let Some(values) = &values {
        let slot = slot(cursor, place);
        remember(&mut cursor.run.lengths[slot], values.len());
    }
    values
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn remember(last: &mut u8, length: usize) {
    let length = length.min(LONGEST) as u8;
    if length > 0 {
        *last = length | if *last & !STEADY == length { STEADY } else { 0 };
    }
}

impl<T> Gather<T> for List<T> {
    type Output = Vec<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, value: T) {
        // If a panic had to drop the value, it would first be copied to the stack.
        let value = ManuallyDrop::new(value);
        if self.values.len() == self.values.capacity() {
            if self.values.capacity() == 0 {
                // The old vector has no room, so code to drop it would be wasted.
                forget(replace(&mut self.values, Vec::with_capacity(self.room)));
            }
            self.values.reserve(1);
        }
        // It has room now, but only this tells the optimiser.
        if self.values.len() != self.values.capacity() {
            self.values.push(ManuallyDrop::into_inner(value));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(self) -> Vec<T> {
        self.values
    }
}

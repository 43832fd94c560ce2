//! What stands in for vectors on other targets.

use super::{ByteSet, word};

/// The end of a run of members, of which `padding` is none.
#[inline(always)]
pub fn run_end(set: ByteSet, padding: u8, bytes: &[u8], start: usize) -> usize {
    match set.nibbles {
        None => word::run_end(set, padding, bytes, start),
        Some(_) => set.run_end_outlined(bytes, start),
    }
}

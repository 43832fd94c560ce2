//! What stands in for vectors on other targets.

pub use super::word::run_end;

#[inline(always)]
pub fn run_end_by_nibbles(_: &super::Nibbles, _: &[u8], _: usize) -> Option<usize> {
    None
}

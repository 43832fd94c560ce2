//! The loop over blocks, which words and vectors share.

#![allow(unsafe_code)]

/// The block at a position, if the input has all of it. Safe indexing would take two branches.
#[inline(always)]
pub fn at<const N: usize>(bytes: &[u8], position: usize) -> Option<&[u8; N]> {
    // SAFETY: `position + N` is at most the length, and bytes need no alignment.
    (position < bytes.len().saturating_sub(N - 1))
        .then(|| unsafe { &*bytes.as_ptr().add(position).cast() })
}

/// Hides that a position grows in equal steps. The optimiser would keep several counters for it,
/// and set them up for a loop that seldom goes round.
#[inline(always)]
pub fn opaque(#[allow(unused_mut)] mut position: usize) -> usize {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    // SAFETY: there is no instruction in it.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) position, options(pure, nomem, nostack, preserves_flags));
    }
    position
}

/// The first position whose byte `stop_in` finds in a block, or else what `last` makes of the rest.
#[inline(always)]
pub fn find<const N: usize>(
    bytes: &[u8],
    mut position: usize,
    stop_in: impl Fn(&[u8; N]) -> Option<usize>,
    last: impl FnOnce(usize) -> usize,
) -> usize {
    // A block of nine is a word, and the byte after it.
    while let Some(block) = at(bytes, position) {
        if let Some(index) = stop_in(block) {
            return position + index;
        }
        position = opaque(position + N / 8 * 8);
    }
    last(position)
}

//! The loop over blocks, which words and vectors share.

#![allow(unsafe_code)]

use core::hint::select_unpredictable;

/// The block at a position, if the input has all of it. Safe indexing would take two branches.
#[inline(always)]
pub fn at<const N: usize>(bytes: &[u8], position: usize) -> Option<&[u8; N]> {
    // SAFETY: `position + N` is at most the length, and bytes need no alignment.
    (position < bytes.len().saturating_sub(N - 1))
        .then(|| unsafe { &*bytes.as_ptr().add(position).cast() })
}

/// The last bytes of the input, which are too few for a block.
#[derive(Clone, Copy)]
pub struct Tail<'i, const BLOCK: usize> {
    bytes: &'i [u8],
    position: usize,
}

impl<'i, const BLOCK: usize> Tail<'i, BLOCK> {
    #[inline(always)]
    pub fn at(bytes: &'i [u8], position: usize) -> Self {
        Self { bytes, position }
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.bytes.len().saturating_sub(self.position) % BLOCK
    }

    /// A tail is pieces of falling size, one for each bit of its length. This gives that of size `N`,
    /// or zeros if there is none. It has no branch, since the lengths of short inputs vary at random.
    #[inline(always)]
    pub fn piece<const N: usize>(self) -> [u8; N] {
        static ZEROS: [u8; 8] = [0; 8];
        const { assert!(N.is_power_of_two() && N <= 8) };
        let start = self.bytes.as_ptr().wrapping_add(self.position);
        let own = start.wrapping_add(self.len() & !(2 * N - 1));
        // SAFETY: if the length has the bit `N`, it is at least its higher bits plus `N`.
        unsafe { *select_unpredictable(self.len() & N == 0, ZEROS.as_ptr(), own).cast() }
    }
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

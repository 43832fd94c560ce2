//! Numbers of a fixed size, in either byte order.

use crate::sealed::Sealed;

/// What [`be`](crate::combinator::be) and [`le`](crate::combinator::le) read: a primitive number whose
/// size is the same on every target.
pub trait FixedSize: Sealed + Sized {
    #[doc(hidden)]
    fn from_bytes(bytes: &[u8], is_big_endian: bool) -> Self;
}

macro_rules! fixed_size {
    ($($number:ty)*) => {$(
        impl Sealed for $number {}

        impl FixedSize for $number {
            #[inline]
            fn from_bytes(bytes: &[u8], is_big_endian: bool) -> Self {
                let bytes = bytes.first_chunk().copied().unwrap_or_default();
                if is_big_endian { Self::from_be_bytes(bytes) } else { Self::from_le_bytes(bytes) }
            }
        }
    )*};
}

fixed_size!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64);

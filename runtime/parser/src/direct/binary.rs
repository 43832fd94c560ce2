//! Fields of a known length, and numbers in either byte order.

use naur_core::cursor::{Cursor, mode::Mode, run::HALTED, stream::extend};
use naur_core::direct::syntax::note_token;
use naur_core::direct::terminal::{any, fail};
use naur_core::input::Input;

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

/// As many symbols as there are, within bounds. Bytes and items take a constant time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn symbols<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    (least, most): (usize, usize),
    name: &'static str,
) -> Option<()> {
    let (start, is_flat) = (cursor.position(), cursor.input.text().is_none());
    if is_flat
        && least <= most
        && cursor
            .input
            .length()
            .checked_sub(start)
            .is_some_and(|left| most <= left)
    {
        cursor.run.position += most;
        note_token(cursor, start, cursor.position());
        return Some(());
    }
    if least > most {
        return fail(cursor);
    }
    let mut count = 0;
    if is_flat {
        extend(
            cursor,
            start.saturating_add(most.saturating_sub(1)).min(HALTED - 1),
        );
        count = cursor.run.limit.saturating_sub(start).min(most);
        cursor.run.position += count;
        note_token(cursor, start, cursor.position());
    }
    while !is_flat && count < most && !cursor.is_at_end() && any(cursor).is_some() {
        count += 1;
    }
    if count < most {
        cursor.expected::<()>(name);
    }
    (count >= least).then_some(())
}

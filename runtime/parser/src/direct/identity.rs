//! Numbers that stand for arguments, bindings and contexts in the key of a remembered outcome.

use naur_core::cursor::{Cursor, mode::Mode, outcomes::Site, run::Run};
use naur_core::input::Input;

/// The identity of the bindings or arguments that a site makes here.
///
/// Two have one identity only if their values are equal. Without a site they may depend on anything.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn identity<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, site: Option<Site<'_>>) -> u64 {
    match site {
        Some(site) if cursor.run.budget.is_remembering => {
            site.outlined(&mut cursor.run, Run::lasting_identity)
        }
        _ => cursor.run.new_identity(),
    }
}

/// The identity of a value that one formula makes from others: a hash, so it needs no table, and is
/// the same before and after a parse starts to remember.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn derived_identity<const N: usize>(formula: u64, inputs: [u64; N]) -> u64 {
    let mix = |word: u64| {
        let product = (word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    };
    inputs
        .into_iter()
        .fold(mix(!formula), |hash, input| mix(hash ^ input))
}

/// The identity of a rule's generic arguments. `TypeId` would ask for `'static`.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn type_identity<T: ?Sized>() -> u64 {
    core::any::type_name::<T>().as_ptr().addr() as u64
}

/// Runs a grammar whose context may differ from that of its last run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn in_new_context<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> T,
) -> T {
    let identity = cursor.run.new_identity();
    let outer = core::mem::replace(&mut cursor.run.environment, identity);
    let value = parser(cursor);
    cursor.run.environment = outer;
    value
}

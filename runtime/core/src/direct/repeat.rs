//! Options, repetitions and separated lists.

use alloc::vec::Vec;
use core::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

use super::attempt::{Attempt, Site};
use super::terminal::fail;
use crate::Sealed;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// So many rounds that read nothing are allowed, since the count may come from the input.
pub const MOST_EMPTY_ROUNDS: usize = 1 << 16;
pub const TOO_MANY_EMPTY_ROUNDS: &str =
    "a repeated parser matched nothing here more often than the limit of 65,536 empty rounds";

/// Where a repetition's values go: a `Vec`, [`Discard`] or `Collect`.
pub trait Gather<T> {
    /// What the repetition gives.
    type Output;

    /// Takes one more value.
    fn add(&mut self, value: T);
    /// Ends the repetition.
    fn finish(self) -> Self::Output;
}

impl<T> Gather<T> for Vec<T> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, value: T) {
        self.push(value);
    }

    fn finish(self) -> Self {
        self
    }
}

/// Drops a repetition's values.
#[derive(Clone, Copy, Debug)]
pub struct Discard;

impl<T> Gather<T> for Discard {
    type Output = ();

    fn add(&mut self, _: T) {}

    fn finish(self) {}
}

/// How many times to repeat: a whole number, or a range of them.
pub trait Count: Sealed {
    /// The least and the most rounds, with `usize::MAX` for no limit. The least may be the greater.
    #[doc(hidden)]
    fn bounds(self) -> (usize, usize);
}

/// A count that is as good as endless.
const MOST_ROUNDS: usize = usize::MAX - 1;
const IMPOSSIBLE: (usize, usize) = (1, 0);

/// A count that is too large for `usize` is more than any input has.
#[inline]
fn rounds(count: i128) -> usize {
    count.clamp(0, MOST_ROUNDS as i128) as usize
}

#[inline]
fn between(least: i128, most: i128) -> (usize, usize) {
    if most < least.max(0) {
        IMPOSSIBLE
    } else {
        (rounds(least), rounds(most))
    }
}

macro_rules! counts {
    ($($number:ty)*) => {$(
        counts!(@one $number, |n| between(n as i128, n as i128));
        counts!(@one Range<$number>, |r| between(r.start as i128, r.end as i128 - 1));
        counts!(@one RangeInclusive<$number>, |r| between(*r.start() as i128, *r.end() as i128));
        counts!(@one RangeTo<$number>, |r| between(0, r.end as i128 - 1));
        counts!(@one RangeToInclusive<$number>, |r| between(0, r.end as i128));
        counts!(@one RangeFrom<$number>, |r| (rounds(r.start as i128), usize::MAX));
    )*};
    (@one $count:ty, |$value:ident| $bounds:expr) => {
        impl Sealed for $count {}

        impl Count for $count {
            #[inline]
            fn bounds(self) -> (usize, usize) {
                let $value = self;
                $bounds
            }
        }
    };
}

counts!(u8 u16 u32 u64 usize i32 i64);

impl Sealed for RangeFull {}

impl Count for RangeFull {
    #[inline]
    fn bounds(self) -> (usize, usize) {
        (0, usize::MAX)
    }
}

/// A parser's match, or nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn optional<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<Option<T>> {
    let mark = cursor.mark();
    let value = parser(cursor);
    if value.is_none() {
        cursor.retry(&mark)?;
    }
    Some(value)
}

/// As many matches of `item` as there are and `count` allows.
pub fn repeat<I: Input, M: Mode, T, G: Gather<T>>(
    cursor: &mut Cursor<I, M>,
    count: impl Count,
    values: G,
    item: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
) -> Option<G::Output> {
    repeat_between(cursor, count.bounds(), values, item)
}

/// [`repeat`], with bounds as [`Count`] gives them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn repeat_between<I: Input, M: Mode, T, G: Gather<T>>(
    cursor: &mut Cursor<I, M>,
    (least, most): (usize, usize),
    mut values: G,
    mut item: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
) -> Option<G::Output> {
    if least > most {
        return fail(cursor);
    }
    let is_unbounded = most == usize::MAX;
    let (mut rounds, mut empty_rounds) = (0, 0);
    while is_unbounded || rounds < most {
        let mark = cursor.mark();
        let Some(value) = item(cursor) else {
            if rounds < least {
                return None;
            }
            cursor.retry(&mark)?;
            break;
        };
        if cursor.position() == mark.position {
            empty_rounds += 1;
            let is_too_many = empty_rounds > MOST_EMPTY_ROUNDS;
            if is_too_many && most < MOST_ROUNDS {
                return cursor.error(mark.position, TOO_MANY_EMPTY_ROUNDS);
            }
            if is_unbounded || is_too_many {
                cursor.run.empty_round()?;
                if rounds < least {
                    values.add(value);
                }
                break;
            }
        }
        values.add(value);
        rounds += 1;
    }
    Some(values.finish())
}

/// The form of a [`separated`] list.
#[derive(Clone, Copy)]
pub struct Separation {
    pub needs_one: bool,
    /// Whether a separator may follow the last item.
    pub allows_trailing: bool,
    /// Whether a separator and an item together may read nothing.
    pub may_stall: bool,
    /// Whether the first item is worth trying here.
    pub may_start: bool,
}

impl Separation {
    pub const PLAIN: Self = Self {
        needs_one: true,
        allows_trailing: false,
        may_stall: true,
        may_start: true,
    };
}

/// Items with a separator between each two.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn separated<I: Input, M: Mode, T, S, G: Gather<T>>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    Separation {
        mut needs_one,
        allows_trailing,
        may_stall,
        may_start,
    }: Separation,
    mut values: G,
    mut item: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    mut separator: impl FnMut(&mut Cursor<I, M>) -> Option<S>,
) -> Option<G::Output> {
    if !may_start {
        return (!needs_one).then(|| values.finish());
    }
    // An attempt is all that one retry gives up: an item, a separator, or the two.
    let (mut mark, mut own_site) = (cursor.mark(), site);
    let mut attempt = Attempt::start(cursor, own_site);
    let mut previous_end = None;
    while !attempt.is_hopeless()
        && let Some(value) = item(cursor)
    {
        if may_stall && previous_end.replace(cursor.position()) == Some(cursor.position()) {
            cursor.run.empty_round()?;
            own_site = None;
            break;
        }
        values.add(value);
        needs_one = false;
        (mark, own_site) = (cursor.mark(), site.map(|site| site.variant(1)));
        attempt = Attempt::start(cursor, own_site);
        if attempt.is_hopeless() || separator(cursor).is_none() {
            break;
        }
        if allows_trailing {
            (mark, own_site) = (cursor.mark(), site);
            attempt = Attempt::start(cursor, own_site);
        }
    }
    attempt.fail(cursor, own_site, mark.position);
    if needs_one {
        return None;
    }
    cursor.retry(&mark)?;
    Some(values.finish())
}

/// Whether a loop may go round again: not if its last round, which began at `start`, read nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_advanced<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, start: usize) -> Option<bool> {
    if cursor.position() == start {
        cursor.run.empty_round()?;
        return Some(false);
    }
    Some(true)
}

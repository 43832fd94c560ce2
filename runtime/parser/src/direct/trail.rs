//! The first parse of an `#![ambiguous]` grammar, by depth-first search.
//!
//! Forks that are safe to commit to are ordinary code. At the others, the parse leaves a decision on
//! its trail, unless the next byte rules the other way out. A failure reverses the latest decision
//! that is open, and runs the innermost attempt around it again, so no value is ever stored.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use naur_core::cursor::budget::STEP;
use naur_core::cursor::{Cursor, Mark, mode::Mode};
use naur_core::direct::repeat::Gather;
use naur_core::direct::terminal::fail;
use naur_core::input::Input;

/// So many decisions need no allocation.
const INLINE: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum Decision {
    /// The preferred way is taken, and the other may yet be needed.
    Open,
    Settled,
    /// The other way is taken.
    Reversed,
}

/// Whether the next byte allows a round, and whether it allows what follows the rounds.
type Viable = (bool, bool);

/// The decisions of one parse.
pub struct Trail {
    first: [Cell<Decision>; INLINE],
    rest: RefCell<Vec<Decision>>,
    length: Cell<usize>,
    /// How many of them the running attempt has acted on.
    played: Cell<usize>,
    /// Whether the parse must reach the end. If not, any byte may follow it.
    is_whole: Cell<bool>,
}

/// The decision that is settled once the preferred way has matched, if there is one.
#[derive(Clone, Copy)]
pub struct Taken(Option<usize>);

impl Trail {
    #[inline]
    pub(crate) fn new(is_whole: bool) -> Self {
        Self {
            first: [const { Cell::new(Decision::Open) }; INLINE],
            rest: RefCell::default(),
            length: Cell::new(0),
            played: Cell::new(0),
            is_whole: Cell::new(is_whole),
        }
    }

    #[inline]
    fn get(&self, index: usize) -> Decision {
        match self.first.get(index) {
            Some(decision) => decision.get(),
            None => self.rest.borrow()[index - INLINE],
        }
    }

    #[inline]
    fn set(&self, index: usize, decision: Decision) {
        match self.first.get(index) {
            Some(slot) => slot.set(decision),
            None => spill(&self.rest, index - INLINE, decision),
        }
    }

    /// Whether a way is tried although the next byte rules it out: for a parse that may end here,
    /// or for an error's list.
    #[inline]
    fn tries_all<I: Input, M: Mode>(&self, cursor: &Cursor<I, M>) -> bool {
        !self.is_whole.get() || cursor.is_watched()
    }

    /// Whether to take the preferred way of a fork, given what the next byte allows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take<I: Input, M: Mode>(
        &self,
        cursor: &Cursor<I, M>,
        (preferred, other): Viable,
    ) -> Option<Taken> {
        if !preferred || !other && !self.tries_all(cursor) {
            return preferred.then_some(Taken(None));
        }
        let index = self.played.get();
        self.played.set(index + 1);
        if index == self.length.get() {
            self.length.set(index + 1);
        } else if self.get(index) == Decision::Reversed {
            return None;
        }
        self.set(index, Decision::Open);
        Some(Taken((!other).then_some(index)))
    }

    /// Ends the preferred way. If the parse cannot go on, it fails now, while little must be run again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close<I: Input, M: Mode>(
        &self,
        cursor: &Cursor<I, M>,
        taken: Taken,
        may_go_on: bool,
    ) -> Option<()> {
        if let Taken(Some(index)) = taken {
            self.set(index, Decision::Settled);
        }
        (may_go_on || self.tries_all(cursor)).then_some(())
    }

    /// This moment, for [`resume`](Self::resume).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn checkpoint<I: Input, M: Mode>(&self, cursor: &Cursor<I, M>) -> (Mark<M>, usize) {
        (cursor.mark(), self.played.get())
    }

    /// After a failure, goes back to a checkpoint, if a decision since then is open.
    #[inline]
    pub fn resume<I: Input, M: Mode>(
        &self,
        cursor: &mut Cursor<I, M>,
        (mark, floor): &(Mark<M>, usize),
    ) -> Option<()> {
        let mut played = self.played.replace(*floor);
        while played > *floor && self.get(played - 1) != Decision::Open {
            played -= 1;
        }
        self.length.set(played);
        (played > *floor).then(|| self.set(played - 1, Decision::Reversed))?;
        cursor.retry(mark)?;
        cursor.run.spend(STEP)
    }

    /// Runs a parser with one trail after another, until it matches.
    #[inline]
    pub(crate) fn attempt<I: Input, M: Mode, T>(
        &self,
        cursor: &mut Cursor<I, M>,
        mut parser: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        let checkpoint = self.checkpoint(cursor);
        loop {
            if let Some(value) = parser(cursor) {
                return Some(value);
            }
            self.resume(cursor, &checkpoint)?;
        }
    }

    /// The first result of a parser, or the first that takes all of the input. It leaves no decision.
    #[inline]
    pub fn first<I: Input, M: Mode, T>(
        &self,
        cursor: &mut Cursor<I, M>,
        is_whole: bool,
        mut parser: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        let length = self.length.get();
        let (played, was_whole) = (self.played.replace(length), self.is_whole.replace(is_whole));
        let value = self.attempt(cursor, |cursor| {
            parser(cursor).filter(|_| !is_whole || cursor.is_at_end())
        });
        self.length.set(length);
        self.played.set(played);
        self.is_whole.set(was_whole);
        value
    }

    /// One more round, if the trail leads there. `may_go_on` is asked after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn round<I: Input, M: Mode, T>(
        &self,
        cursor: &mut Cursor<I, M>,
        viable: Viable,
        may_go_on: impl Fn(&Cursor<I, M>) -> bool,
        mut round: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<Option<T>> {
        let checkpoint = self.checkpoint(cursor);
        while let Some(taken) = self.take(cursor, viable) {
            if let Some(value) = round(cursor)
                && self.close(cursor, taken, may_go_on(cursor)).is_some()
            {
                return Some(Some(value));
            }
            self.resume(cursor, &checkpoint)?;
        }
        Some(None)
    }

    /// Rounds within bounds. `viable` and `round` are told whether there has been one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat<I: Input, M: Mode, T, G: Gather<T>>(
        &self,
        cursor: &mut Cursor<I, M>,
        (least, most): (usize, usize),
        mut values: G,
        viable: impl Fn(&Cursor<I, M>, bool) -> Viable,
        mut round: impl FnMut(&mut Cursor<I, M>, bool) -> Option<T>,
    ) -> Option<(G::Output, usize)> {
        if least > most {
            return fail(cursor);
        }
        let mut rounds = 0;
        while rounds < most {
            let start = cursor.position();
            let may_go_on = |cursor: &Cursor<I, M>| {
                self.tries_all(cursor) || viable(cursor, true) != (false, false)
            };
            let value = if rounds < least {
                self.attempt(cursor, |cursor| {
                    round(cursor, rounds > 0).filter(|_| may_go_on(cursor))
                })?
            } else {
                match self.round(cursor, viable(cursor, rounds > 0), may_go_on, |cursor| {
                    round(cursor, rounds > 0)
                })? {
                    Some(value) => value,
                    None => break,
                }
            };
            values.add(value);
            rounds += 1;
            if cursor.position() == start {
                cursor.run.spend(STEP)?;
            }
        }
        Some((values.finish(), rounds))
    }

    /// Operands, joined from the left or the right by the functions that `operator` gives.
    pub fn chain<I: Input, M: Mode, T, F: FnOnce(T, T) -> T>(
        &self,
        cursor: &mut Cursor<I, M>,
        viable: impl Fn(&Cursor<I, M>, bool) -> Viable,
        is_left: bool,
        mut operand: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
        mut operator: impl FnMut(&mut Cursor<I, M>) -> Option<F>,
    ) -> Option<T> {
        let mut last = operand(cursor)?;
        let link = |cursor: &mut Cursor<I, M>, _| Some((operator(cursor)?, operand(cursor)?));
        let (links, _) = self.repeat(
            cursor,
            (0, usize::MAX),
            Vec::new(),
            |cursor, _| viable(cursor, true),
            link,
        )?;
        let mut waiting = Vec::new();
        for (join, right) in links {
            if is_left {
                last = join(last, right);
            } else {
                waiting.push((core::mem::replace(&mut last, right), join));
            }
        }
        Some(
            waiting
                .into_iter()
                .rfold(last, |right, (left, join)| join(left, right)),
        )
    }

    /// A chain whose operators are closures written in place, which this gives one known type.
    pub fn chain_of_closures<I: Input, M: Mode, T>(
        &self,
        cursor: &mut Cursor<I, M>,
        viable: impl Fn(&Cursor<I, M>, bool) -> Viable,
        is_left: bool,
        operand: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
        operator: impl FnMut(&mut Cursor<I, M>) -> Option<fn(T, T) -> T>,
    ) -> Option<T> {
        self.chain(cursor, viable, is_left, operand, operator)
    }
}

#[inline(never)]
fn spill(rest: &RefCell<Vec<Decision>>, index: usize, decision: Decision) {
    let mut rest = rest.borrow_mut();
    if index == rest.len() {
        rest.push(decision);
    }
    rest[index] = decision;
}

//! Repetitions, chains, exceptions and layout, as an evaluator runs them.

use alloc::vec::Vec;

use super::guide::Guide;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::layout::{
    at_margin, flush_margin, item_margin, offside_end, offside_margin,
};
use naur_core::direct::repeat::{Count, Gather};
use naur_core::direct::skip::end_since;
use naur_core::direct::terminal::{fail, veto};
use naur_core::input::{Input, Lines};
use naur_error::log::Expected;

/// What a part does to the margin, or asks of it.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Layout {
    Offside,
    OffsideEnd,
    FirstItem,
    NextItem,
    Flush,
    Free,
}

/// Runs a closure that is written in place, which this gives its type.
pub fn apply<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    parser(cursor)
}

impl<I: Input, M: Mode> Guide<'_, I, M> {
    /// Runs the callee of a state.
    pub fn call<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        state: usize,
        callee: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        let caller = self.enter(cursor, state);
        let value = callee(cursor);
        self.leave(cursor, caller);
        value
    }

    /// One more round, if the fork leads there.
    pub fn round<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        fork: usize,
        mut round: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<Option<T>> {
        self.attempt(cursor, |cursor| match self.take(cursor, fork)? {
            true => round(cursor).map(Some),
            false => Some(None),
        })
    }

    /// Items and separators. One fork leads to the first item, unless that is needed, and one to
    /// each separator. `ending` follows the last item.
    pub fn list<T, G: Gather<T>>(
        &self,
        cursor: &mut Cursor<I, M>,
        (first, again): (Option<usize>, usize),
        mut values: G,
        mut item: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
        mut separator: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
        ending: impl FnOnce(&mut Cursor<I, M>) -> Option<()>,
    ) -> Option<G::Output> {
        let first = match first {
            Some(fork) => self.round(cursor, fork, &mut item)?,
            None => Some(self.attempt(cursor, &mut item)?),
        };
        if let Some(value) = first {
            values.add(value);
            let mut next =
                |cursor: &mut Cursor<I, M>| separator(cursor).and_then(|()| item(cursor));
            while let Some(value) = self.round(cursor, again, &mut next)? {
                values.add(value);
            }
            ending(cursor)?;
        }
        Some(values.finish())
    }

    /// A repetition whose count the network does not know.
    pub fn counted<T, G: Gather<T>>(
        &self,
        cursor: &mut Cursor<I, M>,
        fork: usize,
        count: impl Count,
        mut values: G,
        mut item: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<G::Output> {
        let (least, most) = count.bounds();
        if least > most {
            return fail(cursor);
        }
        for _ in 0..least {
            self.tick(cursor)?;
            values.add(self.attempt(cursor, &mut item)?);
        }
        for _ in least..most {
            match self.round(cursor, fork, &mut item)? {
                Some(value) => values.add(value),
                None => break,
            }
        }
        Some(values.finish())
    }

    /// Operands, joined from the left or the right by the functions that `operator` gives.
    pub fn chain<T, F: FnOnce(T, T) -> T>(
        &self,
        cursor: &mut Cursor<I, M>,
        fork: usize,
        is_left: bool,
        mut operand: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
        mut operator: impl FnMut(&mut Cursor<I, M>) -> Option<F>,
    ) -> Option<T> {
        let (mut waiting, mut last) = (Vec::new(), operand(cursor)?);
        let mut link = |cursor: &mut Cursor<I, M>| Some((operator(cursor)?, operand(cursor)?));
        while let Some((join, right)) = self.round(cursor, fork, &mut link)? {
            if is_left {
                last = join(last, right);
            } else {
                waiting.push((core::mem::replace(&mut last, right), join));
            }
        }
        let waiting = waiting.into_iter();
        Some(waiting.rfold(last, |right, (left, join)| join(left, right)))
    }

    /// A chain whose operators are closures written in place, which this gives one known type.
    pub fn chain_of_closures<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        fork: usize,
        is_left: bool,
        operand: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
        operator: impl FnMut(&mut Cursor<I, M>) -> Option<fn(T, T) -> T>,
    ) -> Option<T> {
        self.chain(cursor, fork, is_left, operand, operator)
    }

    /// Ends the part `x` of `x - y`. The arguments are those of the ordinary `except`.
    pub fn except(
        &self,
        cursor: &mut Cursor<I, M>,
        skips: bool,
        name: &'static str,
        is_refused: impl FnOnce(&mut Cursor<I, M>, usize, usize) -> Option<bool>,
    ) -> Option<()> {
        let (start, position) = (self.here.get().origin.position, cursor.position());
        let end = if skips {
            end_since(cursor, start)
        } else {
            position
        };
        if !is_refused(cursor, start, end)? {
            return Some(());
        }
        cursor.with_log(|log| log.settle(position));
        cursor.run.position = start;
        if !name.is_empty() {
            cursor.note(|| Expected::Names(name));
        }
        veto(cursor)
    }
}

impl<I: Lines, M: Mode> Guide<'_, I, M> {
    /// Takes a step of layout, inside a part. The margin is put back when that ends.
    pub fn layout(&self, cursor: &mut Cursor<I, M>, step: Layout) -> Option<()> {
        cursor.run.margin = match step {
            Layout::Offside => offside_margin(cursor),
            Layout::OffsideEnd => return offside_end(cursor),
            Layout::FirstItem => item_margin(cursor),
            Layout::NextItem => {
                at_margin(cursor)?;
                cursor.run.margin = self.chart().margins[self.here.get().origin.margin];
                item_margin(cursor)
            }
            Layout::Flush => flush_margin(cursor),
            Layout::Free => None,
        };
        Some(())
    }
}

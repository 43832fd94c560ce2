//! Operator tables. Operators wait on a stack of their own, so no chain of them is nesting.

use alloc::{collections::BTreeSet, vec::Vec};
use core::fmt;

use super::function::compound;
use super::tuples::for_each_tuple;
use super::value::map;
use crate::direct::chain::refuse_chain;
use crate::sealed::Sealed;
use crate::{Cursor, Input, Mark, Parse, Parser};
use naur_core::direct::repeat::has_advanced;
use naur_core::direct::skip::end_since;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fixity {
    Left,
    Right,
    Neither,
    Prefix,
    Postfix,
}

/// An operator's meaning, as a function of the operand before it, if it is infix, and the other.
pub trait Meaning<T>: FnOnce(Option<T>, T) -> T {}

impl<T, F: FnOnce(Option<T>, T) -> T> Meaning<T> for F {}

/// One row of a [`precedence`] table: [`left`], [`right`], [`none`], [`prefix`] or [`postfix`].
#[derive(Clone, Copy)]
#[must_use = "a level does nothing until it is in a table"]
pub struct Level<P> {
    fixity: Fixity,
    operator: P,
}

impl<P> fmt::Debug for Level<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Level")
            .field("fixity", &self.fixity)
            .finish_non_exhaustive()
    }
}

fn infix<I: Input, T, F: FnOnce(T, T) -> T>(
    fixity: Fixity,
    operator: impl Parse<I, Output = F>,
) -> Level<impl Parse<I, Output: Meaning<T>>> {
    let operator = map(operator, |join| {
        move |before, after| match before {
            Some(before) => join(before, after),
            None => after,
        }
    });
    Level { fixity, operator }
}

fn affix<I: Input, T, F: FnOnce(T) -> T>(
    fixity: Fixity,
    operator: impl Parse<I, Output = F>,
) -> Level<impl Parse<I, Output: Meaning<T>>> {
    let operator = map(operator, |apply| move |_, operand| apply(operand));
    Level { fixity, operator }
}

/// A level of infix operators that group to the left.
pub fn left<I: Input, T, F: FnOnce(T, T) -> T>(
    operator: impl Parse<I, Output = F>,
) -> Level<impl Parse<I, Output: Meaning<T>>> {
    infix(Fixity::Left, operator)
}

/// A level of infix operators that group to the right.
pub fn right<I: Input, T, F: FnOnce(T, T) -> T>(
    operator: impl Parse<I, Output = F>,
) -> Level<impl Parse<I, Output: Meaning<T>>> {
    infix(Fixity::Right, operator)
}

/// A level of infix operators that do not group: `a < b < c` ends the parse with an error.
pub fn none<I: Input, T, F: FnOnce(T, T) -> T>(
    operator: impl Parse<I, Output = F>,
) -> Level<impl Parse<I, Output: Meaning<T>>> {
    infix(Fixity::Neither, operator)
}

/// A level of operators that stand before their operand. They may start any operand: `2^-2`.
pub fn prefix<I: Input, T, F: FnOnce(T) -> T>(
    operator: impl Parse<I, Output = F>,
) -> Level<impl Parse<I, Output: Meaning<T>>> {
    affix(Fixity::Prefix, operator)
}

/// A level of operators that stand after their operand.
pub fn postfix<I: Input, T, F: FnOnce(T) -> T>(
    operator: impl Parse<I, Output = F>,
) -> Level<impl Parse<I, Output: Meaning<T>>> {
    affix(Fixity::Postfix, operator)
}

/// What [`precedence`] takes: a tuple of up to twelve [`Level`]s, or of such tuples.
pub trait Levels<I: Input, T>: Sealed {
    #[doc(hidden)]
    type Operator;
    #[doc(hidden)]
    const COUNT: usize;

    #[doc(hidden)]
    fn fixity(&self, level: usize) -> Option<Fixity>;
    #[doc(hidden)]
    fn read(&self, level: usize, cursor: &mut Cursor<I>) -> Option<Self::Operator>;
    #[doc(hidden)]
    fn apply(operator: Self::Operator, before: Option<T>, operand: T) -> T;
}

impl<P> Sealed for Level<P> {}

impl<I: Input, T, P: Parse<I, Output: Meaning<T>>> Levels<I, T> for Level<P> {
    type Operator = P::Output;
    const COUNT: usize = 1;

    fn fixity(&self, _: usize) -> Option<Fixity> {
        Some(self.fixity)
    }

    fn read(&self, _: usize, cursor: &mut Cursor<I>) -> Option<P::Output> {
        self.operator.run(cursor)
    }

    fn apply(operator: P::Output, before: Option<T>, operand: T) -> T {
        operator(before, operand)
    }
}

/// Counts `level` from the end of a part with `count` levels, or else gives its place in that part.
fn place_in(level: &mut usize, count: usize) -> Option<usize> {
    let place = *level;
    *level = place.saturating_sub(count);
    (place < count).then_some(place)
}

macro_rules! levels_of {
    ($($part:ident $index:tt)*) => {
        impl<I: Input, T, $($part: Levels<I, T>),*> Levels<I, T> for ($($part,)*) {
            /// One field is `Some`.
            type Operator = ($(Option<$part::Operator>,)*);
            const COUNT: usize = 0 $(+ $part::COUNT)*;

            #[inline]
            fn fixity(&self, mut level: usize) -> Option<Fixity> {
                $(if let Some(place) = place_in(&mut level, $part::COUNT) {
                    return self.$index.fixity(place);
                })*
                None
            }

            #[inline]
            fn read(&self, mut level: usize, cursor: &mut Cursor<I>) -> Option<Self::Operator> {
                let mut operator = Self::Operator::default();
                $(if let Some(place) = place_in(&mut level, $part::COUNT) {
                    operator.$index = Some(self.$index.read(place, cursor)?);
                    return Some(operator);
                })*
                None
            }

            #[inline]
            fn apply(operator: Self::Operator, before: Option<T>, operand: T) -> T {
                $(if let Some(operator) = operator.$index {
                    return $part::apply(operator, before, operand);
                })*
                operand
            }
        }
    };
}

for_each_tuple!(levels_of);

/// An operator that has been read, and where it started.
struct Found<O> {
    operator: O,
    level: usize,
    mark: Mark,
}

/// An operator whose sign has matched, unless that has ended the parse.
struct Candidate<O> {
    operator: Option<O>,
    level: usize,
    after: Mark,
    /// The greatest wins: where its sign ends, whether it keeps its place among those, and its place.
    rank: (usize, bool, usize),
}

/// An atom, and the prefix operators before it.
struct Operand<O, T> {
    prefixes: Vec<Found<O>>,
    atom: T,
}

/// The operators whose last operand may still grow, each with its first if it is infix.
type Waiting<O, T> = Vec<(Found<O>, Option<T>)>;

impl<O, T> Operand<O, T> {
    fn start(self, waiting: &mut Waiting<O, T>) -> T {
        waiting.extend(self.prefixes.into_iter().map(|found| (found, None)));
        self.atom
    }
}

struct Table<A, L> {
    atom: A,
    levels: L,
}

impl<A, L> Table<A, L> {
    /// The prefix operators whose signs match here, or the others, with the best last.
    fn candidates<I: Input, T>(
        &self,
        cursor: &mut Cursor<I>,
        is_prefix: bool,
    ) -> Option<Vec<Candidate<L::Operator>>>
    where
        L: Levels<I, T>,
    {
        let (mark, mut all) = (cursor.mark(), Vec::new());
        for level in (0..L::COUNT)
            .filter(|&level| (self.levels.fixity(level) == Some(Fixity::Prefix)) == is_prefix)
        {
            let operator = self.levels.read(level, cursor);
            // It may end the parse only once no other is left.
            let has_halted = cursor.run.resume_if(|halt| !halt.kind.is_limit()).is_some();
            if operator.is_some() || has_halted {
                let end = end_since(cursor, mark.position());
                let place = if is_prefix { L::COUNT - level } else { level };
                let rank = (if has_halted { 0 } else { end }, !has_halted, place);
                all.push(Candidate {
                    operator,
                    level,
                    after: cursor.mark(),
                    rank,
                });
            }
            cursor.retry(&mark)?;
        }
        all.sort_unstable_by_key(|candidate| candidate.rank);
        Some(all)
    }

    /// Moves past the sign of the best candidate.
    fn next<I: Input, T>(
        &self,
        cursor: &mut Cursor<I>,
        candidates: &mut Vec<Candidate<L::Operator>>,
    ) -> Option<Option<Found<L::Operator>>>
    where
        L: Levels<I, T>,
    {
        let (mark, is_postfix) = (cursor.mark(), |level| {
            self.levels.fixity(level) == Some(Fixity::Postfix)
        });
        if let [others @ .., best] = &candidates[..]
            && is_postfix(best.level)
            && best.rank.1
            && others
                .iter()
                .any(|other| other.rank.0 == best.rank.0 && !is_postfix(other.level))
        {
            let end = best.rank.0;
            cursor.retry(&best.after)?;
            let is_followed = !cursor
                .quietly(|cursor| self.candidates(cursor, false))?
                .is_empty();
            cursor.retry(&mark)?;
            for candidate in candidates
                .iter_mut()
                .filter(|it| it.rank.0 == end && is_postfix(it.level))
            {
                candidate.rank.1 = is_followed;
            }
            candidates.sort_unstable_by_key(|candidate| candidate.rank);
        }
        let Some(best) = candidates.pop() else {
            return Some(None);
        };
        let operator = match best.operator {
            Some(operator) => cursor.retry(&best.after).and(Some(operator)),
            None => self.levels.read(best.level, cursor),
        }?;
        Some(Some(Found {
            operator,
            level: best.level,
            mark,
        }))
    }

    fn operand<I: Input, T>(&self, cursor: &mut Cursor<I>) -> Option<Operand<L::Operator, T>>
    where
        A: Parse<I, Output = T>,
        L: Levels<I, T>,
    {
        let (mut prefixes, mut others) = (Vec::new(), Vec::new());
        let mut candidates = self.candidates(cursor, true)?;
        // Without these, a run of `-` would be split into `-` and `--` in every possible way.
        let mut dead_ends = BTreeSet::new();
        loop {
            let start = cursor.position();
            if !dead_ends.contains(&start) {
                if let Some(found) = self.next(cursor, &mut candidates)?
                    && has_advanced(cursor, start)?
                {
                    prefixes.push(found);
                    others.push(candidates);
                    candidates = self.candidates(cursor, true)?;
                    continue;
                }
                if let Some(atom) = self.atom.run(cursor) {
                    return Some(Operand { prefixes, atom });
                }
            }
            cursor.retry(&prefixes.pop()?.mark)?;
            dead_ends.insert(start);
            candidates = others.pop()?;
        }
    }

    fn run<I: Input, T>(&self, cursor: &mut Cursor<I>) -> Option<T>
    where
        A: Parse<I, Output = T>,
        L: Levels<I, T>,
    {
        let mut waiting = Waiting::new();
        let mut last = self.operand(cursor)?.start(&mut waiting);
        let mut candidates = self.candidates(cursor, false)?;
        while let Some(found) = self.next(cursor, &mut candidates)? {
            let (level, start) = (found.level, found.mark.position());
            let (fixity, end) = (self.levels.fixity(level)?, end_since(cursor, start));
            let mut next = None;
            if fixity != Fixity::Postfix {
                next = self.operand(cursor);
                if next.is_none() {
                    cursor.retry(&found.mark)?;
                    continue;
                }
            }
            if !has_advanced(cursor, start)? {
                break;
            }
            let tighter = level + usize::from(fixity != Fixity::Left);
            last = Self::reduce(&mut waiting, tighter, last);
            if fixity == Fixity::Neither
                && waiting.last().is_some_and(|(top, _)| top.level == level)
            {
                refuse_chain(cursor, start, end);
                return None;
            }
            last = match next {
                Some(next) => {
                    waiting.push((found, Some(last)));
                    next.start(&mut waiting)
                }
                None => L::apply(found.operator, None, last),
            };
            candidates = self.candidates(cursor, false)?;
        }
        Some(Self::reduce(&mut waiting, 0, last))
    }

    /// Applies the waiting operators of `level` and tighter.
    fn reduce<I: Input, T>(waiting: &mut Waiting<L::Operator, T>, level: usize, mut last: T) -> T
    where
        L: Levels<I, T>,
    {
        while let Some((found, before)) = waiting.pop_if(|(top, _)| top.level >= level) {
            last = L::apply(found.operator, before, last);
        }
        last
    }
}

/// Atoms joined by the operators of a table, whose loosest level comes first.
///
/// A level's parser matches an operator and gives its meaning, as a function of the operands. It
/// may read more than a symbol, such as the arguments of a call. The longest operator that matches
/// wins, whatever its level, and one that no operand follows is left unread. An `or` inside
/// a level is still ordered, so give it the longer operator first.
///
/// ```
/// use naur::combinator::*;
///
/// let arithmetic = precedence(
///     map(natural(), |n| n as f64),
///     (
///         left(or(binary(literal('+'), |a, b| a + b), binary(literal('-'), |a, b| a - b))),
///         left(binary(literal('*'), |a, b| a * b)),
///         prefix(unary(literal('-'), |a: f64| -a)),
///         right(binary(literal('^'), f64::powf)),
///     ),
/// );
/// assert_eq!(arithmetic.parse("1-2*-3^2"), Ok(19.0));
/// assert_eq!(arithmetic.parse("2^-2"), Ok(0.25));
/// ```
#[doc(alias = "pratt")]
pub fn precedence<I: Input, T>(
    atom: impl Parse<I, Output = T>,
    levels: impl Levels<I, T>,
) -> Parser<impl Parse<I, Output = T>> {
    let table = Table { atom, levels };
    compound(move |cursor| table.run(cursor))
}

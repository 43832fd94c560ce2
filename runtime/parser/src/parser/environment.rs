//! Rules that need a `#![context]` or a `#![state]` before they can parse.

use core::cell::RefCell;
use core::fmt;
use core::marker::PhantomData;

use super::tools::Described;
use super::{Goal, Parse, Parser, parser};
use crate::direct::recovery::Recovery;
use crate::state::{Holding, Rewind};
use naur_core::cursor::Cursor;
use naur_core::cursor::mode::Mode;
use naur_core::input::Input;

/// A rule of a grammar with `#![context]`. [`with_context`](Self::with_context) makes it a parser.
#[must_use = "a parser does nothing until it is given input"]
pub struct NeedsContext<A, C, R> {
    arguments: A,
    bind: fn(A, C) -> R,
}

/// A rule that `bind` builds from its arguments and a context.
pub fn needs_context<A, C: Copy, R>(arguments: A, bind: fn(A, C) -> R) -> NeedsContext<A, C, R> {
    NeedsContext { arguments, bind }
}

impl<A, C, R> NeedsContext<A, C, R> {
    /// Gives the value that every action can read.
    pub fn with_context(self, context: C) -> R {
        (self.bind)(self.arguments, context)
    }
}

impl<A, C, S, P> NeedsContext<A, C, NeedsState<S, P>> {
    /// Gives the value that every action can change, before the context.
    pub fn with_state(
        self,
        state: &mut S,
    ) -> NeedsContext<(Self, &mut S), C, Parser<WithState<'_, S, P>>> {
        NeedsContext {
            arguments: (self, state),
            bind: |(rule, state), context| rule.with_context(context).with_state(state),
        }
    }
}

impl<A: Clone, C, R> Clone for NeedsContext<A, C, R> {
    fn clone(&self) -> Self {
        Self {
            arguments: self.arguments.clone(),
            bind: self.bind,
        }
    }
}

impl<A: Copy, C, R> Copy for NeedsContext<A, C, R> {}

/// What a rule of a grammar with state implements.
pub trait ParseWithState<I: Input, S: Rewind> {
    /// The value of a match.
    type Output;

    /// Matches, with the state in the cursor.
    fn run<M: Mode>(&self, cursor: &mut Cursor<I, Holding<'_, S, M>>) -> Option<Self::Output>;
}

/// A rule of a grammar with `#![state]`. [`with_state`](Self::with_state) makes it a parser.
#[must_use = "a parser does nothing until it is given input"]
pub struct NeedsState<S, P> {
    rule: P,
    state: PhantomData<fn(&mut S)>,
}

/// A rule that runs with a state.
pub fn needs_state<S, P>(rule: P) -> NeedsState<S, P> {
    NeedsState {
        rule,
        state: PhantomData,
    }
}

impl<S, P> NeedsState<S, P> {
    /// Gives the value that every action can change. A parse that fails leaves it as it was.
    pub fn with_state(self, state: &mut S) -> Parser<WithState<'_, S, P>> {
        parser(WithState {
            rule: self.rule,
            state: RefCell::new(state),
        })
    }
}

impl<S, P: Clone> Clone for NeedsState<S, P> {
    fn clone(&self) -> Self {
        needs_state(self.rule.clone())
    }
}

impl<S, P: Copy> Copy for NeedsState<S, P> {}

/// A rule together with its state.
pub struct WithState<'s, S, P> {
    rule: P,
    state: RefCell<&'s mut S>,
}

impl<S: Rewind, P> WithState<'_, S, P> {
    fn run_or_rewind<I: Input, M: Mode>(
        &self,
        cursor: &mut Cursor<I, M>,
        goal: Option<Goal>,
    ) -> Option<P::Output>
    where
        P: ParseWithState<I, S>,
    {
        let Ok(mut state) = self.state.try_borrow_mut() else {
            return cursor.error(
                cursor.position(),
                "a parser with state was called from inside itself",
            );
        };
        let checkpoint = state.checkpoint();
        let value = cursor.switch(Holding::<S, M>::new(&mut state), |cursor| {
            self.rule
                .run(cursor)
                .filter(|_| goal.is_none_or(|goal| goal.reach(cursor).is_some()))
        });
        let is_scouting = Recovery::of(&mut cursor.run).is_some_and(|it| it.is_scouting);
        if value.is_none() || cursor.run.stream.is_starved() || goal.is_some() && is_scouting {
            state.rewind(&checkpoint);
        }
        value
    }
}

impl<I: Input, S: Rewind, P: ParseWithState<I, S>> Parse<I> for WithState<'_, S, P> {
    type Output = P::Output;

    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<P::Output> {
        self.run_or_rewind(cursor, None)
    }

    fn run_to<M: Mode>(&self, cursor: &mut Cursor<I, M>, goal: Goal) -> Option<P::Output> {
        self.run_or_rewind(cursor, Some(goal))
    }
}

/// Has each wrapper pass on the description of what it holds, and print as its name.
macro_rules! wrappers {
    ($($name:ident<$($lifetime:lifetime,)? $($other:ident),*; $inner:ident>)*) => {$(
        impl<$($other,)* $inner: Described> Described for $name<$($lifetime,)? $($other,)* $inner> {
            type Sentence = $inner::Sentence;
            const DESCRIPTION: &'static str = $inner::DESCRIPTION;
            const RULE: usize = $inner::RULE;
        }

        impl<$($other,)* $inner> fmt::Debug for $name<$($lifetime,)? $($other,)* $inner> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

wrappers!(NeedsContext<A, C; R> NeedsState<S; P> WithState<'_, S; P>);

super::tools::drawings!(NeedsContext<A, C; R>);
super::tools::drawings!(NeedsState<S; P>);

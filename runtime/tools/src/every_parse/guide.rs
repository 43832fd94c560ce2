//! Tells an evaluator which way to go, and takes it back when that has failed.

use alloc::boxed::Box;
use core::cell::{Cell, RefCell, RefMut};

use super::chart::{Chart, Origin, Place, Point, Spot, Thread};
use super::network::State;
use super::script::Decision;
use super::search::Search;
use super::step::{Call, branches};
use naur_core::cursor::run::Halt;
use naur_core::cursor::{Cursor, Mark, mode::Mode};
use naur_core::direct::repeat::{MOST_EMPTY_ROUNDS, TOO_MANY_EMPTY_ROUNDS};
use naur_core::input::Input;
use naur_core::{ErrorKind, Span};
use naur_error::columns::Margin;

/// Runs the leaf of the state with this index.
pub type Leaves<'g, I, M> = dyn Fn(&mut Cursor<I, M>, &Guide<'_, I, M>, usize) -> Option<()> + 'g;

/// Where in the network the evaluator, or a leaf, is running.
#[derive(Clone, Copy, Default)]
pub(crate) struct Here {
    pub arguments: usize,
    pub rounds: usize,
    pub frame: usize,
    pub origin: Origin,
    /// The position of the latest decision, and how many have been made there.
    pub idle: (usize, usize),
}

/// A network, during one run of its evaluator.
pub struct Guide<'g, I: Input, M> {
    pub states: &'g [State],
    pub(crate) leaves: &'g Leaves<'g, I, M>,
    pub(crate) search: &'g Search,
    pub(crate) here: Cell<Here>,
    /// The watch of the pass.
    pub(crate) watch: usize,
    /// Set by a leaf whose outcome depends on values.
    pub is_unsure: Cell<bool>,
    /// While a failure is explained, hopeless branches are taken too, for so many more decisions.
    pub(crate) allowance: Cell<Option<usize>>,
    /// The furthest message with which a parse was discarded.
    pub(crate) complaint: RefCell<Option<Box<Halt>>>,
}

/// A moment of the evaluation that it can start again from.
pub struct Checkpoint<M: Mode> {
    mark: Mark<M>,
    gap: Span,
    margin: Option<Margin>,
    here: Here,
    played: usize,
}

/// What a call must put back.
pub struct Caller(Here, Option<Margin>);

impl<'g, I: Input, M: Mode> Guide<'g, I, M> {
    /// A guide for the run that `cursor` belongs to.
    pub fn new(
        cursor: &Cursor<I, M>,
        search: &'g Search,
        states: &'g [State],
        leaves: &'g Leaves<'g, I, M>,
    ) -> Self {
        Self {
            states,
            leaves,
            search,
            here: Cell::default(),
            watch: cursor.run.watch,
            is_unsure: Cell::new(false),
            allowance: Cell::new(None),
            complaint: RefCell::default(),
        }
    }

    /// Leaves call back into the guide, so this is never held across one.
    pub(crate) fn chart(&self) -> RefMut<'_, Chart> {
        self.search.chart.borrow_mut()
    }

    pub(crate) fn spot(&self, cursor: &Cursor<I, M>, state: usize) -> Spot {
        let here = self.here.get();
        Spot {
            place: Place::of(&cursor.run),
            point: Point {
                state,
                arguments: here.arguments,
                margin: self.chart().margins.number(cursor.run.margin),
                rounds: here.rounds,
            },
        }
    }

    /// Whether to take the preferred branch of a fork. `None` ends the attempt.
    pub fn take(&self, cursor: &mut Cursor<I, M>, fork: usize) -> Option<bool> {
        self.tick(cursor)?;
        let (Spot { place, point }, here) = (self.spot(cursor, fork), self.here.get());
        let ways = branches(self.states[fork], point);
        let is_taken = match ways.map(|way| way.map(|point| (Spot { place, point }, here.frame))) {
            [Some(preferred), Some(other)] => self.decide(cursor, preferred, other)?,
            [preferred, _] => preferred.is_some(),
        };
        let rounds = ways[usize::from(!is_taken)]?.rounds;
        self.here.set(Here { rounds, ..here });
        Some(is_taken)
    }

    fn decide(&self, cursor: &mut Cursor<I, M>, preferred: Thread, other: Thread) -> Option<bool> {
        if let Some(decision) = self.search.script.borrow_mut().replay() {
            return Some(!matches!(decision, Decision::Settled(false)));
        }
        let is_taken = self.is_worth_trying(cursor, preferred)?;
        self.search.script.borrow_mut().record(if is_taken {
            Decision::Open(other)
        } else {
            Decision::Settled(false)
        });
        Some(is_taken)
    }

    fn is_worth_trying(&self, cursor: &mut Cursor<I, M>, thread: Thread) -> Option<bool> {
        match self.allowance.get() {
            Some(left) => (left > 0).then_some(true),
            None => self.is_viable(cursor, thread),
        }
    }

    /// Counts a decision, so that no loop goes round for ever.
    pub(crate) fn tick(&self, cursor: &mut Cursor<I, M>) -> Option<()> {
        let (here, position) = (self.here.get(), cursor.position());
        let count = if here.idle.0 == position {
            here.idle.1 + 1
        } else {
            0
        };
        if count > MOST_EMPTY_ROUNDS {
            let run = &mut cursor.run;
            run.stop(ErrorKind::TooDeep, run.here(), TOO_MANY_EMPTY_ROUNDS.into());
            return None;
        }
        self.here.set(Here {
            idle: (position, count),
            ..here
        });
        self.allowance
            .update(|left| left.map(|left| left.saturating_sub(1)));
        Some(())
    }

    /// Starts the call that a state makes. A failure needs no [`leave`](Self::leave).
    pub fn enter(&self, cursor: &Cursor<I, M>, state: usize) -> Caller {
        let State::Call(callee, next) = self.states[state] else {
            unreachable!("only a call is entered");
        };
        let (from, here) = (self.spot(cursor, state), self.here.get());
        let mut chart = self.chart();
        let call = Call::new(&mut chart, from, callee, next);
        self.here.set(Here {
            arguments: call.start.point.arguments,
            rounds: 0,
            frame: call.frame(&mut chart, here.frame),
            origin: call.origin,
            idle: here.idle,
        });
        Caller(here, cursor.run.margin)
    }

    /// Ends a call.
    pub fn leave(&self, cursor: &mut Cursor<I, M>, Caller(here, margin): Caller) {
        self.here.set(here);
        cursor.run.margin = margin;
    }

    /// This moment, for [`resume`](Self::resume).
    pub fn checkpoint(&self, cursor: &Cursor<I, M>) -> Checkpoint<M> {
        Checkpoint {
            mark: cursor.mark(),
            gap: cursor.run.gap,
            margin: cursor.run.margin,
            here: self.here.get(),
            played: self.search.script.borrow().played,
        }
    }

    /// After a failure, goes back to a checkpoint, if a decision since then has another way to go.
    pub fn resume(&self, cursor: &mut Cursor<I, M>, checkpoint: &Checkpoint<M>) -> Option<()> {
        self.survive(cursor)?;
        let reversed = loop {
            let last = self.search.script.borrow_mut().undo(checkpoint.played)?;
            match last {
                Decision::Open(other) if self.is_worth_trying(cursor, other)? => {
                    break Decision::Settled(false);
                }
                Decision::Foreign(Some(search)) if !search.is_spent() => {
                    search.move_on();
                    break Decision::Foreign(Some(search));
                }
                _ => {}
            }
        };
        let mut script = self.search.script.borrow_mut();
        script.record(reversed);
        script.played = checkpoint.played;
        self.restore(cursor, checkpoint)
    }

    pub(crate) fn restore(&self, cursor: &mut Cursor<I, M>, to: &Checkpoint<M>) -> Option<()> {
        self.here.set(to.here);
        (cursor.run.gap, cursor.run.margin) = (to.gap, to.margin);
        cursor.retry(&to.mark)
    }

    /// Runs an evaluator with one script after another, until it succeeds.
    pub(crate) fn attempt<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        mut evaluator: impl FnMut(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        let checkpoint = self.checkpoint(cursor);
        loop {
            if let Some(value) = evaluator(cursor) {
                return Some(value);
            }
            self.resume(cursor, &checkpoint)?;
        }
    }

    /// What would end an ordinary parse only discards this one. `None` if a limit has been hit.
    pub(crate) fn survive(&self, cursor: &mut Cursor<I, M>) -> Option<()> {
        if cursor.is_halted() {
            let halt = cursor.run.resume_if(|halt| !halt.kind.is_limit())?;
            let mut complaint = self.complaint.borrow_mut();
            let furthest = complaint.as_ref().map(|known| known.position);
            if halt.kind == ErrorKind::Custom && Some(halt.position) > furthest {
                *complaint = Some(halt);
            }
        }
        Some(())
    }
}

//! A search for parses: the next one, their number, or why there is none.

use core::cell::{Cell, RefCell};

use super::chart::{Certainty, Chart, Frame, Origin, Place};
use super::guide::{Guide, Here};
use super::script::Script;
use super::viable::is_reached;
use naur_core::cursor::observer::Detail;
use naur_core::cursor::run::UNWATCHED;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::goal::Goal;
use naur_core::input::Input;
use naur_error::log::Expected;

/// How many decisions an error may spend on branches that are known to fail.
const ALLOWANCE: usize = 1 << 16;

/// What lasts from one parse of an input to the next.
#[derive(Default)]
pub struct Search {
    pub(crate) chart: RefCell<Chart>,
    pub(crate) script: RefCell<Script>,
    /// A parser that another one calls has none.
    goal: Option<Goal>,
    /// Whether the script's own parse has been given.
    wants_next: Cell<bool>,
    /// The number of parses, if that is wanted instead of one of them.
    pub count: Cell<Option<u128>>,
}

impl Search {
    pub fn new(goal: Option<Goal>) -> Self {
        Self {
            goal,
            ..Self::default()
        }
    }

    pub fn move_on(&self) {
        self.wants_next.set(true);
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.script.borrow().is_settled()
    }

    /// Runs a parser, and leaves the cursor at the rest of the input.
    pub fn run<I: Input, M: Mode, T>(
        &self,
        cursor: &mut Cursor<I, M>,
        parser: impl FnOnce(&mut Cursor<I, M>, &Self) -> Option<T>,
    ) -> Option<T> {
        let value = parser(cursor, self)?;
        if self.goal.is_some() {
            cursor.cross_gap();
        }
        Some(value)
    }
}

impl<I: Input, M: Mode> Guide<'_, I, M> {
    /// Starts an outermost frame here, and gives the goal as it is seen from here.
    fn begin(&self, cursor: &Cursor<I, M>, goal: Option<Goal>) -> Option<Goal> {
        let position = cursor.position();
        let goal = goal.map(|goal| match goal {
            Goal::Past(_) => Goal::Past(position),
            other => other,
        });
        let frame = self.chart().frames.number(Frame {
            caller: None,
            goal,
            origin: Origin {
                position,
                margin: 0,
            },
            depth: cursor.run.depth,
            limit: cursor.run.limit,
        });
        self.here.set(Here {
            arguments: self.here.get().arguments,
            frame,
            ..Here::default()
        });
        goal
    }

    /// Does what the search asks, with the evaluator of the states from `start` on.
    pub fn run<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        start: usize,
        evaluator: impl Fn(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        let goal = self.begin(cursor, self.search.goal);
        let evaluator = |cursor: &mut Cursor<I, M>| {
            let value = evaluator(cursor)?;
            goal.map_or(Some(()), |goal| goal.reach(cursor))?;
            Some(value)
        };
        let margin = cursor.run.margin;
        let value = match self.search.count.get() {
            Some(_) => self.count(cursor, start, &evaluator).and(None),
            None => self.next(cursor, start, goal, &evaluator),
        };
        cursor.run.margin = margin;
        value
    }

    fn next<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        start: usize,
        goal: Option<Goal>,
        evaluator: &impl Fn(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        let played = core::mem::take(&mut self.search.script.borrow_mut().played);
        let outset = self.checkpoint(cursor);
        if self.search.wants_next.replace(false) {
            self.search.script.borrow_mut().played = played;
            self.resume(cursor, &outset)?;
            return self.attempt(cursor, evaluator);
        }
        let is_watched = self.watch != UNWATCHED;
        // Unless it observes, a pass that logs a whole parse only repeats one that has failed.
        if !is_watched || goal.is_none() || M::OBSERVES {
            let value = self.find(cursor, start, evaluator);
            if value.is_some() || !is_watched {
                return value;
            }
            self.restore(cursor, &outset)?;
        }
        let index = self.complete_here(cursor, start)?;
        let is_exact = self.chart().ends[index].certainty == Certainty::Exact;
        let is_traced = M::OBSERVES && cursor.run.notes().observer.detail == Detail::Trace;
        let is_explained = (is_traced || !is_exact) && self.try_all(cursor, evaluator)?;
        self.restore(cursor, &outset)?;
        if is_exact || !is_explained && !self.can_finish(cursor, start)? {
            self.log_completion(cursor, index, goal);
        } else if !is_explained {
            self.find(cursor, start, evaluator);
        }
        self.complain(cursor);
        None
    }

    fn can_finish(&self, cursor: &mut Cursor<I, M>, start: usize) -> Option<bool> {
        self.is_viable(cursor, (self.spot(cursor, start), self.here.get().frame))
    }

    fn find<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        start: usize,
        evaluator: &impl Fn(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        self.can_finish(cursor, start)?.then_some(())?;
        self.attempt(cursor, evaluator)
    }

    /// Logs the failures of branches that the network rules out. False if there were too many.
    fn try_all<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        evaluator: &impl Fn(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<bool> {
        self.allowance.set(Some(ALLOWANCE));
        self.attempt(cursor, evaluator);
        let left = self.allowance.take();
        self.search.script.take();
        self.survive(cursor).map(|()| left != Some(0))
    }

    fn log_completion(&self, cursor: &mut Cursor<I, M>, index: usize, goal: Option<Goal>) {
        let (chart, watch) = (self.chart(), self.watch);
        let ends = &chart.ends[index];
        cursor.with_log(|log| {
            ends.log_failures(log);
            for (end, _) in ends.places.iter().filter(|(end, _)| end.gap_end >= watch) {
                match goal {
                    Some(Goal::Whole) => log.add(end.gap_end, Expected::Names("end of input")),
                    Some(Goal::Past(_)) => log.add(end.gap_end, Expected::Blank),
                    _ => {}
                }
            }
        });
    }

    /// Makes a discarded parse's message the error, if no other parse got further.
    fn complain(&self, cursor: &mut Cursor<I, M>) {
        if let Some(halt) = self.complaint.take()
            && self.search.goal.is_some()
            && Some(halt.position) >= cursor.run.notes().log.furthest()
        {
            cursor.run.position = halt.position;
            cursor.run.stop(halt.kind, halt.span, halt.message);
        }
    }

    fn count<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        start: usize,
        evaluator: &impl Fn(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<()> {
        let (count, limit) = (&self.search.count, cursor.run.limit);
        let index = self.complete_here(cursor, start)?;
        let chart = self.chart();
        let ends = &chart.ends[index];
        if ends.certainty == Certainty::Exact {
            let places = ends.places.iter();
            let whole = places.filter(|(end, _)| is_reached(self.search.goal, *end, limit));
            count.set(Some(whole.fold(0, |sum, end| end.1.saturating_add(sum))));
            return Some(());
        }
        drop(chart);
        self.attempt(cursor, |cursor| {
            evaluator(cursor)?;
            count.update(|count| count.map(|count| count + 1));
            None
        })
    }

    /// The first result of the states from `start` on, or the first that takes all of the input.
    pub fn first<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        start: usize,
        is_whole: bool,
        evaluator: impl Fn(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        if cursor.run.watch != UNWATCHED {
            let index = self.complete_here(cursor, start)?;
            let ends = &self.chart().ends[index];
            // A value that is refused takes back the failures before its end, and no others.
            let last_end = ends.places.iter().map(|(end, _)| end.position).max();
            let furthest = ends.failures.first().map(|failure| failure.position);
            if ends.certainty == Certainty::Exact || furthest > last_end {
                cursor.with_log(|log| ends.log_failures(log));
            }
        }
        let (here, margin) = (self.here.get(), cursor.run.margin);
        let (script, allowance) = (self.search.script.take(), self.allowance.take());
        self.begin(cursor, is_whole.then_some(Goal::Whole));
        let value = self.attempt(cursor, |cursor| {
            evaluator(cursor).filter(|_| !is_whole || cursor.is_at_end())
        });
        self.search.script.replace(script);
        self.allowance.set(allowance);
        self.here.set(here);
        cursor.run.margin = margin;
        value
    }

    /// What [`first`](Self::first) reads, for a leaf: the network finds that without values.
    pub fn skim(&self, cursor: &mut Cursor<I, M>, start: usize, is_whole: bool) -> Option<()> {
        let index = self.complete_here(cursor, start)?;
        let ends = &self.chart().ends[index];
        cursor.with_log(|log| ends.log_failures(log));
        let mut places = ends.places.iter().map(|&(end, _)| end);
        let end = places.find(|end| !is_whole || end.position >= cursor.run.limit);
        match (ends.certainty, end) {
            (Certainty::Unknown, _) | (Certainty::AtMost, Some(_)) => {
                self.is_unsure.set(true);
                None
            }
            _ => end
                .map(|end| Place::of(&cursor.run).moved(end))
                .map(|end| end.put(&mut cursor.run)),
        }
    }
}

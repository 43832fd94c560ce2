//! What one state of a network does.

use super::chart::{CallKey, Chart, Frame, Origin, Place, Point, Spot};
use super::guide::{Guide, Here};
use super::network::{Argument, Callee, State};
use naur_core::cursor::budget::STEP;
use naur_core::cursor::run::Run;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::input::Input;
use naur_core::{ErrorKind, Span};
use naur_error::log::Log;

pub enum Step {
    /// Up to two ways on, the preferred one first.
    On([Option<Spot>; 2]),
    /// One way on, which a value may rule out.
    Doubt(Spot),
    Call(Call),
    Return,
    Unknown,
}

#[derive(Clone, Copy)]
pub struct Call {
    pub start: Spot,
    /// Where the caller goes on.
    pub back: Point,
    pub nests: bool,
    pub origin: Origin,
}

impl Call {
    pub fn new(chart: &mut Chart, from: Spot, callee: Callee, next: usize) -> Self {
        let (own, mut origin) = (from.point.arguments, Origin::default());
        let (state, arguments) = match callee {
            Callee::Rule {
                start, arguments, ..
            } => {
                let arguments = arguments.iter().map(|argument| match *argument {
                    Argument::Written(state) => (state, own),
                    Argument::Passed(index) => chart.arguments[own][index],
                });
                let arguments = arguments.collect();
                (start, chart.arguments.number(arguments))
            }
            Callee::Parameter(index) => chart.arguments[own][index],
            Callee::Part(start) => {
                (origin.position, origin.margin) = (from.place.position, from.point.margin);
                (start, own)
            }
        };
        let point = Point {
            state,
            arguments,
            margin: from.point.margin,
            rounds: 0,
        };
        Self {
            start: Spot { point, ..from },
            back: from.point.to(next),
            nests: matches!(callee, Callee::Rule { nests: true, .. }),
            origin,
        }
    }

    pub fn key(&self, run: &Run) -> CallKey {
        (self.fresh_start(), run.limit)
    }

    /// The start, with nothing in it of the way there.
    pub fn fresh_start(&self) -> Spot {
        Spot {
            place: Place::at(self.start.place.position),
            ..self.start
        }
    }

    /// The number of the callee's frame, given the caller's.
    pub fn frame(&self, chart: &mut Chart, caller: usize) -> usize {
        let outer = chart.frames[caller];
        chart.frames.number(Frame {
            caller: Some((self.back, caller)),
            origin: self.origin,
            depth: outer.depth + usize::from(self.nests),
            ..outer
        })
    }

    /// The callee's depth, unless that ends the parse.
    pub fn deepen(&self, run: &mut Run, depth: usize) -> Option<usize> {
        if self.nests && depth >= run.limits.depth {
            (run.position, run.depth) = (self.start.place.position, depth);
            run.too_deep();
            return None;
        }
        Some(depth + usize::from(self.nests))
    }

    /// Where the caller stands once the callee has got to `end`.
    pub fn after(&self, end: Place) -> Spot {
        Spot {
            place: self.start.place.moved(end),
            point: self.back,
        }
    }
}

/// The two ways on from a fork.
pub fn branches(state: State, point: Point) -> [Option<Point>; 2] {
    match state {
        State::Fork(preferred, other) => [preferred, other].map(|state| Some(point.to(state))),
        State::Count {
            least,
            most,
            round,
            next,
        } => {
            // With no upper bound, all counts from the least on are alike.
            let highest = if most == usize::MAX { least } else { most };
            let counted = |rounds, state| Point { rounds, ..point }.to(state);
            [
                (point.rounds < most).then(|| counted(highest.min(point.rounds + 1), round)),
                (point.rounds >= least).then(|| counted(0, next)),
            ]
        }
        _ => unreachable!("only forks have branches"),
    }
}

/// Ends the parse at a loop that goes round without reading, and so has no end of parses.
#[cold]
pub fn stop_endless<T>(run: &mut Run, position: usize) -> Option<T> {
    let message = "a repeated parser matched nothing here, and would do so forever";
    run.stop(
        ErrorKind::TooDeep,
        Span::new(position, position),
        message.into(),
    );
    None
}

impl<I: Input, M: Mode> Guide<'_, I, M> {
    /// Works on the network, and leaves the cursor and its log as they were, unless a limit is hit.
    pub(crate) fn aside<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        work: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
    ) -> Option<T> {
        if cursor.run.is_out_of_stack() {
            cursor.run.too_deep();
            return None;
        }
        let (run, here) = (&mut cursor.run, self.here.get());
        let (place, margin, depth) = (Place::of(run), run.margin, run.depth);
        // What is remembered must not depend on how quiet its first caller was.
        let watch = core::mem::replace(&mut run.watch, self.watch);
        if M::OBSERVES {
            run.notes().observer.muted += 1;
        }
        cursor.with_log(Log::open);
        let result = work(cursor);
        cursor.with_log(|log| {
            log.clear();
            log.close();
        });
        let run = &mut cursor.run;
        if M::OBSERVES {
            run.notes().observer.muted -= 1;
        }
        (run.margin, run.depth, run.watch) = (margin, depth, watch);
        self.here.set(here);
        result.inspect(|_| place.put(run))
    }

    /// `None` if a limit is hit.
    pub(crate) fn step(
        &self,
        cursor: &mut Cursor<I, M>,
        spot: Spot,
        origin: Origin,
        depth: usize,
    ) -> Option<Step> {
        let Spot { place, point } = spot;
        let at = |point| Spot { place, point };
        Some(match self.states[point.state] {
            State::Return => Step::Return,
            State::Unknown => Step::Unknown,
            State::Doubt(next) => Step::Doubt(at(point.to(next))),
            State::Start(_, next) => Step::On([Some(at(point.to(next))), None]),
            state @ (State::Fork(..) | State::Count { .. }) => {
                Step::On(branches(state, point).map(|branch| branch.map(at)))
            }
            State::Call(callee, next) => {
                Step::Call(Call::new(&mut self.chart(), spot, callee, next))
            }
            state @ (State::Read(next) | State::Test(next)) => {
                cursor.run.depth = depth;
                let was_unsure = self.is_unsure.replace(false);
                let end = self.leaf(cursor, spot, origin, next);
                let is_unsure = self.is_unsure.replace(was_unsure);
                self.survive(cursor)?;
                match state {
                    _ if !is_unsure => Step::On([end, None]),
                    State::Test(_) => Step::Doubt(at(point.to(next))),
                    _ => Step::Unknown,
                }
            }
        })
    }

    fn leaf(
        &self,
        cursor: &mut Cursor<I, M>,
        Spot { place, point }: Spot,
        origin: Origin,
        next: usize,
    ) -> Option<Spot> {
        place.put(&mut cursor.run);
        cursor.run.margin = self.chart().margins[point.margin];
        if place.position < cursor.run.reached {
            cursor.run.spend(STEP)?;
        }
        cursor.run.reached = cursor.run.reached.max(place.position);
        self.here.set(Here {
            arguments: point.arguments,
            origin,
            ..Here::default()
        });
        (self.leaves)(cursor, self, point.state)?;
        let margin = self.chart().margins.number(cursor.run.margin);
        Some(Spot {
            place: place.moved(Place::of(&cursor.run)),
            point: Point { margin, ..point }.to(next),
        })
    }
}

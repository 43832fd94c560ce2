//! Whether a parse can still reach its goal.
//!
//! A call that is met for the first time is entered, so the search stops as soon as it finds one
//! way. A call that is met again is surveyed, so no later caller goes through it.

use alloc::{vec, vec::Vec};

use super::chart::{Certainty, Place, Prospect, Spot, Thread};
use super::guide::Guide;
use super::step::{Call, Step, stop_endless};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;
use crate::parser::Goal;

/// A thread to look into, or one whose ways on have all been looked into.
enum Task {
    Visit(Thread),
    Finish(Thread),
}

/// Whether a parse may end at a place.
pub fn is_reached(goal: Option<Goal>, place: Place, limit: usize) -> bool {
    match goal {
        None | Some(Goal::Prefix) => true,
        Some(Goal::Past(start)) => place.position != start,
        Some(Goal::Whole) => place.gap_end >= limit,
    }
}

impl<I: Input, M: Mode> Guide<'_, I, M> {
    /// False only if the thread cannot finish. `None` if a limit is hit.
    pub(super) fn is_viable(&self, cursor: &mut Cursor<I, M>, thread: Thread) -> Option<bool> {
        let known = self.chart().prospects.get(&thread).copied();
        match known {
            Some(prospect) => Some(prospect != Prospect::Hopeless),
            None => self.aside(cursor, |cursor| self.look_into(cursor, thread)),
        }
    }

    fn look_into(&self, cursor: &mut Cursor<I, M>, thread: Thread) -> Option<bool> {
        let mut tasks = vec![Task::Visit(thread)];
        loop {
            let thread = match tasks.pop() {
                None => return Some(false),
                Some(Task::Finish(thread)) => {
                    self.chart().prospects.insert(thread, Prospect::Hopeless);
                    continue;
                }
                Some(Task::Visit(thread)) => thread,
            };
            let known = self.chart().prospects.get(&thread).copied();
            match known {
                Some(Prospect::Hopeless) => {}
                Some(Prospect::Viable) => break,
                Some(Prospect::Pending) => {
                    return stop_endless(&mut cursor.run, thread.0.place.position);
                }
                None => {
                    self.chart().prospects.insert(thread, Prospect::Pending);
                    tasks.push(Task::Finish(thread));
                    if self.expand(cursor, thread, &mut tasks)? {
                        break;
                    }
                }
            }
        }
        let mut chart = self.chart();
        for task in tasks {
            if let Task::Finish(thread) = task {
                chart.prospects.insert(thread, Prospect::Viable);
            }
        }
        Some(true)
    }

    /// Adds the ways on from a thread, unless it is viable as it stands.
    fn expand(
        &self,
        cursor: &mut Cursor<I, M>,
        (spot, number): Thread,
        tasks: &mut Vec<Task>,
    ) -> Option<bool> {
        let frame = self.chart().frames[number];
        let visit = |spot| Task::Visit((spot, number));
        match self.step(cursor, spot, frame.origin, frame.depth)? {
            Step::On(ways) => tasks.extend(ways.into_iter().rev().flatten().map(visit)),
            Step::Doubt(next) => tasks.push(visit(next)),
            Step::Unknown => return Some(true),
            Step::Call(call) => return self.expand_call(cursor, call, number, tasks),
            Step::Return => match frame.caller {
                Some((point, caller)) => tasks.push(Task::Visit((Spot { point, ..spot }, caller))),
                None => {
                    cursor.run.reached = cursor.run.reached.max(spot.place.position);
                    return Some(is_reached(frame.goal, spot.place, frame.limit));
                }
            },
        }
        Some(false)
    }

    fn expand_call(
        &self,
        cursor: &mut Cursor<I, M>,
        call: Call,
        frame: usize,
        tasks: &mut Vec<Task>,
    ) -> Option<bool> {
        let (key, depth) = (call.key(&cursor.run), self.chart().frames[frame].depth);
        if !self.chart().calls.contains_key(&key) {
            call.deepen(&mut cursor.run, depth)?;
            let mut chart = self.chart();
            chart.calls.insert(key, None);
            tasks.push(Task::Visit((call.start, call.frame(&mut chart, frame))));
            return Some(false);
        }
        let index = self.survey(cursor, call, depth)?;
        let chart = self.chart();
        let ends = &chart.ends[index];
        let ways = ends.places.iter().rev();
        tasks.extend(ways.map(|&(end, _)| Task::Visit((call.after(end), frame))));
        Some(ends.certainty == Certainty::Unknown)
    }
}

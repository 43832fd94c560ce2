//! Whether a parse can still reach its goal.
//!
//! A call that is met for the first time is entered, so the search stops as soon as it finds one
//! way. A call that is met again is completed, so no later caller goes through it.

use alloc::{vec, vec::Vec};

use super::chart::{Certainty, Place, Prospect, Spot, Thread};
use super::guide::Guide;
use super::network::State;
use super::step::{Call, Step, stop_endless};
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::goal::Goal;
use naur_core::input::Input;

/// A thread to look into, or the number of one whose ways on have all been looked into.
enum Task {
    Visit(Thread),
    Finish(usize),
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
    pub(crate) fn is_viable(&self, cursor: &mut Cursor<I, M>, thread: Thread) -> Option<bool> {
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
                Some(Task::Finish(number)) => {
                    *self.chart().prospects.value(number) = Prospect::Hopeless;
                    continue;
                }
                Some(Task::Visit(thread)) => thread,
            };
            let (number, is_new) = self.chart().prospects.insert(thread, Prospect::Pending);
            if is_new {
                tasks.push(Task::Finish(number));
                if self.expand(cursor, thread, &mut tasks)? {
                    break;
                }
                continue;
            }
            match self.chart().prospects.value(number) {
                Prospect::Hopeless => {}
                Prospect::Viable => break,
                Prospect::Pending => return stop_endless(&mut cursor.run, thread.0.place.position),
            }
        }
        let mut chart = self.chart();
        for task in tasks {
            if let Task::Finish(number) = task {
                *chart.prospects.value(number) = Prospect::Viable;
            }
        }
        Some(true)
    }

    /// Follows a thread to where it branches, and adds the ways on. True if it is viable before that.
    fn expand(
        &self,
        cursor: &mut Cursor<I, M>,
        mut thread: Thread,
        tasks: &mut Vec<Task>,
    ) -> Option<bool> {
        loop {
            let (spot, number) = thread;
            let frame = self.chart().frames[number];
            thread = match self.step(cursor, spot, frame.origin, frame.depth)? {
                Step::On([Some(next), None]) | Step::Doubt(next) => (next, number),
                Step::On(ways) => {
                    let ways = ways.into_iter().rev().flatten();
                    tasks.extend(ways.map(|spot| Task::Visit((spot, number))));
                    return Some(false);
                }
                Step::Unknown => return Some(true),
                Step::Call(call) => return self.expand_call(cursor, call, number, tasks),
                Step::Return => {
                    cursor.run.reached = cursor.run.reached.max(spot.place.position);
                    let Some((point, caller)) = frame.caller else {
                        return Some(is_reached(frame.goal, spot.place, frame.limit));
                    };
                    (Spot { point, ..spot }, caller)
                }
            };
            // Every cycle has one of these, and only they multiply the work, so only they are remembered.
            if let State::Fork(..) | State::Count { .. } | State::Call(..) =
                self.states[thread.0.point.state]
            {
                tasks.push(Task::Visit(thread));
                return Some(false);
            }
        }
    }

    fn expand_call(
        &self,
        cursor: &mut Cursor<I, M>,
        call: Call,
        frame: usize,
        tasks: &mut Vec<Task>,
    ) -> Option<bool> {
        let (key, depth) = (call.key(&cursor.run), self.chart().frames[frame].depth);
        let (_, is_new) = self.chart().calls.insert(key, None);
        if is_new {
            call.deepen(&mut cursor.run, depth)?;
            tasks.push(Task::Visit((
                call.start,
                call.frame(&mut self.chart(), frame),
            )));
            return Some(false);
        }
        let index = self.complete(cursor, call, depth)?;
        let chart = self.chart();
        let ends = &chart.ends[index];
        let ways = ends.places.iter().rev();
        tasks.extend(ways.map(|&(end, _)| Task::Visit((call.after(end), frame))));
        Some(ends.certainty == Certainty::Unknown)
    }
}

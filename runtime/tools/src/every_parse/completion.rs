//! Finds all the ends of a call, once for each start. That is what keeps the time cubic.
//!
//! The search is depth-first, so the ends come in the order of the parses. Its stacks are on the heap.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::chart::{Certainty, Ends, Origin, Place, Spot};
use super::guide::Guide;
use super::network::State;
use super::step::{Call, Step, stop_endless};
use super::table::Table;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::input::Input;
use naur_error::log::Log;

/// A spot, and the `Start` state of the outermost labelled rule that has read nothing so far.
type Labelled = (Spot, Option<usize>);

enum Task {
    /// Follows the edge with this index.
    Visit(usize, Labelled),
    Finish(usize),
}

struct Node {
    edges: Range<usize>,
    is_finished: bool,
}

/// The graph of the spots that one call goes through.
struct Completion {
    call: Call,
    depth: usize,
    tasks: Vec<Task>,
    /// Their numbers are the indices of their nodes.
    spots: Table<Labelled>,
    nodes: Vec<Node>,
    /// The node that each leads to, and in how many ways.
    edges: Vec<(usize, u128)>,
    finished: Vec<usize>,
    returns: Vec<(Place, usize)>,
    certainty: Certainty,
}

impl Completion {
    fn new(call: Call, depth: usize) -> Self {
        Self {
            call,
            depth,
            tasks: vec![Task::Visit(0, (call.fresh_start(), None))],
            spots: Table::default(),
            nodes: Vec::new(),
            edges: vec![(0, 1)],
            finished: Vec::new(),
            returns: Vec::new(),
            certainty: Certainty::Exact,
        }
    }

    /// Adds the node that an edge leads to, with the ways on from it.
    fn add(
        &mut self,
        edge: usize,
        from: Labelled,
        label: Option<usize>,
        ways: impl DoubleEndedIterator<Item = (Spot, u128)>,
    ) {
        let (index, first_edge) = (self.nodes.len(), self.edges.len());
        self.spots.insert(from, ());
        self.edges[edge].0 = index;
        self.tasks.push(Task::Finish(index));
        for (spot, count) in ways.rev() {
            let label = label.filter(|_| spot.place.position == from.0.place.position);
            self.tasks
                .push(Task::Visit(self.edges.len(), (spot, label)));
            self.edges.push((0, count));
        }
        self.nodes.push(Node {
            edges: first_edge..self.edges.len(),
            is_finished: false,
        });
    }

    fn counted_ends(&self) -> Vec<(Place, u128)> {
        let mut counts = vec![0_u128; self.nodes.len()];
        counts[0] = 1;
        for &node in self.finished.iter().rev() {
            for &(next, ways) in &self.edges[self.nodes[node].edges.clone()] {
                counts[next] = counts[next].saturating_add(counts[node].saturating_mul(ways));
            }
        }
        let ends = self.returns.iter();
        ends.map(|&(place, node)| (place, counts[node])).collect()
    }
}

impl Ends {
    pub fn log_failures(&self, log: &mut Log) {
        for entry in &self.failures {
            log.add(entry.position, entry.expected.clone());
        }
    }
}

impl<I: Input, M: Mode> Guide<'_, I, M> {
    /// The index of a call's ends in the chart, or `None` if a limit is hit. It moves the cursor.
    pub(crate) fn complete(
        &self,
        cursor: &mut Cursor<I, M>,
        call: Call,
        depth: usize,
    ) -> Option<usize> {
        let key = call.key(&cursor.run);
        if let Some(index) = self.chart().completed(&key) {
            return Some(index);
        }
        let mut open = vec![Completion::new(call, call.deepen(&mut cursor.run, depth)?)];
        cursor.with_log(Log::open);
        while let Some(completion) = open.last_mut() {
            match self.advance(cursor, completion) {
                Some(Some(needed)) => {
                    open.push(needed);
                    cursor.with_log(Log::open);
                }
                Some(None) => {
                    self.record(cursor, completion);
                    open.pop();
                }
                None => {
                    open.iter().for_each(|_| cursor.with_log(Log::close));
                    return None;
                }
            }
        }
        self.chart().completed(&key)
    }

    /// Goes on until the completion is done, or needs another first.
    fn advance(
        &self,
        cursor: &mut Cursor<I, M>,
        completion: &mut Completion,
    ) -> Option<Option<Completion>> {
        while let Some(task) = completion.tasks.pop() {
            match task {
                Task::Finish(node) => {
                    completion.nodes[node].is_finished = true;
                    completion.finished.push(node);
                }
                Task::Visit(edge, from) => match completion.spots.find(&from) {
                    Some(node) if completion.nodes[node].is_finished => {
                        completion.edges[edge].0 = node
                    }
                    Some(_) => return stop_endless(&mut cursor.run, from.0.place.position),
                    None => {
                        if let Some(call) = self.visit(cursor, completion, edge, from)? {
                            completion.tasks.push(task);
                            let depth = call.deepen(&mut cursor.run, completion.depth)?;
                            return Some(Some(Completion::new(call, depth)));
                        }
                    }
                },
            }
        }
        Some(None)
    }

    /// Adds a node, or gives the call that must be completed before that can be done.
    fn visit(
        &self,
        cursor: &mut Cursor<I, M>,
        completion: &mut Completion,
        edge: usize,
        from: Labelled,
    ) -> Option<Option<Call>> {
        let (spot, outer_label) = from;
        let name = |state: usize| match self.states[state] {
            State::Start(name, _) if !name.is_empty() => Some(name),
            _ => None,
        };
        let is_labelled = cursor.run.is_logging && name(spot.point.state).is_some();
        let label = outer_label.or(is_labelled.then_some(spot.point.state));
        let name = outer_label.and_then(name);
        if name.is_some() {
            cursor.with_log(Log::open);
        }
        let step = self.step(cursor, spot, completion.call.origin, completion.depth);
        let needed = step.map(|step| {
            let (certainty, ways) = match step {
                Step::On(ways) => (Certainty::Exact, ways),
                Step::Doubt(next) => (Certainty::AtMost, [Some(next), None]),
                Step::Unknown => (Certainty::Unknown, [None; 2]),
                Step::Return => {
                    completion
                        .returns
                        .push((spot.place, completion.nodes.len()));
                    (Certainty::Exact, [None; 2])
                }
                Step::Call(call) => {
                    let chart = self.chart();
                    let Some(index) = chart.completed(&call.key(&cursor.run)) else {
                        return Some(call);
                    };
                    let ends = &chart.ends[index];
                    cursor.with_log(|log| ends.log_failures(log));
                    completion.certainty = completion.certainty.max(ends.certainty);
                    let ways = ends.places.iter().map(|&(end, n)| (call.after(end), n));
                    completion.add(edge, from, label, ways);
                    return None;
                }
            };
            completion.certainty = completion.certainty.max(certainty);
            let ways = ways.into_iter().flatten().map(|next| (next, 1));
            completion.add(edge, from, label, ways);
            None
        });
        if let Some(name) = name {
            cursor.with_log(|log| {
                log.rename(spot.place.position, name);
                log.close();
            });
        }
        needed
    }

    fn record(&self, cursor: &mut Cursor<I, M>, completion: &Completion) {
        let mut failures = Vec::new();
        cursor.with_log(|log| {
            failures = log.distinct_entries();
            log.clear();
            log.close();
        });
        let mut chart = self.chart();
        let index = chart.ends.len();
        chart.ends.push(Ends {
            places: completion.counted_ends(),
            certainty: completion.certainty,
            failures,
        });
        let (call, _) = chart.calls.insert(completion.call.key(&cursor.run), None);
        *chart.calls.value(call) = Some(index);
    }

    /// Completes the states from `start` on, from where the cursor stands and stays.
    pub(crate) fn complete_here(&self, cursor: &mut Cursor<I, M>, start: usize) -> Option<usize> {
        let mut spot = self.spot(cursor, start);
        spot.point.rounds = 0;
        let call = Call {
            start: spot,
            back: spot.point,
            nests: false,
            origin: Origin::default(),
        };
        let depth = cursor.run.depth;
        self.aside(cursor, |cursor| self.complete(cursor, call, depth))
    }
}

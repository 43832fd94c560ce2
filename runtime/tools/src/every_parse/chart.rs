//! What is remembered about one network and one input.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::network::RETURN;
use super::table::{Key, Numbering, Table};
use naur_core::Span;
use naur_core::cursor::run::Run;
use naur_core::direct::goal::Goal;
use naur_error::columns::Margin;
use naur_error::log::Entry;

/// Where a cursor stands in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub position: usize,
    pub token_end: usize,
    /// The end of the text that a foreign grammar would skip next.
    pub gap_end: usize,
}

impl Place {
    pub fn at(position: usize) -> Self {
        Self {
            position,
            token_end: position,
            gap_end: position,
        }
    }

    pub fn of(run: &Run) -> Self {
        let has_gap = run.gap.start == run.position;
        Self {
            position: run.position,
            token_end: run.token_end,
            gap_end: if has_gap { run.gap.end } else { run.position },
        }
    }

    pub fn put(self, run: &mut Run) {
        (run.position, run.token_end) = (self.position, self.token_end);
        run.gap = Span::new(self.position, self.gap_end);
    }

    /// Where a match from here to `end` leaves the cursor. `end` may come from a completion.
    pub fn moved(self, end: Self) -> Self {
        if end.position == self.position {
            self
        } else if end.token_end <= self.position {
            Self {
                token_end: self.token_end,
                ..end
            }
        } else {
            end
        }
    }
}

/// Where a parse stands in the network.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Point {
    pub state: usize,
    /// In [`Chart::arguments`].
    pub arguments: usize,
    /// In [`Chart::margins`].
    pub margin: usize,
    /// Those of the `Count` that is running.
    pub rounds: usize,
}

impl Point {
    /// All returns are alike, since the caller's point takes over.
    pub fn to(self, state: usize) -> Self {
        match state {
            RETURN => Self::default(),
            _ => Self { state, ..self },
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Spot {
    pub place: Place,
    pub point: Point,
}

/// The position comes in through [`Key`], and the rest of a place seldom differs.
impl Hash for Spot {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.point.hash(hasher);
    }
}

impl<T: Hash + Eq> Key for (Spot, T) {
    fn position(&self) -> usize {
        self.0.place.position
    }
}

impl Key for Frame {}
impl Key for Option<Margin> {}
impl Key for Vec<(usize, usize)> {}

/// The position and the margin with which a part started.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Origin {
    pub position: usize,
    pub margin: usize,
}

/// All that must follow the return of a call.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Frame {
    /// The point to go on from, and its frame. The outermost has none.
    pub caller: Option<(Point, usize)>,
    /// What the outermost must reach.
    pub goal: Option<Goal>,
    pub origin: Origin,
    pub depth: usize,
    /// Where the input ends, or is cut off.
    pub limit: usize,
}

/// A spot, and the number of its frame.
pub type Thread = (Spot, usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Prospect {
    /// It is being looked into.
    Pending,
    Viable,
    Hopeless,
}

/// How far the network knows where a call ends.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    Exact,
    /// Values may rule some of its ends out.
    AtMost,
    /// It may also end elsewhere.
    Unknown,
}

/// All the ways in which a call can go.
pub struct Ends {
    /// Each end, with the number of ways there, in the order of the first of those.
    pub places: Vec<(Place, u128)>,
    pub certainty: Certainty,
    /// The furthest, in a pass that logs them.
    pub failures: Vec<Entry>,
}

/// Where a call starts, whatever came before, and the input's limit.
pub type CallKey = (Spot, usize);

#[derive(Default)]
pub struct Chart {
    /// For each argument: its first state, and the arguments of the rule that it was written in.
    pub arguments: Numbering<Vec<(usize, usize)>>,
    pub margins: Numbering<Option<Margin>>,
    pub frames: Numbering<Frame>,
    /// The calls that have been met, and the indices of the ends of those that have been completed.
    pub calls: Table<CallKey, Option<usize>>,
    pub ends: Vec<Ends>,
    pub prospects: Table<Thread, Prospect>,
}

impl Chart {
    pub fn completed(&self, key: &CallKey) -> Option<usize> {
        *self.calls.get(key)?
    }
}

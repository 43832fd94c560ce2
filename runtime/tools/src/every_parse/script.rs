//! The decisions that make up one parse.

use alloc::{boxed::Box, vec::Vec};

use super::chart::Thread;
use super::search::Search;

pub enum Decision {
    /// Whether the preferred branch is taken, where no other is left.
    Settled(bool),
    /// The preferred branch is taken, and this is the other.
    Open(Thread),
    /// A parser with a network of its own. Its search is taken out while it runs.
    Foreign(Option<Box<Search>>),
}

#[derive(Default)]
pub struct Script {
    pub decisions: Vec<Decision>,
    /// How many of them the evaluator has acted on.
    pub played: usize,
}

impl Script {
    /// The next decision, if it has been made before.
    pub fn replay(&mut self) -> Option<&mut Decision> {
        let decision = self.decisions.get_mut(self.played)?;
        self.played += 1;
        Some(decision)
    }

    pub fn record(&mut self, decision: Decision) {
        self.decisions.push(decision);
        self.played += 1;
    }

    /// Takes back the last decision that was played, unless only `floor` are left.
    pub fn undo(&mut self, floor: usize) -> Option<Decision> {
        self.decisions.truncate(self.played);
        self.played = self.played.checked_sub(1).filter(|&left| left >= floor)?;
        self.decisions.pop()
    }

    pub fn is_settled(&self) -> bool {
        self.decisions.iter().all(|decision| match decision {
            Decision::Settled(_) => true,
            Decision::Open(_) => false,
            Decision::Foreign(search) => search.as_ref().is_none_or(|search| search.is_spent()),
        })
    }
}

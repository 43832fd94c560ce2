//! What one match hands on to the next, in `parse_each` and `parse_reader`.

use alloc::boxed::Box;

use naur_core::cursor::budget::Budget;
use naur_core::cursor::run::{Notes, Run};

#[derive(Default)]
pub struct Carried {
    budget: Budget,
    /// Keeps the columns that layout has counted, and the outcomes that lie ahead.
    notes: Option<Box<Notes>>,
}

impl Carried {
    /// Gives it to a run that is about to start.
    #[inline(always)]
    pub fn lend(&mut self, run: &mut Run) {
        (run.budget, run.notes) = (self.budget.renewed(), self.notes.take());
        if let Some(notes) = &mut run.notes {
            notes.outcomes.forget_before(run.position);
        }
    }

    /// Takes it from a run that has matched.
    #[inline(always)]
    pub fn take_back(&mut self, run: &mut Run) {
        (self.budget, self.notes) = (run.budget.renewed(), run.notes.take());
    }
}

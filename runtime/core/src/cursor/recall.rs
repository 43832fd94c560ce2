//! How a run looks its outcomes up, and records them.

use alloc::vec::Vec;

use super::budget::STEP;
use super::outcomes::{Outcome, Outcomes, Pending, Record, Site};
use super::run::{Notes, Run};

/// What cost less than this is cheaper to do again than to keep.
const LEAST_COST: i64 = 4 * STEP;

impl Site<'_> {
    /// Calls a function apart from the hot path. The site goes in registers, so that the caller
    /// need not store it beforehand, whether or not it comes to this.
    #[inline(always)]
    pub fn outlined<T>(self, run: &mut Run, function: impl FnOnce(&mut Run, Self) -> T) -> T {
        #[cold]
        #[inline(never)]
        fn call<'s, T>(
            run: &mut Run,
            grammar: &'static u8,
            number: u32,
            identities: &'s [u64],
            function: impl FnOnce(&mut Run, Site<'s>) -> T,
        ) -> T {
            function(
                run,
                Site {
                    grammar,
                    number,
                    identities,
                },
            )
        }
        call(run, self.grammar, self.number, self.identities, function)
    }
}

impl Run {
    /// All of the run that can steer a parser at `position`, or change what it logs.
    #[inline]
    pub fn situation(&self, position: usize, watch: usize) -> [usize; 5] {
        let column = self.margin.map_or(0, |margin| margin.column + 1);
        let owner = self.margin.and_then(|margin| margin.reserved_for);
        let flags = self.leniency as usize * 8
            + owner.map_or(0, |owner| if owner == position { 4 } else { 2 })
            + usize::from(self.anchor == position);
        [position, self.limit, watch, column, flags]
    }

    /// Makes all that an outcome can depend on the key to look up.
    fn outcomes_for(&mut self, site: Site<'_>, position: usize, watch: usize) -> &mut Outcomes {
        let situation = self.situation(position, watch).map(|word| word as u64);
        let grammar = core::ptr::from_ref(site.grammar).addr() as u64;
        let piece = [grammar, site.number.into(), self.environment];
        let outcomes = &mut self.notes().outcomes;
        outcomes.key.clear();
        for words in [&situation[..], &piece, site.identities] {
            outcomes.key.extend_from_slice(words);
        }
        outcomes
    }

    /// How the site has ended here, with its failures logged again, or else the start of a new try.
    #[cold]
    pub fn recall(&mut self, site: Site<'_>) -> Result<Outcome, Pending> {
        let (position, watch) = (self.position, self.watch);
        if position < self.notes().outcomes.end {
            self.outcomes_for(site, position, watch);
            let Notes { outcomes, log, .. } = self.notes();
            if let Some(&Record::Ended(outcome, ref logged, watch)) = outcomes.get() {
                log.replay(logged);
                self.watch = watch;
                return Ok(outcome);
            }
        }
        let scopes = self.is_logging.then(|| self.notes().log.push(true));
        Err(Pending {
            spent: self.budget.spent() as u32,
            scopes: scopes.unwrap_or(0) as u32,
            watch,
        })
    }

    /// Ends the try that began at `start`, and keeps its outcome if it has one and was costly.
    #[cold]
    pub fn record(
        &mut self,
        site: Site<'_>,
        start: usize,
        pending: Pending,
        outcome: Option<Outcome>,
    ) {
        let read = match outcome {
            Some(Outcome::Cut(position)) => position,
            _ => self.position,
        };
        let read = read.saturating_sub(start).min(LEAST_COST as usize) as i64;
        let spent = (self.budget.spent() as u32).wrapping_sub(pending.spent) as i32;
        let outcome = outcome.filter(|_| i64::from(spent).abs() + read * STEP >= LEAST_COST);
        self.keep(site, start, pending, outcome);
    }

    /// Like [`record`](Self::record), whatever the cost.
    pub fn keep(
        &mut self,
        site: Site<'_>,
        start: usize,
        pending: Pending,
        outcome: Option<Outcome>,
    ) {
        let (mut logged, watch) = (Vec::new(), self.watch);
        if self.is_logging {
            let (log, copy) = (&mut self.notes().log, outcome.map(|_| &mut logged));
            log.close_attempt(pending.scopes as usize, copy);
        }
        if let Some(outcome) = outcome {
            let outcomes = self.outcomes_for(site, start, pending.watch);
            outcomes.insert(start, Record::Ended(outcome, logged, watch));
        }
    }

    /// An identity that nothing else has. Those of the macro's constants are even.
    #[inline]
    pub fn new_identity(&mut self) -> u64 {
        self.budget.identities += 1;
        2 * self.budget.identities + 1
    }

    /// The identity of the values that the site makes here, which is the same on each trip.
    #[cold]
    pub fn lasting_identity(&mut self, site: Site<'_>) -> u64 {
        let (position, identity) = (self.position, self.new_identity());
        let outcomes = self.outcomes_for(site, position, 0);
        if let Some(&Record::Identity(known)) = outcomes.get() {
            return known;
        }
        outcomes.insert(position, Record::Identity(identity));
        identity
    }
}

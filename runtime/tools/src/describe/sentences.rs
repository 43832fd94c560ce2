//! An endless supply of inputs that a rule accepts.

use super::decisions::Random;
use super::derive::{Request, derive};
use super::no_sentence::NoSentence;
use super::plan::Plan;
use alloc::vec::Vec;

const MAX_CANDIDATES: usize = 2_000;

/// The lengths in bytes past which a sentence is brought to an end.
const SIZES: [usize; 5] = [16, 48, 100, 200, 400];

/// Derives sentences of a rule. The same seed gives the same sentences.
pub struct Generator {
    plan: Plan,
    random: Random,
}

impl Generator {
    /// A generator for the rule with this index.
    pub fn new(table: &'static str, rule: usize, seed: u64) -> Self {
        Generator {
            plan: Plan::new(table, rule),
            random: Random(seed),
        }
    }

    /// The next sentence that `accepts` lets through. Over text it is valid UTF-8.
    pub fn next(&mut self, accepts: &mut dyn FnMut(&[u8]) -> bool) -> Result<Vec<u8>, NoSentence> {
        let plan = &self.plan;
        plan.check()?;
        for tried in 0..MAX_CANDIDATES {
            // Short, plainly spaced candidates stand the best chance.
            let request = Request {
                seed: self.random.next(),
                size: SIZES[self.random.below(SIZES.len())] / (1 + tried / 4).min(16),
                varied_gaps: tried < 8 || self.random.one_in(2),
                ..Request::default()
            };
            match derive(plan, plan.root, &request) {
                Ok(derivation) if accepts(&derivation.text) => return Ok(derivation.text),
                _ => {}
            }
        }
        Err(NoSentence::Rejected {
            rule: plan.name(plan.root),
            candidates: MAX_CANDIDATES,
        })
    }
}

//! An endless supply of inputs that a rule accepts.

use super::decisions::Random;
use super::derive::{Request, derive};
use super::plan::Plan;
use alloc::vec::Vec;
use core::fmt;

const MAX_CANDIDATES: usize = 2_000;

/// The lengths in bytes past which a sentence is brought to an end.
const SIZES: [usize; 5] = [16, 48, 100, 200, 400];

/// Why a rule gave no sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoSentence {
    /// Every sentence needs a part that cannot be derived, in a rule with no `#[accept]` inputs.
    #[non_exhaustive]
    Opaque {
        /// The rule that holds the part.
        rule: &'static str,
        /// The part, as written.
        part: &'static str,
    },
    /// Every way through the rule leads to `fail` or `error`.
    #[non_exhaustive]
    NeverMatches {
        /// The rule that a sentence was wanted of.
        rule: &'static str,
    },
    /// Even the shortest sentence is too long to derive.
    #[non_exhaustive]
    TooLong {
        /// The rule that a sentence was wanted of.
        rule: &'static str,
    },
    /// Every candidate was turned down.
    #[non_exhaustive]
    Rejected {
        /// The rule that a sentence was wanted of.
        rule: &'static str,
        /// How many were tried.
        candidates: usize,
    },
}

impl fmt::Display for NoSentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Opaque { rule, part } => write!(
                f,
                "no text can be derived from `{part}`: add #[accept(\"..\")] inputs to `{rule}`, or to a rule that calls it"
            ),
            Self::NeverMatches { rule } => write!(f, "`{rule}` has no sentence: it always fails"),
            Self::TooLong { rule } => {
                write!(f, "the shortest sentence of `{rule}` is too long to derive")
            }
            Self::Rejected { rule, candidates } => write!(
                f,
                "`{rule}` accepted none of {candidates} derived sentences: add #[accept(\"..\")] inputs to the rules that depend on values"
            ),
        }
    }
}

impl core::error::Error for NoSentence {}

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

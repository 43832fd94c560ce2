//! Counts the work that a parse does again.
//!
//! Little of it is the usual case, and costs one subtraction at each retry. Past an allowance the
//! parse starts to remember outcomes, and past `max_steps` it ends.

/// The cost of a step: reading a byte or item again. An attempt that fails costs 1 more, since
/// a grammar can multiply attempts that read nothing.
pub const STEP: i64 = 16;
/// A parse may take so many steps, and so many for each byte that it has seen, before it remembers.
const FREE_STEPS: usize = 256;
const FREE_STEPS_PER_BYTE: usize = 4;

/// The same for a trial, before it is given up.
const TRIAL_STEPS: usize = 16_384;
const TRIAL_STEPS_PER_BYTE: usize = 64;

#[derive(Clone, Copy, Default)]
pub struct Budget {
    /// What may be spent before the next [`review`](Self::review).
    pub credit: i64,
    /// The credit together with all that has been spent.
    granted: i64,
    /// What the earlier matches of `parse_each` have spent.
    forgiven: i64,
    seen: usize,
    pub is_remembering: bool,
    /// How many identities have been handed out.
    pub identities: u64,
    /// Where a search that has a slower one to fall back on started, and what had been spent by then.
    pub trial: Option<(usize, i64)>,
}

#[inline]
fn of_steps(steps: usize) -> i64 {
    let most = i64::MAX / (4 * STEP);
    i64::try_from(steps).unwrap_or(most).min(most) * STEP
}

impl Budget {
    /// Most parses never need a [`review`](Self::review), unless they have a low limit.
    #[inline(always)]
    pub fn new(most_steps: usize) -> Self {
        let credit = of_steps(most_steps.min(FREE_STEPS));
        Self {
            credit,
            granted: credit,
            forgiven: 0,
            seen: 0,
            is_remembering: false,
            identities: 0,
            trial: None,
        }
    }

    #[inline]
    pub fn spent(&self) -> i64 {
        self.granted - self.credit
    }

    /// Grants more credit, unless the limit is passed. The parse has seen so many bytes.
    pub fn review(&mut self, seen: usize, most_steps: usize) -> bool {
        let spent = self.spent();
        self.seen = self.seen.max(seen);
        let mut most = self.forgiven + of_steps(most_steps) + (STEP - 1);
        if let Some((start, before)) = self.trial {
            let earned = self
                .seen
                .saturating_sub(start)
                .saturating_mul(TRIAL_STEPS_PER_BYTE);
            most = most.min(before + of_steps(earned.saturating_add(TRIAL_STEPS)));
        }
        let earned = self.seen.saturating_mul(FREE_STEPS_PER_BYTE);
        let free = of_steps(earned.saturating_add(FREE_STEPS));
        // One hard place must not slow the rest of a long input, so this can end again.
        self.is_remembering = spent > free;
        self.granted = most.min(free.max(spent + of_steps(FREE_STEPS)));
        self.credit = self.granted - spent;
        spent <= most
    }

    /// The budget of the next match of `parse_each`, which has a limit of its own. Copying it
    /// whole, with its padding, would stall the processor on fields that were just written.
    #[inline]
    pub fn renewed(&self) -> Self {
        Self {
            forgiven: self.spent(),
            trial: None,
            ..*self
        }
    }
}

//! Attempts and lookaheads that are not made twice, once a parse remembers outcomes.

use crate::cursor::budget::STEP;
pub use crate::cursor::outcomes::Site;
use crate::cursor::outcomes::{Outcome, Pending};
use crate::cursor::run::{HALTED, Run};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// An alternative, an option or a round that has been started.
#[derive(Clone, Copy)]
pub struct Attempt(Pending);

impl Attempt {
    /// Starts one, if it has a site.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, site: Option<Site<'_>>) -> Self {
        Self(match site {
            Some(site) if cursor.run.budget.is_remembering => {
                site.outlined(&mut cursor.run, reopen)
            }
            _ => Pending::NONE,
        })
    }

    /// Whether it has failed here before, so that it need not be made.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn is_hopeless(&self) -> bool {
        self.0.is(Pending::FAILED)
    }

    /// Notes that it has failed, having started at `start`. A match needs no such call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fail<I: Input, M: Mode>(
        self,
        cursor: &mut Cursor<I, M>,
        site: Option<Site<'_>>,
        start: usize,
    ) {
        let (Some(site), run) = (site, &mut cursor.run) else {
            return;
        };
        if !self.0.is(Pending::NONE) && !self.is_hopeless() {
            site.outlined(run, move |run, site| {
                let outcome = (run.position != HALTED).then_some(Outcome::Failure);
                run.record(site, start, self.0, outcome);
            });
        }
        run.spend(1);
    }
}

/// Ends as the site has ended here before, or else opens it.
fn reopen(run: &mut Run, site: Site<'_>) -> Pending {
    match run.recall(site).map(|outcome| replay(run, outcome)) {
        Ok(Some(())) => Pending::MATCHED,
        Ok(None) => Pending::FAILED,
        Err(pending) => pending,
    }
}

/// Runs a parser, unless it has failed here before.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    site: Site<'_>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let (site, start) = (Some(site), cursor.position());
    let attempt = Attempt::start(cursor, site);
    if attempt.is_hopeless() {
        return None;
    }
    let value = parser(cursor);
    if value.is_none() {
        attempt.fail(cursor, site, start);
    }
    value
}

/// Runs what a lookahead or an exception holds, unless it is known how that ends here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn look<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    site: Site<'_>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    let (start, attempt) = (cursor.position(), Attempt::start(cursor, Some(site)));
    if attempt.is_hopeless() || attempt.0.is(Pending::MATCHED) {
        return (!attempt.is_hopeless()).then_some(());
    }
    let value = parser(cursor);
    if !attempt.0.is(Pending::NONE) {
        site.outlined(&mut cursor.run, move |run, site| {
            run.record(site, start, attempt.0, outcome_of(run, value.is_some()));
        });
    }
    cursor.run.spend(1).and(value)
}

/// How a parser has just ended, unless that was with a message.
pub fn outcome_of(run: &Run, is_match: bool) -> Option<Outcome> {
    match &run.halt {
        Some(halt) => halt.is_cut().then_some(Outcome::Cut(halt.position)),
        None if is_match => Some(Outcome::Match(run.position, run.token_end)),
        None => Some(Outcome::Failure),
    }
}

/// Ends as a parser has ended before, without reading.
#[cold]
pub(super) fn replay(run: &mut Run, outcome: Outcome) -> Option<()> {
    let start = run.position;
    run.position = match outcome {
        Outcome::Failure => return None,
        Outcome::Cut(position) | Outcome::Match(position, _) => position,
    };
    // This text has been counted as read again, or will be at the next retry, and is not.
    run.budget.credit += run.position.saturating_sub(start) as i64 * STEP;
    match outcome {
        Outcome::Match(_, token_end) if token_end > start => run.token_end = token_end,
        Outcome::Cut(_) => run.cut(),
        _ => {}
    }
    (run.position != HALTED).then_some(())
}

//! Attempts and lookaheads that are not made twice, once a parse remembers outcomes.

use alloc::string::String;

use crate::ErrorKind;
use crate::cursor::effort::STEP;
pub use crate::cursor::outcomes::Site;
use crate::cursor::outcomes::{Ending, Opening};
use crate::cursor::run::{HALTED, Run};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// An alternative, an option or a round that has been started.
#[derive(Clone, Copy)]
pub struct Attempt(Opening);

impl Attempt {
    /// Starts one, if it has a site.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, site: Option<Site<'_>>) -> Self {
        Self(match site {
            Some(site) if cursor.run.effort.is_remembering => site.apart(&mut cursor.run, reopen),
            _ => Opening::NONE,
        })
    }

    /// Whether it has failed here before, so that it need not be made.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn is_hopeless(&self) -> bool {
        self.0.is(Opening::FAILED)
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
        if !self.0.is(Opening::NONE) && !self.is_hopeless() {
            self.record(run, site, start, |run| {
                (run.position != HALTED).then_some(Ending::Failure)
            });
        }
        run.spend(1);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn record(
        self,
        run: &mut Run,
        site: Site<'_>,
        start: usize,
        ending: impl FnOnce(&Run) -> Option<Ending>,
    ) {
        site.apart(run, move |run, site| {
            run.record(site, start, self.0, ending(run))
        });
    }
}

/// Ends as the site has ended here before, or else opens it.
fn reopen(run: &mut Run, site: Site<'_>) -> Opening {
    match run.recall(site).map(|ending| replay(run, ending)) {
        Ok(Some(())) => Opening::MATCHED,
        Ok(None) => Opening::FAILED,
        Err(opening) => opening,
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
    if attempt.is_hopeless() || attempt.0.is(Opening::MATCHED) {
        return (!attempt.is_hopeless()).then_some(());
    }
    let value = parser(cursor);
    if !attempt.0.is(Opening::NONE) {
        attempt.record(&mut cursor.run, site, start, move |run| {
            ending(run, value.is_some())
        });
    }
    cursor.run.spend(1).and(value)
}

/// How a parser has just ended, unless that was with a message.
pub(super) fn ending(run: &Run, is_match: bool) -> Option<Ending> {
    match &run.halt {
        Some(halt) => (halt.kind == ErrorKind::Unexpected).then_some(Ending::Cut(halt.position)),
        None if is_match => Some(Ending::Match {
            position: run.position,
            token_end: run.token_end,
        }),
        None => Some(Ending::Failure),
    }
}

/// Ends as a parser has ended before, without reading.
#[cold]
pub(super) fn replay(run: &mut Run, ending: Ending) -> Option<()> {
    let start = run.position;
    run.position = match ending {
        Ending::Failure => return None,
        Ending::Cut(position) | Ending::Match { position, .. } => position,
    };
    // This text has been counted as read again, or will be at the next retry, and is not.
    run.effort.credit += run.position.saturating_sub(start) as i64 * STEP;
    match ending {
        Ending::Match { token_end, .. } if token_end > start => run.token_end = token_end,
        Ending::Cut(_) => run.stop(ErrorKind::Unexpected, run.here(), String::new()),
        _ => {}
    }
    (run.position != HALTED).then_some(())
}

/// The identity of the bindings or arguments that a site makes here.
///
/// Two have one identity only if their values are equal. Without a site they may depend on anything.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn identity<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, site: Option<Site<'_>>) -> u64 {
    match site {
        Some(site) if cursor.run.effort.is_remembering => {
            site.apart(&mut cursor.run, Run::lasting_identity)
        }
        _ => cursor.run.new_identity(),
    }
}

/// The identity of a value that one formula makes from others: a hash, so it needs no table, and is
/// the same before and after a parse starts to remember.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn derived_identity<const N: usize>(formula: u64, inputs: [u64; N]) -> u64 {
    let mix = |word: u64| {
        let product = (word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    };
    inputs
        .into_iter()
        .fold(mix(!formula), |hash, input| mix(hash ^ input))
}

/// The identity of a rule's generic arguments. `TypeId` would ask for `'static`.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn type_identity<T: ?Sized>() -> u64 {
    core::any::type_name::<T>().as_ptr().addr() as u64
}

/// Runs a grammar whose context may differ from that of its last run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn in_new_context<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> T,
) -> T {
    let identity = cursor.run.new_identity();
    let outer = core::mem::replace(&mut cursor.run.environment, identity);
    let value = parser(cursor);
    cursor.run.environment = outer;
    value
}

//! Repetitions with no value, such as the search for the end of a comment.
//!
//! Two runs of one that meet at the start of a round end at the same place. So a parse that remembers
//! outcomes notes that end at waypoints, and a later run jumps there from the first that it meets.

use super::attempt::{outcome_of, replay};
use crate::cursor::outcomes::Site;
use crate::cursor::run::{HALTED, Run};
use crate::cursor::stream::extend;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::{Input, Text};
use naur_scan::ByteSet;

/// A waypoint is the first round in each block of so many bytes or items.
const BLOCK: usize = 16;

/// A run that is being remembered: how many waypoints there were before it, and its next block.
type Route = Option<(usize, usize)>;

/// Passes over the bytes of the set, and any waypoint. It gives whether it has jumped to the end.
#[cold]
fn advance(run: &mut Run, route: &mut Route, site: Site<'_>, set: &ByteSet, bytes: &[u8]) -> bool {
    let next_block = |position| (position / BLOCK + 1) * BLOCK;
    let start = (run.notes().waypoints.len(), next_block(run.position));
    let (_, next) = route.get_or_insert(start);
    loop {
        if run.position >= *next {
            match (run.position, run.recall(site)) {
                (_, Ok(outcome)) => return replay(run, outcome).is_some(),
                (position, Err(pending)) => run.notes().waypoints.push((position, pending)),
            }
            *next = next_block(run.position);
        }
        run.position = set.run_end_outlined(&bytes[..bytes.len().min(*next)], run.position);
        if run.position < *next {
            return false;
        }
    }
}

/// Records, for each waypoint of this run, that it ends here.
#[cold]
fn finish(run: &mut Run, earlier: usize, site: Site<'_>) {
    let outcome = outcome_of(run, true).filter(|_| run.position != HALTED);
    for (position, pending) in run.notes().waypoints.split_off(earlier).into_iter().rev() {
        run.keep(site, position, pending, outcome);
    }
}

/// A whole run of bytes of the set.
#[cold]
fn cross(run: &mut Run, site: Site<'_>, set: &ByteSet, bytes: &[u8]) {
    let (mut route, earlier) = (None, run.notes().waypoints.len());
    advance(run, &mut route, site, set, bytes);
    finish(run, earlier, site);
}

/// What a [`discard_many`] can pass over without running its item.
#[derive(Clone, Copy)]
pub struct Scan {
    /// The item is sure to match each of these.
    pub set: ByteSet,
    /// The other bytes that it may start with. Elsewhere it runs only to say what it expected.
    pub more: Option<ByteSet>,
}

/// An unbounded repetition with no value. It needs a site only if it may run over some text twice.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn discard_many<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    needs_one: bool,
    item: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    rounds(cursor, site, needs_one, None, |_| &[], item)
}

/// A [`discard_many`] that scans.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_many<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    needs_one: bool,
    scan: &'static Scan,
    item: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    rounds(cursor, site, needs_one, Some(scan), I::bytes, item)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn rounds<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    needs_one: bool,
    scan: Option<&'static Scan>,
    scan_bytes: fn(&I) -> &[u8],
    mut item: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    let (start, mut route) = (cursor.position(), None);
    let outcome = loop {
        let is_observed = M::OBSERVES && cursor.run.notes().observer.muted == 0;
        if !is_observed {
            let input = cursor.input;
            let bytes = scan_bytes(&input);
            if let Some(site) = site.filter(|_| cursor.run.budget.is_remembering) {
                let set = scan.map_or(&const { ByteSet::of(&[]) }, |scan| &scan.set);
                let (run, route) = (&mut cursor.run, &mut route);
                if scan.is_some_and(|scan| scan.more.is_none()) {
                    site.outlined(run, move |run, site| cross(run, site, set, bytes));
                } else if site.outlined(run, move |run, site| advance(run, route, site, set, bytes))
                {
                    break Some(());
                }
            } else if let Some(scan) = scan {
                cursor.run.position = scan.set.run_end(bytes, cursor.position());
            }
            if scan.is_some() && extend(cursor, cursor.position()) {
                continue;
            }
            let next = bytes.get(cursor.position());
            let may_go_on = scan.is_none_or(|scan| {
                scan.more
                    .is_some_and(|more| next.is_none_or(|&byte| more.contains(byte)))
            });
            if !may_go_on && !cursor.is_watched() {
                break Some(());
            }
        }
        let mark = cursor.mark();
        if item(cursor).is_none() {
            break cursor.retry(&mark);
        }
        if cursor.position() == mark.position {
            break cursor.run.empty_round();
        }
    };
    if let (Some(site), Some((earlier, _))) = (site, route) {
        site.outlined(&mut cursor.run, move |run, site| finish(run, earlier, site));
    }
    outcome.filter(|()| !needs_one || cursor.position() != start)
}

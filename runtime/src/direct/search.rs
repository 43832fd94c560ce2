//! Repetitions with no value, such as the search for the end of a comment.
//!
//! Two runs of one that meet at the start of a round end at the same place. So a parse that remembers
//! outcomes notes that end at waypoints, and a later run jumps there from the first that it meets.

use alloc::{boxed::Box, vec::Vec};

use super::attempt::{ending, replay};
use crate::cursor::outcomes::{Opening, Site};
use crate::cursor::run::{HALTED, Run};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::{Input, Text};
use crate::scan::ByteSet;

/// A waypoint is the first round in each block of so many bytes or items.
const BLOCK: usize = 16;

struct Route {
    waypoints: Vec<(usize, Opening)>,
    /// Where the next block starts.
    next: usize,
}

/// Passes over the `sure` bytes, and any waypoint. It gives whether it has jumped to the end.
#[cold]
fn advance(
    run: &mut Run,
    route: &mut Option<Box<Route>>,
    site: Site<'_>,
    sure: Option<(&ByteSet, &[u8])>,
) -> bool {
    let next_block = |position| (position / BLOCK + 1) * BLOCK;
    let route = route.get_or_insert_with(|| {
        Box::new(Route {
            waypoints: Vec::new(),
            next: next_block(run.position),
        })
    });
    loop {
        if run.position >= route.next {
            match run.recall(site) {
                Ok(ending) => return replay(run, ending).is_some(),
                Err(opening) => route.waypoints.push((run.position, opening)),
            }
            route.next = next_block(run.position);
        }
        if let Some((sure, bytes)) = sure {
            run.position = sure.run_end_apart(&bytes[..route.next.min(bytes.len())], run.position);
        }
        if run.position < route.next {
            return false;
        }
    }
}

#[cold]
fn finish(run: &mut Run, route: &Route, site: Site<'_>) {
    let ending = ending(run, true).filter(|_| run.position != HALTED);
    for &(position, opening) in route.waypoints.iter().rev() {
        run.keep(site, position, opening, ending);
    }
}

/// What a [`search`] can pass over without running its item.
#[derive(Clone, Copy)]
pub struct Scan {
    /// The item is sure to match each of these.
    pub sure: ByteSet,
    /// If the item matches nothing else, it runs only to say what it expected.
    pub matches_more: bool,
}

/// An unbounded repetition with no value. It needs a site only if it may run over some text twice.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn search<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    needs_one: bool,
    item: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    rounds(cursor, site, needs_one, None, |_| &[], item)
}

/// A [`search`] that scans.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    needs_one: bool,
    scan: Scan,
    item: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    rounds(cursor, site, needs_one, Some(scan), I::bytes, item)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn rounds<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    site: Option<Site<'_>>,
    needs_one: bool,
    scan: Option<Scan>,
    scan_bytes: fn(&I) -> &[u8],
    mut item: impl FnMut(&mut Cursor<I, M>) -> Option<()>,
) -> Option<()> {
    let (input, start, mut route) = (cursor.input, cursor.position(), None);
    let outcome = loop {
        let is_observed = M::OBSERVES && cursor.run.notes().observer.muted == 0;
        if !is_observed {
            if let Some(site) = site.filter(|_| cursor.run.effort.is_remembering) {
                let sure = scan.map(|scan| scan.sure);
                let sure = sure.as_ref().map(|sure| (sure, scan_bytes(&input)));
                if advance(&mut cursor.run, &mut route, site, sure) {
                    break Some(());
                }
            } else if let Some(scan) = scan {
                cursor.run.position = scan.sure.run_end(scan_bytes(&input), cursor.position());
            }
            if scan.is_some_and(|scan| !scan.matches_more) && !cursor.is_watched() {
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
    if let (Some(site), Some(route)) = (site, route) {
        finish(&mut cursor.run, &route, site);
    }
    outcome.filter(|()| !needs_one || cursor.position() != start)
}

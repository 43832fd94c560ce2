//! `#[memo]`.

use alloc::{collections::BTreeMap, vec::Vec};
use core::cell::RefCell;

use naur_core::cursor::observer::Visit;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::input::Input;
use naur_error::log::{Entry, Log};

/// Everything that a rule's result, and what it logs, can depend on.
///
/// That is the run's situation, the input's address, the number of the context, and whether it is
/// last in a stream's record, or unobserved.
type Key = ([usize; 5], usize, usize, bool, bool);

struct Memoised<T> {
    value: Option<T>,
    position: usize,
    token_end: usize,
    logged: Vec<Entry>,
    visits: Vec<Visit>,
}

/// One rule's results during one run of its grammar.
pub struct Memo<T>(RefCell<BTreeMap<Key, Memoised<T>>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

/// Runs a rule, unless its result here is known.
pub fn memoised<I: Input, M: Mode, T: Clone>(
    cursor: &mut Cursor<I, M>,
    memo: &Memo<T>,
    context: usize,
    is_last: bool,
    rule: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let is_muted = M::OBSERVES && cursor.run.notes().observer.muted > 0;
    let run = &mut cursor.run;
    let (position, address) = (run.position, cursor.input.address());
    let key = (
        run.situation(position, run.watch),
        address,
        context,
        is_last,
        is_muted,
    );
    if let Some(known) = memo.0.borrow().get(&key) {
        run.position = known.position;
        if known.token_end > position {
            run.token_end = known.token_end;
        }
        if !known.logged.is_empty() {
            run.notes().log.replay(&known.logged);
        }
        if M::OBSERVES {
            run.notes().observer.visits.extend_from_slice(&known.visits);
        }
        return known.value.clone();
    }
    let first_visit = M::OBSERVES.then(|| run.notes().observer.visits.len());
    cursor.with_log(Log::open);
    let value = rule(cursor);
    let mut logged = Vec::new();
    cursor.with_log(|log| {
        logged = log.distinct_entries();
        log.close();
    });
    if !cursor.is_halted() {
        let run = &mut cursor.run;
        let visits = first_visit.map_or(Vec::new(), |first| run.notes().observer.to_replay(first));
        let outcome = Memoised {
            value: value.clone(),
            position: run.position,
            token_end: run.token_end,
            logged,
            visits,
        };
        memo.0.borrow_mut().insert(key, outcome);
    }
    value
}

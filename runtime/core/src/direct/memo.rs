//! `#[memo]`.

use alloc::{collections::BTreeMap, vec::Vec};
use core::cell::RefCell;

use crate::cursor::columns::Margin;
use crate::cursor::log::{Entry, Log};
use crate::cursor::observer::Visit;
use crate::cursor::run::Leniency;
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// Everything that a rule's result, and what it logs, can depend on.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    position: usize,
    limit: usize,
    input: usize,
    margin: Option<Margin>,
    in_token: bool,
    watch: usize,
    is_muted: bool,
    leniency: Leniency,
    is_leading: bool,
}

struct Outcome<T> {
    value: Option<T>,
    position: usize,
    token_end: usize,
    logged: Vec<Entry>,
    visits: Vec<Visit>,
}

/// One rule's results during one run of its grammar.
pub struct Memo<T>(RefCell<BTreeMap<Key, Outcome<T>>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

/// Runs a rule, unless its result here is known.
pub fn memoised<I: Input, M: Mode, T: Clone>(
    cursor: &mut Cursor<I, M>,
    memo: &Memo<T>,
    in_token: bool,
    rule: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let is_muted = M::OBSERVES && cursor.run.notes().observer.muted > 0;
    let run = &mut cursor.run;
    let (position, limit, margin, watch) = (run.position, run.limit, run.margin, run.watch);
    let key = Key {
        position,
        limit,
        input: cursor.input.address(),
        margin,
        in_token,
        watch,
        is_muted,
        leniency: run.leniency,
        is_leading: run.leading == position,
    };
    if let Some(known) = memo.0.borrow().get(&key) {
        if known.position != position {
            run.position = known.position;
            if !in_token {
                run.token_end = known.token_end;
            }
        }
        for entry in &known.logged {
            run.log(entry.position, entry.expected.clone());
        }
        if M::OBSERVES {
            run.notes().observer.visits.extend_from_slice(&known.visits);
        }
        return known.value.clone();
    }
    let first_visit = if M::OBSERVES {
        run.notes().observer.visits.len()
    } else {
        0
    };
    cursor.with_log(Log::open);
    let value = rule(cursor);
    let mut logged = Vec::new();
    cursor.with_log(|log| {
        logged = log.distinct_entries();
        log.close();
    });
    if !cursor.is_halted() {
        let run = &mut cursor.run;
        let visits = if M::OBSERVES {
            run.notes().observer.to_replay(first_visit)
        } else {
            Vec::new()
        };
        let outcome = Outcome {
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

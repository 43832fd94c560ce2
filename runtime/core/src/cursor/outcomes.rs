//! How pieces of a grammar have ended at each place.
//!
//! Values cannot be kept, but outcomes can: a second trip over the same text leaves out whatever
//! failed the first time, and so goes straight down the way that won.

use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};
use core::mem::ManuallyDrop;

use naur_error::log::Entry;

/// A piece of a grammar whose outcome may be remembered.
#[derive(Clone, Copy)]
pub struct Site<'s> {
    /// Its address tells grammars apart.
    pub grammar: &'static u8,
    /// Which piece of the grammar it is.
    pub number: u32,
    /// The identities of the arguments and bindings that steer it.
    pub identities: &'s [u64],
}

impl Site<'_> {
    /// Another outcome of the same piece. The macro leaves room for four.
    #[inline]
    pub fn variant(mut self, offset: u32) -> Self {
        self.number += offset;
        self
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Failure,
    /// A failure after `cut`, at this position.
    Cut(usize),
    /// A match up to this position, and where its last token ends.
    Match(usize, usize),
}

pub(super) enum Record {
    /// How the piece ended, what it logged, and the watch that it left, since `recover` moves that.
    Ended(Outcome, Vec<Entry>, usize),
    /// The identity of the values that the piece makes.
    Identity(u64),
}

/// What a look-up gave: a try whose outcome is to be recorded, or one of the sentinels. It is an
/// enum, packed into two registers.
#[derive(Clone, Copy)]
pub struct Pending {
    /// Only a small difference matters, so this may wrap. All of it then fits in two registers.
    pub(super) spent: u32,
    /// How many scopes the log had, or else one of the sentinels below.
    pub(super) scopes: u32,
    pub(super) watch: usize,
}

impl Pending {
    /// Nothing is being remembered.
    pub const NONE: Self = Self::sentinel(u32::MAX);
    /// The piece has failed here before.
    pub const FAILED: Self = Self::sentinel(u32::MAX - 1);
    /// The piece has matched here before.
    pub const MATCHED: Self = Self::sentinel(u32::MAX - 2);

    const fn sentinel(scopes: u32) -> Self {
        Self {
            spent: 0,
            scopes,
            watch: 0,
        }
    }

    #[inline(always)]
    pub fn is(self, sentinel: Self) -> bool {
        self.scopes == sentinel.scopes
    }
}

type Table = BTreeMap<Box<[u64]>, Record>;

#[derive(Default)]
pub struct Outcomes {
    /// Each key starts with the position.
    table: ManuallyDrop<Table>,
    /// Drops the table. An insertion sets this, so a parser that makes none links no such code.
    free: Option<fn(&mut Table)>,
    /// No entry lies at or past this position, so a first trip seldom has to search.
    pub(super) end: usize,
    /// The key that is being looked up.
    pub(super) key: Vec<u64>,
}

impl Drop for Outcomes {
    fn drop(&mut self) {
        if let Some(free) = self.free {
            free(&mut self.table);
        }
    }
}

impl Outcomes {
    pub(super) fn get(&self) -> Option<&Record> {
        self.table.get(self.key.as_slice())
    }

    pub(super) fn insert(&mut self, position: usize, record: Record) {
        self.free = Some(|table| *table = Table::new());
        self.end = self.end.max(position + 1);
        self.table.insert(self.key.as_slice().into(), record);
    }

    /// Drops what lies before a position that the parse will not go back past.
    #[inline]
    pub fn forget_before(&mut self, position: usize) {
        while let Some(first) = self.table.first_entry()
            && first.key()[0] < position as u64
        {
            first.remove();
        }
    }
}

//! How pieces of a grammar have ended at each place.
//!
//! Values cannot be kept, but outcomes can: a second trip over the same text leaves out whatever
//! failed the first time, and so goes straight down the way that won.

use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};

use super::effort::STEP;
use super::log::Entry;
use super::run::Run;

/// What took less effort than this is cheaper to do again than to keep.
const LEAST_EFFORT: i64 = 4 * STEP;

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

impl<'s> Site<'s> {
    /// Calls a function apart from the hot path. The site goes in registers, so that the caller
    /// need not store it beforehand, whether or not it comes to this.
    #[inline(always)]
    pub(crate) fn apart<T>(self, run: &mut Run, function: impl FnOnce(&mut Run, Self) -> T) -> T {
        #[cold]
        #[inline(never)]
        fn call<'s, T>(
            run: &mut Run,
            grammar: &'static u8,
            number: u32,
            identities: &'s [u64],
            function: impl FnOnce(&mut Run, Site<'s>) -> T,
        ) -> T {
            function(
                run,
                Site {
                    grammar,
                    number,
                    identities,
                },
            )
        }
        call(run, self.grammar, self.number, self.identities, function)
    }

    /// Another outcome of the same piece. The macro leaves room for four.
    #[inline]
    pub(crate) fn variant(self, offset: u32) -> Self {
        Self {
            number: self.number + offset,
            ..self
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Failure,
    /// A failure after `cut`, at this position.
    Cut(usize),
    Match {
        position: usize,
        token_end: usize,
    },
}

struct Outcome {
    ending: Ending,
    logged: Vec<Entry>,
    /// `recover` moves the watch.
    watch: usize,
    /// The identity that it stands for, if it is that of a scope.
    identity: u64,
}

/// The start of a piece whose outcome is to be recorded.
#[derive(Clone, Copy)]
pub struct Opening {
    /// Only a small difference matters, so this may wrap. All of it then fits in two registers.
    spent: u32,
    /// How many scopes the log had, or else one of the marks below.
    scopes: u32,
    watch: usize,
}

impl Opening {
    /// Nothing is being remembered.
    pub const NONE: Self = Self::mark(u32::MAX);
    /// The piece has failed here before.
    pub const FAILED: Self = Self::mark(u32::MAX - 1);
    /// The piece has matched here before.
    pub const MATCHED: Self = Self::mark(u32::MAX - 2);

    const fn mark(scopes: u32) -> Self {
        Self {
            spent: 0,
            scopes,
            watch: 0,
        }
    }

    #[inline(always)]
    pub fn is(self, mark: Self) -> bool {
        self.scopes == mark.scopes
    }
}

#[derive(Default)]
pub struct Outcomes {
    /// Each key starts with the position.
    table: BTreeMap<Box<[u64]>, Outcome>,
    /// No entry lies at or past this position, so a first trip seldom has to search.
    end: usize,
    /// The key that is being looked up.
    key: Vec<u64>,
}

impl Outcomes {
    fn insert(&mut self, position: usize, outcome: Outcome) {
        self.end = self.end.max(position + 1);
        self.table.insert(self.key.as_slice().into(), outcome);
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

impl Run {
    /// Spells out all that an outcome can depend on, as the key to look up.
    fn outcomes_for(&mut self, site: Site<'_>, position: usize, watch: usize) -> &mut Outcomes {
        let margin = self.margin.map_or([0; 2], |margin| {
            [
                margin.column + 1,
                margin
                    .reserved_for
                    .map_or(0, |owner| usize::from(owner == position) + 1),
            ]
        });
        let flags = 2 * self.leniency as usize + usize::from(self.leading == position);
        let grammar = core::ptr::from_ref(site.grammar).addr();
        let words = [
            position,
            grammar,
            site.number as usize,
            self.limit,
            watch,
            margin[0],
            margin[1],
            flags,
        ];
        let environment = self.environment;
        let outcomes = &mut self.notes().outcomes;
        outcomes.key.clear();
        outcomes
            .key
            .extend_from_slice(&words.map(|word| word as u64));
        outcomes.key.push(environment);
        outcomes.key.extend_from_slice(site.identities);
        outcomes
    }

    /// How the site has ended here, with its failures logged again, or else the start of a new try.
    #[cold]
    pub fn recall(&mut self, site: Site<'_>) -> Result<Ending, Opening> {
        let (position, watch) = (self.position, self.watch);
        if position < self.notes().outcomes.end {
            self.outcomes_for(site, position, watch);
            let notes = self.notes();
            if let Some(known) = notes.outcomes.table.get(notes.outcomes.key.as_slice()) {
                for entry in &known.logged {
                    notes.log.add(entry.position, entry.expected.clone());
                }
                let ending = known.ending;
                self.watch = known.watch;
                return Ok(ending);
            }
        }
        let scopes = if self.is_logging {
            self.notes().log.open_attempt()
        } else {
            0
        };
        Err(Opening {
            spent: self.effort.spent() as u32,
            scopes: scopes as u32,
            watch,
        })
    }

    /// Ends the try that began at `start`, and keeps its ending if it has one and was costly.
    #[cold]
    pub fn record(
        &mut self,
        site: Site<'_>,
        start: usize,
        opening: Opening,
        ending: Option<Ending>,
    ) {
        let read = match ending {
            Some(Ending::Cut(position)) => position,
            _ => self.position,
        };
        let read = read.saturating_sub(start).min(LEAST_EFFORT as usize) as i64;
        let spent = (self.effort.spent() as u32)
            .wrapping_sub(opening.spent)
            .cast_signed();
        let ending = ending.filter(|_| i64::from(spent).abs() + read * STEP >= LEAST_EFFORT);
        self.keep(site, start, opening, ending);
    }

    /// Like [`record`](Self::record), whatever the cost.
    pub fn keep(&mut self, site: Site<'_>, start: usize, opening: Opening, ending: Option<Ending>) {
        let (mut logged, watch) = (Vec::new(), self.watch);
        if self.is_logging {
            self.notes()
                .log
                .close_attempt(opening.scopes as usize, ending.map(|_| &mut logged));
        }
        if let Some(ending) = ending {
            let outcome = Outcome {
                ending,
                logged,
                watch,
                identity: 0,
            };
            self.outcomes_for(site, start, opening.watch)
                .insert(start, outcome);
        }
    }

    /// An identity that nothing else has. Those of the macro's constants are even.
    #[inline]
    pub fn new_identity(&mut self) -> u64 {
        self.effort.identities += 1;
        2 * self.effort.identities + 1
    }

    /// The identity of the values that the site makes here, which is the same on each trip.
    #[cold]
    pub fn lasting_identity(&mut self, site: Site<'_>) -> u64 {
        let (position, identity) = (self.position, self.new_identity());
        let outcomes = self.outcomes_for(site, position, 0);
        if let Some(known) = outcomes.table.get(outcomes.key.as_slice()) {
            return known.identity;
        }
        let (ending, logged) = (Ending::Failure, Vec::new());
        outcomes.insert(
            position,
            Outcome {
                ending,
                logged,
                watch: 0,
                identity,
            },
        );
        identity
    }
}

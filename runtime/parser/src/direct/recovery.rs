//! What `parse_recovering` carries from one pass to the next.
//!
//! Each pass finds one real error. So that it need not read all that lies before, a **scouting** pass
//! jumps over runs of `recover`s that an earlier one has read, and gives `None` for them. Values and
//! state may steer a parse, so what it finds is only a guess, until a pass with no jumps meets it too.

use alloc::{boxed::Box, collections::BTreeSet, string::String, vec::Vec};

use naur_core::cursor::run::{Halt, Run};
use naur_error::{Error, Span};

/// An error that `recover` may act on.
pub(crate) struct Known {
    pub error: Error,
    pub position: usize,
    /// The span and message of the halt, if it is one.
    pub halt: Option<(Span, String)>,
    /// It holds only for what starts before this, if recovery has gone on before its position.
    pub until: usize,
    /// Where recovery has gone on after it, in this pass.
    pub resumed_at: Option<usize>,
    /// Whether it only follows from the error before it.
    pub is_echo: bool,
}

impl Known {
    #[inline]
    pub fn new((position, error): (usize, Error), halt: Option<&Halt>) -> Self {
        Self {
            error,
            position,
            halt: halt.map(|halt| (halt.span, halt.message.clone())),
            until: usize::MAX,
            resumed_at: None,
            is_echo: false,
        }
    }
}

/// One or more `recover`s in a row, after each of which the parse is taken to go on alike.
#[derive(Clone, Copy)]
pub(crate) struct Jump {
    /// Which `recover` of which grammar.
    pub site: (usize, usize),
    /// Its address on the stack, which tells levels of nesting apart.
    pub frame: usize,
    pub start: usize,
    pub end: usize,
    pub token_end: usize,
}

#[derive(Default)]
pub(crate) struct Recovery {
    /// In the order in which they were found.
    pub known: Vec<Known>,
    /// Their positions, sorted.
    positions: Vec<usize>,
    /// The watch that the pass started with.
    pub first_watch: usize,
    pub is_scouting: bool,
    /// In order. Those inside a finished `recover` are dropped, so there are few.
    jumps: Vec<Jump>,
    /// The latest `recover`, and how far it has looked. It may yet be part of the next error.
    latest: Option<(Jump, usize)>,
    /// The positions of openers that have no closer.
    pub unclosed: BTreeSet<usize>,
}

impl Recovery {
    #[inline]
    pub fn of(run: &mut Run) -> Option<&mut Self> {
        let recovery: &mut dyn core::any::Any = run.notes.as_mut()?.recovery.as_deref_mut()?;
        recovery.downcast_mut()
    }

    /// Gives this to a run, for one pass.
    #[inline]
    pub fn lend(&mut self, run: &mut Run) {
        (self.first_watch, self.latest) = (run.watch, None);
        self.known
            .iter_mut()
            .for_each(|known| known.resumed_at = None);
        self.positions = self.known.iter().map(|known| known.position).collect();
        self.positions.sort_unstable();
        *run.notes().recovery = Some(Box::new(core::mem::take(self)));
    }

    #[inline]
    pub fn take_back(&mut self, run: &mut Run) {
        *self = Self::of(run).map(core::mem::take).unwrap_or_default();
    }

    /// Forgets a wrong guess, and all after it.
    #[inline]
    pub fn forget_from(&mut self, index: usize) {
        self.known.truncate(index);
        self.jumps.clear();
    }

    /// Where to log from, so as to see the next known error being reached.
    #[inline]
    pub fn watch_from(&self, position: usize) -> usize {
        let next = self.positions.partition_point(|&known| known < position);
        self.positions
            .get(next)
            .map_or(self.first_watch, |&next| next.min(self.first_watch))
    }

    /// The known error that a `recover` has met, which started at `start`.
    #[inline]
    pub fn find(&self, start: usize, position: usize, halt: Option<&Halt>) -> Option<usize> {
        self.positions.binary_search(&position).ok()?;
        let halt = halt.map(|halt| (halt.span, &halt.message));
        self.known.iter().position(|known| {
            let own = known.halt.as_ref().map(|(span, message)| (*span, message));
            known.position == position && own == halt && start < known.until
        })
    }

    #[inline]
    pub fn jump_from(&mut self, site: (usize, usize), frame: usize, start: usize) -> Option<Jump> {
        let mut ahead = self
            .jumps
            .iter_mut()
            .rev()
            .take_while(|jump| jump.start >= start);
        let jump = ahead.find(|jump| (jump.site, jump.start) == (site, start))?;
        jump.frame = frame;
        Some(*jump)
    }

    /// Takes in a `recover` that has ended, having looked as far as `reached`.
    #[inline]
    pub fn add(&mut self, next: Jump, reached: usize) {
        let Some((mut jump, _)) = self
            .latest
            .replace((next, reached))
            .filter(|it| it.1 < next.end)
        else {
            return;
        };
        let is_alike = |other: &Jump| (other.site, other.frame) == (jump.site, jump.frame);
        while self.jumps.pop_if(|inner| inner.end > jump.start).is_some() {}
        if let Some(first) = self.jumps.iter().rposition(is_alike) {
            jump.start = self.jumps[first].start;
            self.jumps.truncate(first);
        }
        self.jumps.push(jump);
    }
}

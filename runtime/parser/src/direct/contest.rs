//! Chooses among the operators of a table whose signs may match at one place.
//!
//! The longest sign that an operand follows wins, whatever its level. Of equal ones the first does,
//! but a postfix operator gives way to an infix one where no other operator could follow it.
//!
//! The table's code for each operator runs in whatever turn the contest asks for, so that it is
//! written only once.

use naur_core::cursor::outcomes::{Outcome, Pending};
use naur_core::cursor::{Cursor, Mark, mode::Mode};
use naur_core::direct::attempt::{Site, outcome_of};
use naur_core::input::Input;

/// An operator in a contest. The tightest comes first, or among prefix operators the loosest.
#[derive(Clone, Copy)]
pub struct Rival {
    /// It may apply if this is below the table's limit.
    pub index: usize,
    /// Whether it needs no operand after it.
    pub is_postfix: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Turn {
    /// Nothing runs.
    Between,
    /// Each sign runs, to find its length.
    Measure,
    /// Each sign runs after that of this postfix operator, to find whether one could follow it.
    Peek(usize),
    /// This operator, which is too loose to apply yet, runs to find whether it has an operand.
    Probe(usize),
    /// This operator runs for good.
    Apply(usize),
}

/// How an operator stands. The greatest wins.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Out,
    /// Its sign ends the parse, which it may do once no other is left.
    Last,
    /// Where its sign ends, and whether it keeps its place among those that end there.
    Sign(usize, bool),
}

/// The state of the choice at one position.
#[derive(Clone, Copy)]
pub struct Contest<const N: usize> {
    /// The position and the end of the token before it, unless no contest has begun.
    place: Option<(usize, usize)>,
    turn: Turn,
    ranks: [Rank; N],
    /// Where the text that is skipped after each sign ends.
    resumptions: [usize; N],
    /// The postfix operator that has been peeked past, and the probed one that has an operand.
    peeked: Option<usize>,
    confirmed: Option<usize>,
    is_followed: bool,
    /// How the running operator has matched.
    found: Option<Outcome>,
    pending: Option<Pending>,
}

impl<const N: usize> Contest<N> {
    /// No contest has begun.
    pub const NONE: Self = Self {
        place: None,
        turn: Turn::Between,
        ranks: [Rank::Out; N],
        resumptions: [0; N],
        peeked: None,
        confirmed: None,
        is_followed: false,
        found: None,
        pending: None,
    };

    /// Starts the next turn, unless no operator below `limit` can win. The next byte rules out
    /// those that are not `open`.
    pub fn next<I: Input, M: Mode>(
        &mut self,
        cursor: &mut Cursor<I, M>,
        rivals: &[Rival; N],
        open: [bool; N],
        limit: usize,
    ) -> bool {
        let run = &mut cursor.run;
        if let (Turn::Peek(postfix), Some(place)) = (self.turn, self.place) {
            (run.position, run.token_end) = place;
            self.give_way(rivals, postfix);
        }
        if self.place.is_none_or(|place| place.0 != run.position) {
            *self = Self {
                place: Some((run.position, run.token_end)),
                ..Self::NONE
            };
            if open.iter().filter(|&&is_open| is_open).count() > 1 {
                self.turn = Turn::Measure;
                return true;
            }
            self.ranks = open.map(|is_open| if is_open { Rank::Last } else { Rank::Out });
        }
        self.turn = self.choose(rivals, limit);
        match self.turn {
            Turn::Apply(slot) => self.ranks[slot] = Rank::Out,
            Turn::Peek(slot) => {
                (self.peeked, self.is_followed) = (Some(slot), false);
                run.position = self.resumptions[slot];
            }
            _ => {}
        }
        self.turn != Turn::Between
    }

    fn choose(&self, rivals: &[Rival; N], limit: usize) -> Turn {
        let standing = || (0..N).filter(|&slot| self.ranks[slot] != Rank::Out);
        let better = |best: usize, slot: usize| {
            if self.ranks[slot] > self.ranks[best] {
                slot
            } else {
                best
            }
        };
        let Some(best) = standing()
            .reduce(better)
            .filter(|_| standing().any(|slot| rivals[slot].index < limit))
        else {
            return Turn::Between;
        };
        let Rival { index, is_postfix } = rivals[best];
        let is_tied =
            |slot: usize| self.ranks[slot] == self.ranks[best] && !rivals[slot].is_postfix;
        let is_measured = self.ranks[best] != Rank::Last;
        if is_postfix && is_measured && self.peeked != Some(best) && standing().any(is_tied) {
            Turn::Peek(best)
        } else if index < limit {
            Turn::Apply(best)
        } else if is_postfix || self.confirmed == Some(best) {
            Turn::Between
        } else {
            Turn::Probe(best)
        }
    }

    fn give_way(&mut self, rivals: &[Rival; N], postfix: usize) {
        if let (Rank::Sign(end, _), false) = (self.ranks[postfix], self.is_followed) {
            for (rank, rival) in self.ranks.iter_mut().zip(rivals) {
                if rival.is_postfix && *rank == Rank::Sign(end, true) {
                    *rank = Rank::Sign(end, false);
                }
            }
        }
    }

    fn site<'s>(&self, site: Site<'s>) -> Site<'s> {
        site.variant(match self.turn {
            Turn::Apply(_) => 0,
            Turn::Probe(_) => 1,
            _ => 2,
        })
    }

    /// Whether this operator is to run now. If so, it ends in [`leave`](Self::leave) or [`hand_over`](Self::hand_over).
    pub fn enter<I: Input, M: Mode>(
        &mut self,
        cursor: &mut Cursor<I, M>,
        slot: usize,
        site: Option<Site<'_>>,
    ) -> bool {
        if matches!(self.turn, Turn::Probe(own) | Turn::Apply(own) if own != slot) {
            return false;
        }
        (self.found, self.pending) = (None, None);
        if let Some(site) = site.filter(|_| cursor.run.budget.is_remembering) {
            match cursor.run.recall(self.site(site)) {
                Ok(outcome) => {
                    self.score(slot, outcome);
                    return false;
                }
                Err(pending) => self.pending = Some(pending),
            }
        }
        true
    }

    /// Whether the operator stops now that its sign has matched, with its last token up to `end`.
    pub fn stops_at_sign<I: Input, M: Mode>(&mut self, cursor: &Cursor<I, M>, end: usize) -> bool {
        let stops = matches!(self.turn, Turn::Measure | Turn::Peek(_));
        self.found = stops.then_some(Outcome::Match(cursor.position(), end));
        stops
    }

    /// Whether only the start of the operand is needed.
    #[must_use]
    pub fn is_probing(&self) -> bool {
        matches!(self.turn, Turn::Probe(_))
    }

    /// Whether the operator stops now that all of it has matched.
    pub fn stops_at_end<I: Input, M: Mode>(&mut self, cursor: &Cursor<I, M>) -> bool {
        self.found = outcome_of(&cursor.run, true).filter(|_| self.is_probing());
        self.is_probing()
    }

    /// Gives the contest to the operator that goes on, in case that fails later.
    #[must_use]
    pub fn hand_over(&mut self) -> Self {
        let own = *self;
        self.forget();
        own
    }

    /// Ends the contest, since what it has found may no longer hold.
    pub fn forget(&mut self) {
        (self.place, self.turn) = (None, Turn::Between);
    }

    /// Ends an operator that has stopped or failed, and began at `mark`.
    pub fn leave<I: Input, M: Mode>(
        &mut self,
        cursor: &mut Cursor<I, M>,
        slot: usize,
        site: Option<Site<'_>>,
        mark: &Mark<M>,
    ) {
        let run = &mut cursor.run;
        let mut outcome = self
            .found
            .or(run.halt.is_none().then_some(Outcome::Failure));
        if matches!(self.turn, Turn::Measure | Turn::Peek(_))
            && let Some(halt) = run.resume_if(|halt| !halt.kind.is_limit())
        {
            outcome = Some(Outcome::Cut(halt.position));
        }
        if let (Some(site), Some(pending)) = (site, self.pending) {
            run.record(self.site(site), mark.position(), pending, outcome);
        }
        self.score(slot, outcome.unwrap_or(Outcome::Failure));
        run.spend(1);
    }

    fn score(&mut self, slot: usize, outcome: Outcome) {
        match (self.turn, outcome) {
            (Turn::Measure, Outcome::Match(position, token_end)) => {
                (self.ranks[slot], self.resumptions[slot]) =
                    (Rank::Sign(token_end, true), position);
            }
            (Turn::Measure, Outcome::Cut(_)) => self.ranks[slot] = Rank::Last,
            (Turn::Peek(_), _) => self.is_followed |= outcome != Outcome::Failure,
            (Turn::Probe(_), Outcome::Match(..)) => self.confirmed = Some(slot),
            _ => self.ranks[slot] = Rank::Out,
        }
    }
}

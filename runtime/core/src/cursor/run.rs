//! All of a cursor that does not depend on the type of its input.

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::{any::Any, fmt::Display, panic::AssertUnwindSafe};

use naur_error::{Cause, END_OF_INPUT, Survey};

use super::budget::{Budget, STEP};
use super::observer::Observer;
use super::outcomes::{Outcomes, Pending};
use super::stream::Stream;
use crate::{ErrorKind, Span};
use naur_error::columns::{Columns, Margin};
use naur_error::log::{Expected, Log};

/// The position of a run that has halted. It is past any input, so backtracking needs no other test.
pub const HALTED: usize = usize::MAX;
/// The watch of a run that logs nothing.
pub const UNWATCHED: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub depth: usize,
    pub stack: usize,
    pub steps: usize,
}

impl Limits {
    /// A quarter of a 1 MiB thread is left for the caller, the actions and the innermost level.
    pub const DEFAULT: Self = Self {
        depth: 256,
        stack: 768 * 1024,
        steps: usize::MAX,
    };
}

/// Which numbers may be too large for their type. A lookahead or an exception only needs their
/// digits, and so raises the run's level. Each number knows the level from which it is excused.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Leniency {
    /// No number.
    Strict,
    /// Those whose value the grammar does not use.
    Unused,
    /// Those of hand-written parsers too.
    HandWritten,
    /// All, since no value can steer the parse.
    All,
}

/// A failure that no alternative catches.
pub struct Halt {
    /// Where the cursor stood.
    pub position: usize,
    /// `Unexpected` for a failure after `cut`, which the log explains.
    pub kind: ErrorKind,
    /// In positions, not yet in offsets of the source.
    pub span: Span,
    /// What an action has put in its place.
    pub offsets: Option<Span>,
    pub message: String,
    pub cause: Cause,
}

impl Halt {
    #[inline]
    pub fn is_cut(&self) -> bool {
        self.kind == ErrorKind::Unexpected
    }
}

/// What a plain parse never needs. It is allocated on first use.
#[derive(Default)]
pub struct Notes {
    pub log: Log,
    pub columns: Columns,
    pub observer: Observer,
    pub outcomes: Outcomes,
    /// The places that the running searches have passed.
    pub waypoints: Vec<(usize, Pending)>,
    /// Where each open rule started, if it has a label or is being recorded.
    pub starts: Vec<usize>,
    pub survey: Survey,
    /// What `parse_recovering` has learnt in earlier passes. Only a parser that recovers links its type.
    pub recovery: AssertUnwindSafe<Option<Box<dyn Any + Send + Sync>>>,
}

/// One pass over the input.
// The fields that start as zeros lie side by side, so that a few wide stores set them up.
#[repr(C)]
pub struct Run {
    /// Where the input ends, or is cut off.
    pub limit: usize,
    /// The lowest address that the stack may reach.
    pub stack_floor: usize,
    pub limits: Limits,
    /// The position from which failures are logged. Those before it cannot be the error.
    pub watch: usize,
    pub margin: Option<Margin>,
    pub budget: Budget,
    pub position: usize,
    /// Where the latest token ended, before the text that was skipped after it.
    pub token_end: usize,
    /// The furthest position that was given up, which is near the error if there is one.
    pub reached: usize,
    pub depth: usize,
    /// Tells apart, in the key of an outcome, the inputs and the contexts that a grammar runs with.
    pub environment: u64,
    /// Where an empty match stands before the next token, and not after the last one. Only
    /// `skip::span_between` reads it.
    pub anchor: usize,
    /// The text that a grammar would skip next, as it returned to a caller that may not.
    pub gap: Span,
    pub halt: Option<Box<Halt>>,
    pub notes: Option<Box<Notes>>,
    /// The lengths of recent lists, from which the next `Vec` gets its capacity.
    pub lengths: [u8; 32],
    /// Whether the log's scopes are kept. It never changes during a pass.
    pub is_logging: bool,
    pub leniency: Leniency,
    /// Whether the input is a field that `within` has cut out.
    pub is_field: bool,
    pub stream: Stream,
}

#[inline(always)]
pub fn stack_address() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

impl Run {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(position: usize, limit: usize, limits: Limits) -> Self {
        Self {
            position,
            limit,
            token_end: position,
            reached: position,
            watch: UNWATCHED,
            is_logging: false,
            depth: 0,
            stack_floor: stack_address().saturating_sub(limits.stack),
            limits,
            budget: Budget::new(limits.steps),
            environment: 0,
            margin: None,
            leniency: Leniency::Strict,
            anchor: 0,
            is_field: false,
            gap: Span::default(),
            lengths: [0; 32],
            stream: Stream::closed(),
            halt: None,
            notes: None,
        }
    }

    /// Moves the run out, to be put back afterwards.
    #[inline]
    pub fn take(&mut self) -> Self {
        Self {
            halt: self.halt.take(),
            notes: self.notes.take(),
            stream: self.stream.copy(),
            ..*self
        }
    }

    #[inline]
    pub fn notes(&mut self) -> &mut Notes {
        self.notes.get_or_insert_with(new_notes)
    }

    /// Makes this a pass that logs failures from `watch` on.
    #[inline]
    pub fn start_logging(&mut self, watch: usize) {
        (self.is_logging, self.watch) = (true, watch);
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn with_log(&mut self, work: impl FnOnce(&mut Log)) {
        work(&mut self.notes().log);
    }

    #[cold]
    #[inline(never)]
    pub fn log(&mut self, position: usize, expected: Expected) {
        self.notes().log.add(position, expected);
    }

    #[cold]
    #[inline(never)]
    pub fn log_names(&mut self, names: &'static str) {
        self.log(self.position, Expected::Names(names));
    }

    /// Ends the parse, unless it has ended.
    #[cold]
    #[inline(never)]
    pub fn stop(&mut self, kind: ErrorKind, span: Span, message: String) {
        let position = core::mem::replace(&mut self.position, HALTED);
        if position != HALTED {
            self.halt = Some(Box::new(Halt {
                position,
                kind,
                span,
                offsets: None,
                message,
                cause: Cause::default(),
            }));
        }
    }

    /// Ends the parse with a message of the grammar's own.
    #[cold]
    pub fn reject(&mut self, span: Span, message: &dyn Display) {
        self.stop(ErrorKind::Custom, span, format!("{message}"));
    }

    /// Makes the failure that has just happened the failure of the whole parse.
    #[cold]
    pub fn cut(&mut self) {
        self.stop(ErrorKind::Unexpected, self.here(), String::new());
    }

    /// Lets the parse go on from where it halted, if the halt passes the test.
    pub fn resume_if(&mut self, test: impl FnOnce(&Halt) -> bool) -> Option<Box<Halt>> {
        let halt = self.halt.take_if(|halt| test(halt))?;
        self.position = halt.position;
        Some(halt)
    }

    #[inline]
    pub fn catch_cut(&mut self) {
        if self.position == HALTED {
            self.resume_if(Halt::is_cut);
        }
    }

    #[inline]
    pub fn here(&self) -> Span {
        Span::new(self.position, self.position)
    }

    #[inline(always)]
    pub fn is_out_of_stack(&self) -> bool {
        stack_address() < self.stack_floor
    }

    #[cold]
    pub fn too_deep(&mut self) {
        let Limits { depth, stack, .. } = self.limits;
        let message = if self.depth >= depth {
            format!("nested deeper than the limit of {depth} levels; `.max_depth(n)` raises it")
        } else {
            format!(
                "nested too deeply for the limit of {stack} bytes of stack; `.max_stack(bytes)` raises it"
            )
        };
        self.stop(ErrorKind::TooDeep, self.here(), message);
    }

    /// Goes back to an earlier position, unless the parse has ended.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn go_back(&mut self, position: usize, token_end: usize) -> Option<()> {
        if self.position == HALTED {
            return None;
        }
        self.reached = self.reached.max(self.position);
        let given_up = self.position.wrapping_sub(position).cast_signed() as i64;
        (self.position, self.token_end) = (position, token_end);
        self.spend(given_up.wrapping_mul(STEP))
    }

    #[inline(never)]
    pub(super) fn go_back_outlined(&mut self, position: usize, token_end: usize) -> Option<()> {
        self.go_back(position, token_end)
    }

    /// Counts work that is done again. It gives `None` if that has ended the parse.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spend(&mut self, cost: i64) -> Option<()> {
        self.budget.credit -= cost;
        if self.budget.credit < 0 {
            self.review_budget()
        } else {
            Some(())
        }
    }

    #[cold]
    fn review_budget(&mut self) -> Option<()> {
        let (steps, seen) = (self.limits.steps, self.reached.max(self.position));
        if self.budget.review(seen.min(self.limit), steps) {
            return Some(());
        }
        let message = format!(
            "read the input again for more than the limit of {steps} steps; `.max_steps(n)` raises it"
        );
        self.stop(ErrorKind::TooSlow, self.here(), message);
        None
    }

    /// Lets the parse go on from where it halted, unless it has run out of steps.
    pub fn resume(&mut self) -> Option<Box<Halt>> {
        self.resume_if(|halt| halt.kind != ErrorKind::TooSlow)
    }

    /// What errors call the end of the input.
    pub fn end_name(&self) -> &'static str {
        if self.is_field {
            "end of field"
        } else {
            END_OF_INPUT
        }
    }

    /// Ends a loop whose round read nothing. That is a fault, unless `recover` stood in for the round.
    #[cold]
    pub fn empty_round(&mut self) -> Option<()> {
        if self.notes().recovery.is_some() {
            return Some(());
        }
        let message = "a repeated parser matched nothing here, and would do so forever";
        self.reject(self.here(), &message);
        None
    }
}

#[cold]
fn new_notes() -> Box<Notes> {
    Box::default()
}

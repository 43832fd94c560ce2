//! `within(items, x)`.

use alloc::{boxed::Box, vec};

use super::identity::identity;
use naur_core::Span;
use naur_core::cursor::budget::STEP;
use naur_core::cursor::run::{HALTED, Run, UNWATCHED};
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::{attempt::Site, terminal::eof};
use naur_core::input::Input;
use naur_error::log::Expected;

/// The runs of one parse share their budget and their outcomes.
#[inline]
fn hand_over(from: &mut Run, to: &mut Run) {
    to.budget = from.budget;
    if from.budget.is_remembering {
        to.notes().outcomes = core::mem::take(&mut from.notes().outcomes);
    }
}

/// Where `part` starts, if it is a piece of `whole`.
fn position_in<I: Input>(whole: I, part: I) -> Option<usize> {
    let offset = part.address().checked_sub(whole.address())?;
    let position = offset.checked_div(I::STRIDE)?;
    (offset % I::STRIDE == 0 && position + part.length() <= whole.length()).then_some(position)
}

/// The identity of another input, which is the same on each trip.
fn input_identity<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, items: I) -> u64 {
    static WITHIN: u8 = 0;
    let site = Site {
        grammar: &WITHIN,
        number: 0,
        identities: &[items.address() as u64],
    };
    identity(cursor, Some(site))
}

/// Runs a parser over the whole of `items`, and reads nothing here.
///
/// If `items` is a piece of the input, spans and errors inside it keep their places. If not, an
/// error stands on the symbol before the cursor, which is where the items most often come from.
pub fn within<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    items: I,
    parser: impl FnOnce(&mut Cursor<I, M>) -> Option<T>,
) -> Option<T> {
    let (input, is_watched) = (cursor.input, cursor.is_watched());
    let window = position_in(input, items);
    let start = window.unwrap_or(0);
    let end = start + items.length();
    let environment = match window {
        Some(_) => {
            let cost = STEP.saturating_mul(items.length() as i64);
            cursor.run.spend(cost)?;
            cursor.run.environment
        }
        None => input_identity(cursor, items),
    };
    let outer = &mut cursor.run;
    let mut inner = Run {
        depth: outer.depth,
        stack_floor: outer.stack_floor,
        leniency: outer.leniency,
        environment,
        // A list of items that lies elsewhere is an input of its own.
        is_field: window.is_some() || cursor.lens.source(items).is_some(),
        ..Run::new(start, end, outer.limits)
    };
    inner.stream.origin = window.map_or((0, 0), |_| outer.stream.origin);
    hand_over(outer, &mut inner);
    if M::EXPLAINS && outer.is_logging {
        inner.start_logging(if is_watched { 0 } else { UNWATCHED });
    }
    let outer = core::mem::replace(&mut cursor.run, inner);
    cursor.input = window.map_or(items, |_| input.cut(end));
    let value = parser(cursor).filter(|_| {
        cursor.cross_gap();
        eof(cursor).is_some()
    });
    let failure = (value.is_none() && is_watched).then(|| {
        let (position, error) = cursor.failure();
        let mut path = vec![position];
        if let Some((deeper, _)) = cursor.run.notes().log.inner() {
            path.extend_from_slice(deeper);
        }
        (path, error)
    });
    let mut inner = core::mem::replace(&mut cursor.run, outer);
    hand_over(&mut inner, &mut cursor.run);
    cursor.input = input;
    let holder = Span::new(cursor.position().saturating_sub(1), cursor.position());
    if let Some((path, mut error)) = failure {
        if window.is_none() {
            let span = input.span(holder.start, holder.end);
            let lens = cursor.lens;
            lens.with_source(input, holder.start, |source| {
                source.relocate(&mut error, span)
            });
        }
        cursor.note(|| Expected::Inner(Box::new((path, Some(error)))));
    }
    if let Some(mut halt) = inner.halt {
        if window.is_none() || halt.is_cut() {
            (halt.span, halt.offsets) = (holder, None);
        }
        halt.position = core::mem::replace(&mut cursor.run.position, HALTED);
        cursor.run.halt = Some(halt);
    }
    value
}

//! `within(items, x)`.

use alloc::{boxed::Box, vec};

use super::attempt::{Site, identity};
use crate::cursor::effort::STEP;
use crate::cursor::log::Expected;
use crate::cursor::run::{Run, UNWATCHED};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;
use crate::{ErrorKind, Span};

/// The runs of one parse share their effort and their outcomes.
fn hand_over(from: &mut Run, to: &mut Run) {
    to.effort = from.effort;
    if from.effort.is_remembering {
        to.notes().outcomes = core::mem::take(&mut from.notes().outcomes);
    }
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
    let window = input.position_of(items);
    let start = window.unwrap_or(0);
    let end = start + items.length();
    let environment = match window {
        Some(_) => {
            cursor
                .run
                .spend(STEP.saturating_mul(items.length() as i64))?;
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
        is_field: window.is_some() || (cursor.lens.source)(items).is_some(),
        ..Run::new(start, end, outer.limits)
    };
    hand_over(outer, &mut inner);
    if M::EXPLAINS && outer.is_logging {
        inner.start_logging(if is_watched { 0 } else { UNWATCHED });
    }
    let outer = core::mem::replace(&mut cursor.run, inner);
    cursor.input = if window.is_some() {
        input.cut(end)
    } else {
        items
    };
    let value = parser(cursor).filter(|_| {
        cursor.run.cross_gap();
        super::terminal::eof(cursor).is_some()
    });
    let failure = (value.is_none() && is_watched).then(|| {
        let (position, error) = cursor.failure();
        let mut path = vec![position];
        path.extend(
            cursor
                .run
                .notes()
                .log
                .inner()
                .iter()
                .flat_map(|(deeper, _)| deeper),
        );
        (path, error)
    });
    let mut inner = core::mem::replace(&mut cursor.run, outer);
    hand_over(&mut inner, &mut cursor.run);
    cursor.input = input;
    let holder = Span::new(cursor.position().saturating_sub(1), cursor.position());
    if let Some((path, mut error)) = failure {
        if window.is_none() {
            let span = input.span(holder.start, holder.end);
            error = cursor
                .lens
                .with_site(input, holder.start, |site| error.moved_to(site, span));
        }
        cursor.note(|| Expected::Inner(Box::new((path, error))));
    }
    if let Some(halt) = inner.halt {
        let keeps_place = window.is_some() && halt.kind != ErrorKind::Unexpected;
        cursor.run.stop(
            halt.kind,
            if keeps_place { halt.span } else { holder },
            halt.message,
        );
    }
    value
}

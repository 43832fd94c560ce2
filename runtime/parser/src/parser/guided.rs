//! Parsers as `#![ambiguous]` runs them: on a trail where that will do, and else guided by a chart.

use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::input::Input;
use naur_tools::every_parse::{guide::Guide, search::Search};

use super::{Goal, Parse, Parser, foreign};
use crate::direct::trail::Trail;
use naur_core::ErrorKind;
use naur_core::cursor::{run::Run, stream::End};
use naur_core::direct::sequence::Fallible;
use naur_error::log::Log;

/// The first parse that reaches the goal, if there is a goal.
#[inline]
pub fn first_parse<I: Input, M: Mode, P: Parse<I>>(
    cursor: &mut Cursor<I, M>,
    parser: &P,
    goal: Option<Goal>,
) -> Option<P::Output> {
    #[cold]
    fn by_chart<I: Input, M: Mode, P: Parse<I>>(
        cursor: &mut Cursor<I, M>,
        parser: &P,
        goal: Option<Goal>,
    ) -> Option<P::Output> {
        // What the chart has found would not hold for a longer input.
        let end = cursor.run.stream.end;
        if end == End::Pulls {
            cursor.run.stream.end = End::Starves;
        }
        let value = Search::new(goal).run(cursor, |cursor, search| parser.search(cursor, search));
        cursor.run.stream.end = end;
        value
    }
    if const { M::OBSERVES } {
        return by_chart(cursor, parser, goal);
    }
    parser
        .depth_first(cursor, goal)
        .unwrap_or_else(|| by_chart(cursor, parser, goal))
}

/// Looks for the first parse on a [`Trail`]. It gives `None`, with the cursor as it was, where that
/// takes too long or is not sure to end as the chart would. `explains` says that a failure would.
#[inline]
pub fn on_trail<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    goal: Option<Goal>,
    explains: bool,
    parser: impl Fn(&mut Cursor<I, M>, &Trail) -> Option<T>,
) -> Option<Option<T>> {
    if M::EXPLAINS && cursor.run.is_logging && !(explains && goal.is_some()) {
        return None;
    }
    let run = &mut cursor.run;
    let (start, token_end, budget) = (run.position, run.token_end, run.budget);
    run.budget.trial = Some((start, budget.spent()));
    cursor.with_log(Log::open);
    let (trail, is_whole) = (
        Trail::new(goal == Some(Goal::Whole)),
        goal == Some(Goal::Whole),
    );
    let value = trail.attempt(cursor, |cursor| {
        let value = parser(cursor, &trail)?;
        if is_whole {
            Goal::Whole.reach(cursor)?;
        }
        Some(value)
    });
    let run = &mut cursor.run;
    run.budget.trial = budget.trial;
    let is_undecided = match value {
        Some(_) => goal == Some(Goal::Past(run.position)),
        None => run
            .resume_if(|halt| halt.kind != ErrorKind::TooDeep)
            .is_some(),
    };
    if is_undecided {
        (run.position, run.token_end) = (start, token_end);
        let identities = core::mem::replace(&mut run.budget, budget).identities;
        run.budget.identities = identities;
    } else if value.is_some() && goal.is_some() {
        cursor.cross_gap();
    }
    cursor.with_log(|log| log.close_unless(is_undecided));
    (!is_undecided).then_some(value)
}

/// Runs a parser from outside the grammar on a trail, or else leaves the parse to the chart.
pub fn foreign_on_trail<I: Input, M: Mode, P: Parse<I>>(
    cursor: &mut Cursor<I, M>,
    parser: &Parser<P>,
) -> Option<P::Output> {
    if !P::IS_AMBIGUOUS {
        let value = opaquely(cursor, parser)?;
        // With only text left that it would skip, the next byte does not show that the parse may end.
        let Run {
            gap,
            position,
            limit,
            ..
        } = cursor.run;
        if gap.start != position || gap.end < limit || position == limit {
            return Some(value);
        }
    }
    cursor
        .run
        .stop(ErrorKind::TooSlow, cursor.run.here(), Default::default());
    None
}

/// An action's outcome, in which an `Err` only discards one parse.
#[inline]
pub fn discarding<F: Fallible>(outcome: F) -> Option<F::Value> {
    outcome.verdict().ok()
}

/// Runs a parser from outside the network. If it is ambiguous too, each result is a way to go.
pub fn guided_foreign<I: Input, M: Mode, P: Parse<I>>(
    guide: &Guide<'_, I, M>,
    cursor: &mut Cursor<I, M>,
    parser: &Parser<P>,
) -> Option<P::Output> {
    if P::IS_AMBIGUOUS {
        guide.search_apart(cursor, |cursor, search| parser.inner.search(cursor, search))
    } else {
        opaquely(cursor, parser)
    }
}

/// What [`guided_foreign`] reads, for a leaf.
pub fn skim_foreign<I: Input, M: Mode, P: Parse<I>>(
    guide: &Guide<'_, I, M>,
    cursor: &mut Cursor<I, M>,
    parser: &Parser<P>,
) -> Option<()> {
    if P::IS_AMBIGUOUS {
        guide.is_unsure.set(true);
        return None;
    }
    opaquely(cursor, parser).map(drop)
}

/// Runs a parser whose own tokens must not show, since they would make equal places differ.
fn opaquely<I: Input, M: Mode, P: Parse<I>>(
    cursor: &mut Cursor<I, M>,
    parser: &Parser<P>,
) -> Option<P::Output> {
    let token_end = cursor.run.token_end;
    let value = foreign(cursor, parser);
    cursor.run.token_end = token_end;
    value
}

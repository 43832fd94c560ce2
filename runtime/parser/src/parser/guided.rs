//! Parsers as the every-parse search runs them.

use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::input::Input;
use naur_tools::every_parse::{guide::Guide, search::Search};

use super::{Goal, Parse, Parser, foreign};

/// The first parse that reaches the goal, if there is a goal.
pub fn first_parse<I: Input, M: Mode, P: Parse<I>>(
    cursor: &mut Cursor<I, M>,
    parser: &P,
    goal: Option<Goal>,
) -> Option<P::Output> {
    Search::new(goal).run(cursor, |cursor, search| parser.search(cursor, search))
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

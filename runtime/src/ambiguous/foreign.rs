//! Parsers from outside a network.

use super::guide::Guide;
use super::script::Decision;
use crate::parser::{Parse, Parser, foreign};
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::rule::nested;
use naur_core::input::Input;

/// Runs a parser whose own tokens must not show, since they would make equal places differ.
fn opaquely<I: Input, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    parser: impl FnOnce(&mut Cursor<I, M>) -> T,
) -> T {
    let token_end = cursor.run.token_end;
    let value = parser(cursor);
    cursor.run.token_end = token_end;
    value
}

impl<I: Input, M: Mode> Guide<'_, I, M> {
    /// Runs a parser from outside the network. If it is ambiguous too, each result is a way to go.
    pub fn foreign<P: Parse<I>>(
        &self,
        cursor: &mut Cursor<I, M>,
        parser: &Parser<P>,
    ) -> Option<P::Output> {
        if !P::IS_AMBIGUOUS {
            return opaquely(cursor, |cursor| foreign(cursor, parser));
        }
        let mut script = self.search.script.borrow_mut();
        let index = script.played;
        let known = match script.replay() {
            Some(Decision::Foreign(search)) => search.take(),
            Some(_) => None,
            None => {
                script.record(Decision::Foreign(None));
                None
            }
        };
        drop(script);
        let search = known.unwrap_or_default();
        let value = nested(cursor, |cursor| search.run(cursor, &parser.inner));
        self.search.script.borrow_mut().decisions[index] = Decision::Foreign(Some(search));
        value
    }

    /// What [`foreign`](Self::foreign) reads, for a leaf.
    pub fn skim_foreign<P: Parse<I>>(
        &self,
        cursor: &mut Cursor<I, M>,
        parser: &Parser<P>,
    ) -> Option<()> {
        if P::IS_AMBIGUOUS {
            self.is_unsure.set(true);
            return None;
        }
        opaquely(cursor, |cursor| foreign(cursor, parser)).map(drop)
    }
}

//! Parsers from outside a network.

use super::guide::Guide;
use super::script::Decision;
use super::search::Search;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::rule::nested;
use naur_core::input::Input;

impl<I: Input, M: Mode> Guide<'_, I, M> {
    /// Runs an ambiguous parser from outside the network. Each of its results is a way to go.
    pub fn search_apart<T>(
        &self,
        cursor: &mut Cursor<I, M>,
        parser: impl FnOnce(&mut Cursor<I, M>, &Search) -> Option<T>,
    ) -> Option<T> {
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
        let value = nested(cursor, |cursor| search.run(cursor, parser));
        self.search.script.borrow_mut().decisions[index] = Decision::Foreign(Some(search));
        value
    }
}

//! The failures from which an error is made.
//!
//! A token, a label or a lookahead may later drop or rename what was logged inside it, so the log
//! is a stack of scopes. Each scope keeps only its entries at the furthest position.

use alloc::{boxed::Box, string::String, vec::Vec};

use crate::enclosure::{Enclosure, Pair};
use crate::{END_OF_INPUT, Error, Expectations, Source, Span};

const END_OF_LINE: &str = "end of line";

#[derive(Clone, PartialEq)]
pub enum Expected {
    /// Something failed here that has no name.
    Blank,
    /// Names, with a NUL between each two.
    Names(&'static str),
    Named(String),
    /// A token in the wrong column, and where it belongs if it would do there. No label hides this.
    Misplaced(Option<String>),
    /// What is missing before a token in the wrong column. It is listed only where nothing else is.
    Missing(String),
    /// An item of a block has ended before its line has.
    LineEnd,
    /// A literal has matched so many bytes, and differs after them.
    Partial(usize),
    /// A sign has given way to one of so many bytes.
    Longer(usize),
    /// What went wrong inside `within`, after its position in each nested input. It outranks the rest.
    Inner(Box<(Vec<usize>, Option<Error>)>),
}

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub position: usize,
    pub expected: Expected,
    pub(crate) enclosure: Enclosure,
}

#[derive(Clone, Copy)]
struct Scope {
    /// Where it starts in the entries.
    floor: usize,
    /// The scope of an attempt that matches is left open, and closed along with the one around it.
    is_attempt: bool,
}

#[derive(Default)]
pub struct Log {
    entries: Vec<Entry>,
    scopes: Vec<Scope>,
    /// The furthest place at which a closer was tried, until a pair fails.
    pub closer_at: usize,
    /// A comment that lacks its closer, and so was not skipped.
    unskipped: Option<Pair>,
}

impl Log {
    #[inline]
    fn floor(&self) -> usize {
        self.scopes.last().map_or(0, |scope| scope.floor)
    }

    #[inline]
    fn top_position(&self) -> Option<usize> {
        self.entries.get(self.floor()).map(|entry| entry.position)
    }

    #[inline(never)]
    fn close_attempts(&mut self) {
        while self.scopes.last().is_some_and(|scope| scope.is_attempt) {
            self.pop();
        }
    }

    /// The entries of the innermost scope, which all have one position.
    pub fn entries(&mut self) -> &[Entry] {
        self.close_attempts();
        &self.entries[self.floor()..]
    }

    /// [`entries`](Self::entries), once each.
    pub fn distinct_entries(&mut self) -> Vec<Entry> {
        let mut kept = Vec::new();
        for entry in self.entries() {
            if !kept.contains(entry) {
                kept.push(entry.clone());
            }
        }
        kept
    }

    #[inline]
    pub fn furthest(&mut self) -> Option<usize> {
        self.entries().first().map(|entry| entry.position)
    }

    #[inline]
    pub fn add(&mut self, position: usize, expected: Expected) {
        self.add_enclosed(position, expected, Enclosure::default());
    }

    fn add_enclosed(&mut self, position: usize, expected: Expected, enclosure: Enclosure) {
        match self.top_position() {
            Some(furthest) if furthest > position => return,
            Some(furthest) if furthest < position => self.truncate(self.floor()),
            _ => {}
        }
        self.entries.push(Entry {
            position,
            expected,
            enclosure,
        });
    }

    /// Logs entries again, for a parser that is not run again.
    pub fn replay(&mut self, entries: &[Entry]) {
        for entry in entries {
            self.add_enclosed(entry.position, entry.expected.clone(), entry.enclosure);
        }
    }

    #[inline]
    pub fn open(&mut self) {
        self.push(false);
    }

    /// Opens a scope, and tells how many lie around it.
    pub fn push(&mut self, is_attempt: bool) -> usize {
        let floor = self.entries.len();
        self.scopes.push(Scope { floor, is_attempt });
        self.scopes.len() - 1
    }

    /// Closes the scope of an attempt and all inside it, after copying their entries if asked to.
    pub fn close_attempt(&mut self, outer_scopes: usize, copy: Option<&mut Vec<Entry>>) {
        while self.scopes.len() > outer_scopes + 1 {
            self.pop();
        }
        if let (Some(copy), Some(scope)) = (copy, self.scopes.last_mut()) {
            scope.is_attempt = false;
            *copy = self.distinct_entries();
            // Repeats would double with each level that logs them again.
            self.clear();
            self.entries.extend_from_slice(copy);
        }
        self.pop();
    }

    /// Empties the innermost scope.
    pub fn clear(&mut self) {
        self.close_attempts();
        self.truncate(self.floor());
    }

    /// Merges the innermost scope into the one around it.
    pub fn close(&mut self) {
        self.close_attempts();
        self.pop();
    }

    /// A short cut, for most scopes lie before the watch.
    #[inline]
    pub fn close_if_empty(&mut self) -> bool {
        let length = self.entries.len();
        self.scopes
            .pop_if(|scope| scope.floor == length && !scope.is_attempt)
            .is_some()
    }

    /// Ends the innermost scope, and merges it unless it `is_dropped`.
    pub fn close_unless(&mut self, is_dropped: bool) {
        if self.close_if_empty() {
            return;
        }
        if is_dropped {
            self.clear();
        }
        self.close();
    }

    #[inline(never)]
    fn truncate(&mut self, length: usize) {
        self.entries.truncate(length);
    }

    /// Of the innermost scope and the one around it, keeps the entries that got further.
    #[inline(never)]
    fn pop(&mut self) {
        let inner = self.top_position();
        let floor = self.scopes.pop().map_or(0, |scope| scope.floor);
        match (self.top_position(), inner) {
            (Some(outer), Some(inner)) if outer > inner => self.truncate(floor),
            (Some(outer), Some(inner)) if outer < inner => {
                let (outer_floor, kept) = (self.floor(), self.entries.len() - floor);
                for offset in 0..kept {
                    self.entries.swap(outer_floor + offset, floor + offset);
                }
                self.truncate(outer_floor + kept);
            }
            _ => {}
        }
    }

    /// What matched up to `end` has nothing to say, unless it got further.
    #[inline]
    pub fn settle(&mut self, end: usize) {
        if self.furthest().is_some_and(|furthest| furthest <= end) {
            self.clear();
        }
    }

    /// Lists whatever failed at `start` under one name.
    pub fn rename(&mut self, start: usize, name: &'static str) {
        if self.furthest() != Some(start) {
            return;
        }
        let floor = self.floor();
        for entry in &mut self.entries[floor..] {
            entry.expected = match entry.expected {
                Expected::Misplaced(_)
                | Expected::LineEnd
                | Expected::Partial(_)
                | Expected::Longer(_) => continue,
                Expected::Missing(_) => Expected::Missing(name.into()),
                _ => Expected::Names(name),
            };
        }
    }

    /// Says that what has failed since an opener lies inside its pair, unless another is nearer.
    pub fn enclose(&mut self, opener: Span) {
        let closer_at = core::mem::take(&mut self.closer_at);
        // A pair has no scope of its own, so that one that matches costs nothing.
        for entry in self.entries.iter_mut().rev() {
            if entry.position < opener.end {
                break;
            }
            entry
                .enclosure
                .pair
                .get_or_insert(Pair { opener, closer_at });
        }
    }

    /// Ends the scope of a named part of the grammar, which began at `start` and may have matched.
    pub fn close_part(
        &mut self,
        name: &'static str,
        is_token: bool,
        start: usize,
        end: Option<usize>,
    ) {
        if let (true, Some(end)) = (is_token, end) {
            self.settle(end);
        }
        if self.furthest() > Some(end.unwrap_or(start)) {
            let floor = self.floor();
            for Entry { enclosure, .. } in &mut self.entries[floor..] {
                if enclosure.part.is_none() && (is_token || enclosure.pair.is_none()) {
                    enclosure.part = Some((start, name));
                }
            }
        }
        self.close();
    }

    /// Drops the scope of a piece that could not be skipped, and remembers any opener of it.
    pub fn close_unskipped(&mut self) {
        let mut pairs = self.entries().iter().filter_map(|entry| {
            entry
                .enclosure
                .pair
                .filter(|pair| pair.closer_at == entry.position)
        });
        self.unskipped = pairs.next().or(self.unskipped);
        self.close_unless(true);
    }

    /// The names in the innermost scope.
    pub fn names(&mut self) -> Expectations {
        let (entries, mut names) = (self.entries(), Expectations::default());
        let is_line_end = |entry: &Entry| matches!(entry.expected, Expected::LineEnd);
        let is_mid_line = entries.iter().any(is_line_end);
        let mut insert = |name: &str| match name {
            END_OF_INPUT if is_mid_line => names.insert(END_OF_LINE),
            _ => names.insert(name),
        };
        for entry in entries {
            match &entry.expected {
                Expected::Names(list) => list.split(['\0']).for_each(&mut insert),
                Expected::Named(name) | Expected::Misplaced(Some(name)) => insert(name),
                _ => {}
            }
        }
        if names.as_slice().is_empty() {
            for entry in entries {
                match &entry.expected {
                    Expected::LineEnd => names.insert(END_OF_LINE),
                    Expected::Missing(name) if !is_mid_line => names.insert(name),
                    _ => {}
                }
            }
        }
        names
    }

    /// How many bytes the literal that came nearest has matched.
    pub fn matched_bytes(&mut self) -> usize {
        let lengths = self.entries().iter().map(|entry| match entry.expected {
            Expected::Partial(length) => length,
            Expected::Longer(length) => length - 1,
            _ => 0,
        });
        lengths.fold(0, usize::max)
    }

    /// The failure inside `within` that got furthest.
    pub fn inner(&mut self) -> Option<&mut (Vec<usize>, Option<Error>)> {
        self.close_attempts();
        let (floor, mut best) = (self.floor(), None::<&mut (Vec<usize>, _)>);
        for entry in &mut self.entries[floor..] {
            if let Expected::Inner(inner) = &mut entry.expected
                && best.as_ref().is_none_or(|best| best.0 <= inner.0)
            {
                best = Some(inner);
            }
        }
        best
    }

    /// Takes the error that the innermost scope amounts to. `span` turns positions into offsets.
    pub fn error(
        &mut self,
        mut source: Source<'_>,
        position: usize,
        span: &dyn Fn(usize, usize) -> Span,
        end_name: &str,
    ) -> Error {
        if let Some(error) = self.inner().and_then(|(_, error)| error.take()) {
            return error;
        }
        let offset = span(position, position).start;
        for entry in self.entries() {
            if let (Expected::Longer(length), Source::Text { token_end, .. }) =
                (&entry.expected, &mut source)
            {
                *token_end = Some(offset + length);
            }
        }
        let mut error = source.unexpected(offset, self.matched_bytes(), end_name, self.names());
        let entries = self.entries();
        let mut innermost = entries.first().map(|it| it.enclosure).unwrap_or_default();
        for entry in entries {
            innermost.join(entry.enclosure, position);
        }
        if let Some(pair) = self.unskipped
            && (pair.opener.start..=pair.closer_at).contains(&position)
        {
            innermost.pair = Some(Pair {
                closer_at: position,
                ..pair
            });
        }
        innermost.add_notes(&mut error, source, position, span);
        error
    }
}

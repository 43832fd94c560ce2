//! The failures from which an error is made.
//!
//! A token, a label or a lookahead may later drop or rename what was logged inside it, so the log
//! is a stack of scopes. Each scope keeps only its entries at the furthest position.

use alloc::{boxed::Box, string::String, vec::Vec};

use crate::Error;
use crate::error::END_OF_INPUT;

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
    /// What went wrong inside `within`, and how far in. It outranks the rest.
    Inner(Box<(Vec<usize>, Error)>),
}

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub position: usize,
    pub expected: Expected,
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
}

impl Log {
    #[inline]
    fn floor(&self) -> usize {
        self.scopes.last().map_or(0, |scope| scope.floor)
    }

    #[inline]
    fn top(&self) -> &[Entry] {
        &self.entries[self.floor()..]
    }

    #[inline]
    fn top_position(&self) -> Option<usize> {
        self.top().first().map(|entry| entry.position)
    }

    fn close_attempts(&mut self) {
        while self.scopes.last().is_some_and(|scope| scope.is_attempt) {
            self.pop();
        }
    }

    /// The entries of the innermost scope, which all have one position.
    pub fn entries(&mut self) -> &[Entry] {
        self.close_attempts();
        self.top()
    }

    /// [`entries`](Self::entries), once each.
    pub fn distinct_entries(&mut self) -> Vec<Entry> {
        distinct(self.entries())
    }

    #[inline]
    pub fn furthest(&mut self) -> Option<usize> {
        self.entries().first().map(|entry| entry.position)
    }

    pub fn add(&mut self, position: usize, expected: Expected) {
        match self.top_position() {
            Some(furthest) if furthest > position => return,
            Some(furthest) if furthest < position => self.entries.truncate(self.floor()),
            _ => {}
        }
        self.entries.push(Entry { position, expected });
    }

    #[inline]
    pub fn open(&mut self) {
        self.scopes.push(Scope {
            floor: self.entries.len(),
            is_attempt: false,
        });
    }

    /// Opens a scope that need not be closed, and tells how many lie around it.
    pub fn open_attempt(&mut self) -> usize {
        self.scopes.push(Scope {
            floor: self.entries.len(),
            is_attempt: true,
        });
        self.scopes.len() - 1
    }

    /// Closes the scope of an attempt and all inside it, after copying their entries if asked to.
    pub fn close_attempt(&mut self, outer_scopes: usize, copy: Option<&mut Vec<Entry>>) {
        while self.scopes.len() > outer_scopes + 1 {
            self.pop();
        }
        if let Some(copy) = copy {
            *copy = distinct(self.top());
            // Repeats would double with each level that logs them again.
            self.entries.truncate(self.floor());
            self.entries.extend_from_slice(copy);
        }
        self.pop();
    }

    /// Empties the innermost scope.
    pub fn clear(&mut self) {
        self.close_attempts();
        self.entries.truncate(self.floor());
    }

    /// Merges the innermost scope into the one around it.
    pub fn close(&mut self) {
        self.close_attempts();
        self.pop();
    }

    fn pop(&mut self) {
        let floor = self.scopes.pop().map_or(0, |scope| scope.floor);
        if floor < self.entries.len() {
            self.merge(floor);
        }
    }

    fn merge(&mut self, floor: usize) {
        let inner = self.entries[floor].position;
        match self.top_position() {
            Some(outer) if outer > inner => self.entries.truncate(floor),
            Some(outer) if outer < inner => {
                let outer_floor = self.floor();
                let kept = self.entries.len() - floor;
                for offset in 0..kept {
                    self.entries.swap(outer_floor + offset, floor + offset);
                }
                self.entries.truncate(outer_floor + kept);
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
    #[inline]
    pub fn rename(&mut self, start: usize, name: &'static str) {
        if self.furthest() == Some(start) {
            self.rename_all(name);
        }
    }

    fn rename_all(&mut self, name: &'static str) {
        let floor = self.floor();
        for entry in &mut self.entries[floor..] {
            match &mut entry.expected {
                Expected::Misplaced(_) | Expected::LineEnd | Expected::Partial(_) => {}
                Expected::Missing(own) => *own = name.into(),
                own => *own = Expected::Names(name),
            }
        }
    }

    /// The names in the innermost scope.
    pub fn names(&self) -> Vec<String> {
        let (mut names, mut missing) = (Vec::new(), Vec::new());
        let mut is_mid_line = false;
        for entry in self.top() {
            match &entry.expected {
                Expected::Names(list) => {
                    let mut name = String::new();
                    for symbol in list.chars() {
                        match symbol {
                            '\0' => names.push(core::mem::take(&mut name)),
                            _ => name.push(symbol),
                        }
                    }
                    names.push(name);
                }
                Expected::Named(name) | Expected::Misplaced(Some(name)) => names.push(name.clone()),
                Expected::Missing(name) => missing.push(name.clone()),
                Expected::LineEnd => is_mid_line = true,
                _ => {}
            }
        }
        if is_mid_line {
            let count = names.len();
            names.retain(|name| name != END_OF_INPUT);
            if count == 0 || names.len() < count {
                names.push("end of line".into());
            }
        }
        if names.is_empty() { missing } else { names }
    }

    /// How many bytes the literal that came nearest has matched.
    pub fn matched_bytes(&self) -> usize {
        let mut most = 0;
        for entry in self.top() {
            if let Expected::Partial(length) = entry.expected {
                most = most.max(length);
            }
        }
        most
    }

    /// The failure inside `within` that got furthest.
    pub fn inner(&self) -> Option<&(Vec<usize>, Error)> {
        let inner = self.top().iter().filter_map(|entry| match &entry.expected {
            Expected::Inner(inner) => Some(&**inner),
            _ => None,
        });
        inner.max_by_key(|(path, _)| path)
    }
}

fn distinct(entries: &[Entry]) -> Vec<Entry> {
    let mut kept = Vec::new();
    for entry in entries {
        if !kept.contains(entry) {
            kept.push(entry.clone());
        }
    }
    kept
}

//! The list of what could have come where a parse failed.

use alloc::{string::String, vec::Vec};

use crate::printable::{escaped, push};

pub const END_OF_INPUT: &str = "end of input";

/// How the expectation of a column starts. A message says it once for all columns.
pub const INDENTATION: &str = "indentation to column ";

/// Names that are sorted, escaped and there once each.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Expectations(Vec<String>);

impl Expectations {
    /// Sorts by insertion: the lists are short, and the standard sort adds kilobytes to a binary.
    #[inline(never)]
    pub fn insert(&mut self, name: &str) {
        let name = escaped(name);
        if let Err(index) = self.0.binary_search(&name) {
            self.0.insert(index, name);
        }
    }

    pub fn as_slice(&self) -> &[String] {
        &self.0
    }

    /// Appends the part of a message that comes before what was found.
    pub(crate) fn push_wording(&self, out: &mut String) {
        let mut follows_column = false;
        for (index, name) in self.0.iter().enumerate() {
            let joint = match index {
                0 => "expected ",
                _ if index + 1 == self.0.len() => " or ",
                _ => ", ",
            };
            let column = name.strip_prefix(INDENTATION);
            push(out, joint);
            push(out, column.filter(|_| follows_column).unwrap_or(name));
            follows_column = column.is_some();
        }
        let is_empty = self.0.is_empty();
        push(out, if is_empty { "unexpected " } else { ", found " });
    }
}

//! The end of a parse.

use super::terminal::{eof, fail};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Input;

/// Where a parse must end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Goal {
    /// Anywhere.
    Prefix,
    /// Anywhere past this position.
    Past(usize),
    /// At the end of input.
    Whole,
}

impl Goal {
    /// Nothing, if a parse may end here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reach<I: Input, M: Mode>(self, cursor: &mut Cursor<I, M>) -> Option<()> {
        let end = cursor.position();
        cursor.cross_gap();
        match self {
            Self::Past(start) if end == start => fail(cursor),
            Self::Prefix | Self::Past(_) => Some(()),
            Self::Whole => eof(cursor),
        }
    }
}

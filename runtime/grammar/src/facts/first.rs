//! FIRST sets: the next bytes on which a node is worth trying. On any other it fails, with no effect.

use crate::Bytes;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct First {
    pub bytes: Bytes,
    /// It may succeed whatever comes next, so what follows it counts too. `eof` and `&x` match
    /// nothing, but do not pass.
    pub passes: bool,
    pub may_be_empty: bool,
    /// It may end the whole parse.
    pub may_halt: bool,
}

impl First {
    pub const NEVER: Self = Self::reading(Bytes::NONE);
    pub const EMPTY: Self = Self {
        passes: true,
        may_be_empty: true,
        ..Self::NEVER
    };
    pub const UNKNOWN: Self = Self {
        bytes: Bytes::ANY_OR_END,
        may_halt: true,
        ..Self::EMPTY
    };

    pub const fn reading(bytes: Bytes) -> Self {
        Self {
            bytes,
            passes: false,
            may_be_empty: false,
            may_halt: false,
        }
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            passes: self.passes || other.passes,
            may_be_empty: self.may_be_empty || other.may_be_empty,
            may_halt: self.may_halt || other.may_halt,
        }
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            bytes: if self.passes {
                self.bytes | next.bytes
            } else {
                self.bytes
            },
            passes: self.passes && next.passes,
            may_be_empty: self.may_be_empty && next.may_be_empty,
            may_halt: self.may_halt || next.may_halt,
        }
    }

    /// The first bytes of it and of what follows it.
    pub fn before(self, follow: Bytes) -> Bytes {
        if self.may_be_empty {
            self.bytes | follow
        } else {
            self.bytes
        }
    }

    /// All on which it must be tried, whatever follows it.
    pub fn lookahead(self) -> Bytes {
        if self.passes {
            Bytes::ANY_OR_END
        } else {
            self.bytes
        }
    }
}

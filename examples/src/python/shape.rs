//! What an expression may be used for.

/// As much of an expression as the rules round it need to know.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    Name,
    /// An attribute, a subscript, or any one place in parentheses.
    Place,
    /// A tuple or list of places.
    Places,
    /// The same, with a `*` somewhere in it.
    Unpacking,
    Starred {
        is_assignable: bool,
    },
    /// `name := value`, with no parentheses.
    Walrus,
    Value,
}

impl Shape {
    /// Whether it can be annotated, or stand before `+=`.
    pub fn is_single(self) -> bool {
        matches!(self, Self::Name | Self::Place)
    }

    pub fn is_deletable(self) -> bool {
        self.is_single() || self == Self::Places
    }

    pub fn is_assignable(self) -> bool {
        self.is_deletable()
            || matches!(
                self,
                Self::Unpacking
                    | Self::Starred {
                        is_assignable: true
                    }
            )
    }

    pub fn is_starred(self) -> bool {
        matches!(self, Self::Starred { .. })
    }

    /// Whether it can be a key, or the bound of a slice.
    pub fn is_plain(self) -> bool {
        !self.is_starred() && self != Self::Walrus
    }

    pub fn starred(self) -> Self {
        Self::Starred {
            is_assignable: self.is_assignable(),
        }
    }

    pub fn parenthesised(self) -> Self {
        match self {
            Self::Name => Self::Place,
            Self::Walrus => Self::Value,
            other => other,
        }
    }

    /// This tuple or list, with one more item.
    pub fn with(self, item: Self) -> Self {
        if self.is_deletable() && item.is_deletable() {
            Self::Places
        } else if self.is_assignable() && item.is_assignable() {
            Self::Unpacking
        } else {
            Self::Value
        }
    }
}

/// Whether two literals side by side are one of bytes.
pub fn concatenated(is_bytes: bool, is_next_bytes: bool) -> Result<bool, &'static str> {
    (is_bytes == is_next_bytes)
        .then_some(is_bytes)
        .ok_or("bytes cannot be joined with a string")
}

//! Why no sentence could be derived.

use core::fmt;

/// Why a rule gave no sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoSentence {
    /// Every sentence needs a part that cannot be derived, in a rule with no `#[accept]` inputs.
    #[non_exhaustive]
    Opaque {
        /// The rule that holds the part.
        rule: &'static str,
        /// The part, as written.
        part: &'static str,
    },
    /// Every way through the rule leads to `fail` or `error`.
    #[non_exhaustive]
    NeverMatches {
        /// The rule that a sentence was wanted of.
        rule: &'static str,
    },
    /// Even the shortest sentence is too long to derive.
    #[non_exhaustive]
    TooLong {
        /// The rule that a sentence was wanted of.
        rule: &'static str,
    },
    /// Every candidate was turned down.
    #[non_exhaustive]
    Rejected {
        /// The rule that a sentence was wanted of.
        rule: &'static str,
        /// How many were tried.
        candidates: usize,
    },
}

impl fmt::Display for NoSentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Opaque { rule, part } => write!(
                f,
                "no text can be derived from `{part}`: add #[accept(\"..\")] inputs to `{rule}`, or to a rule that calls it"
            ),
            Self::NeverMatches { rule } => write!(f, "`{rule}` has no sentence: it always fails"),
            Self::TooLong { rule } => {
                write!(f, "the shortest sentence of `{rule}` is too long to derive")
            }
            Self::Rejected { rule, candidates } => write!(
                f,
                "`{rule}` accepted none of {candidates} derived sentences: add #[accept(\"..\")] inputs to the rules that depend on values"
            ),
        }
    }
}

impl core::error::Error for NoSentence {}

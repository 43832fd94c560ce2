//! A mistake in a grammar, and where it is.

use proc_macro2::Span;

/// A stretch of the grammar's source. Stable Rust cannot join spans, so it keeps both ends.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
    /// How many tokens of the macro's input come before `first`, which gives source order.
    pub order: usize,
}

impl Place {
    pub fn to(self, end: Self) -> Self {
        Self {
            last: end.last,
            ..self
        }
    }
}

/// The check that made a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    Syntax,
    /// Undefined, duplicate or misused names, arguments and attributes.
    Name,
    /// What has no meaning for this kind of input, or under `#![ambiguous]`.
    Mode,
    LeftRecursion,
    Shadowed,
    Starved,
    EmptyRepetition,
    Endless,
    Exception,
    Untokenised,
    /// A warning: a value is used where there is none, which Rust may yet allow.
    NoValue,
    /// A warning.
    LostSentence,
}

impl Check {
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Name => "name",
            Self::Mode => "mode",
            Self::LeftRecursion => "left-recursion",
            Self::Shadowed => "shadowed",
            Self::Starved => "starved",
            Self::EmptyRepetition => "empty-repetition",
            Self::Endless => "endless",
            Self::Exception => "exception",
            Self::Untokenised => "untokenised",
            Self::NoValue => "no-value",
            Self::LostSentence => "lost-sentence",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub check: Check,
    pub place: Place,
    /// What is wrong in a sentence, then `help:` lines that say how to mend it.
    pub message: String,
    /// A second place that the message is about.
    pub related: Option<(Place, String)>,
}

impl Finding {
    pub fn new(check: Check, place: Place, message: impl Into<String>) -> Self {
        Self {
            check,
            place,
            message: message.into(),
            related: None,
        }
    }

    pub fn is_error(&self) -> bool {
        !matches!(self.check, Check::NoValue | Check::LostSentence)
    }
}

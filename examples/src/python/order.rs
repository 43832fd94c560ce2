//! The order in which parameters and arguments may come.

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Parameter {
    Named {
        has_default: bool,
    },
    Slash,
    /// A bare `*`.
    Star,
    /// `*rest`.
    Rest,
    /// `**keywords`.
    Keywords,
}

/// The parameters so far.
#[derive(Debug, Clone, Copy, Default)]
pub struct Parameters {
    last: Option<Parameter>,
    has_default: bool,
    has_slash: bool,
    has_star: bool,
}

impl Parameters {
    pub fn then(mut self, next: Parameter) -> Result<Self, &'static str> {
        use Parameter::{Keywords, Named, Rest, Slash, Star};
        match (self.last.replace(next), next) {
            (Some(Keywords), _) => return Err("no parameter can follow `**`"),
            (Some(Star), Keywords) => return Err("named parameters must follow a bare `*`"),
            (None, Slash) => return Err("a parameter must come before `/`"),
            (_, Slash) if self.has_slash || self.has_star => {
                return Err("`/` may come once, before `*`");
            }
            (_, Star | Rest) if self.has_star => return Err("`*` may come only once"),
            (_, Named { has_default: false }) if self.has_default && !self.has_star => {
                return Err("this parameter needs a default, since one before it has one");
            }
            (_, Named { has_default }) => self.has_default |= has_default,
            (_, Slash) => self.has_slash = true,
            (_, Star | Rest | Keywords) => self.has_star = true,
        }
        Ok(self)
    }

    pub fn is_complete(self) -> bool {
        self.last != Some(Parameter::Star)
    }
}

/// In the order in which they may come, except that `*` may also follow a keyword.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Argument {
    #[default]
    Positional,
    /// `*items`.
    Unpacked,
    Keyword,
    /// `**keywords`.
    Keywords,
}

/// The arguments so far.
#[derive(Debug, Clone, Copy, Default)]
pub struct Arguments {
    latest: Argument,
    pub mistake: Option<&'static str>,
}

impl Arguments {
    pub fn then(self, next: Argument) -> Self {
        let mistake = match (self.latest, next) {
            (Argument::Keyword | Argument::Keywords, Argument::Positional) => {
                Some("a positional argument cannot follow a keyword argument")
            }
            (Argument::Keywords, Argument::Unpacked) => Some("`*` cannot follow `**`"),
            _ => None,
        };
        Self {
            latest: self.latest.max(next),
            mistake: self.mistake.or(mistake),
        }
    }
}

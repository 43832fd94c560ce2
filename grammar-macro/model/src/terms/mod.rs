//! The parts of a grammar that mean just what is written, and so serve `syntax` and `model` alike.

pub mod builtins;
mod hygiene;
mod rust;

use crate::listed::Listed;
use naur_grammar::Alphabet;
use proc_macro2::{Ident, TokenStream};

pub use hygiene::{fingerprint, is_same_name};
pub use rust::{Attribute, Generics, Lifetime, Value, is_path, unwrapped};

/// A name as the grammar writes it.
pub fn title(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// An index into a grammar's rules.
pub type RuleId = usize;

/// An index into the pieces that a grammar skips.
pub type SkipId = usize;

#[derive(Clone)]
pub enum Input {
    Text,
    Bytes,
    /// `[T]`, with the whole type as written.
    Slice(TokenStream),
    /// `Tokens<..>`, with the type of a token and the source's lifetime, if that is named.
    Tokens(TokenStream, Option<Lifetime>),
}

impl Input {
    /// Whether symbols are characters or bytes.
    pub fn is_textual(&self) -> bool {
        matches!(self, Self::Text | Self::Bytes)
    }

    pub fn alphabet(&self) -> Alphabet {
        match self {
            Self::Text => Alphabet::Characters,
            Self::Bytes => Alphabet::Bytes,
            Self::Slice(_) | Self::Tokens(..) => Alphabet::Items,
        }
    }

    /// The highest character or byte.
    pub fn last_symbol(&self) -> Option<u32> {
        match self {
            Self::Text => Some(char::MAX.into()),
            Self::Bytes => Some(u8::MAX.into()),
            Self::Slice(_) | Self::Tokens(..) => None,
        }
    }
}

/// Where a rule is written.
#[derive(Clone, PartialEq)]
pub enum Origin {
    Inline,
    /// In an `#![abnf]` file.
    File,
    /// It is a core rule of ABNF. It gets no function, so that one module can have several grammars.
    Core,
    /// In such a file, and left out for this mistake, since no inline rule reaches it.
    LeftOut(String),
}

#[derive(Clone)]
pub struct Variable {
    pub name: Ident,
    pub ty: TokenStream,
}

#[derive(Clone)]
pub enum Parameter {
    Value(Variable),
    /// `name: rule<T>`, or `name: rule` with no value.
    Parser(Ident, Option<TokenStream>),
}

impl Parameter {
    pub fn name(&self) -> &Ident {
        match self {
            Self::Value(Variable { name, .. }) | Self::Parser(name, _) => name,
        }
    }
}

/// Inputs and values are Rust expressions.
#[derive(Clone)]
pub enum Test {
    Accept {
        input: TokenStream,
        value: Option<TokenStream>,
    },
    Reject {
        input: TokenStream,
        at: Option<TokenStream>,
    },
    /// `#[self_test]`.
    Derived,
}

#[derive(Clone)]
pub enum Pattern {
    Name { name: Ident, is_mut: bool },
    Ignored,
    Tuple(Vec<Pattern>),
}

impl Pattern {
    /// Each name that is bound, and whether it is `mut`.
    pub fn names(&self) -> Vec<(&Ident, bool)> {
        match self {
            Self::Name { name, is_mut } => vec![(name, *is_mut)],
            Self::Ignored => Vec::new(),
            Self::Tuple(parts) => parts.iter().flat_map(Self::names).listed(),
        }
    }

    pub fn text(&self) -> String {
        match self {
            Self::Name { name, is_mut: true } => format!("mut {name}"),
            Self::Name { name, .. } => name.to_string(),
            Self::Ignored => "_".to_owned(),
            Self::Tuple(parts) => {
                format!("({})", parts.iter().map(Self::text).listed().join(", "))
            }
        }
    }
}

#[derive(Clone)]
pub struct Action {
    pub code: TokenStream,
    /// `=>?`.
    pub is_fallible: bool,
}

impl Action {
    pub fn arrow(&self) -> &'static str {
        if self.is_fallible { "=>?" } else { "=>" }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Unary {
    Optional,
    Slice,
    Ahead,
    NotAhead,
    /// `Ahead`, with a value.
    Peek,
    Token,
    First,
    Offside,
    Aligned,
    Flush,
    Free,
    /// `skipping(piece, x)`.
    Skipping(SkipId),
}

impl Unary {
    pub fn is_lookahead(self) -> bool {
        matches!(self, Self::Ahead | Self::NotAhead | Self::Peek)
    }

    pub fn is_layout(self) -> bool {
        matches!(
            self,
            Self::Offside | Self::Aligned | Self::Flush | Self::Free
        )
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fixity {
    Left,
    Right,
    None,
    Prefix,
    Postfix,
}

impl Fixity {
    pub const ALL: [Self; 5] = [
        Self::Left,
        Self::Right,
        Self::None,
        Self::Prefix,
        Self::Postfix,
    ];

    /// The word that starts a level.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "none",
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
        }
    }
}

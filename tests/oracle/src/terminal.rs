//! Terminals. Over bytes, a `char` below 256 stands for the byte of that number.

use crate::actions::is_odd;

/// Something that reads input itself.
#[derive(Clone, Debug, PartialEq)]
pub enum Terminal {
    /// `"text"`, never empty.
    Text(String, Spelling),
    /// `"text"i`.
    Caseless(String),
    /// `soft("text")`.
    Soft(String),
    /// `'a'`.
    Symbol(char, Spelling),
    /// `'a'..='z'`.
    Range(char, char, Spelling),
    /// `match(c if is_odd(c))`.
    Odd,
    /// A built-in that takes no arguments.
    Named(Named),
}

/// Whether a literal is written with a `b` in front.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Spelling {
    Plain,
    Byte,
}

/// The built-in terminals.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Named {
    Any,
    Digit,
    HexDigit,
    Lower,
    Upper,
    Letter,
    Alphanum,
    Space,
    Newline,
    Ident,
    Natural,
    Integer,
    Float,
    Keyword,
}

impl Named {
    /// Its name in a grammar, and in an error.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Any => ("any", "any character"),
            Self::Digit => ("digit", "digit"),
            Self::HexDigit => ("hex_digit", "hex digit"),
            Self::Lower => ("lower", "lower-case letter"),
            Self::Upper => ("upper", "upper-case letter"),
            Self::Letter => ("letter", "letter"),
            Self::Alphanum => ("alphanum", "alphanumeric"),
            Self::Space => ("space", "white space"),
            Self::Newline => ("newline", "newline"),
            Self::Ident => ("ident", "identifier"),
            Self::Natural => ("natural", "natural number"),
            Self::Integer => ("integer", "integer"),
            Self::Float => ("float", "number"),
            Self::Keyword => ("keyword", "keyword"),
        }
    }

    fn contains(self, symbol: char) -> Option<bool> {
        Some(match self {
            Self::Any => true,
            Self::Digit => symbol.is_ascii_digit(),
            Self::HexDigit => symbol.is_ascii_hexdigit(),
            Self::Lower => symbol.is_ascii_lowercase(),
            Self::Upper => symbol.is_ascii_uppercase(),
            Self::Letter => symbol.is_ascii_alphabetic(),
            Self::Alphanum => symbol.is_ascii_alphanumeric(),
            Self::Space => matches!(symbol, ' ' | '\t' | '\r' | '\n'),
            Self::Newline
            | Self::Ident
            | Self::Natural
            | Self::Integer
            | Self::Float
            | Self::Keyword => {
                return None;
            }
        })
    }
}

impl Terminal {
    /// Whether it matches this symbol, or `None` if it is not a terminal of one symbol.
    pub(crate) fn contains(&self, symbol: char) -> Option<bool> {
        let only = |text: &str| text.parse::<char>().ok();
        match self {
            Self::Text(text, _) => Some(only(text)? == symbol),
            Self::Caseless(text) => Some(only(text)?.eq_ignore_ascii_case(&symbol)),
            Self::Soft(_) => None,
            Self::Symbol(own, _) => Some(*own == symbol),
            Self::Range(low, high, _) => Some((*low..=*high).contains(&symbol)),
            Self::Odd => Some(is_odd(symbol)),
            Self::Named(named) => named.contains(symbol),
        }
    }

    pub(crate) fn is_one_symbol(&self) -> bool {
        self.contains(' ').is_some()
    }

    pub(crate) fn is_literal(&self) -> bool {
        matches!(
            self,
            Self::Text(..) | Self::Caseless(_) | Self::Soft(_) | Self::Symbol(..)
        )
    }

    /// How a grammar writes it.
    pub(crate) fn written(&self) -> String {
        let symbol = |symbol: &char, spelling: &Spelling| match spelling {
            Spelling::Plain => format!("{symbol:?}"),
            Spelling::Byte if !symbol.is_ascii_graphic() => format!("0x{:02x}", byte(*symbol)),
            Spelling::Byte => format!("b'{}'", byte(*symbol).escape_ascii()),
        };
        match self {
            Self::Text(text, Spelling::Plain) => format!("{text:?}"),
            Self::Text(text, Spelling::Byte) => {
                format!("b\"{}\"", encode(text, true).escape_ascii())
            }
            Self::Soft(text) => format!("soft({text:?})"),
            Self::Caseless(text) => format!("{text:?}i"),
            Self::Symbol(own, spelling) => symbol(own, spelling),
            Self::Range(low, high, spelling) => {
                format!("{}..={}", symbol(low, spelling), symbol(high, spelling))
            }
            Self::Odd => "match(c if is_odd(c))".to_owned(),
            Self::Named(named) => named.names().0.to_owned(),
        }
    }

    /// How an error lists it, where the notation says.
    pub(crate) fn expectation(&self) -> Option<String> {
        match self {
            Self::Odd => None,
            Self::Soft(text) => Some(format!("{text:?}")),
            Self::Named(named) => Some(named.names().1.to_owned()),
            _ => Some(self.written()),
        }
    }
}

pub(crate) fn byte(symbol: char) -> u8 {
    u8::try_from(symbol).expect("a grammar over bytes has only symbols below 256")
}

/// The input that holds these symbols.
pub(crate) fn encode(symbols: &str, over_bytes: bool) -> Vec<u8> {
    if over_bytes {
        symbols.chars().map(byte).collect()
    } else {
        symbols.into()
    }
}

//! Regular expressions: a grammar that skips nothing, and a matcher for what it reads.

mod automaton;

pub use automaton::Automaton;

use crate::lists::{group, join};
use std::fmt;

naur::grammar! {
    /// A pattern on the first line, and the text to try it on in the lines after.
    #[accept("a+\naaa\nb\n")]
    #[self_test]
    pub pattern_and_text -> (Regex, Vec<&'i str>) ::=
        regex:pattern lines:{ newline !eof text:line => text } newline? => (regex, lines);

    line -> &'i str ::= ${ any - newline };

    /// Alternation binds loosest, then concatenation, then the postfix operators.
    #[accept("a?b*|c")]
    #[accept("('*')" => Regex::Char('*'))]
    #[reject("a|*" at 2)]
    #[reject("(ab" at 3)]
    pub pattern -> Regex ::= options:sep_by1(sequence, "|") => group(options, Regex::Or);

    sequence -> Regex ::= parts:repetition+ => group(parts, Regex::Then);

    repetition -> Regex ::= fold(r:atom, "?" => r.optional() | "*" => r.star() | "+" => r.plus());

    atom -> Regex ::=
          c:alphanum      => Regex::Char(c)
        | "'" c:any "'"   => Regex::Char(c)
        | "(" pattern ")";
}

/// A regular expression.
#[derive(Debug, Clone, PartialEq)]
pub enum Regex {
    Epsilon,
    Char(char),
    Or(Vec<Regex>),
    Then(Vec<Regex>),
    Star(Box<Regex>),
    Plus(Box<Regex>),
}

// Stacked operators collapse (`a+?` is `a*`), so that no run of them makes a deep tree.
impl Regex {
    fn optional(self) -> Self {
        match self {
            Self::Star(body) | Self::Plus(body) => Self::Star(body),
            Self::Or(ref options) if options.last() == Some(&Self::Epsilon) => self,
            _ => Self::Or(vec![self, Self::Epsilon]),
        }
    }

    fn star(self) -> Self {
        match self {
            Self::Star(body) | Self::Plus(body) => Self::Star(body),
            _ => Self::Star(Box::new(self)),
        }
    }

    fn plus(self) -> Self {
        match self {
            Self::Star(_) | Self::Plus(_) => self,
            _ => Self::Plus(Box::new(self)),
        }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Epsilon => f.write_str("Epsilon"),
            Self::Char(c) if c.is_ascii_alphanumeric() => write!(f, "{c}"),
            Self::Char(c) => write!(f, "{c:?}"),
            Self::Or(options) => write!(f, "Or({})", join(options, ", ")),
            Self::Then(parts) => write!(f, "Then({})", join(parts, ", ")),
            Self::Star(body) => write!(f, "Star({body})"),
            Self::Plus(body) => write!(f, "Plus({body})"),
        }
    }
}

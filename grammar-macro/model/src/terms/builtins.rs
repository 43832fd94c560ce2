//! The one table of built-ins.

use super::{Side, Unary};
use Spelling::{Identifier, Keywords, Notation};

pub struct Builtin {
    pub name: &'static str,
    pub meaning: Meaning,
    pub shapes: &'static [Shape],
    /// Its arguments, as a message shows them.
    pub usage: &'static str,
    /// Why `#![ambiguous]` refuses it, and what to do instead.
    pub if_ambiguous: Option<&'static str>,
}

/// How an argument is read.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Parser,
    Rust,
    /// A Rust number or range.
    Count,
    /// `pattern:parser`.
    Bound,
    /// One or more levels of an operator table.
    Levels,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Any,
    /// ASCII ranges, and how errors list them.
    Class(&'static [(u8, u8)], &'static str),
    Lexeme(&'static Lexeme),
    Eof,
    Fail,
    Span,
    Cut,
    Error,
    Soft,
    Margin,
    Skipping,
    Unary(Unary),
    Repeat,
    Take,
    Number {
        is_big_endian: bool,
    },
    Separated {
        least: usize,
        allows_trailing: bool,
    },
    Collect,
    Fold,
    Chain(Side),
    Precedence,
    Recover,
    Within,
}

/// A built-in terminal of more than one symbol. Generated code calls the core's function of its name.
#[derive(PartialEq)]
pub struct Lexeme {
    pub name: &'static str,
    /// How errors list it.
    pub listed: &'static str,
    /// The checks and the tools trust this, so the function must match exactly these texts. It may
    /// refuse one only by ending the parse.
    pub spelling: Spelling,
    /// Whether it ends the parse at a number that is too large. Its function then takes a `Leniency`.
    pub may_overflow: bool,
}

#[derive(PartialEq)]
pub enum Spelling {
    /// An expression of literals and classes, in the ordered meaning.
    Notation(&'static str),
    Identifier,
    Keywords,
}

const DIGIT: (u8, u8) = (b'0', b'9');
const LOWER: (u8, u8) = (b'a', b'z');
const UPPER: (u8, u8) = (b'A', b'Z');
const SPACE: &[(u8, u8)] = &[(b'\t', b'\n'), (b'\r', b'\r'), (b' ', b' ')];
const TWO_PARSERS: &[Shape] = &[Shape::Parser, Shape::Parser];

macro_rules! lexeme {
    ($name:literal, $listed:literal, $spelling:expr) => {
        lexeme!($name, $listed, $spelling, may_overflow: false)
    };
    ($name:literal, $listed:literal, $spelling:expr, may_overflow: $may_overflow:literal) => {
        named($name, Meaning::Lexeme(&Lexeme {
            name: $name,
            listed: $listed,
            spelling: $spelling,
            may_overflow: $may_overflow,
        }))
    };
}

pub static BUILTINS: &[Builtin] = &[
    named("any", Meaning::Any),
    named("eof", Meaning::Eof),
    named("fail", Meaning::Fail),
    class("digit", &[DIGIT], "digit"),
    class(
        "hex_digit",
        &[DIGIT, (b'a', b'f'), (b'A', b'F')],
        "hex digit",
    ),
    class("lower", &[LOWER], "lower-case letter"),
    class("upper", &[UPPER], "upper-case letter"),
    class("letter", &[LOWER, UPPER], "letter"),
    class("alphanum", &[DIGIT, LOWER, UPPER], "alphanumeric"),
    class("space", SPACE, "white space"),
    lexeme!("newline", "newline", Notation(r#""\r\n" | '\n' | '\r'"#)),
    lexeme!("ident", "identifier", Identifier),
    lexeme!("keyword", "keyword", Keywords),
    lexeme!("natural", "natural number", Notation("digit+"), may_overflow: true),
    lexeme!("integer", "integer", Notation("'-'? digit+"), may_overflow: true),
    lexeme!(
        "float",
        "number",
        Notation("'-'? digit+ [ '.' digit+ ] [ ('e' | 'E') ('+' | '-')? digit+ ]")
    ),
    named("span", Meaning::Span),
    unary("token", Unary::Token),
    unary("slice", Unary::Slice),
    unary("first", Unary::First),
    unary("peek", Unary::Peek),
    named("take", Meaning::Take).taking(&[Shape::Count], "count"),
    named(
        "be",
        Meaning::Number {
            is_big_endian: true,
        },
    )
    .taking(&[Shape::Rust], "u32"),
    named(
        "le",
        Meaning::Number {
            is_big_endian: false,
        },
    )
    .taking(&[Shape::Rust], "u32"),
    unary("offside", Unary::Offside),
    unary("aligned", Unary::Aligned),
    unary("flush", Unary::Flush),
    unary("free", Unary::Free),
    named("margin", Meaning::Margin),
    named("skipping", Meaning::Skipping).taking(TWO_PARSERS, "space, x"),
    named("soft", Meaning::Soft).taking(&[Shape::Parser], "\"word\""),
    named("repeat", Meaning::Repeat).taking(&[Shape::Parser, Shape::Count], "item, count"),
    separated("sep_by", 0, false),
    separated("sep_by1", 1, false),
    separated("sep_end_by", 0, true),
    named("collect", Meaning::Collect).taking(&[Shape::Parser], "item*"),
    named("fold", Meaning::Fold).taking(&[Shape::Bound, Shape::Parser], "acc:first, step"),
    named("chainl1", Meaning::Chain(Side::Left)).taking(TWO_PARSERS, "operand, operator"),
    named("chainr1", Meaning::Chain(Side::Right)).taking(TWO_PARSERS, "operand, operator"),
    named("precedence", Meaning::Precedence)
        .taking(
            &[Shape::Parser, Shape::Levels],
            "atom, left: a:@ \"+\" b:@ => a + b",
        )
        .unambiguous(
            "it picks one way to group the operators\n\
             help: write a rule for each level, with `chainl1`, `chainr1` or `fold`",
        ),
    named("cut", Meaning::Cut).unambiguous(
        "every alternative is kept, so none can be ruled out\n\
         help: remove it, or keep only the first result of a part with `first(x)`",
    ),
    named("error", Meaning::Error)
        .taking(&[Shape::Rust], "\"message\"")
        .unambiguous(
            "one reading that fails must not end the others\n\
             help: write `fail`, or let an action after `=>?` turn the reading down",
        ),
    named("recover", Meaning::Recover)
        .taking(TWO_PARSERS, "x, sync")
        .unambiguous(
            "a reading that fails is no error while others may succeed\n\
             help: write its first argument alone",
        ),
    named("within", Meaning::Within)
        .taking(&[Shape::Rust, Shape::Parser], "items, x")
        .unambiguous(
            "all readings are of the one input\n\
             help: parse the inner items in an action after `=>?`",
        ),
];

pub fn find(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

/// The name of the built-in that has this meaning, if one has.
pub fn name_of(meaning: Meaning) -> Option<&'static str> {
    let found = BUILTINS.iter().find(|builtin| builtin.meaning == meaning);
    found.map(|builtin| builtin.name)
}

const fn named(name: &'static str, meaning: Meaning) -> Builtin {
    Builtin {
        name,
        meaning,
        shapes: &[],
        usage: "",
        if_ambiguous: None,
    }
}

const fn class(name: &'static str, ranges: &'static [(u8, u8)], listed: &'static str) -> Builtin {
    named(name, Meaning::Class(ranges, listed))
}

const fn unary(name: &'static str, unary: Unary) -> Builtin {
    named(name, Meaning::Unary(unary)).taking(&[Shape::Parser], "x")
}

const fn separated(name: &'static str, least: usize, allows_trailing: bool) -> Builtin {
    let meaning = Meaning::Separated {
        least,
        allows_trailing,
    };
    named(name, meaning).taking(TWO_PARSERS, "item, separator")
}

impl Builtin {
    const fn taking(self, shapes: &'static [Shape], usage: &'static str) -> Self {
        Self {
            shapes,
            usage,
            ..self
        }
    }

    const fn unambiguous(self, reason: &'static str) -> Self {
        Self {
            if_ambiguous: Some(reason),
            ..self
        }
    }
}

//! Which next bytes make an expression worth trying. On any other it fails, with no effect.

use super::bytes::{Bytes, END};
use super::{contexts, graph};
use crate::model::{
    Argument, Expr, Fixity, Grammar, Input, Kind, Lexeme, Literal, Sequence, SymbolSet, Unary,
};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Start {
    pub bytes: Bytes,
    /// It may succeed whatever comes next, so what follows it counts too.
    pub passes: bool,
    pub may_be_empty: bool,
    /// It may end the whole parse.
    pub may_halt: bool,
}

impl Start {
    const UNKNOWN: Self = Self {
        bytes: Bytes::ANY_OR_END,
        may_halt: true,
        ..Self::EMPTY
    };
    pub const EMPTY: Self = Self {
        bytes: Bytes::NONE,
        passes: true,
        may_be_empty: true,
        may_halt: false,
    };

    fn reading(bytes: Bytes) -> Self {
        Self {
            bytes,
            ..Self::default()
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
            bytes: self.bytes | if self.passes { next.bytes } else { Bytes::NONE },
            passes: self.passes && next.passes,
            may_be_empty: self.may_be_empty && next.may_be_empty,
            may_halt: self.may_halt || next.may_halt,
        }
    }

    /// Followed by a fallible action, which may end the parse.
    pub fn then_fallible(self) -> Self {
        self.then(Self::UNKNOWN)
    }

    /// The first bytes of it and of what follows it.
    pub fn before(self, follow: Bytes) -> Bytes {
        if self.passes || self.may_be_empty {
            self.bytes | follow
        } else {
            self.bytes
        }
    }

    /// All on which it must be tried.
    pub fn gate(self) -> Bytes {
        if self.passes {
            Bytes::ANY_OR_END
        } else {
            self.bytes
        }
    }
}

pub struct Starts<'g> {
    grammar: &'g Grammar,
    has_layout: bool,
    rules: Vec<Start>,
}

impl<'g> Starts<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let has_layout = contexts::has_layout(grammar);
        // Looking through a rule with parameters makes its callees the caller's own.
        let direct = graph::calls(grammar);
        let mut calls = direct.clone();
        for (all, own) in calls.iter_mut().zip(&direct) {
            let seen_through = own
                .iter()
                .filter(|&&it| !grammar.rules[it].parameters.is_empty());
            all.extend(seen_through.flat_map(|&callee| &direct[callee]));
        }
        let rules = graph::solve(&calls, Start::default(), |rule, rules| {
            Walk::new(grammar, has_layout, rules).of(&grammar.rules[rule].body)
        });
        Self {
            grammar,
            has_layout,
            rules,
        }
    }

    pub fn of(&self, expr: &Expr) -> Start {
        Walk::new(self.grammar, self.has_layout, &self.rules).of(expr)
    }

    /// How items start, one after another.
    pub fn of_all<'e>(&self, items: impl IntoIterator<Item = &'e Expr>) -> Start {
        items
            .into_iter()
            .fold(Start::EMPTY, |start, item| start.then(self.of(item)))
    }
}

struct Walk<'w> {
    grammar: &'w Grammar,
    has_layout: bool,
    rules: &'w [Start],
    arguments: Vec<Start>,
}

impl<'w> Walk<'w> {
    fn new(grammar: &'w Grammar, has_layout: bool, rules: &'w [Start]) -> Self {
        Self {
            grammar,
            has_layout,
            rules,
            arguments: Vec::new(),
        }
    }

    fn of(&self, expr: &Expr) -> Start {
        match &expr.kind {
            Kind::Empty | Kind::Span | Kind::Guard(_) => Start::EMPTY,
            Kind::Fail => Start::default(),
            Kind::Literal(literal) => Start::reading(first_bytes(literal)),
            Kind::Class(class) => Start::reading(lead_bytes(self.grammar, &class.symbols)),
            Kind::AnyItem | Kind::Match(..) => Start::reading(Bytes::ANY_OR_END),
            Kind::Lexeme(lexeme) => self.lexeme(*lexeme),
            Kind::Eof => Start {
                bytes: Bytes::of([END]),
                passes: self.has_layout,
                ..Start::EMPTY
            },
            Kind::Call(rule, arguments) => self.call(*rule, arguments),
            Kind::Parameter(index) => *self.arguments.get(*index).unwrap_or(&Start::UNKNOWN),
            Kind::Sequence(sequence) => self.sequence(sequence),
            Kind::Choice(alternatives) => self.any_of(alternatives),
            Kind::Repeat(repeat) => {
                let item = self.of(&repeat.item);
                let separator = repeat.separator.iter().map(|separator| self.of(separator));
                let rounds = item.then(separator.fold(Start::EMPTY, Start::or));
                let none = (repeat.least == 0).then_some(Start::EMPTY);
                looping(rounds).or(none.unwrap_or_default())
            }
            Kind::Unary(unary, inner) => unary_start(*unary, self.of(inner)),
            Kind::Except(kept, refused) => {
                let may_halt = self.of(refused).may_halt;
                let after = if may_halt {
                    Start::UNKNOWN
                } else {
                    Start::EMPTY
                };
                self.of(kept).then(after)
            }
            Kind::Fold(_, first, next) | Kind::Chain(_, first, next) => {
                self.of(first).then(looping(self.of(next)).or(Start::EMPTY))
            }
            Kind::Precedence(atom, levels) => {
                let prefixes = levels.iter().filter(|level| level.fixity == Fixity::Prefix);
                let prefixes = prefixes.map(|level| self.any_of(&level.operators));
                prefixes.fold(self.of(atom), Start::or).then(Start::UNKNOWN)
            }
            Kind::Cut
            | Kind::Error(_)
            | Kind::Foreign(_)
            | Kind::Operand
            | Kind::Recover(..)
            | Kind::Within(..)
            | Kind::Broken => Start::UNKNOWN,
        }
    }

    fn any_of(&self, alternatives: &[Expr]) -> Start {
        let starts = alternatives.iter().map(|alternative| self.of(alternative));
        starts.fold(Start::default(), Start::or)
    }

    fn sequence(&self, sequence: &Sequence) -> Start {
        let items = sequence.items.iter().map(|item| self.of(&item.expr));
        let start = items.fold(Start::EMPTY, Start::then);
        match &sequence.action {
            Some(action) if action.is_fallible => start.then_fallible(),
            _ => start,
        }
    }

    /// Looks through a rule's parameters, if it passes no arguments itself.
    fn call(&self, rule: usize, arguments: &[Argument]) -> Start {
        let body = &self.grammar.rules[rule].body;
        if arguments.is_empty() || body.passes_arguments() {
            return self.rules[rule];
        }
        let arguments = arguments.iter().map(|argument| match argument {
            Argument::Parser(parser) => self.of(parser),
            Argument::Value(_) => Start::UNKNOWN,
        });
        let arguments = arguments.collect();
        Walk { arguments, ..*self }.of(body)
    }

    fn lexeme(&self, lexeme: Lexeme) -> Start {
        let digits = Bytes::of(0x30..=0x39);
        let bytes = match lexeme {
            Lexeme::Newline => Bytes::of([0x0a, 0x0d]),
            Lexeme::Ident => {
                Bytes::of((0x41..=0x5a).chain(0x61..=0x7a).chain([0x5f])) | Bytes::NON_ASCII
            }
            Lexeme::Natural => digits,
            Lexeme::Integer | Lexeme::Float => digits | Bytes::of([0x2d]),
            Lexeme::Keyword => {
                let firsts = self.grammar.keywords.iter().map(first_bytes);
                firsts.fold(Bytes::NONE, |all, first| all | first)
            }
        };
        Start {
            may_halt: matches!(lexeme, Lexeme::Natural | Lexeme::Integer),
            ..Start::reading(bytes)
        }
    }
}

/// A round that reads nothing ends the parse.
fn looping(round: Start) -> Start {
    if round.may_be_empty {
        round.then(Start::UNKNOWN)
    } else {
        round
    }
}

fn unary_start(unary: Unary, inner: Start) -> Start {
    match unary {
        Unary::Optional => inner.or(Start::EMPTY),
        Unary::Ahead => Start {
            may_be_empty: true,
            ..inner
        },
        Unary::NotAhead if inner.may_halt => inner.or(Start::EMPTY),
        Unary::NotAhead => Start::EMPTY,
        Unary::Aligned => looping(inner),
        _ => inner,
    }
}

pub fn first_bytes(literal: &Literal) -> Bytes {
    let first = literal.bytes[0];
    if literal.any_case {
        Bytes::of([first.to_ascii_lowercase(), first.to_ascii_uppercase()].map(u32::from))
    } else {
        Bytes::of([first.into()])
    }
}

/// The bytes that may start one of the symbols.
pub fn lead_bytes(grammar: &Grammar, symbols: &SymbolSet) -> Bytes {
    let last = last_single_byte(grammar);
    let ranges = symbols.ranges();
    let single = Bytes::of(ranges.iter().flat_map(|&(low, high)| low..=high.min(last)));
    match ranges.last() {
        Some(&(_, high)) if high > last && last < 0xff => single | Bytes::NON_ASCII,
        _ => single,
    }
}

/// The last symbol that is one byte long.
pub fn last_single_byte(grammar: &Grammar) -> u32 {
    match grammar.input {
        Input::Bytes => 0xff,
        _ => 0x7f,
    }
}

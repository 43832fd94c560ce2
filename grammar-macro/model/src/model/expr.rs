//! Grammar expressions. The Rust inside them stays opaque tokens, with the user's spans.

use crate::listed::Listed;
use proc_macro2::TokenStream;

use super::builtins::{Lexeme, Spelling};
use super::{Action, Fixity, Pattern, RuleId, Side, SymbolSet, Unary};
use crate::finding::Place;

#[derive(Clone)]
pub struct Expr {
    /// Its number in the grammar. A rewrite that matches the same keeps it.
    pub id: usize,
    pub kind: Kind,
    pub place: Place,
    /// Decided on the source as written: a sequence with no action drops this item's value.
    pub is_silent: bool,
}

#[derive(Clone)]
pub enum Kind {
    /// `""`.
    Empty,
    /// Never empty. Over `Tokens`, a token with that text.
    Literal(Literal),
    /// One symbol of text or bytes: a character, a range, `any` or a built-in class.
    Class(Class),
    /// `any` over slices and `Tokens`.
    AnyItem,
    Lexeme(&'static Lexeme),
    Eof,
    Margin,
    Fail,
    Cut,
    Span,
    /// `error(message)`.
    Error(TokenStream),
    Guard(TokenStream),
    /// `match(pattern if guard)`.
    Match(TokenStream, Option<TokenStream>),
    Call(RuleId, Vec<Argument>),
    /// A parser parameter, by its index among all of the rule's parameters.
    Parameter(usize),
    /// A Rust expression that gives a parser: `use(..)`, or a path with `()` added.
    Foreign(TokenStream),
    /// Never one unbound item with no action, other than `span` or `cut`: that is the item itself.
    Sequence(Sequence),
    /// Two or more alternatives.
    Choice(Vec<Expr>),
    Repeat(Box<Repeat>),
    Unary(Unary, Box<Expr>),
    Except(Box<Expr>, Box<Expr>),
    /// `fold(accumulator:first, step)`.
    Fold(Pattern, Box<Expr>, Box<Expr>),
    /// `chainl1(operand, operator)` or `chainr1`.
    Chain(Side, Box<Expr>, Box<Expr>),
    /// The atom, and the levels from the loosest.
    Precedence(Box<Expr>, Vec<Level>),
    /// `@`, which is always an item of an operator's own sequence.
    Operand,
    /// `recover(x, sync)`.
    Recover(Box<Expr>, Box<Expr>),
    Within(TokenStream, Box<Expr>),
    /// Stands for a mistake that has been reported. Nothing is known about it.
    Broken,
}

#[derive(Clone, PartialEq)]
pub struct Literal {
    /// UTF-8, unless the input is bytes.
    pub bytes: Vec<u8>,
    pub any_case: bool,
    /// As written, which is how errors list it.
    pub shown: String,
    /// `soft(..)`.
    pub is_soft: bool,
    /// Under `#![longest_match]`, the literals that it is the start of, from the longest.
    pub longer: Vec<Vec<u8>>,
}

#[derive(Clone, PartialEq)]
pub struct Class {
    pub symbols: SymbolSet,
    /// As written: `'a'..='z'`, `digit`.
    pub shown: String,
    /// How errors list it: as written, or a built-in's name in words.
    pub expected: Vec<String>,
}

#[derive(Clone)]
pub enum Argument {
    Value(TokenStream),
    Parser(Expr),
}

#[derive(Clone, Default)]
pub struct Sequence {
    pub items: Vec<Item>,
    pub action: Option<Action>,
}

#[derive(Clone)]
pub struct Item {
    pub binding: Option<Pattern>,
    pub expr: Expr,
}

/// `*`, `+`, `{ }`, `repeat`, the `sep_by` family, and `collect` around any of those.
#[derive(Clone)]
pub struct Repeat {
    pub item: Expr,
    /// The bounds that are known at compile time. They are 0 and none if `count` is not constant.
    pub least: usize,
    pub most: Option<usize>,
    /// The second argument of `repeat`, unless it is constant: a number or a range.
    pub count: Option<TokenStream>,
    pub separator: Option<Expr>,
    pub allows_trailing: bool,
    pub is_collected: bool,
}

#[derive(Clone)]
pub struct Level {
    pub fixity: Fixity,
    /// Each is a `Kind::Sequence` that reads something beside its operands. A prefix operator has
    /// one `@`, not first; a postfix one has one, first; an infix one has two, one of them first.
    pub operators: Vec<Expr>,
}

/// Lists an expression's parts, by shared or by mutable reference.
macro_rules! parts {
    ($expr:expr, $iter:ident $(, $mutable:tt)?) => {
        match &$($mutable)? $expr.kind {
            Kind::Call(_, arguments) => arguments.$iter().filter_map(|argument| match argument {
                Argument::Parser(parser) => Some(parser),
                Argument::Value(_) => None,
            }).listed(),
            Kind::Sequence(sequence) => sequence.items.$iter().map(|item| &$($mutable)? item.expr).listed(),
            Kind::Choice(alternatives) => alternatives.$iter().listed(),
            Kind::Repeat(repeat) => {
                let Repeat { item, separator, .. } = &$($mutable)? **repeat;
                std::iter::once(item).chain(separator).listed()
            }
            Kind::Unary(_, inner) | Kind::Within(_, inner) => vec![inner],
            Kind::Except(first, second)
            | Kind::Fold(_, first, second)
            | Kind::Chain(_, first, second)
            | Kind::Recover(first, second) => vec![first, second],
            Kind::Precedence(atom, levels) => {
                let operators = levels.$iter().flat_map(|level| level.operators.$iter());
                std::iter::once(&$($mutable)? **atom).chain(operators).listed()
            }
            _ => Vec::new(),
        }
    };
}

impl Expr {
    /// The expressions directly inside this one, in source order.
    pub fn parts(&self) -> Vec<&Self> {
        parts!(self, iter)
    }

    pub fn parts_mut(&mut self) -> Vec<&mut Self> {
        parts!(self, iter_mut, mut)
    }

    /// Visits this expression and all inside it, outermost first.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Self)) {
        visit(self);
        for part in self.parts() {
            part.walk(visit);
        }
    }

    /// The rules that it calls, each after those in its arguments.
    pub fn callees(&self) -> Vec<RuleId> {
        let mut callees = Vec::new();
        for part in self.parts() {
            callees.extend(part.callees());
        }
        if let Kind::Call(callee, _) = self.kind {
            callees.push(callee);
        }
        callees
    }

    /// Whether it is a sequence that ends in `=>?`.
    pub fn is_fallible(&self) -> bool {
        matches!(&self.kind, Kind::Sequence(Sequence { action: Some(action), .. }) if action.is_fallible)
    }

    pub fn is_skipping(&self) -> bool {
        matches!(self.kind, Kind::Unary(Unary::Skipping(_), _))
    }

    /// Puts an operator round it.
    pub fn wrap(&mut self, unary: Unary) {
        let kind = std::mem::replace(&mut self.kind, Kind::Fail);
        self.kind = Kind::Unary(unary, Box::new(Self { kind, ..*self }));
    }

    pub fn is_keyword(&self) -> bool {
        matches!(self.kind, Kind::Lexeme(lexeme) if lexeme.spelling == Spelling::Keywords)
    }

    pub fn passes_arguments(&self) -> bool {
        self.contains(
            &|part| matches!(&part.kind, Kind::Call(_, arguments) if !arguments.is_empty()),
        )
    }

    /// Whether this expression or one inside it passes the test.
    pub fn contains(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.contains(test))
    }

    /// The alternatives of a choice, or else the expression itself.
    pub fn alternatives(&self) -> &[Self] {
        match &self.kind {
            Kind::Choice(alternatives) => alternatives,
            _ => std::slice::from_ref(self),
        }
    }
}

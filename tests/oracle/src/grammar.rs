//! A grammar as a tree. Rule number `n` is named `rn`, and parsing starts at `r0`.
#![allow(missing_docs)] // Each name is that of a form in the notation.

use crate::terminal::{Named, Spelling, Terminal};

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub skip: Option<Expr>,
    /// What `skipping` may skip.
    pub pieces: Vec<Expr>,
    pub longest_match: bool,
    /// Terminals of one symbol.
    pub word: Option<Vec<Terminal>>,
    pub over_bytes: bool,
    pub ambiguous: bool,
    pub has_state: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// Whether its value is a `Node`; otherwise it has none.
    pub typed: bool,
    pub token: bool,
    pub label: Option<String>,
    pub memo: bool,
    pub parameter: Option<Parameter>,
    pub body: Vec<Sequence>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parameter {
    /// A number, bound to [`Binding::PARAMETER`].
    Value,
    Parser {
        typed: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Argument {
    /// The caller's own value parameter.
    Unchanged,
    Count(Call),
    Parser(Box<Expr>),
}

#[derive(Clone, Debug, Default)]
pub struct Sequence {
    pub items: Vec<Item>,
    pub action: Option<(Action, Call)>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub binding: Option<Binding>,
    pub expr: Expr,
}

/// The variable `v{number}`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Binding {
    pub number: u32,
    pub form: Form,
}

/// How a binding is declared, and how Rust code shows its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plain,
    Mutable,
    Span,
    Collected,
    Pair,
}

/// Which function of [`crate::actions`] an action calls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Node,
    Logged,
    Maybe,
    Checked,
    /// Of one slice of text, which it only calls `parse` on.
    Parsed,
}

/// The arguments of a function of [`crate::actions`]: the moved values come first.
#[derive(Clone, Debug, Default)]
pub struct Call {
    pub tag: u32,
    pub moved: Vec<Binding>,
    pub borrowed: Vec<Binding>,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Terminal(Terminal),
    Empty,
    Eof,
    Margin,
    Fail,
    Cut,
    Span,
    Error(u32),
    Guard(Call),
    Rule(usize, Option<Argument>),
    /// The enclosing rule's parser parameter.
    Parameter,
    Group(Vec<Sequence>),
    Unary(Unary, Box<Expr>),
    Except(Box<Expr>, Box<Expr>),
    Recover(Box<Expr>, Box<Expr>),
    /// The second is matched against all the text of the first.
    Within(Box<Expr>, Box<Expr>),
    Repeat(Box<Expr>, Count),
    Separated(Separated, Box<Expr>, Box<Expr>),
    Fold(Binding, Box<Expr>, Vec<Sequence>),
    /// Each operator comes with the tag of the node that it builds.
    Chain(Side, Box<Expr>, Vec<(Expr, u32)>),
    Precedence(Table),
    /// `@`.
    Operand,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Optional,
    Many,
    Many1,
    Slice,
    Ahead,
    NotAhead,
    Peek,
    Token,
    First,
    Collect,
    Offside,
    Aligned,
    Flush,
    Free,
    /// An index into [`Grammar::pieces`].
    Skipping(usize),
}

#[derive(Clone, Debug)]
pub enum Count {
    Between(usize, usize),
    Computed(Call),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separated {
    By,
    By1,
    EndBy,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Left,
    Right,
}

/// Levels are listed loosest first.
#[derive(Clone, Debug)]
pub struct Table {
    pub atom: Box<Expr>,
    pub levels: Vec<(Fixity, Vec<Sequence>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fixity {
    Left,
    Right,
    None,
    Prefix,
    Postfix,
}

/// A part of a grammar, known by its address, so that the printer and the interpreter can speak of the same one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Alternative(*const Sequence),
    Item(*const Expr),
}

impl Binding {
    pub const PARAMETER: Self = Self::plain(0);

    #[must_use]
    pub const fn plain(number: u32) -> Self {
        let form = Form::Plain;
        Self { number, form }
    }
}

impl Sequence {
    /// A sequence with no bindings and no action.
    pub fn of(exprs: impl IntoIterator<Item = Expr>) -> Self {
        let unbound = |expr| Item {
            binding: None,
            expr,
        };
        Self {
            items: exprs.into_iter().map(unbound).collect(),
            action: None,
        }
    }

    /// Its item, if it is nothing but that.
    pub(crate) fn only(&self) -> Option<&Expr> {
        match (&self.items[..], &self.action) {
            ([item], None) => Some(&item.expr),
            _ => None,
        }
    }

    pub(crate) fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.items.iter().map(|item| &item.expr)
    }
}

impl From<Named> for Expr {
    fn from(named: Named) -> Self {
        Self::Terminal(Terminal::Named(named))
    }
}

impl From<&str> for Expr {
    fn from(text: &str) -> Self {
        if text.is_empty() {
            return Self::Empty;
        }
        Self::Terminal(Terminal::Text(text.to_owned(), Spelling::Plain))
    }
}

impl From<char> for Expr {
    fn from(symbol: char) -> Self {
        Self::Terminal(Terminal::Symbol(symbol, Spelling::Plain))
    }
}

impl Expr {
    /// `(x y ..)`.
    pub fn all(items: impl IntoIterator<Item = Self>) -> Self {
        Self::Group(vec![Sequence::of(items)])
    }

    /// `(x | y | ..)`.
    pub fn either(alternatives: impl IntoIterator<Item = Self>) -> Self {
        let alternatives = alternatives.into_iter().map(|expr| Sequence::of([expr]));
        Self::Group(alternatives.collect())
    }

    #[must_use]
    pub fn under(self, operator: Unary) -> Self {
        Self::Unary(operator, Box::new(self))
    }

    #[must_use]
    pub fn except(self, refused: Self) -> Self {
        Self::Except(Box::new(self), Box::new(refused))
    }

    pub(crate) fn children(&self) -> Vec<&Self> {
        match self {
            Self::Rule(_, Some(Argument::Parser(inner)))
            | Self::Unary(_, inner)
            | Self::Repeat(inner, _) => vec![inner],
            Self::Except(one, other)
            | Self::Recover(one, other)
            | Self::Within(one, other)
            | Self::Separated(_, one, other) => {
                vec![one, other]
            }
            Self::Group(alternatives) => alternatives.iter().flat_map(Sequence::exprs).collect(),
            Self::Fold(_, first, steps) => {
                let steps = steps.iter().flat_map(Sequence::exprs);
                steps.chain([&**first]).collect()
            }
            Self::Chain(_, operand, operators) => {
                let operators = operators.iter().map(|(operator, _)| operator);
                operators.chain([&**operand]).collect()
            }
            Self::Precedence(table) => {
                let operators = table.levels.iter().flat_map(|(_, operators)| operators);
                let items = operators.flat_map(Sequence::exprs);
                items.chain([&*table.atom]).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Grammar {
    /// Whether a sequence with no action drops the value of this item of `rule`.
    pub(crate) fn is_silent(&self, expr: &Expr, rule: usize) -> bool {
        match expr {
            Expr::Terminal(terminal) => terminal.is_literal(),
            Expr::Empty | Expr::Eof | Expr::Margin | Expr::Cut | Expr::Guard(_) => true,
            Expr::Unary(Unary::Ahead | Unary::NotAhead, _) => true,
            Expr::Unary(Unary::Optional | Unary::Many | Unary::Many1 | Unary::Peek, inner) => {
                self.is_silent(inner, rule)
            }
            Expr::Rule(callee, _) => !self.rules[*callee].typed,
            Expr::Parameter => {
                self.rules[rule].parameter == Some(Parameter::Parser { typed: false })
            }
            Expr::Group(alternatives) => alternatives.iter().all(|sequence| {
                sequence.action.is_none() && sequence.exprs().all(|item| self.is_silent(item, rule))
            }),
            _ => false,
        }
    }

    /// The string literals of the rules that can be reached without entering a token.
    pub(crate) fn keywords(&self) -> Vec<&Terminal> {
        let mut keywords = Vec::new();
        let mut visited = vec![false; self.rules.len()];
        let mut pending = vec![(&Expr::Rule(0, None), false)];
        while let Some((expr, in_token)) = pending.pop() {
            match expr {
                Expr::Terminal(text @ (Terminal::Text(..) | Terminal::Caseless(_))) => {
                    keywords.push(text);
                }
                Expr::Rule(rule, _) if !in_token && !visited[*rule] && !self.rules[*rule].token => {
                    visited[*rule] = true;
                    let body = self.rules[*rule].body.iter().flat_map(Sequence::exprs);
                    pending.extend(body.map(|expr| (expr, false)));
                }
                _ => {}
            }
            let in_token = in_token || matches!(expr, Expr::Unary(Unary::Token, _));
            pending.extend(expr.children().into_iter().map(|child| (child, in_token)));
        }
        keywords
    }
}

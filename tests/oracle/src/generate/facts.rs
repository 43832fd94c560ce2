//! What the generator must know of an expression to put it to use. Both facts err towards "no".

use super::Generator;
use crate::grammar::{Count, Expr, Parameter, Separated, Sequence, Unary};
use crate::terminal::{Named, Terminal};

/// The Rust type of a value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Node,
    Symbol,
    Slice,
    Pair,
    Other,
}

impl Generator {
    /// Whether every match reads something.
    pub(super) fn reads(&self, expr: &Expr) -> bool {
        let all_read = |alternatives: &[Sequence]| {
            let reads = |sequence: &Sequence| sequence.exprs().any(|item| self.reads(item));
            !alternatives.is_empty() && alternatives.iter().all(reads)
        };
        match expr {
            Expr::Terminal(_) | Expr::Parameter | Expr::Error(_) => true,
            Expr::Rule(number, _) => {
                *number > self.rule && all_read(&self.grammar.rules[*number].body)
            }
            Expr::Group(alternatives) => all_read(alternatives),
            Expr::Unary(
                Unary::Optional | Unary::Many | Unary::Ahead | Unary::NotAhead | Unary::Peek,
                _,
            ) => false,
            Expr::Unary(_, first)
            | Expr::Except(first, _)
            | Expr::Recover(first, _)
            | Expr::Within(first, _)
            | Expr::Repeat(first, Count::Between(1.., _))
            | Expr::Separated(Separated::By1, first, _)
            | Expr::Fold(_, first, _)
            | Expr::Chain(_, first, _) => self.reads(first),
            Expr::Precedence(table) => self.reads(&table.atom),
            _ => false,
        }
    }

    /// `None` where the value must go unused, or the notation does not make its type plain.
    pub(super) fn type_of(&self, expr: &Expr) -> Option<Type> {
        match expr {
            Expr::Terminal(Terminal::Named(Named::Natural | Named::Integer | Named::Float))
            | Expr::Span => Some(Type::Other),
            Expr::Terminal(Terminal::Text(..) | Terminal::Caseless(_) | Terminal::Soft(_))
            | Expr::Unary(Unary::Slice, _) => Some(Type::Slice),
            Expr::Terminal(terminal) if terminal.is_one_symbol() => Some(Type::Symbol),
            Expr::Terminal(_) | Expr::Empty => Some(Type::Slice),
            Expr::Rule(number, _) => self.grammar.rules[*number].typed.then_some(Type::Node),
            Expr::Parameter => {
                let parameter = self.grammar.rules[self.rule].parameter;
                (parameter == Some(Parameter::Parser { typed: true })).then_some(Type::Node)
            }
            Expr::Group(alternatives) => {
                let mut types = alternatives
                    .iter()
                    .filter(|sequence| !matches!(sequence.only(), Some(Expr::Error(_))))
                    .map(|sequence| self.sequence_type(sequence));
                let first = types.next()??;
                let is_exact = !matches!(first, Type::Pair | Type::Other);
                types
                    .all(|other| is_exact && other == Some(first))
                    .then_some(first)
            }
            Expr::Unary(Unary::Ahead | Unary::NotAhead, _) => None,
            Expr::Unary(
                Unary::Token
                | Unary::First
                | Unary::Offside
                | Unary::Flush
                | Unary::Free
                | Unary::Skipping(_),
                inner,
            )
            | Expr::Except(inner, _) => self.type_of(inner),
            Expr::Unary(_, inner)
            | Expr::Recover(inner, _)
            | Expr::Repeat(inner, _)
            | Expr::Separated(_, inner, _) => self.type_of(inner).map(|_| Type::Other),
            Expr::Within(..)
            | Expr::Fold(..)
            | Expr::Chain(..)
            | Expr::Precedence(_)
            | Expr::Operand => Some(Type::Node),
            Expr::Eof | Expr::Margin | Expr::Fail | Expr::Cut | Expr::Error(_) | Expr::Guard(_) => {
                None
            }
        }
    }

    fn sequence_type(&self, sequence: &Sequence) -> Option<Type> {
        if sequence.action.is_some() {
            return Some(Type::Node);
        }
        if let Some(only) = sequence.only() {
            return self.type_of(only);
        }
        let kept = sequence
            .exprs()
            .filter(|item| !self.grammar.is_silent(item, self.rule));
        let types = kept.map(|item| self.type_of(item).filter(|_| !self.may_be_silent(item)));
        match types.collect::<Option<Vec<_>>>()?[..] {
            [] => None,
            [only] => Some(only),
            [_, _] => Some(Type::Pair),
            _ => Some(Type::Other),
        }
    }

    /// The notation does not say whether a built-in around a silent item, like `token("a")`, is silent.
    fn may_be_silent(&self, expr: &Expr) -> bool {
        match expr {
            _ if self.grammar.is_silent(expr, self.rule) => true,
            Expr::Unary(Unary::Slice, _) => false,
            Expr::Group(alternatives) => alternatives.iter().all(|sequence| {
                sequence.action.is_none() && sequence.exprs().all(|item| self.may_be_silent(item))
            }),
            Expr::Unary(_, inner)
            | Expr::Except(inner, _)
            | Expr::Recover(inner, _)
            | Expr::Repeat(inner, _)
            | Expr::Separated(_, inner, _) => self.may_be_silent(inner),
            _ => false,
        }
    }
}

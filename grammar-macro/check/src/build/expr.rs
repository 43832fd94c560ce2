//! Sequences, choices, operators and calls of rules.

use super::Builder;
use crate::finding::{Check, Place};
use crate::listed::Listed;
use crate::model::{Argument, Expr, Item, Kind, Parameter, Pattern, Repeat, Sequence, Unary};
use crate::syntax::{self, Target};
use crate::terms::title;

impl Builder<'_> {
    pub fn expr(&mut self, written: &syntax::Expr) -> Expr {
        use syntax::Kind as Written;
        let place = written.place;
        let kind = match &written.kind {
            Written::Text(text) => self.text(text, place),
            Written::Symbol(symbol) => self.symbol(symbol, place),
            Written::Range(low, high) => self.range(low, high, place),
            Written::Call(Target::Rule(rule), arguments) => {
                let arguments = arguments.iter().filter_map(|argument| match argument {
                    syntax::Argument::Rust(value) => Some(Argument::Value(value.clone())),
                    syntax::Argument::Parser(parser) => Some(Argument::Parser(self.expr(parser))),
                    _ => None,
                });
                Kind::Call(*rule, arguments.listed())
            }
            Written::Call(Target::Parameter(index), _) => Kind::Parameter(*index),
            Written::Call(Target::Builtin(builtin), arguments) => {
                self.builtin(builtin, arguments, place)
            }
            Written::Foreign(code) => Kind::Foreign(code.clone()),
            Written::Match(pattern, guard) => Kind::Match(pattern.clone(), guard.clone()),
            Written::Guard(code) => Kind::Guard(code.clone()),
            Written::Operand => {
                let message = "`@` can only be an item of an operator in `precedence(..)`\n\
                               help: name a rule here, or write `\"@\"` to match the sign";
                self.report(Check::Syntax, place, message)
            }
            Written::Group(alternatives) => match alternatives.as_slice() {
                [only] => return self.alternative(only),
                _ => Kind::Choice(alternatives.iter().map(|it| self.alternative(it)).listed()),
            },
            Written::Unary(unary, inner) => Kind::Unary(*unary, self.expr(inner).into()),
            Written::Repeat(least, item) => Kind::Repeat(self.repeat(item, *least).into()),
            Written::Except(kept, excluded) => {
                Kind::Except(self.expr(kept).into(), self.expr(excluded).into())
            }
            Written::Broken => Kind::Broken,
        };
        let mut expr = self.finish(kind, place);
        // A character is silent, though the class that it becomes is not.
        expr.is_silent |= matches!(written.kind, Written::Symbol(_));
        expr
    }

    pub fn finish(&self, kind: Kind, place: Place) -> Expr {
        Expr {
            id: 0,
            is_silent: self.is_silent(&kind),
            kind,
            place,
        }
    }

    pub fn repeat(&mut self, item: &syntax::Expr, least: usize) -> Repeat {
        Repeat {
            item: self.expr(item),
            least,
            most: None,
            count: None,
            separator: None,
            allows_trailing: false,
            is_collected: false,
        }
    }

    fn alternative(&mut self, written: &syntax::Alternative) -> Expr {
        let mut items: Vec<Item> = written.items.iter().map(|item| self.item(item)).listed();
        // These two refer to the sequence that they stand in.
        let stands_alone = |item: &Item| {
            item.binding.is_none() && !matches!(item.expr.kind, Kind::Span | Kind::Cut)
        };
        if written.action.is_none() && matches!(&items[..], [only] if stands_alone(only)) {
            return items.remove(0).expr;
        }
        self.sequence(items, written)
    }

    pub fn sequence(&self, items: Vec<Item>, written: &syntax::Alternative) -> Expr {
        let action = written.action.clone();
        self.finish(Kind::Sequence(Sequence { items, action }), written.place)
    }

    pub fn item(&mut self, written: &syntax::Item) -> Item {
        Item {
            expr: match &written.binding {
                Some(pattern) => self.bound(pattern, &written.expr),
                None => self.expr(&written.expr),
            },
            binding: written.binding.clone(),
        }
    }

    /// An expression whose value is bound.
    pub fn bound(&mut self, pattern: &Pattern, written: &syntax::Expr) -> Expr {
        let expr = self.expr(written);
        if !expr.is_silent || pattern.names().is_empty() {
            return expr;
        }
        let (name, remedy) = match expr.kind {
            Kind::Call(rule, _) => {
                let name = title(&self.file.rules[rule].name);
                let remedy = format!("{name} -> Type ::= ..");
                (name, remedy)
            }
            Kind::Parameter(index) => {
                let name = title(self.parameters[index].name());
                let remedy = format!("{name}: rule<Type>");
                (name, remedy)
            }
            _ => return expr,
        };
        let message = format!(
            "`{name}` has no type, so it gives no value to bind\n\
             help: write `${name}` for the text that it matches, or give it a type: `{remedy}`"
        );
        let kind = self.report(Check::Name, expr.place, message);
        self.finish(kind, expr.place)
    }

    fn is_silent(&self, kind: &Kind) -> bool {
        match kind {
            Kind::Empty
            | Kind::Literal(_)
            | Kind::Eof
            | Kind::Margin
            | Kind::Cut
            | Kind::Guard(_) => true,
            Kind::Call(rule, _) => self.file.rules[*rule].output.is_none(),
            Kind::Parameter(index) => matches!(self.parameters[*index], Parameter::Parser(_, None)),
            Kind::Sequence(sequence) => {
                sequence.action.is_none() && sequence.items.iter().all(|item| item.expr.is_silent)
            }
            Kind::Choice(alternatives) => {
                // `(")" | error(..))` is as silent as `")"`.
                let has_no_value = |each: &Expr| each.is_silent || is_error(each);
                alternatives.iter().all(has_no_value)
            }
            Kind::Repeat(repeat) => repeat.item.is_silent && !repeat.is_collected,
            Kind::Unary(Unary::Ahead | Unary::NotAhead, _) => true,
            Kind::Unary(Unary::Slice, _) => false,
            Kind::Unary(_, inner) | Kind::Except(inner, _) => inner.is_silent,
            _ => false,
        }
    }
}

/// Whether an alternative is `error(..)`, or leads up to one.
fn is_error(alternative: &Expr) -> bool {
    match &alternative.kind {
        Kind::Sequence(sequence) => {
            sequence.action.is_none() && sequence.items.iter().any(|item| is_error(&item.expr))
        }
        kind => matches!(kind, Kind::Error(_)),
    }
}

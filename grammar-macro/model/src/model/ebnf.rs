//! Rules and expressions as EBNF text, without bindings, actions and types.

use super::builtins::{self, Meaning};
use super::rust_text::rust_text;
use super::{Argument, Expr, Grammar, Kind, Level, Parameter, Repeat, RuleId, Unary};
use crate::listed::Listed;
use crate::terms::title;

/// A production that is wider than this gets a line for each alternative.
const WIDTH: usize = 80;

/// How tightly a text holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Grip {
    Choice,
    Sequence,
    Except,
    Prefix,
    Atom,
}

/// How much of an expression is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// EBNF: only what language it stands for.
    Language,
    /// The notation, without bindings and actions.
    Matching,
    Values,
}

/// Writes the expressions of one rule.
#[derive(Clone, Copy)]
pub struct Ebnf<'g> {
    pub grammar: &'g Grammar,
    pub parameters: &'g [Parameter],
    pub detail: Detail,
}

impl Grammar {
    pub fn production(&self, rule: RuleId) -> String {
        let rule = &self.rules[rule];
        let ebnf = Ebnf {
            grammar: self,
            parameters: &rule.parameters,
            detail: Detail::Language,
        };
        let parameters = rule.parameters.iter().map(|each| title(each.name()));
        let head = format!("{}{} ::=", rule.title(), parenthesised(parameters));
        let line = format!("{head} {};", ebnf.show(&rule.body));
        if line.chars().count() <= WIDTH {
            return line;
        }
        let body = match &rule.body.kind {
            Kind::Precedence(atom, levels) => ebnf.table(atom, levels, ",\n    "),
            _ => {
                let bar = format!("\n{:>1$} ", "|", head.chars().count());
                ebnf.join(rule.body.alternatives(), &bar, Grip::Choice)
            }
        };
        format!("{head} {body};")
    }
}

/// `(a, b)`, or nothing if there are none.
fn parenthesised(parts: impl Iterator<Item = String>) -> String {
    let parts: Vec<String> = parts.listed();
    match parts.is_empty() {
        true => String::new(),
        false => format!("({})", parts.join(", ")),
    }
}

impl Ebnf<'_> {
    pub fn show(self, expr: &Expr) -> String {
        self.text(expr).0
    }

    /// What follows a rule's name in a call.
    pub fn arguments(self, arguments: &[Argument]) -> String {
        parenthesised(arguments.iter().map(|argument| match argument {
            Argument::Value(code) => rust_text(code),
            Argument::Parser(parser) => self.show(parser),
        }))
    }

    /// In parentheses, if it holds together less than `least`.
    pub fn tightly(self, expr: &Expr, least: Grip) -> String {
        match self.text(expr) {
            (text, grip) if grip < least => format!("({text})"),
            (text, _) => text,
        }
    }

    pub fn join<'e>(
        self,
        parts: impl IntoIterator<Item = &'e Expr>,
        between: &str,
        least: Grip,
    ) -> String {
        let parts = parts.into_iter().map(|part| self.tightly(part, least));
        parts.listed().join(between)
    }

    pub(super) fn text(self, expr: &Expr) -> (String, Grip) {
        if let Some(text) = self.verbatim(expr) {
            return text;
        }
        let named = |meaning: Meaning| {
            let name = builtins::name_of(meaning).unwrap_or_default();
            let parts = expr.parts().into_iter().map(|part| self.show(part));
            format!("{name}{}", parenthesised(parts))
        };
        let atom = match &expr.kind {
            Kind::Choice(all) => return (self.join(all, " | ", Grip::Choice), Grip::Choice),
            Kind::Sequence(_) => return self.sequence(expr),
            Kind::Except(kept, excluded) => {
                let kept = self.tightly(kept, Grip::Except);
                let excluded = self.tightly(excluded, Grip::Prefix);
                return (format!("{kept} - {excluded}"), Grip::Except);
            }
            Kind::Unary(unary @ (Unary::Ahead | Unary::NotAhead), inner) => {
                let sign = if *unary == Unary::Ahead { '&' } else { '!' };
                let inner = self.tightly(inner, Grip::Prefix);
                return (format!("{sign}{inner}"), Grip::Prefix);
            }
            Kind::Fold(_, first, step) => {
                let (first, step) = (self.tightly(first, Grip::Sequence), self.show(step));
                return (format!("{first} {{ {step} }}"), Grip::Sequence);
            }
            Kind::Unary(Unary::Slice, inner) | Kind::Recover(inner, _) => return self.text(inner),
            Kind::Empty | Kind::Span | Kind::Cut => "\"\"".to_owned(),
            Kind::Literal(literal) if literal.is_soft => format!("soft({})", literal.shown),
            Kind::Literal(literal) => literal.shown.clone(),
            Kind::Class(class) => class.shown.clone(),
            Kind::AnyItem => named(Meaning::Any),
            Kind::Lexeme(lexeme) => lexeme.name.to_owned(),
            Kind::Margin => named(Meaning::Margin),
            Kind::Eof => named(Meaning::Eof),
            Kind::Fail | Kind::Error(_) | Kind::Broken => named(Meaning::Fail),
            Kind::Guard(code) => format!("if({})", rust_text(code)),
            Kind::Match(pattern, None) => format!("match({})", rust_text(pattern)),
            Kind::Match(pattern, Some(guard)) => {
                format!("match({} if {})", rust_text(pattern), rust_text(guard))
            }
            Kind::Call(rule, arguments) => {
                self.grammar.rules[*rule].title() + &self.arguments(arguments)
            }
            Kind::Parameter(index) => title(self.parameters[*index].name()),
            Kind::Foreign(code) => foreign(&rust_text(code)),
            Kind::Repeat(repeat) => self.repeat(repeat, named),
            Kind::Unary(Unary::Optional, inner) => format!("[ {} ]", self.show(inner)),
            Kind::Unary(Unary::Skipping(skip), inner) => {
                format!(
                    "skipping({}, {})",
                    self.show(&self.grammar.skips[*skip]),
                    self.show(inner)
                )
            }
            Kind::Unary(unary, _) => named(Meaning::Unary(*unary)),
            Kind::Chain(side, ..) => named(Meaning::Chain(*side)),
            Kind::Precedence(atom, levels) => self.table(atom, levels, ", "),
            Kind::Operand => "@".to_owned(),
            Kind::Within(items, inner) => {
                format!("within({}, {})", rust_text(items), self.show(inner))
            }
        };
        (atom, Grip::Atom)
    }

    fn sequence(self, sequence: &Expr) -> (String, Grip) {
        let mut items = sequence.parts();
        items.retain(|item| !matches!(item.kind, Kind::Span | Kind::Cut));
        match items[..] {
            [] => ("\"\"".to_owned(), Grip::Atom),
            [only] => self.text(only),
            _ => (self.join(items, " ", Grip::Sequence), Grip::Sequence),
        }
    }

    fn repeat(self, repeat: &Repeat, named: impl Fn(Meaning) -> String) -> String {
        if repeat.separator.is_some() {
            return named(Meaning::Separated {
                least: repeat.least,
                allows_trailing: repeat.allows_trailing,
            });
        }
        let count = match (&repeat.count, repeat.least, repeat.most) {
            (Some(code), ..) => rust_text(code),
            (_, 0, None) => return format!("{{ {} }}", self.show(&repeat.item)),
            (_, 1, None) => return format!("{}+", self.tightly(&repeat.item, Grip::Atom)),
            (_, least, None) => format!("{least}.."),
            (_, least, Some(most)) if least == most => least.to_string(),
            (_, least, Some(most)) => format!("{least}..={most}"),
        };
        format!("repeat({}, {count})", self.show(&repeat.item))
    }

    fn table(self, atom: &Expr, levels: &[Level], between: &str) -> String {
        let mut text = format!("precedence({}", self.show(atom));
        for level in levels {
            let operators = self.join(&level.operators, " | ", Grip::Choice);
            text += &format!("{between}{}: {operators}", level.fixity.name());
        }
        text + ")"
    }
}

/// A path as the grammar writes it, or else `use(..)`.
fn foreign(code: &str) -> String {
    let is_path = |path: &&str| path.contains("::") && !path.contains(['(', '.', ' ']);
    match code.strip_suffix("()").filter(is_path) {
        Some(path) => path.to_owned(),
        None => format!("use({code})"),
    }
}

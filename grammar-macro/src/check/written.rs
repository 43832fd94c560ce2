//! Expressions in the notation, for messages.

use crate::analysis::plain::{Plain, Reading};
use crate::model::{
    Argument, Expr, Grammar, Item, Kind, Lexeme, Parameter, Pattern, Repeat, Rule, Sequence, Side,
    Unary,
};

/// How tightly a form holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Tightness {
    Choice,
    Sequence,
    Exception,
    Lookahead,
    Slice,
    Postfix,
    Atom,
}

#[derive(Clone, Copy)]
pub struct Writer<'g> {
    grammar: &'g Grammar,
    rule: Option<&'g Rule>,
    /// Whether bindings and actions are written.
    has_values: bool,
}

impl<'g> Writer<'g> {
    /// For expressions of the reading's rule, without their bindings and actions.
    pub fn at(plain: &Plain<'g>, reading: &Reading) -> Self {
        let rule = reading.instance.map(|it| plain.instances[it].rule);
        Self {
            rule: rule.map(|rule| &plain.grammar.rules[rule]),
            ..Self::outside_rules(plain.grammar)
        }
    }

    pub fn outside_rules(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            rule: None,
            has_values: false,
        }
    }

    pub fn with_values(self) -> Self {
        Self {
            has_values: true,
            ..self
        }
    }

    pub fn expr(self, expr: &Expr) -> String {
        self.form(expr).0
    }

    /// In parentheses, if it is looser than `least`.
    pub fn operand(self, expr: &Expr, least: Tightness) -> String {
        match self.form(expr) {
            (text, tightness) if tightness < least => format!("({text})"),
            (text, _) => text,
        }
    }

    pub fn choice<'e>(self, alternatives: impl IntoIterator<Item = &'e Expr>) -> String {
        let each = alternatives.into_iter();
        let each = each.map(|alternative| self.operand(alternative, Tightness::Sequence));
        each.collect::<Vec<_>>().join(" | ")
    }

    pub fn items(self, items: &[Item]) -> String {
        let each = items.iter().map(|item| {
            let text = self.operand(&item.expr, Tightness::Exception);
            match item.binding.as_ref().filter(|_| self.has_values) {
                Some(binding) => format!("{}:{text}", pattern(binding)),
                None => text,
            }
        });
        each.collect::<Vec<_>>().join(" ")
    }

    fn form(self, expr: &Expr) -> (String, Tightness) {
        let text = match &expr.kind {
            Kind::Sequence(sequence) => return self.sequence(sequence),
            Kind::Choice(alternatives) => return (self.choice(alternatives), Tightness::Choice),
            Kind::Repeat(repeat) => return self.repeat(repeat),
            Kind::Unary(operator, inner) => return self.unary(*operator, inner),
            Kind::Except(kept, refused) => {
                let kept = self.operand(kept, Tightness::Exception);
                let refused = self.operand(refused, Tightness::Lookahead);
                return (format!("{kept} - {refused}"), Tightness::Exception);
            }
            Kind::Literal(literal) => literal.shown.clone(),
            Kind::Class(class) => class.shown.clone(),
            Kind::Error(message) => format!("error({message})"),
            Kind::Guard(condition) => format!("if({condition})"),
            Kind::Match(pattern, None) => format!("match({pattern})"),
            Kind::Match(pattern, Some(guard)) => format!("match({pattern} if {guard})"),
            Kind::Foreign(parser) => format!("use({parser})"),
            Kind::Call(rule, arguments) => self.call(&self.grammar.rules[*rule], arguments),
            Kind::Parameter(index) => match self.rule.and_then(|it| it.parameters.get(*index)) {
                Some(Parameter::Parser(name, _)) => name.to_string(),
                _ => "..".to_owned(),
            },
            Kind::Fold(total, first, step) => {
                let first = self.operand(first, Tightness::Exception);
                format!("fold({}:{first}, {})", pattern(total), self.expr(step))
            }
            Kind::Chain(Side::Left, ..) => self.built_in("chainl1", &expr.parts()),
            Kind::Chain(Side::Right, ..) => self.built_in("chainr1", &expr.parts()),
            Kind::Recover(..) => self.built_in("recover", &expr.parts()),
            Kind::Precedence(atom, _) => format!("precedence({}, ..)", self.expr(atom)),
            Kind::Within(items, inner) => format!("within({items}, {})", self.expr(inner)),
            other => word(other).to_owned(),
        };
        (text, Tightness::Atom)
    }

    fn sequence(self, sequence: &Sequence) -> (String, Tightness) {
        let mut text = match &sequence.items[..] {
            [only] if !self.has_values => return self.form(&only.expr),
            items => self.items(items),
        };
        if let Some(action) = sequence.action.as_ref().filter(|_| self.has_values) {
            text = format!("{text} {} {}", arrow(action.is_fallible), action.code);
        }
        (text, Tightness::Sequence)
    }

    fn call(self, rule: &Rule, arguments: &[Argument]) -> String {
        let each = arguments.iter().map(|argument| match argument {
            Argument::Value(code) => code.to_string(),
            Argument::Parser(parser) => self.expr(parser),
        });
        match arguments {
            [] => rule.title(),
            _ => format!("{}({})", rule.title(), each.collect::<Vec<_>>().join(", ")),
        }
    }

    fn built_in(self, name: &str, arguments: &[&Expr]) -> String {
        let each: Vec<_> = arguments.iter().map(|it| self.expr(it)).collect();
        format!("{name}({})", each.join(", "))
    }

    fn repeat(self, repeat: &Repeat) -> (String, Tightness) {
        let item = &repeat.item;
        let counted = |count: String| format!("repeat({}, {count})", self.expr(item));
        let (text, tightness) = match (&repeat.separator, repeat.least, repeat.most) {
            (Some(separator), least, _) => {
                let name = match least {
                    _ if repeat.allows_trailing => "sep_end_by",
                    0 => "sep_by",
                    _ => "sep_by1",
                };
                (self.built_in(name, &[item, separator]), Tightness::Atom)
            }
            (None, 0, None) => match &repeat.count {
                Some(count) => (counted(count.to_string()), Tightness::Atom),
                None => self.suffixed(item, "*", ["{ ", " }"]),
            },
            (None, 1, None) => self.suffixed(item, "+", ["(", ")+"]),
            (None, least, most) => {
                let count = match most {
                    Some(most) if most == least => least.to_string(),
                    Some(most) => format!("{least}..={most}"),
                    None => format!("{least}.."),
                };
                (counted(count), Tightness::Atom)
            }
        };
        if repeat.is_collected {
            return (format!("collect({text})"), Tightness::Atom);
        }
        (text, tightness)
    }

    fn suffixed(self, inner: &Expr, suffix: &str, [open, close]: [&str; 2]) -> (String, Tightness) {
        let text = match self.form(inner) {
            (text, Tightness::Atom) => format!("{text}{suffix}"),
            (text, _) => format!("{open}{text}{close}"),
        };
        (text, Tightness::Postfix)
    }

    fn unary(self, operator: Unary, inner: &Expr) -> (String, Tightness) {
        let prefixed = |sign, least, own| (format!("{sign}{}", self.operand(inner, least)), own);
        let name = match operator {
            Unary::Optional => return self.suffixed(inner, "?", ["[ ", " ]"]),
            Unary::Slice => return prefixed('$', Tightness::Postfix, Tightness::Slice),
            Unary::Ahead => return prefixed('&', Tightness::Slice, Tightness::Lookahead),
            Unary::NotAhead => return prefixed('!', Tightness::Slice, Tightness::Lookahead),
            Unary::Token => "token",
            Unary::First => "first",
            Unary::Offside => "offside",
            Unary::Aligned => "aligned",
            Unary::Flush => "flush",
            Unary::Free => "free",
        };
        (self.built_in(name, &[inner]), Tightness::Atom)
    }
}

fn word(kind: &Kind) -> &'static str {
    match kind {
        Kind::Empty => "\"\"",
        Kind::AnyItem => "any",
        Kind::Lexeme(Lexeme::Newline) => "newline",
        Kind::Lexeme(Lexeme::Ident) => "ident",
        Kind::Lexeme(Lexeme::Natural) => "natural",
        Kind::Lexeme(Lexeme::Integer) => "integer",
        Kind::Lexeme(Lexeme::Float) => "float",
        Kind::Lexeme(Lexeme::Keyword) => "keyword",
        Kind::Eof => "eof",
        Kind::Fail => "fail",
        Kind::Cut => "cut",
        Kind::Span => "span",
        Kind::Operand => "@",
        _ => "..",
    }
}

pub fn arrow(is_fallible: bool) -> &'static str {
    if is_fallible { "=>?" } else { "=>" }
}

pub fn pattern(binding: &Pattern) -> String {
    match binding {
        Pattern::Name { name, is_mut: true } => format!("mut {name}"),
        Pattern::Name { name, .. } => name.to_string(),
        Pattern::Ignored => "_".to_owned(),
        Pattern::Tuple(parts) => {
            format!(
                "({})",
                parts.iter().map(pattern).collect::<Vec<_>>().join(", ")
            )
        }
    }
}

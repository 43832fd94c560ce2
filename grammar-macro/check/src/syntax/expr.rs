//! Reads grammar expressions, from the loosest form to the tightest.

use crate::listed::Listed;
use proc_macro2::Delimiter;

use super::mistakes::{Read, mistake};
use super::names::{self, Scope};
use super::tokens::{Cursor, Token, expected, too_deep};
use super::tree::{Alternative, Expr, Item, Kind, Symbol, Text};
use super::{habits, rust};
use crate::finding::{Finding, Place};
use crate::terms::title;
use crate::terms::{Action, Pattern, Unary, Value};

/// How tall an expression's tree may be. Operators add to that as brackets do.
const MOST_HEIGHT: usize = 128;

pub struct Reader<'r> {
    pub scope: Scope<'r>,
    pub findings: &'r mut Vec<Finding>,
    /// The Rust values in scope, by which misplaced Rust is recognised.
    pub values: Vec<String>,
}

pub fn node(kind: Kind, place: Place) -> Read<Expr> {
    let expr = Expr::new(kind, place);
    if expr.height > MOST_HEIGHT {
        return Err(too_deep(place));
    }
    Ok(expr)
}

fn at_end_of_sequence(cursor: Cursor) -> bool {
    cursor.is_empty() || cursor.at("|") || cursor.at(",") || cursor.at("=>")
}

fn at_assignment(mut cursor: Cursor) -> bool {
    cursor.eat_ident().is_some() && cursor.at("=") && !cursor.at("=>")
}

impl<'r> Reader<'r> {
    pub fn new(scope: Scope<'r>, findings: &'r mut Vec<Finding>) -> Self {
        let parameters = scope.parameters.iter();
        Self {
            scope,
            findings,
            values: parameters.map(|each| title(each.name())).listed(),
        }
    }

    /// Reads all of the tokens, or reports why that cannot be done.
    pub fn whole(&mut self, cursor: Cursor) -> Expr {
        self.enclosed(cursor).unwrap_or_else(|finding| {
            self.findings.push(finding);
            Expr::new(Kind::Broken, cursor.whole())
        })
    }

    pub fn enclosed(&mut self, mut cursor: Cursor) -> Read<Expr> {
        let expr = self.choice(&mut cursor)?;
        if cursor.is_empty() {
            Ok(expr)
        } else {
            Err(habits::unexpected(cursor))
        }
    }

    /// Reads up to a `,` or the end.
    pub fn choice(&mut self, cursor: &mut Cursor) -> Read<Expr> {
        let start = cursor.here();
        let alternatives = self.alternatives(cursor)?;
        node(Kind::Group(alternatives), start.to(cursor.previous))
    }

    pub fn alternatives(&mut self, cursor: &mut Cursor) -> Read<Vec<Alternative>> {
        let start = *cursor;
        let has_leading_bar = cursor.eat("|");
        let outer = self.values.len();
        let mut alternatives = vec![self.alternative(cursor)?];
        while cursor.at("|") {
            let bar = *cursor;
            if cursor.at("||") {
                return Err(habits::unexpected(bar));
            }
            cursor.take(1);
            let earlier_values = self.values.split_off(outer);
            let reported = self.findings.len();
            let next = self.alternative(cursor);
            let follows_action = alternatives.last().is_some_and(|it| it.action.is_some());
            if follows_action && (next.is_err() || self.findings.len() > reported) {
                self.values.extend(earlier_values);
                if let Some(habit) = self.bar_in_action(bar) {
                    self.findings.truncate(reported);
                    return Err(habit);
                }
                self.values.truncate(outer);
            }
            alternatives.push(next?);
        }
        self.values.truncate(outer);
        // A leading `|` lines up a list. Before one alternative, it is BNF's way to say "or nothing".
        if has_leading_bar && alternatives.len() == 1 {
            return Err(habits::nothing_to_match(start));
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, cursor: &mut Cursor) -> Read<Alternative> {
        let start = cursor.here();
        let mut items = Vec::new();
        while !at_end_of_sequence(*cursor) {
            let (before, reported) = (*cursor, self.findings.len());
            let item = self.item(cursor);
            let is_faulty = item.is_err() || self.findings.len() > reported;
            if !items.is_empty()
                && at_end_of_sequence(before.ahead(1))
                && !before.ahead(1).at("=>")
                && let Some(habit) = self.action_in_braces(before, is_faulty)
            {
                self.findings.truncate(reported);
                return Err(habit);
            }
            items.push(item?);
        }
        if items.is_empty() {
            return Err(habits::nothing_to_match(*cursor));
        }
        let place = start.to(cursor.previous);
        let action = cursor.at("=>").then(|| action(cursor)).transpose()?;
        Ok(Alternative {
            items,
            action,
            place,
        })
    }

    fn item(&mut self, cursor: &mut Cursor) -> Read<Item> {
        // Before `name=x`, the name would be reported as an undefined rule.
        if at_assignment(*cursor) {
            return Err(habits::unexpected(cursor.ahead(1)));
        }
        let binding = binding(cursor)?;
        let start = cursor.here();
        let mut expr = self.prefixed(cursor)?;
        while !cursor.at("->") && cursor.eat("-") {
            let excluded = self.prefixed(cursor)?;
            let kind = Kind::Except(expr.into(), excluded.into());
            expr = node(kind, start.to(cursor.previous))?;
        }
        if let Some(pattern) = &binding {
            self.bind(pattern);
        }
        Ok(Item { binding, expr })
    }

    pub fn bind(&mut self, pattern: &Pattern) {
        let names = pattern.names().into_iter();
        self.values.extend(names.map(|(name, _)| title(name)));
    }

    fn prefixed(&mut self, cursor: &mut Cursor) -> Read<Expr> {
        let operators = [
            ("$", Unary::Slice),
            ("&", Unary::Ahead),
            ("!", Unary::NotAhead),
        ];
        let mut prefixes = Vec::new();
        while let Some((_, unary)) = operators.iter().find(|(symbol, _)| cursor.eat(symbol)) {
            prefixes.push((*unary, cursor.previous));
        }
        let mut expr = self.suffixed(cursor)?;
        for (unary, start) in prefixes.into_iter().rev() {
            expr = node(Kind::Unary(unary, expr.into()), start.to(cursor.previous))?;
        }
        Ok(expr)
    }

    fn suffixed(&mut self, cursor: &mut Cursor) -> Read<Expr> {
        let start = cursor.here();
        let mut expr = self.atom(cursor)?;
        loop {
            let kind = if cursor.eat("?") {
                Kind::Unary(Unary::Optional, expr.into())
            } else if cursor.eat("*") {
                Kind::Repeat(0, expr.into())
            } else if cursor.eat("+") {
                Kind::Repeat(1, expr.into())
            } else {
                return Ok(expr);
            };
            expr = node(kind, start.to(cursor.previous))?;
        }
    }

    fn atom(&mut self, cursor: &mut Cursor) -> Read<Expr> {
        let start = *cursor;
        let kind = if let Some(group) = cursor.eat_group(Delimiter::Bracket) {
            if let Some(habit) = self.character_class(group) {
                self.findings.push(habit);
                Kind::Broken
            } else {
                Kind::Unary(Unary::Optional, self.enclosed(group.enter())?.into())
            }
        } else if let Some(group) = cursor.eat_group(Delimiter::Brace) {
            Kind::Repeat(0, self.enclosed(group.enter())?.into())
        } else if let Some(group) =
            (cursor.eat_group(Delimiter::Parenthesis)).or_else(|| cursor.eat_group(Delimiter::None))
        {
            return self.enclosed(group.enter());
        } else if cursor.eat("@") {
            Kind::Operand
        } else if let Some(kind) = literal(cursor)? {
            kind
        } else if cursor.peek().and_then(Token::ident).is_some()
            || cursor.at("::") && !cursor.at_definition()
        {
            self.named(cursor)?
        } else {
            return Err(habits::unexpected(start));
        };
        node(kind, start.here().to(cursor.previous))
    }
}

fn action(cursor: &mut Cursor) -> Read<Action> {
    let arrow = cursor.take(2).whole();
    let is_fallible = cursor.eat("?");
    let code = rust::action(cursor);
    if code.is_empty() {
        let message = "this `=>` has no action after it\n\
                       help: write the Rust expression that gives the value, or remove the `=>`";
        return Err(mistake(arrow.to(cursor.previous), message));
    }
    if let Some(arrow) = code.find(|next| next.at("=>")) {
        let message = "this sequence has a second `=>`\n\
                       help: put `|` before each new alternative";
        return Err(mistake(code.ahead(arrow).take(2).whole(), message));
    }
    Ok(Action {
        code: code.stream(),
        is_fallible,
    })
}

const BINDING_HELP: &str = "a value is bound as in `name:x`, `mut name:x` or `(a, b):x`";

/// Reads `pattern:`, if that comes next.
pub fn binding(cursor: &mut Cursor) -> Read<Option<Pattern>> {
    let is_pattern =
        |token: &Token| token.ident().is_some() || token.is_group(Delimiter::Parenthesis);
    let is_binding = cursor.peek().is_some_and(is_pattern) && cursor.ahead(1).at_colon();
    if !is_binding && !cursor.at_word("mut") {
        return Ok(None);
    }
    let pattern = pattern(cursor)?;
    if !cursor.at_colon() {
        return Err(expected(*cursor, "`:`", BINDING_HELP));
    }
    cursor.take(1);
    Ok(Some(pattern))
}

fn pattern(cursor: &mut Cursor) -> Read<Pattern> {
    if cursor.eat_word("_") {
        return Ok(Pattern::Ignored);
    }
    let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
        let is_mut = cursor.eat_word("mut");
        let name = names::read(cursor, "a name to bind", BINDING_HELP)?;
        return Ok(Pattern::Name { name, is_mut });
    };
    let mut inner = group.enter();
    let mut parts = Vec::new();
    while !inner.is_empty() {
        let part = pattern(&mut inner)?;
        if parts.is_empty() && inner.is_empty() {
            return Ok(part);
        }
        parts.push(part);
        if !inner.eat(",") && !inner.is_empty() {
            return Err(expected(inner, "`,`", BINDING_HELP));
        }
    }
    Ok(Pattern::Tuple(parts))
}

/// Reads a string, a character or a range, if one comes next.
fn literal(cursor: &mut Cursor) -> Read<Option<Kind>> {
    let start = cursor.here();
    let Some(first) = single_literal(cursor)? else {
        return Ok(None);
    };
    if !cursor.at("..") {
        return Ok(Some(first));
    }
    let dots = ["..=", "...", ".."].into_iter().find(|it| cursor.eat(it));
    let is_inclusive = dots == Some("..=");
    let message = match (first, single_literal(cursor)?) {
        (Kind::Symbol(low), Some(Kind::Symbol(high))) if is_inclusive => {
            return Ok(Some(Kind::Range(low, high)));
        }
        (Kind::Symbol(low), Some(Kind::Symbol(high))) => format!(
            "a range of characters is written with `..=`\nhelp: write `{}..={}`",
            low.shown, high.shown
        ),
        _ => "a range has one character at each end\n\
              help: write them in single quotes, as in `'a'..='z'`"
            .to_owned(),
    };
    Err(mistake(start.to(cursor.previous), message))
}

fn single_literal(cursor: &mut Cursor) -> Read<Option<Kind>> {
    let Some(
        token @ Token {
            tree: proc_macro2::TokenTree::Literal(literal),
            ..
        },
    ) = cursor.peek()
    else {
        return Ok(None);
    };
    let (value, suffix) = Value::of(literal);
    let any_case = suffix == "i";
    let text = |bytes, is_bytes| {
        Kind::Text(Text {
            bytes,
            is_bytes,
            any_case,
            shown: token.brief(),
        })
    };
    let symbol = |value, is_byte| {
        Kind::Symbol(Symbol {
            value,
            is_byte,
            shown: token.brief(),
        })
    };
    let kind = match value {
        Value::Str(string) => text(string.into_bytes(), false),
        Value::ByteStr(string) => text(string, true),
        Value::Char(character) => symbol(character, false),
        Value::Byte(byte) => symbol(byte.into(), true),
        Value::Int(Some(code)) if token.is_byte() => symbol((code as u8).into(), true),
        _ => return Ok(None),
    };
    if !(suffix.is_empty() || any_case && matches!(kind, Kind::Text(_))) {
        let message = format!(
            "the `{}` after this literal means nothing\n\
             help: the only suffix is `i` on a string, for any letter case: `\"select\"i`\n\
             help: put a space between a literal and a name",
            suffix
        );
        return Err(mistake(token.place, message));
    }
    cursor.take(1);
    Ok(Some(kind))
}

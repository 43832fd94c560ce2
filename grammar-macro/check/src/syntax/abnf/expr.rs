//! Reads the right side of an ABNF rule, as the tree of the notation.

use naur_grammar::Alphabet;

use super::lexer::{Kind as Lexed, Token};
use super::rust_name;
use crate::finding::{Finding, Place};
use crate::syntax::mistakes::{Read, mistake, misuse};
use crate::syntax::names::Scope;
use crate::syntax::tree::{Alternative, Argument, Count, Expr, Item, Kind, Symbol, Target, Text};
use crate::terms::{Unary, builtins};

/// How deep brackets may nest.
const MOST_NESTING: usize = 32;

pub struct Reader<'r> {
    pub tokens: &'r [Token],
    /// The place of the file's start, and that of the latest token.
    pub file: Place,
    pub latest: Place,
    pub scope: Scope<'r>,
    pub is_bytes: bool,
    pub findings: &'r mut Vec<Finding>,
}

impl<'r> Reader<'r> {
    fn next(&mut self) -> Option<&'r Lexed> {
        let token;
        (token, self.tokens) = self.tokens.split_first()?;
        self.latest.order = self.file.order + token.offset;
        Some(&token.kind)
    }

    fn is_next(&self, marks: &str) -> bool {
        matches!(self.tokens.first(), Some(Token { kind: Lexed::Mark(mark), .. }) if marks.contains(*mark))
    }

    /// All of the tokens.
    pub fn body(&mut self) -> Read<Vec<Alternative>> {
        let alternatives = self.alternatives(0)?;
        match self.next() {
            Some(_) => Err(mistake(self.latest, "this bracket closes nothing")),
            None => Ok(alternatives),
        }
    }

    fn alternatives(&mut self, depth: usize) -> Read<Vec<Alternative>> {
        let mut alternatives = Vec::new();
        loop {
            let mut items = Vec::new();
            while items.is_empty() || !self.tokens.is_empty() && !self.is_next("/)]") {
                items.push(Item {
                    binding: None,
                    expr: self.repetition(depth)?,
                });
            }
            alternatives.push(Alternative {
                place: items[0].expr.place,
                items,
                action: None,
            });
            if !self.is_next("/") {
                return Ok(alternatives);
            }
            self.next();
        }
    }

    fn repetition(&mut self, depth: usize) -> Read<Expr> {
        let Some(&Token {
            kind: Lexed::Repeat(least, most),
            ..
        }) = self.tokens.first()
        else {
            return self.element(depth);
        };
        self.next();
        let (place, reported) = (self.latest, self.findings.len());
        let item = self.element(depth)?;
        let kind = match (most, builtins::find("repeat")) {
            (Some(1..) | None, Some(repeat)) => {
                let count = Argument::Count(Count::Constant(least, most));
                Kind::Call(Target::Builtin(repeat), vec![Argument::Parser(item), count])
            }
            // No round is no use of the item, as in RFC 3986's `0<pchar>`.
            _ => {
                self.findings.truncate(reported);
                self.text(Vec::new(), false)
            }
        };
        Ok(Expr::new(kind, place))
    }

    fn element(&mut self, depth: usize) -> Read<Expr> {
        let (token, place) = (self.next(), self.latest);
        let kind = match token {
            Some(Lexed::Mark(opener @ ('(' | '['))) => return self.bracketed(*opener, depth),
            Some(Lexed::Name(name)) => self.call(name),
            Some(Lexed::Text { text, any_case }) => Ok(self.text(
                text.clone().into_bytes(),
                *any_case && text.bytes().any(|byte| byte.is_ascii_alphabetic()),
            )),
            Some(Lexed::Values(values)) => self.values(values),
            Some(&Lexed::Range(low, high)) => self.range(low, high),
            Some(Lexed::Prose) => Err("prose cannot be matched".to_owned()),
            Some(Lexed::Wrong(message)) => return Err(mistake(place, message)),
            Some(Lexed::Defines { .. }) => {
                return Err(mistake(place, "a rule must start on a line of its own"));
            }
            Some(_) => {
                return Err(mistake(
                    place,
                    "expected a name, a string, a number or a group here",
                ));
            }
            None => {
                return Err(mistake(
                    place,
                    "expected a name, a string, a number or a group after this",
                ));
            }
        };
        // The file is still ABNF, so this counts only if the rule is reached.
        let kind = kind.unwrap_or_else(|message| {
            self.findings.push(misuse(place, message));
            Kind::Broken
        });
        Ok(Expr::new(kind, place))
    }

    fn bracketed(&mut self, opener: char, depth: usize) -> Read<Expr> {
        let (place, closer) = (self.latest, if opener == '(' { ')' } else { ']' });
        if depth == MOST_NESTING {
            return Err(mistake(
                place,
                format!(
                    "brackets nest deeper than the limit of {MOST_NESTING}\nhelp: move an inner part into a rule"
                ),
            ));
        }
        let group = Expr::new(Kind::Group(self.alternatives(depth + 1)?), place);
        if self.next() != Some(&Lexed::Mark(closer)) {
            return Err(mistake(place, format!("this `{opener}` has no `{closer}`")));
        }
        Ok(if opener == '(' {
            group
        } else {
            Expr::new(Kind::Unary(Unary::Optional, group.into()), place)
        })
    }

    fn call(&self, name: &str) -> Result<Kind, String> {
        let own = rust_name(name);
        match self.scope.find(&own) {
            Some(rule @ Target::Rule(_)) => match self.scope.shapes(rule) {
                Some(shapes) if !shapes.is_empty() => Err(format!(
                    "`{own}` takes arguments, which a rule of a file cannot pass"
                )),
                _ => Ok(Kind::Call(rule, Vec::new())),
            },
            _ => Err(format!(
                "`{name}` is not defined\nhelp: add the file that has it with another `#![abnf(..)]`, or write `{own} ::= ..;`"
            )),
        }
    }

    fn alphabet(&self) -> Alphabet {
        if self.is_bytes {
            Alphabet::Bytes
        } else {
            Alphabet::Characters
        }
    }

    fn text(&self, bytes: Vec<u8>, any_case: bool) -> Kind {
        let is_bytes = self.is_bytes && !bytes.is_ascii();
        let shown = if is_bytes {
            Alphabet::Bytes
        } else {
            Alphabet::Characters
        }
        .quoted(&bytes)
            + if any_case { "i" } else { "" };
        match bytes[..] {
            // Single symbols can be merged into a class.
            [byte] if !any_case => Kind::Symbol(Symbol {
                value: byte.into(),
                is_byte: is_bytes,
                shown,
            }),
            _ => Kind::Text(Text {
                bytes,
                is_bytes,
                any_case,
                shown,
            }),
        }
    }

    fn symbol(&self, value: u64) -> Result<Symbol, String> {
        let character = u32::try_from(value).ok().and_then(char::from_u32);
        match character.filter(|_| !self.is_bytes || value <= 0xff) {
            Some(value) if self.is_bytes && !value.is_ascii() => Ok(Symbol {
                value,
                is_byte: true,
                shown: format!("b'\\x{:02x}'", u32::from(value)),
            }),
            Some(value) => Ok(Symbol {
                value,
                is_byte: false,
                shown: format!("{value:?}"),
            }),
            None if self.is_bytes => Err(format!(
                "%x{value:X} is no byte, and this grammar reads bytes"
            )),
            None => Err(format!(
                "%x{value:X} is no character, and this grammar reads text"
            )),
        }
    }

    fn values(&self, values: &[u64]) -> Result<Kind, String> {
        let mut symbols = Vec::new();
        for &value in values {
            symbols.push(self.symbol(value)?.value.into());
        }
        Ok(self.text(self.alphabet().encode(&symbols), false))
    }

    /// A range may reach past the symbols that there are, but must hold some.
    fn range(&self, low: u64, high: u64) -> Result<Kind, String> {
        if low > high {
            return Err("this range runs backwards, so it matches nothing".to_owned());
        }
        let surrogates = 0xd800..0xe000;
        let (low, high) = match high.min(if self.is_bytes {
            0xff
        } else {
            char::MAX.into()
        }) {
            high if surrogates.contains(&high) => (low, 0xd7ff),
            high if surrogates.contains(&low) && !self.is_bytes => (0xe000, high),
            high => (low, high),
        };
        Ok(Kind::Range(self.symbol(low)?, self.symbol(high)?))
    }
}

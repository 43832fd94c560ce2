//! Literals and classes, whose meaning depends on the kind of input.

use super::Builder;
use crate::finding::{Check, Place};
use crate::listed::Listed;
use crate::model::{Class, Input, Kind, Literal, SymbolSet};
use crate::syntax::{self, Symbol, Text};

impl Builder<'_> {
    pub fn text(&mut self, text: &Text, place: Place) -> Kind {
        if text.bytes.is_empty() {
            return Kind::Empty;
        }
        if matches!(self.input, Input::Slice(_)) {
            return self.refuse_for_items(&text.shown, place);
        }
        if text.is_bytes && !matches!(self.input, Input::Bytes) {
            return self.refuse_bytes(&text.shown, place);
        }
        Kind::Literal(Literal {
            bytes: text.bytes.clone(),
            any_case: text.any_case,
            shown: text.shown.clone(),
            is_soft: false,
            longer: Vec::new(),
        })
    }

    pub fn soft(&mut self, written: &syntax::Expr) -> Kind {
        match self.expr(written).kind {
            Kind::Literal(literal) => Kind::Literal(Literal {
                is_soft: true,
                ..literal
            }),
            Kind::Broken => Kind::Broken,
            _ => {
                let message =
                    "`soft` takes one word, as a string\nhelp: write it as in `soft(\"match\")`";
                self.report(Check::Name, written.place, message)
            }
        }
    }

    pub fn symbol(&mut self, symbol: &Symbol, place: Place) -> Kind {
        if self.input.is_textual() {
            return self.symbols(symbol, symbol, &symbol.shown, place);
        }
        let text = Text {
            bytes: symbol.value.to_string().into_bytes(),
            is_bytes: symbol.is_byte,
            any_case: false,
            shown: symbol.shown.clone(),
        };
        self.text(&text, place)
    }

    pub fn range(&mut self, low: &Symbol, high: &Symbol, place: Place) -> Kind {
        let shown = format!("{}..={}", low.shown, high.shown);
        if low.value > high.value {
            let message = format!(
                "the range `{shown}` runs backwards, so it matches nothing\nhelp: write `{}..={}`",
                high.shown, low.shown
            );
            return self.report(Check::Name, place, message);
        }
        self.symbols(low, high, &shown, place)
    }

    fn symbols(&mut self, low: &Symbol, high: &Symbol, shown: &str, place: Place) -> Kind {
        let is_wide = |end: &Symbol| !end.is_byte && !end.value.is_ascii();
        match self.input {
            Input::Text if low.is_byte || high.is_byte => self.refuse_bytes(shown, place),
            Input::Bytes if is_wide(low) || is_wide(high) => {
                let message = format!(
                    "`{shown}` goes beyond ASCII, but this grammar reads single bytes\n\
                     help: write a string for a character's UTF-8, or a byte such as `b'\\xe9'`"
                );
                self.report(Check::Mode, place, message)
            }
            _ => {
                let symbols = SymbolSet::range(low.value.into(), high.value.into());
                self.class(symbols, shown, shown, place)
            }
        }
    }

    pub fn any(&mut self, place: Place) -> Kind {
        let Some(last) = self.input.last_symbol() else {
            return Kind::AnyItem;
        };
        let listed = match self.input {
            Input::Bytes => "any byte",
            _ => "any character",
        };
        self.class(SymbolSet::range(0, last), "any", listed, place)
    }

    pub fn class(&mut self, symbols: SymbolSet, shown: &str, listed: &str, place: Place) -> Kind {
        if !self.input.is_textual() {
            return self.refuse_for_items(shown, place);
        }
        Kind::Class(Class {
            symbols,
            shown: shown.to_owned(),
            expected: vec![listed.to_owned()],
        })
    }

    pub fn refuse_for_items(&mut self, shown: &str, place: Place) -> Kind {
        let reads = match self.input {
            Input::Tokens(..) => {
                "whole tokens\n\
                 help: match a token by its kind with `match(pattern)`, or by its text with a string"
            }
            _ => "a slice of other items\nhelp: match an item with `match(pattern)`",
        };
        let message = format!("`{shown}` matches characters, but this grammar reads {reads}");
        self.report(Check::Mode, place, message)
    }

    fn refuse_bytes(&mut self, shown: &str, place: Place) -> Kind {
        if self.file.settings.is_input_broken {
            return Kind::Broken;
        }
        let character = |code: &str| format!("'\\u{{{}}}'", code.trim_start_matches("0x"));
        let remedy = match shown.starts_with("0x") && !shown.contains('\'') {
            true => format!(
                "write `{}`",
                shown.split("..=").map(character).listed().join("..=")
            ),
            false => "leave out the `b`".to_owned(),
        };
        let message = format!(
            "`{shown}` matches bytes, but this grammar does not read bytes\n\
             help: {remedy}, or start the grammar with `#![input([u8])]`"
        );
        self.report(Check::Mode, place, message)
    }
}

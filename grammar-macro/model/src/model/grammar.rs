//! A grammar's settings and rules.

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::builtins::Lexeme;
use super::{Expr, Input, Literal, Parameter, RuleId, SkipId, SymbolSet, Test, Variable};
use crate::finding::Place;
use crate::terms::{Attribute, Generics, Lifetime, Origin};

#[derive(Clone)]
pub struct Grammar {
    /// The runtime's path: `::naur`, or what `#![crate(..)]` says.
    pub runtime: TokenStream,
    pub input: Input,
    /// The named lifetimes of `#![input(..)]`, other than `'i` and `'static`.
    pub input_lifetimes: Vec<Lifetime>,
    /// The other named lifetimes of the context and the state, which every rule has too.
    pub environment_lifetimes: Vec<Lifetime>,
    /// The pieces of `#![skip(..)]` and of each `skipping(..)`, once each.
    pub skips: Vec<Expr>,
    /// That of `#![skip(..)]`.
    pub skip: Option<SkipId>,
    pub has_longest_match: bool,
    /// What `#![word(..)]` gives.
    pub word: Option<SymbolSet>,
    /// The rules that `#![word(..)]` reaches.
    pub word_rules: Vec<RuleId>,
    pub context: Option<Variable>,
    pub state: Option<Variable>,
    pub is_ambiguous: bool,
    /// In source order. Of two with one name, only the first is here.
    pub rules: Vec<Rule>,
    /// What `keyword` matches, once each.
    pub keywords: Vec<Literal>,
    /// What the built-in terminals that it uses match, by name.
    pub spellings: Vec<(&'static str, Expr)>,
    /// How many numbers its expressions have.
    pub expressions: usize,
}

#[derive(Clone)]
pub struct Rule {
    /// As Rust calls it: raw, if it is a keyword.
    pub name: Ident,
    pub place: Place,
    pub origin: Origin,
    /// The doc comments and lint attributes that pass through.
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    pub generics: Generics,
    pub parameters: Vec<Parameter>,
    pub output: Option<TokenStream>,
    /// [`Kind::Broken`](super::Kind::Broken) where it could not be read.
    pub body: Expr,
    pub is_token: bool,
    pub label: Option<String>,
    /// Where `#[memo]` stands.
    pub memo: Option<Place>,

    /// Only tokens or `skip` call it, so it counts as part of them and never skips.
    pub is_token_part: bool,
    pub tests: Vec<Test>,
    /// The rule as EBNF, without Rust.
    pub production: String,
}

impl Rule {
    /// The name as the grammar writes it.
    pub fn title(&self) -> String {
        crate::terms::title(&self.name)
    }

    /// Whether it has a function that returns its parser.
    pub fn is_visible(&self) -> bool {
        matches!(self.origin, Origin::Inline | Origin::File)
    }

    /// The names of its type and const parameters, in order.
    pub fn generic_names(&self) -> impl Iterator<Item = &Ident> {
        let types = self.generics.types.iter().map(|own| &own.0);
        types.chain(self.generics.constants.iter().map(|own| &own.0))
    }
}

impl Grammar {
    /// The body of each rule, and then each piece that is skipped.
    pub fn bodies(&self) -> Vec<&Expr> {
        self.rules
            .iter()
            .map(|rule| &rule.body)
            .chain(&self.skips)
            .listed()
    }

    pub fn bodies_mut(&mut self) -> Vec<&mut Expr> {
        self.rules
            .iter_mut()
            .map(|rule| &mut rule.body)
            .chain(&mut self.skips)
            .listed()
    }

    /// Gives each expression its number.
    pub fn number(&mut self) {
        fn number(expr: &mut Expr, count: &mut usize) {
            for part in expr.parts_mut() {
                number(part, count);
            }
            (expr.id, *count) = (*count, *count + 1);
        }
        let mut count = 0;
        for body in self.bodies_mut() {
            number(body, &mut count);
        }
        self.expressions = count;
    }

    /// Whether any expression passes the test.
    pub fn contains(&self, test: &dyn Fn(&Expr) -> bool) -> bool {
        self.bodies().iter().any(|body| body.contains(test))
    }

    /// The rules that each rule calls, those in its parser arguments included.
    pub fn calls(&self) -> Vec<Vec<RuleId>> {
        self.rules.iter().map(|rule| rule.body.callees()).listed()
    }

    /// The rules that skipping and `#![word(..)]` call.
    pub fn calls_of_settings(&self) -> Vec<RuleId> {
        let mut callees = self.word_rules.clone();
        callees.extend(self.skips.iter().flat_map(Expr::callees));
        callees
    }

    pub fn spelling(&self, lexeme: &Lexeme) -> &Expr {
        let found = self.spellings.iter().find(|(name, _)| *name == lexeme.name);
        &found
            .expect("a built-in is spelled out where it is first used")
            .1
    }

    /// Whether a symbol is a word character.
    pub fn is_word(&self, symbol: u32) -> bool {
        self.input.alphabet().is_word(self.word.as_ref(), symbol)
    }

    /// Whether each of the symbols is one byte long.
    pub fn is_narrow(&self, symbols: &SymbolSet) -> bool {
        matches!(self.input, Input::Bytes) || symbols.ranges().iter().all(|range| range.1 < 0x80)
    }

    /// The symbols of a literal: characters, or bytes over bytes.
    pub fn symbols(&self, literal: &Literal) -> Vec<u32> {
        match self.input {
            Input::Bytes => literal.bytes.iter().map(|&byte| byte.into()).listed(),
            _ => String::from_utf8_lossy(&literal.bytes)
                .chars()
                .map(u32::from)
                .listed(),
        }
    }

    /// Whether a literal does not match before a word character, where text is skipped or is not.
    pub fn has_boundary(&self, literal: &Literal, skips: bool) -> bool {
        let is_word = |last| self.is_word(last);
        (skips || literal.is_soft) && self.symbols(literal).pop().is_some_and(is_word)
    }
}

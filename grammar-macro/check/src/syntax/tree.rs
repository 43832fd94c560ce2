//! A grammar as it is written.

use proc_macro2::{Ident, TokenStream};

use crate::finding::Place;
use crate::listed::Listed;
use crate::terms::{Action, Fixity, Input, Parameter, Pattern, RuleId, Test, Unary, Variable};
use crate::terms::{Attribute, Generics, Lifetime, Origin, builtins::Builtin};

pub struct File {
    pub settings: Settings,
    /// Of two with one name, only the first is here.
    pub rules: Vec<Rule>,
}

/// What the `#![..]` attributes say.
#[derive(Default)]
pub struct Settings {
    pub runtime: Option<TokenStream>,
    pub input: Option<Input>,
    pub is_input_broken: bool,
    pub input_lifetimes: Vec<Lifetime>,
    /// The other named lifetimes of the context and the state.
    pub environment_lifetimes: Vec<Lifetime>,
    pub skip: Option<Expr>,
    pub word: Option<Expr>,
    pub longest_match: Option<Place>,
    pub context: Option<Variable>,
    pub state: Option<(Variable, Place)>,
    pub is_ambiguous: bool,
    /// These hold for every rule.
    pub lints: Vec<Attribute>,
}

#[derive(Default)]
pub struct Attributes {
    /// Those that are meant for rustc.
    pub passed: Vec<Attribute>,
    pub is_token: bool,
    pub label: Option<String>,
    pub memo: Option<Place>,
    /// Where a `cfg` stands, which is refused.
    pub cfg: Option<Place>,
    pub tests: Vec<(Test, Place)>,
}

pub struct Rule {
    pub attributes: Attributes,
    pub origin: Origin,
    pub visibility: TokenStream,
    /// Raw, if it is a keyword.
    pub name: Ident,
    pub place: Place,
    pub generics: Generics,
    pub parameters: Vec<Parameter>,
    pub output: Option<TokenStream>,
    /// Not all of the signature could be read, so calls cannot be held against it.
    pub is_broken: bool,
    pub body: Option<Expr>,
}

pub struct Expr {
    pub kind: Kind,
    pub place: Place,
    /// How many expressions deep it is, which bounds every later recursion.
    pub height: usize,
}

pub enum Kind {
    Text(Text),
    Symbol(Symbol),
    Range(Symbol, Symbol),
    Call(Target, Vec<Argument>),
    /// A path with `()` added, or what `use(..)` holds.
    Foreign(TokenStream),
    Match(TokenStream, Option<TokenStream>),
    Guard(TokenStream),
    Operand,
    /// A body, an argument, or what stands in brackets.
    Group(Vec<Alternative>),
    Unary(Unary, Box<Expr>),
    /// With the least number of rounds.
    Repeat(usize, Box<Expr>),
    Except(Box<Expr>, Box<Expr>),
    Broken,
}

/// A string or byte-string literal.
pub struct Text {
    pub bytes: Vec<u8>,
    pub is_bytes: bool,
    pub any_case: bool,
    pub shown: String,
}

/// A character or byte literal.
pub struct Symbol {
    pub value: char,
    pub is_byte: bool,
    pub shown: String,
}

#[derive(Clone, Copy)]
pub enum Target {
    Rule(RuleId),
    /// A parser parameter, by its index among all of the rule's parameters.
    Parameter(usize),
    Builtin(&'static Builtin),
}

pub enum Argument {
    Rust(TokenStream),
    Count(Count),
    Parser(Expr),
    Bound(Pattern, Expr),
    Level(Fixity, Vec<Alternative>),
}

/// The second argument of `repeat`.
pub enum Count {
    /// The least and the most.
    Constant(usize, Option<usize>),
    Computed(TokenStream),
}

pub struct Alternative {
    pub items: Vec<Item>,
    pub action: Option<Action>,
    pub place: Place,
}

pub struct Item {
    pub binding: Option<Pattern>,
    pub expr: Expr,
}

impl Expr {
    pub fn new(kind: Kind, place: Place) -> Self {
        let height = 1 + kind
            .parts()
            .iter()
            .map(|part| part.height)
            .max()
            .unwrap_or(0);
        Self {
            kind,
            place,
            height,
        }
    }

    /// Whether this expression or one inside it passes the test.
    pub fn contains(&self, test: &dyn Fn(&Kind) -> bool) -> bool {
        test(&self.kind) || self.kind.parts().iter().any(|part| part.contains(test))
    }
}

impl Kind {
    fn parts(&self) -> Vec<&Expr> {
        fn items(alternatives: &[Alternative]) -> Vec<&Expr> {
            let items = alternatives.iter().flat_map(|sequence| &sequence.items);
            items.map(|item| &item.expr).listed()
        }
        match self {
            Self::Call(_, arguments) => {
                let parts = arguments.iter().flat_map(|argument| match argument {
                    Argument::Parser(expr) | Argument::Bound(_, expr) => vec![expr],
                    Argument::Level(_, operators) => items(operators),
                    Argument::Rust(_) | Argument::Count(_) => Vec::new(),
                });
                parts.listed()
            }
            Self::Group(alternatives) => items(alternatives),
            Self::Unary(_, inner) | Self::Repeat(_, inner) => vec![inner],
            Self::Except(first, second) => vec![first, second],
            _ => Vec::new(),
        }
    }
}

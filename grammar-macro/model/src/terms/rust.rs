//! The few pieces of Rust that the macro must understand. All else stays tokens.

use crate::listed::Listed;
use crate::template::ToTokens;
use proc_macro2::{Delimiter, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// A lifetime or a label.
#[derive(Clone, PartialEq)]
pub struct Lifetime {
    pub ident: Ident,
}

impl Lifetime {
    /// `name` starts with its apostrophe.
    pub fn new(name: &str, span: Span) -> Self {
        Self {
            ident: Ident::new(&name[1..], span),
        }
    }
}

impl ToTokens for Lifetime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut apostrophe = Punct::new('\'', Spacing::Joint);
        apostrophe.set_span(self.ident.span());
        apostrophe.to_tokens(tokens);
        self.ident.to_tokens(tokens);
    }
}

/// The generic parameters of a rule, each with its whole declaration.
#[derive(Clone, Default)]
pub struct Generics {
    pub lifetimes: Vec<(Lifetime, TokenStream)>,
    pub types: Vec<(Ident, TokenStream)>,
    pub constants: Vec<(Ident, TokenStream)>,
    /// Those of the `where` clause.
    pub predicates: Vec<TokenStream>,
}

impl Generics {
    pub fn declares(&self, lifetime: &Lifetime) -> bool {
        self.lifetimes.iter().any(|own| own.0 == *lifetime)
    }

    pub fn has_only_lifetimes(&self) -> bool {
        self.types.is_empty() && self.constants.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.has_only_lifetimes() && self.lifetimes.is_empty()
    }

    /// The parameters, with a comma after each.
    pub fn declarations(&self) -> TokenStream {
        let mut all = TokenStream::new();
        for (_, declaration) in &self.lifetimes {
            all.extend(crate::template::quote!(#declaration,));
        }
        for (_, declaration) in self.types.iter().chain(&self.constants) {
            all.extend(crate::template::quote!(#declaration,));
        }
        all
    }
}

/// A rule's documentation, or a lint's level.
#[derive(Clone)]
pub enum Attribute {
    Doc(TokenStream),
    Lint(TokenStream),
    /// `allow(naur::lost_sentence)`, of which rustc sees nothing.
    AllowsLoss,
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Self::Doc(attribute) | Self::Lint(attribute) = self {
            attribute.to_tokens(tokens);
        }
    }
}

/// The value of a literal.
pub enum Value {
    Str(String),
    ByteStr(Vec<u8>),
    Char(char),
    Byte(u8),
    /// `None` if it is negative or very large.
    Int(Option<u64>),
    Float,
    Other,
}

impl Value {
    /// A literal's value and suffix.
    pub fn of(literal: &Literal) -> (Self, String) {
        let text = literal.to_string();
        let Ok(parsed) = litrs::Literal::parse(text.trim_start_matches('-')) else {
            return (Self::Other, String::new());
        };
        let value = match &parsed {
            litrs::Literal::String(string) => Self::Str(string.value().to_owned()),
            litrs::Literal::ByteString(string) => Self::ByteStr(string.value().to_owned()),
            litrs::Literal::Char(symbol) => Self::Char(symbol.value()),
            litrs::Literal::Byte(symbol) => Self::Byte(symbol.value()),
            litrs::Literal::Integer(number) => {
                Self::Int(number.value().filter(|_| !text.starts_with('-')))
            }
            litrs::Literal::Float(_) => Self::Float,
            _ => Self::Other,
        };
        (value, parsed.suffix().to_owned())
    }
}

/// The tokens inside any invisible group round them.
pub fn unwrapped(code: &TokenStream) -> Vec<TokenTree> {
    match &code.clone().into_iter().listed()[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            unwrapped(&group.stream())
        }
        tokens => tokens.to_vec(),
    }
}

/// Whether the code is a path, such as `i64::max` or `Vec<T>`.
pub fn is_path(code: &TokenStream) -> bool {
    let (mut depth, mut may_be_name, mut is_arrow) = (0_usize, true, false);
    for token in unwrapped(code) {
        let mark = match &token {
            TokenTree::Punct(mark) => mark.as_char(),
            _ => ' ',
        };
        match (mark, depth) {
            ('<', _) => depth += 1,
            ('>', 1..) if !is_arrow => (depth, may_be_name) = (depth - 1, false),
            (_, 1..) => {}
            (':', 0) => may_be_name = true,
            _ => match token {
                TokenTree::Ident(_) if may_be_name => may_be_name = false,
                TokenTree::Group(group)
                    if may_be_name
                        && group.delimiter() == Delimiter::None
                        && is_path(&group.stream()) =>
                {
                    may_be_name = false
                }
                _ => return false,
            },
        }
        is_arrow = mark == '-';
    }
    depth == 0 && !may_be_name
}

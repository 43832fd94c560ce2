//! `quote!`, as a template that is read when it runs.
//!
//! The `quote` crate has the same notation, but compiles a call for each token. `expand` has
//! thousands of them, and every user waits for this crate's build.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// What `#name` can stand for. A list or an option has rounds for `#(..)*`.
pub trait ToTokens {
    fn to_tokens(&self, tokens: &mut TokenStream);

    fn rounds(&self) -> Option<Vec<&dyn ToTokens>> {
        None
    }
}

/// Tokens with this span, in which each `#name` is replaced by that variable, and `#(..)*` or
/// `#(..),*` is repeated for the items of the lists inside it.
#[macro_export]
macro_rules! quote_spanned {
    ($span:expr=> $($tokens:tt)*) => {{
        let holes = &mut $crate::template::Holes::empty();
        $crate::template::holes!(holes $($tokens)*);
        holes.fill(stringify!($($tokens)*), $span)
    }};
}

#[macro_export]
macro_rules! quote {
    ($($tokens:tt)*) => {
        $crate::template::quote_spanned!(proc_macro2::Span::call_site()=> $($tokens)*)
    };
}

/// Pushes each variable that follows a `#`. Every token is paired with the one before it.
#[macro_export]
macro_rules! holes {
    (@pair $holes:ident # $name:ident) => { $holes.push(&$name); };
    (@pair $holes:ident $before:tt ($($inner:tt)*)) => { $crate::template::holes!($holes $($inner)*); };
    (@pair $holes:ident $before:tt [$($inner:tt)*]) => { $crate::template::holes!($holes $($inner)*); };
    (@pair $holes:ident $before:tt {$($inner:tt)*}) => { $crate::template::holes!($holes $($inner)*); };
    (@pair $($other:tt)*) => {};
    (@pairs $holes:ident ($($before:tt)*) ($($token:tt)*)) => {
        $($crate::template::holes!(@pair $holes $before $token);)*
    };
    ($holes:ident $($tokens:tt)*) => {
        $crate::template::holes!(@pairs $holes (@ $($tokens)*) ($($tokens)* @));
    };
}

pub use {holes, quote, quote_spanned};

/// The most variables in one template. With no heap, there is nothing to drop at each use.
const MOST_HOLES: usize = 32;

/// The variables of a template, in order.
pub struct Holes<'h>([&'h dyn ToTokens; MOST_HOLES], usize);

impl<'h> Holes<'h> {
    pub fn empty() -> Self {
        Self([&false; MOST_HOLES], 0)
    }

    pub fn push(&mut self, variable: &'h dyn ToTokens) {
        self.0[self.1] = variable;
        self.1 += 1;
    }

    pub fn fill(&self, text: &str, span: Span) -> TokenStream {
        Template {
            text: text.as_bytes(),
            holes: &self.0[..self.1],
            span,
        }
        .tokens()
    }
}

/// What is left of a template, and the variables that it still names.
#[derive(Clone, Copy)]
struct Template<'t> {
    text: &'t [u8],
    holes: &'t [&'t dyn ToTokens],
    span: Span,
}

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

impl Template<'_> {
    /// Takes the bytes that fit.
    fn take(&mut self, fits: fn(&u8) -> bool) -> String {
        let (taken, rest) = self.text.split_at(
            self.text
                .iter()
                .position(|byte| !fits(byte))
                .unwrap_or(self.text.len()),
        );
        self.text = rest;
        String::from_utf8_lossy(taken).into_owned()
    }

    /// Reads up to the end, or past the bracket that closes this group.
    fn tokens(&mut self) -> TokenStream {
        let mut tokens = TokenStream::new();
        while let [first, rest @ ..] = self.text.trim_ascii_start() {
            self.text = self.text.trim_ascii_start();
            if !is_in_word(first) {
                self.text = rest;
            }
            let mut token: TokenTree = match (first, rest.trim_ascii_start()) {
                (b')' | b']' | b'}', _) => break,
                (b'(', _) => Group::new(Delimiter::Parenthesis, self.tokens()).into(),
                (b'[', _) => Group::new(Delimiter::Bracket, self.tokens()).into(),
                (b'{', _) => Group::new(Delimiter::Brace, self.tokens()).into(),
                (b'"', _) => {
                    let text = self.take(|&byte| byte != b'"');
                    self.text = &self.text[1..];
                    Literal::string(&text).into()
                }
                (b'0'..=b'9', _) => {
                    Literal::usize_unsuffixed(self.take(is_in_word).parse().unwrap_or_default())
                        .into()
                }
                _ if is_in_word(first) => Ident::new(&self.take(is_in_word), self.span).into(),
                (b'#', [b'(', inside @ ..]) => {
                    self.text = inside;
                    self.repetition(&mut tokens);
                    continue;
                }
                (b'#', name @ [next, ..]) if is_in_word(next) => {
                    self.text = name;
                    self.take(is_in_word);
                    self.holes[0].to_tokens(&mut tokens);
                    self.holes = &self.holes[1..];
                    continue;
                }
                _ => {
                    let is_joint = *first == b'\''
                        || rest
                            .first()
                            .is_some_and(|next| b"&*+-.:<=>|".contains(next));
                    Punct::new(
                        char::from(*first),
                        if is_joint {
                            Spacing::Joint
                        } else {
                            Spacing::Alone
                        },
                    )
                    .into()
                }
            };
            token.set_span(self.span);
            tokens.extend([token]);
        }
        tokens
    }

    /// Reads from after `#(`, which does not nest, to after its `*`.
    fn repetition(&mut self, tokens: &mut TokenStream) {
        let blanks = vec![&None::<bool> as &dyn ToTokens; self.holes.len()];
        let (body, mut after) = (
            self.text,
            Template {
                holes: &blanks,
                ..*self
            },
        );
        after.tokens();
        let own;
        (own, self.holes) = self.holes.split_at(blanks.len() - after.holes.len());
        self.text = &body[body.len() - after.text.len()..];
        let separator = self.take(|&byte| byte != b'*');
        self.text = &self.text[1..];
        let mut rounds: Vec<Vec<&dyn ToTokens>> = Vec::new();
        let mut is_first_list = true;
        for (index, hole) in own.iter().enumerate() {
            let Some(items) = hole.rounds() else { continue };
            if std::mem::take(&mut is_first_list) {
                rounds = vec![own.to_vec(); items.len()];
            }
            for (round, item) in items.into_iter().enumerate() {
                rounds[round][index] = item;
            }
        }
        for (index, holes) in rounds.iter().enumerate() {
            if index > 0 {
                tokens.extend([Holes::empty().fill(&separator, self.span)]);
            }
            tokens.extend([Template {
                text: body,
                holes,
                span: self.span,
            }
            .tokens()]);
        }
    }
}

macro_rules! single_tokens {
    ($($($type:ty),*: |$value:ident| $token:expr;)*) => {$($(
        impl ToTokens for $type {
            fn to_tokens(&self, tokens: &mut TokenStream) {
                let $value = self;
                tokens.extend([TokenTree::from($token)]);
            }
        }
    )*)*};
}

single_tokens! {
    TokenTree, Ident, Literal, Group, Punct: |token| token.clone();
    String, &str: |text| Literal::string(text);
    char: |symbol| Literal::character(*symbol);
    usize: |number| Literal::usize_unsuffixed(*number);
    bool: |flag| Ident::new(if *flag { "true" } else { "false" }, Span::call_site());
}

impl ToTokens for TokenStream {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend([self.clone()]);
    }
}

impl<T: ToTokens> ToTokens for &T {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        T::to_tokens(self, tokens);
    }

    fn rounds(&self) -> Option<Vec<&dyn ToTokens>> {
        T::rounds(self)
    }
}

macro_rules! lists {
    ($($list:ty),*) => {$(
        impl<T: ToTokens> ToTokens for $list {
            fn to_tokens(&self, tokens: &mut TokenStream) {
                for item in self.iter() {
                    item.to_tokens(tokens);
                }
            }

            fn rounds(&self) -> Option<Vec<&dyn ToTokens>> {
                let mut items: Vec<&dyn ToTokens> = Vec::new();
                for item in self.iter() {
                    items.push(item);
                }
                Some(items)
            }
        }
    )*};
}

lists!(Vec<T>, &[T], Option<T>);

#[cfg(test)]
mod tests {
    #[test]
    fn it_gives_the_tokens_that_rust_would_read() {
        let (names, types, none) = (
            vec![1_usize, 2],
            vec![quote!(&'i str), quote!(u8)],
            None::<bool>,
        );
        let (word, some) = ("a\"b", Some('x'));
        let filled = quote! {
            #[doc = #word] 'a: loop { f::<Vec<_>>(#(#names: #types),*).0 #(if #none)* #(#some ||)* x..=-1 => "" #(#names)&&* }
        };
        let wanted = r#"#[doc = "a\"b"] 'a: loop { f::<Vec<_>>(1: &'i str, 2: u8).0 'x' || x..=-1 => "" 1 && 2 }"#;
        let wanted: proc_macro2::TokenStream = wanted.parse().unwrap();
        assert_eq!(
            filled.to_string().replace(' ', ""),
            wanted.to_string().replace(' ', "")
        );
        assert!(filled.to_string().contains("1 && 2") && filled.to_string().contains("=>"));
    }
}

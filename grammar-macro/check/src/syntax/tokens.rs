//! The macro's input as slices of tokens that know their place.

use crate::listed::Listed;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree};

use super::mistakes::mistake;
use crate::finding::{Finding, Place};
use crate::terms::Value;

/// How deep brackets may nest.
const MOST_BRACKETS: usize = 64;

pub struct Token {
    pub tree: TokenTree,
    pub place: Place,
    /// What a group holds.
    pub inner: Vec<Token>,
    /// An identifier's text, or else empty.
    pub word: String,
    /// It was nested too deeply, which has been reported, and is now an empty group.
    pub is_emptied: bool,
}

pub fn read(stream: TokenStream, findings: &mut Vec<Finding>) -> Vec<Token> {
    let tokens = read_level(stream, 0, &mut 0);
    let emptied = tokens.iter().filter(|token| token.is_emptied);
    findings.extend(emptied.map(|token| too_deep(token.place)));
    tokens
}

pub fn too_deep(place: Place) -> Finding {
    let message = "this is nested too deeply\n\
                   help: move an inner part into a rule or a function of its own";
    mistake(place, message)
}

fn read_level(stream: TokenStream, depth: usize, count: &mut usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    for tree in stream {
        let mut token = Token {
            place: Place {
                first: tree.span(),
                last: tree.span(),
                order: *count,
            },
            inner: Vec::new(),
            word: String::new(),
            is_emptied: false,
            tree,
        };
        *count += 1;
        match &token.tree {
            TokenTree::Ident(ident) => token.word = ident.to_string(),
            TokenTree::Group(group) => {
                (token.place.first, token.place.last) = (group.span_open(), group.span_close());
                if depth < MOST_BRACKETS {
                    token.inner = read_level(group.stream(), depth + 1, count);
                }
                if depth == MOST_BRACKETS || token.inner.iter().any(|inner| inner.is_emptied) {
                    token.tree = Group::new(group.delimiter(), TokenStream::new()).into();
                    token.inner.clear();
                    token.is_emptied = true;
                }
            }
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
        if token.is_needless_group() {
            tokens.append(&mut token.inner);
        } else {
            tokens.push(token);
        }
    }
    tokens
}

impl Token {
    /// `macro_rules!` wraps each fragment in an invisible group. Round one token, a lifetime, a
    /// visibility or `mut name` it means nothing; round anything else it keeps Rust's precedence.
    fn is_needless_group(&self) -> bool {
        self.is_group(Delimiter::None)
            && !self.is_emptied
            && match self.inner.as_slice() {
                [first, _] => first.is('\'') || first.word == "pub" || first.word == "mut",
                inner => inner.len() < 2,
            }
    }

    pub fn is(&self, symbol: char) -> bool {
        matches!(&self.tree, TokenTree::Punct(punct) if punct.as_char() == symbol)
    }

    fn is_joint(&self) -> bool {
        matches!(&self.tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
    }

    pub fn is_group(&self, delimiter: Delimiter) -> bool {
        matches!(&self.tree, TokenTree::Group(group) if group.delimiter() == delimiter)
    }

    pub fn ident(&self) -> Option<&Ident> {
        match &self.tree {
            TokenTree::Ident(ident) => Some(ident),
            _ => None,
        }
    }

    pub fn literal(&self) -> Option<Value> {
        match &self.tree {
            TokenTree::Literal(literal) => Some(Value::of(literal).0),
            _ => None,
        }
    }

    /// Whether it is a byte in hex, such as `0xFF`.
    pub fn is_byte(&self) -> bool {
        matches!(self.literal(), Some(Value::Int(Some(..0x100)))) && self.brief().starts_with("0x")
    }

    pub fn is_number(&self) -> bool {
        matches!(self.literal(), Some(Value::Int(_) | Value::Float))
    }

    /// How a message quotes it.
    pub fn brief(&self) -> String {
        match &self.tree {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis => "(".to_owned(),
                Delimiter::Bracket => "[".to_owned(),
                Delimiter::Brace => "{".to_owned(),
                Delimiter::None => self.inner.first().map(Self::brief).unwrap_or_default(),
            },
            other => other.to_string(),
        }
    }

    /// A cursor at the start of what this group holds.
    pub fn enter(&self) -> Cursor<'_> {
        Cursor::new(&self.inner, self.place).unwrapped()
    }

    /// Whether this token or one inside it passes the test.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.inner.iter().any(|inner| inner.contains(test))
    }
}

/// The tokens again as a stream, with the user's spans.
pub fn stream(tokens: &[Token]) -> TokenStream {
    let mut trees: Vec<TokenTree> = tokens.iter().map(|token| token.tree.clone()).listed();
    // The last must not fuse with what the expansion puts after it.
    if let Some(TokenTree::Punct(last)) = trees.last_mut() {
        let span = last.span();
        *last = Punct::new(last.as_char(), Spacing::Alone);
        last.set_span(span);
    }
    trees.into_iter().collect()
}

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub rest: &'t [Token],
    /// The token before `rest`, or the group that holds it.
    pub previous: Place,
}

impl<'t> Cursor<'t> {
    pub fn new(rest: &'t [Token], previous: Place) -> Self {
        Self { rest, previous }
    }

    /// Enters an invisible group, if that is all there is.
    pub fn unwrapped(self) -> Self {
        match self.rest {
            [only] if only.is_group(Delimiter::None) => only.enter(),
            _ => self,
        }
    }

    pub fn is_empty(self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(self) -> Option<&'t Token> {
        self.rest.first()
    }

    /// The next token's place, or at the end the last one's.
    pub fn here(self) -> Place {
        self.peek().map_or(self.previous, |token| token.place)
    }

    /// The place of all that is left.
    pub fn whole(self) -> Place {
        self.here().to(self.ahead(self.rest.len()).previous)
    }

    /// Passes over `count` tokens, or all that are left, and gives a cursor over them.
    pub fn take(&mut self, count: usize) -> Self {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        let cursor = Self::new(taken, self.previous);
        *self = Self::new(rest, taken.last().map_or(self.previous, |last| last.place));
        cursor
    }

    pub fn ahead(mut self, count: usize) -> Self {
        self.take(count);
        self
    }

    /// The tokens from here up to a later cursor.
    pub fn until(mut self, later: Self) -> Self {
        self.take(self.rest.len() - later.rest.len())
    }

    /// How many tokens come before the first place that passes the test.
    pub fn find(self, test: impl Fn(Self) -> bool) -> Option<usize> {
        (0..self.rest.len()).find(|&count| test(self.ahead(count)))
    }

    pub fn eat_if(&mut self, test: impl FnOnce(&Token) -> bool) -> Option<&'t Token> {
        let token = self.peek().filter(|token| test(token))?;
        self.take(1);
        Some(token)
    }

    /// Whether this punctuation comes next, with no gaps inside it.
    pub fn at(self, symbols: &str) -> bool {
        symbols.char_indices().all(|(index, symbol)| {
            self.rest.get(index).is_some_and(|token| {
                token.is(symbol) && (token.is_joint() || index + 1 == symbols.len())
            })
        })
    }

    pub fn eat(&mut self, symbols: &str) -> bool {
        let is_next = self.at(symbols);
        if is_next {
            self.take(symbols.len());
        }
        is_next
    }

    /// Whether `::=` comes next. To Rust it is two tokens, which `macro_rules!` may set apart.
    pub fn at_definition(self) -> bool {
        self.at("::") && self.ahead(2).at("=")
    }

    /// Whether a `:` that is no part of `::` comes next.
    pub fn at_colon(self) -> bool {
        self.at(":") && !self.at("::")
    }

    pub fn at_word(self, word: &str) -> bool {
        self.peek().is_some_and(|token| token.word == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.eat_if(|token| token.word == word).is_some()
    }

    pub fn eat_ident(&mut self) -> Option<&'t Token> {
        self.eat_if(|token| token.ident().is_some())
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'t Token> {
        self.eat_if(|token| token.is_group(delimiter))
    }

    pub fn stream(self) -> TokenStream {
        stream(self.rest)
    }
}

pub fn expected(cursor: Cursor, wanted: &str, help: &str) -> Finding {
    let problem = match cursor.peek() {
        Some(found) => format!("expected {wanted}, found `{}`", found.brief()),
        None => format!("expected {wanted} after this"),
    };
    mistake(cursor.here(), format!("{problem}\nhelp: {help}"))
}

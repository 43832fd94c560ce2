//! What can be read off the user's Rust, where it is only literals.

use crate::listed::Listed;
use naur_grammar::SymbolSet;
use proc_macro2::{TokenStream, TokenTree};

use crate::terms::{Input, Value};

/// The input of an `#[accept]`, if that is a literal.
pub fn sample(input: &TokenStream) -> Option<Vec<u8>> {
    let mut tokens = input.clone().into_iter();
    let first =
        tokens.find(|token| !matches!(token, TokenTree::Punct(sign) if sign.as_char() == '&'));
    let rest: String = tokens
        .map(|token| token.to_string().replace(' ', ""))
        .collect();
    match first? {
        TokenTree::Literal(literal)
            if ["", "[..]", ".as_bytes()", ".as_slice()"].contains(&&*rest) =>
        {
            match Value::of(&literal).0 {
                Value::Str(string) => Some(string.into_bytes()),
                Value::ByteStr(string) => Some(string),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The symbols of a pattern that is made of characters, bytes and their inclusive ranges.
pub fn pattern_symbols(pattern: &TokenStream, input: &Input) -> Option<SymbolSet> {
    let is =
        |token: &TokenTree, sign| matches!(token, TokenTree::Punct(it) if it.as_char() == sign);
    let last = input.last_symbol()?;
    let symbol = |token: &TokenTree| match token {
        TokenTree::Literal(literal) => match Value::of(literal).0 {
            Value::Char(character) => Some(character.into()),
            Value::Byte(byte) => Some(byte.into()),
            Value::Int(Some(number)) => u8::try_from(number).ok().map(u32::from),
            _ => None,
        },
        _ => None,
    };
    let tokens: Vec<TokenTree> = pattern.clone().into_iter().listed();
    let mut symbols = SymbolSet::default();
    for alternative in tokens.split(|token| is(token, '|')) {
        symbols = symbols.union(&match alternative.rsplit(|token| is(token, '@')).next()? {
            [TokenTree::Group(group)] => pattern_symbols(&group.stream(), input)?,
            // A capital would name a constant.
            [TokenTree::Ident(name)] if !name.to_string().contains(char::is_uppercase) => {
                SymbolSet::range(0, last)
            }
            [only] => SymbolSet::range(symbol(only)?, symbol(only)?),
            [low, _, _, equals, high] if is(equals, '=') => {
                SymbolSet::range(symbol(low)?, symbol(high)?)
            }
            _ => return None,
        });
    }
    Some(symbols)
}

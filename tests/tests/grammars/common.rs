//! What several topics need.

use std::fmt::Debug;
use std::ops::Range;

use naur::{Error, Tokens};

/// The one line that describes a rejection.
#[track_caller]
pub fn message<T: Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

/// Runs a test with the least stack that naur promises to work in.
pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    thread.spawn(test).unwrap().join().unwrap();
}

/// Neither `Copy` nor `Clone`.
#[derive(Debug, PartialEq)]
pub enum Tok {
    Num(u64),
    Name(String),
    Sign(char),
}

naur::grammar! {
    #![skip(space)]
    lexemes -> Vec<(Tok, Range<usize>)> ::= { token:lexeme s:span => (token, s.into()) };
    lexeme -> Tok ::= n:natural => Tok::Num(n)
        | name:ident => Tok::Name(name.to_owned())
        | sign:any => Tok::Sign(sign);
}

pub fn tokens(source: &str) -> Tokens<'_, Tok> {
    Tokens::new(source, lexemes().parse(source).unwrap())
}

pub fn items(source: &str) -> Vec<Tok> {
    let pairs = lexemes().parse(source).unwrap();
    pairs.into_iter().map(|(token, _)| token).collect()
}

//! A small functional language in two phases: a lexer grammar, then a grammar over its tokens in
//! which the offside rule says where each body ends.
//!
//! ```text
//! area w h = mul a b
//!            where
//!              a = 25
//!              b = sub w h
//! total = add (area 3 7) 5
//! ```

use crate::height::{Height, Subtree, TooTall};
use crate::lists::{join, spaced};
use naur::Tokens;
use std::fmt;

/// The kind of a token. Its text stays in the source.
#[derive(Debug, Clone, PartialEq)]
pub enum Token {
    Reserved,
    Name,
    Number(u64),
}

mod lexer {
    use super::Token;
    use std::ops::Range;

    naur::grammar! {
        #![skip(space | "--" { any - newline })]

        #[accept("f 1" => vec![(Token::Name, 0..1), (Token::Number(1), 2..3)])]
        #[accept("where wherever" => vec![(Token::Reserved, 0..5), (Token::Name, 6..14)])]
        #[reject("a ? b" at 2)]
        #[self_test]
        pub lexemes -> Vec<(Token, Range<usize>)> ::= { kind:lexeme s:span => (kind, s.into()) };

        lexeme -> Token ::=
              ("where" | "=" | "(" | ")") => Token::Reserved
            | ident                       => Token::Name
            | n:natural                   => Token::Number(n);
    }
}

/// The first phase: the tokens that [`program`] reads.
pub fn lex(source: &str) -> Result<Tokens<'_, Token>, naur::Error> {
    Ok(Tokens::new(source, lexer::lexemes().parse(source)?))
}

naur::grammar! {
    #![input(Tokens<Token>)]

    /// The second phase: the definitions of a program.
    #[accept(&lex("f x = g x\n      1\ny = 2").unwrap())]
    #[reject(&lex("f x = g x\n    1").unwrap())]
    pub program -> Vec<Definition> ::= definition*;

    definition -> Definition ::=
        n:name parameters:name* "=" (value, locals):offside(body)
        => Definition { name: n, parameters, value, locals };

    body -> (Expr, Vec<Definition>) ::=
        value:expr locals:[ "where" definition+ ] => (value, locals.unwrap_or_default());

    expr -> Expr ::= fold(function:atom, argument:atom =>? Expr::apply(function, argument));

    atom -> Expr ::= n:name => Expr::Name(n) | n:number => Expr::Number(n) | "(" expr ")";

    #[label("name")]
    name -> String ::= text:$match(Token::Name) => text.to_owned();

    #[label("number")]
    number -> u64 ::= match(Token::Number(n)) => *n;
}

/// `name parameters = value where locals`. It displays on one line, with the locals in braces.
#[derive(Debug, Clone, PartialEq)]
pub struct Definition {
    pub name: String,
    pub parameters: Vec<String>,
    pub value: Expr,
    pub locals: Vec<Definition>,
}

/// An expression. It displays with every application in parentheses.
#[derive(Debug, Clone, PartialEq)]
pub enum Expr {
    Name(String),
    Number(u64),
    Apply(Subtree<Expr>, Subtree<Expr>),
}

impl Expr {
    fn apply(function: Self, argument: Self) -> Result<Self, TooTall> {
        Ok(Self::Apply(
            Subtree::new(function)?,
            Subtree::new(argument)?,
        ))
    }
}

impl Height for Expr {
    fn height(&self) -> usize {
        match self {
            Self::Name(_) | Self::Number(_) => 0,
            Self::Apply(function, argument) => function.height().max(argument.height()),
        }
    }
}

impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters = spaced(&self.parameters);
        write!(f, "{}{parameters} = {}", self.name, self.value)?;
        if !self.locals.is_empty() {
            write!(f, " where {{ {} }}", join(&self.locals, "; "))?;
        }
        Ok(())
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Number(n) => write!(f, "{n}"),
            Self::Apply(function, argument) => write!(f, "({function} {argument})"),
        }
    }
}

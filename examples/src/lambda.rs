//! The lambda calculus with `let`: layout, reserved words and nested comments, in one phase.

use crate::height::{Height, Subtree, TooTall};
use crate::lists::join;
use std::fmt;

naur::grammar! {
    #![skip(space | line_comment | block_comment)]

    /// An expression.
    #[accept(r"\f -> \x -> f (f x)")]
    #[accept("let a = b\n    c = a\nin c")]
    #[accept("let { a = b; c = a } in c")]
    #[accept("letter {- one {- two -} -} -- three" => Expr::Variable("letter"))]
    #[reject(r"\in -> x" at 1)]
    #[reject("let a = b\n   c = a\nin c")]
    #[self_test]
    pub expr -> Expr<'i> ::=
          "\\" parameter:name "->" body:expr      =>? Expr::lambda(parameter, body)
        | "let" locals:definitions "in" body:expr =>? Expr::let_in(locals, body)
        | fold(function:atom, argument:atom       =>? Expr::apply(function, argument));

    atom -> Expr<'i> ::= n:name => Expr::Variable(n) | "(" expr ")";

    definitions -> Vec<Definition<'i>> ::= "{" sep_by1(definition, ";") "}" | aligned(definition);
    definition  -> Definition<'i>      ::= n:name "=" value:expr => Definition { name: n, value };

    #[token]
    name -> &'i str ::= ident - keyword;

    line_comment  ::= "--" { any - newline };
    block_comment ::= "{-" { block_comment | !"{-" !"-}" any } ("-}" | error("unfinished comment"));
}

/// An expression. It displays with every group in parentheses.
#[derive(Debug, Clone, PartialEq)]
pub enum Expr<'i> {
    Variable(&'i str),
    Apply(Subtree<Expr<'i>>, Subtree<Expr<'i>>),
    Lambda(&'i str, Subtree<Expr<'i>>),
    Let(Vec<Definition<'i>>, Subtree<Expr<'i>>),
}

/// One `name = value` of a `let`.
#[derive(Debug, Clone, PartialEq)]
pub struct Definition<'i> {
    pub name: &'i str,
    pub value: Expr<'i>,
}

impl<'i> Expr<'i> {
    fn apply(function: Self, argument: Self) -> Result<Self, TooTall> {
        Ok(Self::Apply(
            Subtree::new(function)?,
            Subtree::new(argument)?,
        ))
    }

    fn lambda(parameter: &'i str, body: Self) -> Result<Self, TooTall> {
        Ok(Self::Lambda(parameter, Subtree::new(body)?))
    }

    fn let_in(locals: Vec<Definition<'i>>, body: Self) -> Result<Self, TooTall> {
        Ok(Self::Let(locals, Subtree::new(body)?))
    }
}

impl Height for Expr<'_> {
    fn height(&self) -> usize {
        match self {
            Self::Variable(_) => 0,
            Self::Apply(function, argument) => function.height().max(argument.height()),
            Self::Lambda(_, body) => body.height(),
            Self::Let(locals, body) => locals.height().max(body.height()),
        }
    }
}

impl Height for Definition<'_> {
    fn height(&self) -> usize {
        self.value.height()
    }
}

impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) => f.write_str(name),
            Self::Apply(function, argument) => write!(f, "({function} {argument})"),
            Self::Lambda(parameter, body) => write!(f, "(\\{parameter} -> {body})"),
            Self::Let(locals, body) => write!(f, "(let {{ {} }} in {body})", join(locals, "; ")),
        }
    }
}

impl fmt::Display for Definition<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.name, self.value)
    }
}

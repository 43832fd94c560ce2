//! A Python-like language whose blocks come from indentation alone, with no lexer and no
//! INDENT tokens. A line that is indented further continues the statement above it.

use crate::height::{Height, Subtree, TooTall};

naur::grammar! {
    #![skip(space | '#' { any - newline })]

    /// The statements of a file.
    #[accept("if a:\n    b = 1\nelif c:\n    pass\nelse:\n    b = 2\nprint(b)\n")]
    #[accept("while a:\n    b = [\n1,\n  2,\n]\n    f(b)\n")]
    #[reject("if a:\nb = 1\n")]
    #[reject("if a:\n    b = 1\n  c = 2\n")]
    #[reject("if a:\n    b = 1\n  else:\n    pass\n")]
    #[self_test]
    pub program -> Block<'i> ::= statements:block? => statements.unwrap_or_default();

    block -> Block<'i> ::= aligned(statement);

    #[label("statement")]
    statement -> Statement<'i> ::=
          "if" branches:sep_by1(branch, flush(margin "elif"))
          otherwise:[ flush(margin "else") ":" body:block => body ]
                                      => Statement::If(branches, otherwise)
        | "while" (test, body):branch => Statement::While(test, body)
        | "pass"                      => Statement::Pass
        | target:name "=" value:expr  => Statement::Assign(target, value)
        | value:expr                  => Statement::Evaluate(value);

    branch -> (Expr<'i>, Block<'i>) ::= expr ":" block;

    expr -> Expr<'i> ::= precedence(atom,
        none:    a:@ op:("==" | "!=" | "<=" | ">=" | "<" | ">") b:@ =>? Expr::binary(a, op, b),
        left:    a:@ op:("+" | "-") b:@                             =>? Expr::binary(a, op, b),
        left:    a:@ op:("*" | "/") b:@                             =>? Expr::binary(a, op, b),
        postfix: f:@ "(" arguments:free(items ")")                  =>? Expr::call(f, arguments),
    );

    // The closing bracket is inside `free`, so that it too may stand in any column.
    atom -> Expr<'i> ::=
          n:name                       => Expr::Name(n)
        | n:natural                    => Expr::Number(n)
        | "[" elements:free(items "]") => Expr::List(elements)
        | "(" free(expr ")");

    items -> Vec<Expr<'i>> ::= sep_end_by(expr, ",");

    #[token]
    name -> &'i str ::= ident - keyword;
}

/// Statements that start in the same column.
pub type Block<'i> = Vec<Statement<'i>>;

/// A statement. `If` holds each condition with its block, and then the `else` block.
#[derive(Debug, Clone, PartialEq)]
pub enum Statement<'i> {
    If(Vec<(Expr<'i>, Block<'i>)>, Option<Block<'i>>),
    While(Expr<'i>, Block<'i>),
    Pass,
    Assign(&'i str, Expr<'i>),
    Evaluate(Expr<'i>),
}

/// An expression.
#[derive(Debug, Clone, PartialEq)]
pub enum Expr<'i> {
    Name(&'i str),
    Number(u64),
    List(Vec<Expr<'i>>),
    Call(Subtree<Expr<'i>>, Vec<Expr<'i>>),
    Binary(Subtree<Expr<'i>>, &'i str, Subtree<Expr<'i>>),
}

impl<'i> Expr<'i> {
    fn binary(a: Self, operator: &'i str, b: Self) -> Result<Self, TooTall> {
        Ok(Self::Binary(Subtree::new(a)?, operator, Subtree::new(b)?))
    }

    fn call(function: Self, arguments: Vec<Self>) -> Result<Self, TooTall> {
        Ok(Self::Call(Subtree::new(function)?, arguments))
    }
}

impl Height for Expr<'_> {
    fn height(&self) -> usize {
        match self {
            Self::Name(_) | Self::Number(_) => 0,
            Self::List(elements) => elements.height(),
            Self::Call(function, arguments) => function.height().max(arguments.height()),
            Self::Binary(a, _, b) => a.height().max(b.height()),
        }
    }
}

//! A small Scheme in two grammars: a reader from text to S-expressions, and a grammar over slices
//! of those, which steps into nested lists with `within`.

use crate::height::{Height, Subtree, TooTall};
use crate::lists::join;
use std::fmt;

/// What the reader gives.
#[derive(Clone, PartialEq)]
pub enum Sexp {
    Bool(bool),
    Number(i64),
    Symbol(String),
    List(Subtree<Vec<Sexp>>),
}

/// What an S-expression means.
#[derive(Debug, Clone, PartialEq)]
pub enum Expr {
    Literal(Sexp),
    Variable(String),
    Set(String, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    While(Box<Expr>, Box<Expr>),
    Begin(Vec<Expr>),
    Let(Scope, Vec<(String, Expr)>, Box<Expr>),
    Lambda(Vec<String>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
}

/// Which of `let`, `let*` and `letrec` binds the names.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Scope {
    Parallel,
    Sequential,
    Recursive,
}

naur::grammar! {
    #![skip(space | ';' { any - newline })]

    /// Expressions. A bad form is an error at the top-level datum that holds it.
    #[accept("(set double (lambda (n) (+ n n))) (double 21) ; 42")]
    #[reject("(if x)")]
    #[reject("()")]
    pub program -> Vec<Expr> ::= { sexp:datum =>? meaning(sexp) };

    /// One S-expression.
    #[accept("-12" => Sexp::Number(-12))]
    #[accept("1+" => Sexp::Symbol("1+".to_owned()))]
    #[accept("(a '(#t) [])")]
    #[reject("(a]" at 2)]
    #[self_test]
    pub datum -> Sexp ::=
          atom
        | "(" items:datum* ")" =>? Sexp::list(items)
        | "[" items:datum* "]" =>? Sexp::list(items)
        | "'" quoted:datum     =>? Sexp::list(vec![Sexp::Symbol("quote".to_owned()), quoted]);

    #[token]
    atom -> Sexp ::=
          "#t" !constituent                    => Sexp::Bool(true)
        | "#f" !constituent                    => Sexp::Bool(false)
        | digits:$('-'? digit+) !constituent   =>? digits.parse::<i64>().map(Sexp::Number)
        | name:$constituent+                   => Sexp::Symbol(name.to_owned());

    constituent ::= alphanum | '+' | '-' | '*' | '/' | '<' | '=' | '>' | '!' | '?' | '_' | '%' | '&';
}

pub mod forms {
    //! The grammar over S-expressions.

    use super::{Expr, Scope, Sexp, bad_form};

    naur::grammar! {
        #![input([Sexp])]

        /// One expression.
        #[accept(&[Sexp::Number(1)][..] => Expr::Literal(Sexp::Number(1)))]
        #[reject(&[Sexp::Number(1), Sexp::Number(2)][..])]
        pub expr -> Expr ::=
              literal:match(Sexp::Bool(_) | Sexp::Number(_)) => Expr::Literal(literal.clone())
            | name:variable                                  => Expr::Variable(name)
            | list(form)
            | match(Sexp::List(items))                       =>? bad_form(items);

        form -> Expr ::=
              symbol("set") name:variable value:operand             => Expr::Set(name, value)
            | symbol("if") test:operand yes:operand no:operand      => Expr::If(test, yes, no)
            | symbol("while") test:operand body:operand             => Expr::While(test, body)
            | symbol("begin") steps:expr*                           => Expr::Begin(steps)
            | kind:scope locals:list(binding*) body:operand         => Expr::Let(kind, locals, body)
            | symbol("quote") quoted:any                            => Expr::Literal(quoted.clone())
            | symbol("lambda") formals:list(variable*) body:operand => Expr::Lambda(formals, body)
            | !special function:operand arguments:expr*             => Expr::Call(function, arguments);

        scope -> Scope ::=
              symbol("let")    => Scope::Parallel
            | symbol("let*")   => Scope::Sequential
            | symbol("letrec") => Scope::Recursive;

        special ::= symbol("set") | symbol("if") | symbol("while") | symbol("begin") | scope
                  | symbol("quote") | symbol("lambda");

        binding  -> (String, Expr) ::= list(variable expr);
        operand  -> Box<Expr>      ::= e:expr => Box::new(e);
        variable -> String         ::= match(Sexp::Symbol(name)) => name.clone();

        symbol(wanted: &'static str) ::= match(Sexp::Symbol(name) if name == wanted);

        list<T>(contents: rule<T>) -> T ::=
            match(Sexp::List(items)) value:within(items.as_slice(), contents) => value;
    }
}

fn meaning(sexp: Sexp) -> Result<Expr, String> {
    let parsed = forms::expr().parse(std::slice::from_ref(&sexp));
    parsed.map_err(|error| error.message().to_owned())
}

/// Says what is wrong with a list that is no form, quoting its start.
fn bad_form(items: &[Sexp]) -> Result<Expr, String> {
    let Some(head) = items.first() else {
        return Err("`()` is not an expression; the empty list is written `'()`".to_owned());
    };
    let text = format!("({})", join(items, " "));
    let more = if text.len() > 60 { "..." } else { "" };
    Err(format!("bad `{head}` form: {text:.60}{more}"))
}

impl Sexp {
    fn list(items: Vec<Self>) -> Result<Self, TooTall> {
        Subtree::new(items).map(Self::List)
    }
}

impl Height for Sexp {
    fn height(&self) -> usize {
        match self {
            Self::List(items) => items.height(),
            _ => 0,
        }
    }
}

impl fmt::Display for Sexp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(truth) => f.write_str(if *truth { "#t" } else { "#f" }),
            Self::Number(n) => write!(f, "{n}"),
            Self::Symbol(name) => f.write_str(name),
            Self::List(items) => write!(f, "({})", join(items, " ")),
        }
    }
}

impl fmt::Debug for Sexp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

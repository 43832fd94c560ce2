//! SQL's `select`, over the tokens of a [`logos`] lexer. Errors still point into the source.

use crate::lists::group;
use logos::Logos;
use naur::Tokens;

/// A token. The grammar tells keywords and symbols apart by their text.
#[derive(Logos, Debug, Clone, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[regex("(?i-u)select|from|where|and|or|not|order|by|asc|desc", priority = 9)]
    Keyword,
    #[regex("[(),;*=<>]|<=|>=|<>")]
    Symbol,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex(r"-?[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex("'[^']*'", |lexer| lexer.slice().trim_matches('\''))]
    Text(&'s str),
    /// What the lexer cannot read. No rule takes it, so the parser reports it in its place.
    Unknown,
}

/// The tokens that [`query`] reads.
pub fn lex(source: &str) -> Tokens<'_, Token<'_>> {
    let pairs = Token::lexer(source).spanned();
    let pairs = pairs.map(|(token, span)| (token.unwrap_or(Token::Unknown), span));
    Tokens::new(source, pairs)
}

naur::grammar! {
    #![input(Tokens<'s, Token<'s>>)]

    /// One `select` statement.
    #[accept(&lex("SELECT * FROM ships;"))]
    #[accept(&lex("select name from ships where not (crew < 3 or flag = 'NO') order by name"))]
    #[reject(&lex("select from ships"))]
    pub query -> Query<'s> ::=
        "select"i columns:("*" => None | names:sep_by1(name, ",") => Some(names))
        "from"i table:name
        filter:[ "where"i condition ]
        order:[ "order"i "by"i sep_by1(sort_key, ",") ]
        ";"?
        => Query { columns, table, filter, order: order.unwrap_or_default() };

    sort_key -> (&'s str, Direction) ::=
        column:name direction:("desc"i => Direction::Descending | "asc"i? => Direction::Ascending)
        => (column, direction);

    condition   -> Condition<'s> ::= all:sep_by1(conjunction, "or"i) => group(all, Condition::Or);
    conjunction -> Condition<'s> ::= all:sep_by1(negation, "and"i) => group(all, Condition::And);
    negation    -> Condition<'s> ::= "not"i c:predicate => Condition::Not(Box::new(c)) | predicate;
    predicate   -> Condition<'s> ::=
          a:operand op:comparison b:operand => Condition::Compare(a, op, b)
        | "(" condition ")";

    comparison -> Comparison ::=
          "="  => Comparison::Equal       | "<>" => Comparison::NotEqual
        | "<=" => Comparison::LessOrEqual | ">=" => Comparison::GreaterOrEqual
        | "<"  => Comparison::Less        | ">"  => Comparison::Greater;

    #[label("value")]
    operand -> Operand<'s> ::=
          column:name                 => Operand::Column(column)
        | match(Token::Number(n))     => Operand::Number(*n)
        | match(&Token::Text(text))   => Operand::Text(text);

    #[label("name")]
    name -> &'s str ::= match(&Token::Name(text)) => text;
}

/// A `select` statement. `columns` is `None` for `*`.
#[derive(Debug, Clone, PartialEq)]
pub struct Query<'s> {
    pub columns: Option<Vec<&'s str>>,
    pub table: &'s str,
    pub filter: Option<Condition<'s>>,
    pub order: Vec<(&'s str, Direction)>,
}

/// A `where` clause. Chains are flat, so the tree is only as deep as the parentheses.
#[derive(Debug, Clone, PartialEq)]
pub enum Condition<'s> {
    Or(Vec<Condition<'s>>),
    And(Vec<Condition<'s>>),
    Not(Box<Condition<'s>>),
    Compare(Operand<'s>, Comparison, Operand<'s>),
}

/// One side of a comparison.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Operand<'s> {
    Column(&'s str),
    Number(f64),
    Text(&'s str),
}

/// The operator of a comparison.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// Which way a column is sorted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Direction {
    Ascending,
    Descending,
}

//! Haskell-like `data` declarations: `aligned` items, and types that group both ways.

use crate::height::{Height, Subtree, TooTall};
use crate::lists::{group, join, spaced};
use std::fmt;

naur::grammar! {
    #![skip(space | "--" { any - newline })]

    /// Declarations that all start in one column.
    #[accept("data Map k v = Tip | Bin (k, v) [Map k v] (k -> v)")]
    #[accept("data Bool = False\n  | True\ndata Unit = Unit ()")]
    #[reject("data Bool = False\n| True")]
    #[reject("data bool = False" at 5)]
    #[self_test]
    pub declarations -> Vec<Declaration<'i>> ::= aligned(declaration);

    declaration -> Declaration<'i> ::=
        "data" name:proper_name parameters:variable* "=" constructors:sep_by1(constructor, "|")
        => Declaration { name, parameters, constructors };

    constructor -> Constructor<'i> ::= name:proper_name fields:atom* => Constructor { name, fields };

    /// A type. `->` groups to the right, and application to the left.
    #[accept("(a)" => Type::Variable("a"))]
    #[accept("()" => Type::Tuple(Vec::new()))]
    #[reject("a ->" at 4)]
    pub type -> Type<'i> ::= precedence(application,
        right: from:@ "->" to:@ =>? Type::function(from, to),
    );

    application -> Type<'i> ::= fold(head:atom, argument:atom =>? Type::apply(head, argument));

    atom -> Type<'i> ::=
          name:variable                   => Type::Variable(name)
        | name:proper_name                => Type::Named(name)
        | "[" element:type "]"            =>? Subtree::new(element).map(Type::List)
        | "(" parts:sep_by(type, ",") ")" => group(parts, Type::Tuple);

    #[token]
    variable -> &'i str ::= $(lower { alphanum | '_' | '\'' }) - keyword;

    #[token]
    #[label("capitalised name")]
    proper_name -> &'i str ::= $(upper { alphanum | '_' | '\'' });
}

/// `data name parameters = constructors`.
#[derive(Debug, Clone, PartialEq)]
pub struct Declaration<'i> {
    pub name: &'i str,
    pub parameters: Vec<&'i str>,
    pub constructors: Vec<Constructor<'i>>,
}

/// One alternative of a declaration.
#[derive(Debug, Clone, PartialEq)]
pub struct Constructor<'i> {
    pub name: &'i str,
    pub fields: Vec<Type<'i>>,
}

/// A type. It displays with every group in parentheses.
#[derive(Debug, Clone, PartialEq)]
pub enum Type<'i> {
    Variable(&'i str),
    Named(&'i str),
    Apply(Subtree<Type<'i>>, Subtree<Type<'i>>),
    Function(Subtree<Type<'i>>, Subtree<Type<'i>>),
    List(Subtree<Type<'i>>),
    Tuple(Vec<Type<'i>>),
}

impl Type<'_> {
    fn apply(head: Self, argument: Self) -> Result<Self, TooTall> {
        Ok(Self::Apply(Subtree::new(head)?, Subtree::new(argument)?))
    }

    fn function(from: Self, to: Self) -> Result<Self, TooTall> {
        Ok(Self::Function(Subtree::new(from)?, Subtree::new(to)?))
    }
}

impl Height for Type<'_> {
    fn height(&self) -> usize {
        match self {
            Self::Variable(_) | Self::Named(_) => 0,
            Self::Apply(a, b) | Self::Function(a, b) => a.height().max(b.height()),
            Self::List(element) => element.height(),
            Self::Tuple(parts) => parts.height(),
        }
    }
}

impl fmt::Display for Declaration<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parameters, constructors) =
            (spaced(&self.parameters), join(&self.constructors, " | "));
        write!(f, "data {}{parameters} = {constructors}", self.name)
    }
}

impl fmt::Display for Constructor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.name, spaced(&self.fields))
    }
}

impl fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) | Self::Named(name) => f.write_str(name),
            Self::Apply(head, argument) => write!(f, "({head} {argument})"),
            Self::Function(from, to) => write!(f, "({from} -> {to})"),
            Self::List(element) => write!(f, "[{element}]"),
            Self::Tuple(parts) => write!(f, "({})", join(parts, ", ")),
        }
    }
}

//! The syntax tree of a Lua file.
//!
//! What Lua allows at any length is flat: suffixes, and operators that group to the left. Those
//! that group to the right are limited by [`Subtree`], as Lua's own compiler limits them.

use crate::height::{Height, Subtree, TooTall};
use bstr::{BStr, BString};
use naur::Span;
use std::fmt;

/// A node, and the bytes that it was read from.
#[derive(Clone, PartialEq)]
pub struct Spanned<T> {
    pub node: T,
    pub span: Span,
}

/// Statements, of which only the last can be a `return`.
pub type Block<'i> = Vec<Spanned<Statement<'i>>>;
/// An expression and its place.
pub type Expr<'i> = Spanned<ExprKind<'i>>;
/// An identifier and its place.
pub type Name<'i> = Spanned<&'i BStr>;

/// A statement, with its parts in the order that they are written.
#[derive(Debug, Clone, PartialEq)]
pub enum Statement<'i> {
    Empty,
    Assign(Vec<Prefixed<'i>>, Vec<Expr<'i>>),
    Call(Prefixed<'i>),
    Label(Name<'i>),
    Break,
    Goto(Name<'i>),
    Do(Block<'i>),
    While(Expr<'i>, Block<'i>),
    Repeat(Block<'i>, Expr<'i>),
    If(Vec<(Expr<'i>, Block<'i>)>, Option<Block<'i>>),
    For(Name<'i>, Box<Steps<'i>>, Block<'i>),
    ForIn(Vec<Name<'i>>, Vec<Expr<'i>>, Block<'i>),
    Function(FunctionName<'i>, Function<'i>),
    LocalFunction(Name<'i>, Function<'i>),
    Local(Vec<(Name<'i>, Option<Attribute>)>, Vec<Expr<'i>>),
    Return(Vec<Expr<'i>>),
}

/// The values that a numerical `for` counts through.
#[derive(Debug, Clone, PartialEq)]
pub struct Steps<'i> {
    pub start: Expr<'i>,
    pub limit: Expr<'i>,
    pub step: Option<Expr<'i>>,
}

/// `<const>` or `<close>`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

/// `a.b.c:method`.
#[derive(Debug, Clone, PartialEq)]
pub struct FunctionName<'i> {
    pub path: Vec<Name<'i>>,
    pub method: Option<Name<'i>>,
}

/// The parameters and body of a function.
#[derive(Debug, Clone, PartialEq)]
pub struct Function<'i> {
    pub parameters: Vec<Name<'i>>,
    pub variadic: bool,
    pub body: Block<'i>,
}

/// An expression.
#[derive(Debug, Clone, PartialEq)]
pub enum ExprKind<'i> {
    Nil,
    Bool(bool),
    Varargs,
    Number(Number),
    String(BString),
    Function(Function<'i>),
    Table(Vec<Field<'i>>),
    Prefixed(Prefixed<'i>),
    Unary(UnaryOp, Subtree<Expr<'i>>),
    /// Operations to apply strictly from left to right: `a * b + c` is `a` with `* b` and `+ c`,
    /// and `a + b * c` is `a` with `+ (b * c)`.
    Binary(Subtree<Expr<'i>>, Vec<(BinaryOp, Subtree<Expr<'i>>)>),
}

/// The value of a numeral.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

/// One entry of a table constructor.
#[derive(Debug, Clone, PartialEq)]
pub enum Field<'i> {
    Indexed(Expr<'i>, Expr<'i>),
    Named(Name<'i>, Expr<'i>),
    Positional(Expr<'i>),
}

/// A variable, a call or an expression in parentheses, such as `a.b[c]:d(e)`.
#[derive(Debug, Clone, PartialEq)]
pub struct Prefixed<'i> {
    pub head: Head<'i>,
    pub suffixes: Vec<Spanned<Suffix<'i>>>,
}

/// What a [`Prefixed`] expression starts with.
#[derive(Debug, Clone, PartialEq)]
pub enum Head<'i> {
    Name(Name<'i>),
    Parenthesised(Box<Expr<'i>>),
}

/// `.name`, `[key]`, `(arguments)` or `:name(arguments)`.
#[derive(Debug, Clone, PartialEq)]
pub enum Suffix<'i> {
    Member(Name<'i>),
    Index(Expr<'i>),
    Call(Vec<Expr<'i>>),
    Method(Name<'i>, Vec<Expr<'i>>),
}

/// An operator before its operand.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum UnaryOp {
    Negate,
    Not,
    Length,
    BitNot,
}

/// An operator between its operands.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum BinaryOp {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl<T: fmt::Debug> fmt::Debug for Spanned<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node.fmt(f)?;
        write!(f, "@{}..{}", self.span.start, self.span.end)
    }
}

impl<'i> Statement<'i> {
    pub(super) fn assign(
        first: Prefixed<'i>,
        mut others: Vec<Prefixed<'i>>,
        values: Vec<Expr<'i>>,
    ) -> Self {
        others.insert(0, first);
        Self::Assign(others, values)
    }
}

impl Expr<'_> {
    pub(super) fn unary(operator: UnaryOp, operand: Self, span: Span) -> Result<Self, TooTall> {
        let node = ExprKind::Unary(operator, Subtree::new(operand)?);
        Ok(Self { node, span })
    }

    pub(super) fn binary(
        a: Self,
        operator: BinaryOp,
        b: Self,
        span: Span,
    ) -> Result<Self, TooTall> {
        let (first, mut operations) = match a.node {
            ExprKind::Binary(first, operations) => (first, operations),
            _ => (Subtree::new(a)?, Vec::new()),
        };
        operations.push((operator, Subtree::new(b)?));
        let node = ExprKind::Binary(first, operations);
        Ok(Self { node, span })
    }
}

impl Prefixed<'_> {
    /// Whether this can be assigned to.
    pub fn is_variable(&self) -> bool {
        match self.suffixes.last() {
            Some(_) => !self.is_call(),
            None => matches!(self.head, Head::Name(_)),
        }
    }

    /// Whether this can stand as a statement.
    pub fn is_call(&self) -> bool {
        let last = self.suffixes.last().map(|suffix| &suffix.node);
        matches!(last, Some(Suffix::Call(_) | Suffix::Method(..)))
    }
}

impl<T: Height> Height for Spanned<T> {
    fn height(&self) -> usize {
        self.node.height()
    }
}

impl Height for Statement<'_> {
    fn height(&self) -> usize {
        match self {
            Self::Empty | Self::Label(_) | Self::Break | Self::Goto(_) => 0,
            Self::Assign(targets, values) => targets.height().max(values.height()),
            Self::Call(call) => call.height(),
            Self::Do(body) => body.height(),
            Self::While(test, body) | Self::Repeat(body, test) => test.height().max(body.height()),
            Self::If(branches, otherwise) => branches.height().max(otherwise.height()),
            Self::For(_, steps, body) => {
                let bounds = steps.start.height().max(steps.limit.height());
                bounds.max(steps.step.height()).max(body.height())
            }
            Self::ForIn(_, values, body) => values.height().max(body.height()),
            Self::Function(_, function) | Self::LocalFunction(_, function) => {
                function.body.height()
            }
            Self::Local(_, values) | Self::Return(values) => values.height(),
        }
    }
}

impl Height for ExprKind<'_> {
    fn height(&self) -> usize {
        match self {
            Self::Nil | Self::Bool(_) | Self::Varargs | Self::Number(_) | Self::String(_) => 0,
            Self::Function(function) => function.body.height(),
            Self::Table(fields) => fields.height(),
            Self::Prefixed(prefixed) => prefixed.height(),
            Self::Unary(_, operand) => operand.height(),
            Self::Binary(first, operations) => {
                let others = operations.iter().map(|(_, operand)| operand.height());
                others.fold(first.height(), usize::max)
            }
        }
    }
}

impl Height for Field<'_> {
    fn height(&self) -> usize {
        match self {
            Self::Indexed(key, value) => key.height().max(value.height()),
            Self::Named(_, value) | Self::Positional(value) => value.height(),
        }
    }
}

impl Height for Prefixed<'_> {
    fn height(&self) -> usize {
        match &self.head {
            Head::Name(_) => self.suffixes.height(),
            Head::Parenthesised(inner) => self.suffixes.height().max(inner.height()),
        }
    }
}

impl Height for Suffix<'_> {
    fn height(&self) -> usize {
        match self {
            Self::Member(_) => 0,
            Self::Index(key) => key.height(),
            Self::Call(arguments) | Self::Method(_, arguments) => arguments.height(),
        }
    }
}

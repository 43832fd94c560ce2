//! The tree that every library builds.

#[derive(Debug, PartialEq)]
pub enum Statement<'i> {
    Select(Box<Select<'i>>),
    /// The table, its columns and their values.
    Insert(&'i str, Vec<&'i str>, Vec<Expr<'i>>),
    /// The table, the assignments and the filter.
    Update(&'i str, Vec<(&'i str, Expr<'i>)>, Option<Expr<'i>>),
    /// The table and the filter.
    Delete(&'i str, Option<Expr<'i>>),
}

#[derive(Debug, PartialEq)]
pub struct Select<'i> {
    pub distinct: bool,
    /// Each with its alias.
    pub columns: Vec<(Expr<'i>, Option<&'i str>)>,
    pub table: &'i str,
    pub joins: Vec<(Join, &'i str, Expr<'i>)>,
    pub filter: Option<Expr<'i>>,
    pub groups: Option<Vec<Expr<'i>>>,
    pub having: Option<Expr<'i>>,
    pub order: Option<Vec<(Expr<'i>, Direction)>>,
    pub limit: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Join {
    Inner,
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Ascending,
    Descending,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'i> {
    Null,
    Bool(bool),
    Number(u64),
    Text(&'i str),
    Column(&'i str),
    Qualified(&'i str, &'i str),
    Call(&'i str, Vec<Expr<'i>>),
    Exists(Box<Select<'i>>),
    Not(Box<Expr<'i>>),
    Binary(Operator, Box<[Expr<'i>; 2]>),
    Tested(Box<(Expr<'i>, Test<'i>)>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Or,
    And,
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Debug, PartialEq)]
pub enum Test<'i> {
    Compare(&'i str, Expr<'i>),
    Like(Expr<'i>),
    Between(Expr<'i>, Expr<'i>),
    In(Vec<Expr<'i>>),
    IsNull,
    IsNotNull,
}

impl<'i> Expr<'i> {
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    pub fn tested(self, test: Option<Test<'i>>) -> Self {
        match test {
            Some(test) => Self::Tested(Box::new((self, test))),
            None => self,
        }
    }
}

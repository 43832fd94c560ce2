use winnow::ascii::digit1;
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, separated_pair,
    seq, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take, take_till, take_while};

use super::keywords::{continues_word, is_reserved, starts_with_keyword, starts_word};
use super::tree::{Direction, Expr, Join, Operator, Select, Statement, Test};
use crate::contender::Parsed;
use crate::winnow_text::{Input, Result, parse_all, text};

pub fn parse(source: &str) -> Parsed<Vec<Statement<'_>>> {
    let statements = repeat(0.., terminated(statement, mark(b';')));
    parse_all(preceded(blank, statements), source)
}

fn statement<'i>(input: &mut Input<'i>) -> Result<Statement<'i>> {
    dispatch! { initial;
        b's' => select.map(Statement::Select),
        b'i' => seq!(Statement::Insert(
            _: (key("insert"), key("into")),
            name,
            parenthesised(commas(name)),
            _: key("values"),
            parenthesised(commas(expr)),
        )),
        b'u' => seq!(Statement::Update(
            _: key("update"),
            name,
            _: key("set"),
            commas(separated_pair(name, mark(b'='), expr)),
            filter,
        )),
        b'd' => seq!(Statement::Delete(_: (key("delete"), key("from")), name, filter)),
        _ => fail,
    }
    .parse_next(input)
}

fn select<'i>(input: &mut Input<'i>) -> Result<Box<Select<'i>>> {
    seq!(Select {
        distinct: preceded(key("select"), opt(key("distinct"))).map(|found| found.is_some()),
        columns: commas((expr, opt(preceded(key("as"), name)))),
        table: preceded(key("from"), name),
        joins: repeat(0.., (join, name, preceded(key("on"), expr))),
        filter: filter,
        groups: opt(preceded((key("group"), key("by")), commas(expr))),
        having: opt(preceded(key("having"), expr)),
        order: opt(preceded(
            (key("order"), key("by")),
            commas((expr, direction))
        )),
        limit: opt(preceded(key("limit"), natural)),
    })
    .map(Box::new)
    .parse_next(input)
}

fn join(input: &mut Input) -> Result<Join> {
    let kind = dispatch! { initial;
        b'l' => (key("left"), opt(key("outer"))).value(Join::Left),
        b'r' => (key("right"), opt(key("outer"))).value(Join::Right),
        b'i' => key("inner").value(Join::Inner),
        _ => empty.value(Join::Inner),
    };
    terminated(kind, key("join")).parse_next(input)
}

fn direction(input: &mut Input) -> Result<Direction> {
    let ascending = opt(key("asc")).value(Direction::Ascending);
    alt((key("desc").value(Direction::Descending), ascending)).parse_next(input)
}

fn filter<'i>(input: &mut Input<'i>) -> Result<Option<Expr<'i>>> {
    opt(preceded(key("where"), expr)).parse_next(input)
}

fn expr<'i>(input: &mut Input<'i>) -> Result<Expr<'i>> {
    let conjunction = chain(negation, key("and").value(Operator::And));
    chain(conjunction, key("or").value(Operator::Or)).parse_next(input)
}

fn negation<'i>(input: &mut Input<'i>) -> Result<Expr<'i>> {
    if opt(key("not")).parse_next(input)?.is_some() {
        return Ok(Expr::Not(Box::new(negation(input)?)));
    }
    Ok(sum(input)?.tested(opt(test).parse_next(input)?))
}

fn test<'i>(input: &mut Input<'i>) -> Result<Test<'i>> {
    let comparison = || text(alt(("=", "<>", "<=", ">=", "<", ">")));
    dispatch! { initial;
        b'=' | b'<' | b'>' => seq!(Test::Compare(comparison(), _: blank, sum)),
        b'l' => preceded(key("like"), sum).map(Test::Like),
        b'b' => seq!(Test::Between(_: key("between"), sum, _: key("and"), sum)),
        b'i' => alt((
            delimited(key("is"), opt(key("not")), key("null"))
                .map(|not| not.map_or(Test::IsNull, |()| Test::IsNotNull)),
            preceded(key("in"), parenthesised(commas(expr))).map(Test::In),
        )),
        _ => fail,
    }
    .parse_next(input)
}

fn sum<'i>(input: &mut Input<'i>) -> Result<Expr<'i>> {
    let additive = dispatch! { any;
        b'+' => blank.value(Operator::Add),
        b'-' => blank.value(Operator::Subtract),
        _ => fail,
    };
    let multiplicative = dispatch! { any;
        b'*' => blank.value(Operator::Multiply),
        b'/' => blank.value(Operator::Divide),
        _ => fail,
    };
    chain(chain(atom, multiplicative), additive).parse_next(input)
}

fn atom<'i>(input: &mut Input<'i>) -> Result<Expr<'i>> {
    dispatch! { initial;
        b'0'..=b'9' => natural.map(Expr::Number),
        b'\'' => delimited(any, text(take_till(0.., b'\'')), mark(b'\'')).map(Expr::Text),
        b'(' => parenthesised(expr),
        b'n' => alt((key("null").map(|()| Expr::Null), named)),
        b't' => alt((key("true").map(|()| Expr::Bool(true)), named)),
        b'f' => alt((key("false").map(|()| Expr::Bool(false)), named)),
        b'e' => alt((preceded(key("exists"), parenthesised(select)).map(Expr::Exists), named)),
        _ => named,
    }
    .parse_next(input)
}

fn named<'i>(input: &mut Input<'i>) -> Result<Expr<'i>> {
    let first = name(input)?;
    dispatch! { peek(any);
        b'(' => parenthesised(commas(expr)).map(|arguments| Expr::Call(first, arguments)),
        b'.' => preceded(mark(b'.'), name).map(|column| Expr::Qualified(first, column)),
        _ => empty.map(|()| Expr::Column(first)),
    }
    .parse_next(input)
}

fn chain<'i>(
    mut operand: impl Parser<Input<'i>, Expr<'i>, EmptyError>,
    operator: impl Parser<Input<'i>, Operator, EmptyError>,
) -> impl Parser<Input<'i>, Expr<'i>, EmptyError> {
    let mut operator = opt(operator);
    move |input: &mut Input<'i>| {
        let mut left = operand.parse_next(input)?;
        while let Some(operator) = operator.parse_next(input)? {
            left = Expr::binary(operator, left, operand.parse_next(input)?);
        }
        Ok(left)
    }
}

fn commas<'i, T>(
    item: impl Parser<Input<'i>, T, EmptyError>,
) -> impl Parser<Input<'i>, Vec<T>, EmptyError> {
    separated(1.., item, mark(b','))
}

fn parenthesised<'i, T>(
    inside: impl Parser<Input<'i>, T, EmptyError>,
) -> impl Parser<Input<'i>, T, EmptyError> {
    delimited(mark(b'('), inside, mark(b')'))
}

fn name<'i>(input: &mut Input<'i>) -> Result<&'i str> {
    let word = text((one_of(starts_word), take_while(0.., continues_word)));
    terminated(word.verify(|word| !is_reserved(word)), blank).parse_next(input)
}

fn natural(input: &mut Input) -> Result<u64> {
    terminated(text(digit1).parse_to(), blank).parse_next(input)
}

fn key<'i>(keyword: &'static str) -> impl Parser<Input<'i>, (), EmptyError> {
    move |input: &mut Input<'i>| {
        if starts_with_keyword(input, keyword) {
            preceded(take(keyword.len()), blank).parse_next(input)
        } else {
            Err(EmptyError)
        }
    }
}

fn mark<'i>(byte: u8) -> impl Parser<Input<'i>, (), EmptyError> {
    preceded(byte, blank)
}

/// The next byte in lower case, left unread.
fn initial(input: &mut Input) -> Result<u8> {
    Ok(peek(any).parse_next(input)?.to_ascii_lowercase())
}

fn blank(input: &mut Input) -> Result<()> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'))
        .void()
        .parse_next(input)
}

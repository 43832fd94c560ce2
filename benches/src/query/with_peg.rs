use peg::RuleResult;

use super::keywords::{continues_word, is_reserved, starts_with_keyword, starts_word};
use super::tree::{Direction, Expr, Join, Operator, Select, Statement, Test};
use crate::contender::Parsed;

/// What may follow a name. Parsing this apart reads the name only once.
enum Suffix<'i> {
    Arguments(Vec<Expr<'i>>),
    Column(&'i str),
}

peg::parser! {
    grammar query<'i>(source: &'i str) for [u8] {
        pub rule script() -> Vec<Statement<'i>> = _ all:(s:statement() ";" _ { s })* { all }

        rule statement() -> Statement<'i>
            = s:select() { Statement::Select(s) }
            / key("insert") key("into") table:name() "(" _ columns:name() ++ ("," _) ")" _
              key("values") values:arguments() { Statement::Insert(table, columns, values) }
            / key("update") table:name() key("set") changes:change() ++ ("," _) filter:filter()?
              { Statement::Update(table, changes, filter) }
            / key("delete") key("from") table:name() filter:filter()?
              { Statement::Delete(table, filter) }

        rule change() -> (&'i str, Expr<'i>) = n:name() "=" _ e:expr() { (n, e) }

        rule select() -> Box<Select<'i>>
            = key("select") distinct:(key("distinct") {})? columns:output() ++ ("," _)
              key("from") table:name()
              joins:(j:join() key("join") n:name() key("on") e:expr() { (j, n, e) })*
              filter:filter()?
              groups:(key("group") key("by") all:exprs() { all })?
              having:(key("having") e:expr() { e })?
              order:(key("order") key("by") all:ordering() ++ ("," _) { all })?
              limit:(key("limit") n:natural() { n })?
            {
                let distinct = distinct.is_some();
                Box::new(Select {
                    distinct, columns, table, joins, filter, groups, having, order, limit,
                })
            }

        rule output() -> (Expr<'i>, Option<&'i str>)
            = e:expr() alias:(key("as") n:name() { n })? { (e, alias) }
        rule join() -> Join
            = key("left") key("outer")? { Join::Left }
            / key("right") key("outer")? { Join::Right }
            / key("inner")? { Join::Inner }
        rule ordering() -> (Expr<'i>, Direction) = e:expr() d:direction() { (e, d) }
        rule direction() -> Direction
            = key("desc") { Direction::Descending } / key("asc")? { Direction::Ascending }
        rule filter() -> Expr<'i> = key("where") e:expr() { e }

        rule arguments() -> Vec<Expr<'i>> = "(" _ all:exprs() ")" _ { all }
        rule exprs() -> Vec<Expr<'i>> = expr() ++ ("," _)
        rule expr() -> Expr<'i> = precedence! {
            a:(@) key("or") b:@ { Expr::binary(Operator::Or, a, b) }
            --
            a:(@) key("and") b:@ { Expr::binary(Operator::And, a, b) }
            --
            key("not") a:(@) { Expr::Not(Box::new(a)) }
            --
            a:sum() t:test()? { a.tested(t) }
        }

        rule test() -> Test<'i>
            = from:position!() ("=" / "<>" / "<=" / ">=" / "<" / ">") to:position!() _ b:sum()
              { Test::Compare(&source[from..to], b) }
            / key("like") pattern:sum() { Test::Like(pattern) }
            / key("between") low:sum() key("and") high:sum() { Test::Between(low, high) }
            / key("in") items:arguments() { Test::In(items) }
            / key("is") not:(key("not") {})? key("null") { not.map_or(Test::IsNull, |()| Test::IsNotNull) }

        rule sum() -> Expr<'i> = precedence! {
            a:(@) "+" _ b:@ { Expr::binary(Operator::Add, a, b) }
            a:(@) "-" _ b:@ { Expr::binary(Operator::Subtract, a, b) }
            --
            a:(@) "*" _ b:@ { Expr::binary(Operator::Multiply, a, b) }
            a:(@) "/" _ b:@ { Expr::binary(Operator::Divide, a, b) }
            --
            a:atom() { a }
        }

        rule atom() -> Expr<'i>
            = n:name() suffix:suffix()? {
                match suffix {
                    Some(Suffix::Arguments(arguments)) => Expr::Call(n, arguments),
                    Some(Suffix::Column(column)) => Expr::Qualified(n, column),
                    None => Expr::Column(n),
                }
            }
            / n:natural() { Expr::Number(n) }
            / "'" a:position!() [^ b'\'']* b:position!() "'" _ { Expr::Text(&source[a..b]) }
            / "(" _ e:expr() ")" _ { e }
            / key("null") { Expr::Null }
            / key("true") { Expr::Bool(true) }
            / key("false") { Expr::Bool(false) }
            / key("exists") "(" _ s:select() ")" _ { Expr::Exists(s) }

        rule suffix() -> Suffix<'i>
            = "." _ n:name() { Suffix::Column(n) } / all:arguments() { Suffix::Arguments(all) }

        rule name() -> &'i str
            = a:position!() [c if starts_word(c)] [c if continues_word(c)]* b:position!() _
              {? Some(&source[a..b]).filter(|word| !is_reserved(word)).ok_or("name") }

        rule natural() -> u64
            = a:position!() [b'0'..=b'9']+ b:position!() _
              {? source[a..b].parse().or(Err("number")) }

        rule key(keyword: &'static str) = #{|input, at| {
            if starts_with_keyword(&input[at..], keyword) {
                RuleResult::Matched(at + keyword.len(), ())
            } else {
                RuleResult::Failed
            }
        }} _

        rule _ = [b' ' | b'\t' | b'\n' | b'\r']*
    }
}

pub fn parse(text: &str) -> Parsed<Vec<Statement<'_>>> {
    query::script(text.as_bytes(), text).map_err(|e| e.to_string())
}

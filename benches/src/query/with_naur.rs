use super::tree::{Direction, Expr, Join, Operator, Select, Statement, Test};
use crate::contender::Parsed;

naur::grammar! {
    #![skip(space)]

    script -> Vec<Statement<'i>> ::= { statement ";" };

    statement -> Statement<'i> ::=
          s:select => Statement::Select(s)
        | "insert"i "into"i table:name "(" columns:sep_by1(name, ",") ")"
          "values"i "(" values:exprs ")" => Statement::Insert(table, columns, values)
        | "update"i table:name "set"i changes:sep_by1(name "=" expr, ",") filter:filter?
          => Statement::Update(table, changes, filter)
        | "delete"i "from"i table:name filter:filter? => Statement::Delete(table, filter);

    select -> Box<Select<'i>> ::=
        "select"i distinct:"distinct"i? columns:sep_by1(expr ["as"i name], ",")
        "from"i table:name joins:{ join "join"i name "on"i expr }
        filter:filter?
        groups:["group"i "by"i exprs]
        having:["having"i expr]
        order:["order"i "by"i sep_by1(expr direction, ",")]
        limit:["limit"i natural]
        => Box::new(Select {
            distinct: distinct.is_some(),
            columns, table, joins, filter, groups, having, order, limit,
        });

    join -> Join ::= "left"i ["outer"i] => Join::Left
                   | "right"i ["outer"i] => Join::Right
                   | ["inner"i] => Join::Inner;
    direction -> Direction ::= "desc"i => Direction::Descending | ["asc"i] => Direction::Ascending;
    filter -> Expr<'i> ::= "where"i expr;

    exprs -> Vec<Expr<'i>> ::= sep_by1(expr, ",");
    expr -> Expr<'i> ::= precedence(predicate,
        left:   a:@ "or"i b:@ => Expr::binary(Operator::Or, a, b),
        left:   a:@ "and"i b:@ => Expr::binary(Operator::And, a, b),
        prefix: "not"i a:@ => Expr::Not(Box::new(a)),
    );

    predicate -> Expr<'i> ::= a:sum t:test? => a.tested(t);
    test -> Test<'i> ::=
          op:("=" | "<>" | "<=" | ">=" | "<" | ">") b:sum => Test::Compare(op, b)
        | "like"i pattern:sum => Test::Like(pattern)
        | "between"i low:sum "and"i high:sum => Test::Between(low, high)
        | "in"i "(" items:exprs ")" => Test::In(items)
        | "is"i "null"i => Test::IsNull
        | "is"i "not"i "null"i => Test::IsNotNull;

    sum -> Expr<'i> ::= precedence(atom,
        left: a:@ "+" b:@ => Expr::binary(Operator::Add, a, b)
            | a:@ "-" b:@ => Expr::binary(Operator::Subtract, a, b),
        left: a:@ "*" b:@ => Expr::binary(Operator::Multiply, a, b)
            | a:@ "/" b:@ => Expr::binary(Operator::Divide, a, b),
    );

    atom -> Expr<'i> ::=
          "null"i => Expr::Null
        | "true"i => Expr::Bool(true)
        | "false"i => Expr::Bool(false)
        | "exists"i "(" s:select ")" => Expr::Exists(s)
        | function:name "(" arguments:exprs ")" => Expr::Call(function, arguments)
        | table:name "." column:name => Expr::Qualified(table, column)
        | column:name => Expr::Column(column)
        | n:natural => Expr::Number(n)
        | s:string => Expr::Text(s)
        | "(" expr ")";

    name -> &'i str ::= ident - keyword;

    #[token]
    string -> &'i str ::= "'" body:${ any - '\'' } "'" => body;
}

pub fn parse(text: &str) -> Parsed<Vec<Statement<'_>>> {
    script().parse(text).map_err(|e| e.to_string())
}

naur::grammar! {
    top -> i64 ::= f:negation n:integer => f(n);
    negation -> impl Fn(i64) -> i64 ::= "-" => |n| -n;
}

fn main() {}

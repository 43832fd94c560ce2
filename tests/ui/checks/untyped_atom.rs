naur::grammar! {
    pub sum -> i64 ::= precedence(atom, left: a:@ "+" b:@ => a + b);
    atom ::= digit+;
}

fn main() {}

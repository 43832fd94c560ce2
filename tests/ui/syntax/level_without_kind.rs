naur::grammar! {
    pub sum -> u64 ::= precedence(natural, a:@ "+" b:@ => a + b);
}

fn main() {}

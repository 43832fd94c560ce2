naur::grammar! {
    #![ambiguous]
    pub sum -> u64 ::= precedence(natural, left: a:@ "+" b:@ => a + b);
}

fn main() {}

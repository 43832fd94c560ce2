naur::grammar! {
    pub product -> u64 ::= precedence(natural, left: a:@ b:@ => a * b);
}

fn main() {}

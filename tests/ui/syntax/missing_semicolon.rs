naur::grammar! {
    pub sum -> u64 ::= a:term "+" b:term => a + b

    /// One operand.
    #[token]
    term -> u64 ::= natural;
}

fn main() {}

naur::grammar! {
    #[accept("1")]
    pub digits(count: usize) ::= repeat(digit, count);
}

fn main() {}

naur::grammar! {
    #[memo]
    pub digits(count: usize) ::= repeat(digit, count);
}

fn main() {}

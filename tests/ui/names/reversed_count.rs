naur::grammar! {
    pub code ::= repeat(digit, 4..=2);
}

fn main() {}

naur::grammar! {
    pub symbol ::= letter | digit | hex_digit;
}

fn main() {}

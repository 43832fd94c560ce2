naur::grammar! {
    pub sum ::= sign sum "+" digit | digit;
    sign ::= "-"?;
}

fn main() {}

naur::grammar! {
    pub sum ::= <term> "+" <term>;
    pub term ::= digit+;
}

fn main() {}

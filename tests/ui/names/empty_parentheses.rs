naur::grammar! {
    pub sum ::= term() "+" digit;
    pub term ::= digit+;
}

fn main() {}

naur::grammar! {
    pub sum ::= term "+" trem;
    term ::= digit+;
}

fn main() {}

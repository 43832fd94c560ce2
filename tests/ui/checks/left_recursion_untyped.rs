naur::grammar! {
    pub sum ::= sum "+" term | term;
    term ::= digit+;
}

fn main() {}

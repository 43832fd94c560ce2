naur::grammar! {
    pub all ::= digit+ EOI;
}

fn main() {}

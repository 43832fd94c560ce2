naur::grammar! {
    pub pair ::= digit ~ letter;
}

fn main() {}

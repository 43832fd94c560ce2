naur::grammar! {
    pub year ::= digit(4);
}

fn main() {}

naur::grammar! {
    pub word ::= naur::leter+;
}

fn main() {}

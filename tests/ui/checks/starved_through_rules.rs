naur::grammar! {
    pub string ::= '"' text '"';
    text ::= any*;
}

fn main() {}

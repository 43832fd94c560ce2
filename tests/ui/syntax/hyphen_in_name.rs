naur::grammar! {
    pub signed-number ::= "-"? digit+;
}

fn main() {}

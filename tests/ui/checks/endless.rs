naur::grammar! {
    pub nest ::= "(" nest ")";
}

fn main() {}

naur::grammar! {
    pub value ::= json::;
}

fn main() {}

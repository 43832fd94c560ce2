naur::grammar! {
    pub list(item) ::= item+;
}

fn main() {}

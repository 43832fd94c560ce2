naur::grammar! {
    pub pair(item: rule, item: rule) ::= item item;
}

fn main() {}

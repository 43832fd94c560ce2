naur::grammar! {
    pub marks ::= many("x"?);
    many(item: rule) ::= item*;
}

fn main() {}

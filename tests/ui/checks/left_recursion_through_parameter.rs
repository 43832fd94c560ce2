naur::grammar! {
    pub expr ::= shouted(expr) | digit;
    shouted(item: rule) ::= item "!";
}

fn main() {}

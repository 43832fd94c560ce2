naur::grammar! {
    #![skip(space)]
    pub expr ::= term | term "+" expr;
    term ::= natural | "(" expr ")";
}

fn main() {}

#![deny(warnings)]

naur::grammar! {
    pub expr ::= term "+" expr | "-" expr | term;
    term ::= digit | "(" expr ")";
}

fn main() {}

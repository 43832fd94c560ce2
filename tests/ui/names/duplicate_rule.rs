naur::grammar! {
    pub sign ::= "+";
    pub sign ::= "-";
}

fn main() {}

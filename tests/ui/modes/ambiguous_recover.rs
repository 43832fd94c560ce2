naur::grammar! {
    #![ambiguous]
    pub line ::= recover(digit, ";") ";";
}

fn main() {}

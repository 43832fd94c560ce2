naur::grammar! {
    #![ambiguous]
    pub number ::= digit | error("not a digit");
}

fn main() {}

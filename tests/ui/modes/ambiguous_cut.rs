naur::grammar! {
    #![ambiguous]
    pub group ::= "(" cut digit ")";
}

fn main() {}

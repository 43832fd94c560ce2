naur::grammar! {
    #![ambiguous]

    #[memo]
    pub number ::= digit+;
}

fn main() {}

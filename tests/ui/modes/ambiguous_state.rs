naur::grammar! {
    #![ambiguous]
    #![state(count: u32)]
    pub number ::= digit+;
}

fn main() {}

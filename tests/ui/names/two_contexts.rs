naur::grammar! {
    #![context(low: u8, high: u8)]
    pub number ::= digit+;
}

fn main() {}

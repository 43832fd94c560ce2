naur::grammar! {
    #![input([u32])]
    pub block ::= aligned(any);
}

fn main() {}

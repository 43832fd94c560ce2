naur::grammar! {
    #![input([u32])]
    #![longest_match]
    pub item ::= margin skipping(any, any);
}

fn main() {}

naur::grammar! {
    #![input([u32])]
    pub pair ::= "a" digit;
}

fn main() {}

naur::grammar! {
    #![input([u8])]
    pub accent ::= 'é';
}

fn main() {}

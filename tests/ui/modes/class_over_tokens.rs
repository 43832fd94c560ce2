naur::grammar! {
    #![input(Tokens<u32>)]
    pub pair ::= 'a'..='z' ident;
}

fn main() {}

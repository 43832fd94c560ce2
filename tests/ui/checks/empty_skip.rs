naur::grammar! {
    #![skip(space*)]
    pub word ::= ident;
}

fn main() {}

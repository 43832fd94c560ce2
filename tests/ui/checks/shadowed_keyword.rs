naur::grammar! {
    #![skip(space)]
    pub atom ::= ident | "true" | "false";
}

fn main() {}

naur::grammar! {
    #![skip(space)]
    #[token]
    pub word ::= "in" | "insert";
}

fn main() {}

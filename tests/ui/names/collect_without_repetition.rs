naur::grammar! {
    pub word -> String ::= collect(letter);
}

fn main() {}

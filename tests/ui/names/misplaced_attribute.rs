naur::grammar! {
    #![token]
    #[skip(space)]
    pub pair ::= "a" "b";
}

fn main() {}

naur::grammar! {
    #![skip(space)]
    #![word(letter+)]
    pub pair ::= "a" "b";
}

fn main() {}

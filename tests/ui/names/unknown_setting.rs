naur::grammar! {
    #![skp(space)]
    pub pair ::= "a" "b";
}

fn main() {}

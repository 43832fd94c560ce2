naur::grammar! {
    #![skip(" ")]
    #![skip("\t")]
    pub pair ::= "a" "b";
}

fn main() {}

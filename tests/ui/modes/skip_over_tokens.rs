naur::grammar! {
    #![input(Tokens<u32>)]
    #![skip(" ")]
    pub pair ::= "a" "b";
}

fn main() {}

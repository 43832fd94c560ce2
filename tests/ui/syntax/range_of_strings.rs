naur::grammar! {
    pub small ::= "a"..="z";
}

fn main() {}

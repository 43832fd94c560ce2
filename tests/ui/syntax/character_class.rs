naur::grammar! {
    pub name ::= [a-zA-Z_] [0-9]*;
}

fn main() {}

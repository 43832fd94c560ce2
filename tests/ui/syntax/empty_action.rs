naur::grammar! {
    pub yes -> bool ::= "yes" =>;
}

fn main() {}

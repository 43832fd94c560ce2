naur::grammar! {
    pub unit ::= "(" cut digit ")" | "(" ")";
}

fn main() {}

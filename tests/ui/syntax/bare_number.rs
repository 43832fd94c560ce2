naur::grammar! {
    pub bit ::= 0 | 1;
}

fn main() {}

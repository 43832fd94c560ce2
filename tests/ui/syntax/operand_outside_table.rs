naur::grammar! {
    pub sum ::= @ "+" @;
}

fn main() {}

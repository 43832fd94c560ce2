naur::grammar! {
    pub marks ::= { [ "x" ] };
}

fn main() {}

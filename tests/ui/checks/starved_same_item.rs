naur::grammar! {
    pub number ::= digit* digit;
}

fn main() {}

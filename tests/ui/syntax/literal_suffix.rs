naur::grammar! {
    pub mark ::= 'x'i;
}

fn main() {}

naur::grammar! {
    pub number -> u64 ::= n=natural => n;
}

fn main() {}

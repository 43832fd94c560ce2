naur::grammar! {
    pub pair -> u64 ::= (a b):natural => a;
}

fn main() {}

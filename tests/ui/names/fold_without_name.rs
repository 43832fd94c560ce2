naur::grammar! {
    pub sum -> u64 ::= fold(natural, "+" b:natural => b);
}

fn main() {}

naur::grammar! {
    pub sum -> u64 ::= a:natural ("+" b:sum => a + b | "" => "none");
}

fn main() {}

naur::grammar! {
    pub count -> u64 ::= fold(n:natural, "!"? => n + 1);
}

fn main() {}

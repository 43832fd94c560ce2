naur::grammar! {
    pub sum -> u64 ::= a:sum "+" b:natural => a + b | a:sum "-" b:natural => a - b | natural;
}

fn main() {}

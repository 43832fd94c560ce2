#![deny(warnings)]

#[deprecated]
fn outdated(n: u64) -> u64 {
    n
}

naur::grammar! {
    pub first -> u64 ::= a:natural "," unused:natural => a;
    pub old -> u64 ::= n:natural => { let mut same = n; outdated(same) };
    pub sum -> u64 ::= a:natural ("+" spare:sum => a | "" => a);
}

fn main() {}

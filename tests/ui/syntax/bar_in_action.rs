naur::grammar! {
    pub flags -> u64 ::= a:natural "," b:natural => a | b;
    pub odd -> u64 ::= n:natural => n | 1;
}

fn main() {}

naur::grammar! {
    number -> u64 ::= "x" n:natural => n.;
    sum -> u64 ::= "x" n:natural => n + ;
}

fn main() {}

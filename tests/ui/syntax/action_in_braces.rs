naur::grammar! {
    pub sum -> u64 ::= a:natural "+" b:natural { a + b };
    pub yes -> bool ::= "yes" { true };
    pub less -> std::cmp::Ordering ::= "<" { Ordering::Less };
}

fn main() {}

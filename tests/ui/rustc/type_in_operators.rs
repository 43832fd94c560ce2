naur::grammar! {
    pub sum -> u64 ::= fold(a:natural, "+" b:float => a as f64 + b);
    pub table -> u64 ::= precedence(natural, left: a:@ "<" b:@ => a < b);
}

fn main() {}

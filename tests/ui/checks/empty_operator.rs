naur::grammar! {
    pub expr ::= precedence(digit, prefix: "-"? @);
}

fn main() {}

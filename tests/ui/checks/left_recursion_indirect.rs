naur::grammar! {
    pub expr ::= call | ident;
    call ::= callee "(" ")";
    callee ::= expr;
}

fn main() {}

naur::grammar! {
    pub sign ::= "-" | ;
    pub mark ::= | "!";
    pub blank ::= ;
}

fn main() {}

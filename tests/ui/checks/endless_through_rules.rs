naur::grammar! {
    pub block ::= "{" statement+ "}";
    statement ::= "do" block;
}

fn main() {}

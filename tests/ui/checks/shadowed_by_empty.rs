naur::grammar! {
    pub sign ::= "" | "-";
}

fn main() {}

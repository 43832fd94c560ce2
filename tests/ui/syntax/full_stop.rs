naur::grammar! {
    pub quoted ::= "'" . "'";
}

fn main() {}

naur::grammar! {
    #[label(value)]
    #[token(true)]
    #[reject("1" at)]
    pub number ::= digit+;
}

fn main() {}

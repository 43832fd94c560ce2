naur::grammar! {
    #[accept("1", "2")]
    pub number ::= digit+;
}

fn main() {}

naur::grammar! {
    //! Numbers.
    pub number ::= digit+;
}

fn main() {}

naur::grammar! {
    #[allow(naur::recursion)]
    pub number ::= digit+;
}

fn main() {}

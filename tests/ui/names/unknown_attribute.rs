naur::grammar! {
    #[tokn]
    pub word ::= letter+;

    #[inline]
    pub number ::= digit+;
}

fn main() {}
